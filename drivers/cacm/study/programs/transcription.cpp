#include "transcription.hpp"

#include <algorithm>

#include "common/cli/bad_input.hpp"
#include "common/cli/text.hpp"

namespace cacm::drivers::study {
namespace {

std::string spelling_of(const Token& token) {
    if (token.is("goto")) return "go to";
    if (token.kind == Token::Kind::name)
        return token.text + (token.shown.ends_with('_') ? "_" : "");
    if (token.kind != Token::Kind::number) return token.text;
    // The text of a number is 0.DIGITS times a power of ten. A whole number must stay an integer.
    return token.shown.find_first_not_of("0123456789.") == std::string::npos
               ? token.shown
               : "0." + replace_all(token.text, "e", "⏨");
}

/// The driver's formulas take the place of a procedure that the print leaves empty.
void remove_empty_procedures(Tokens& tokens) {
    for (auto at = tokens.begin(); tokens.end() - at > 2; ++at) {
        if (!at[0].is("begin") || !at[1].is("end")) continue;
        auto heading = at;
        while (heading != tokens.begin()) {
            --heading;
            if (heading->is("procedure") || heading->is("begin")) break;
        }
        if (heading != tokens.begin() && heading->is("procedure"))
            at = tokens.erase(heading, at + 3) - 1;
    }
}

/// ALGOL wants all the variables of `a := b := 1` to be of one type, and Algorithm 41 mixes them.
void split_double_assignments(Tokens& tokens, std::set<std::string>& changes) {
    for (std::size_t i = 0; i + 6 < tokens.size(); ++i) {
        const Token* const at = &tokens[i];
        if (!at[0].is(";") || !at[2].is(":=") || !at[4].is(":=") ||
            at[5].kind != Token::Kind::number || !at[6].is(";"))
            continue;
        const Tokens rest{at[5], at[6]};
        tokens.insert(tokens.begin() + static_cast<std::ptrdiff_t>(i) + 3, rest.begin(),
                      rest.end());
        changes.insert("A number that is assigned to two variables at once is assigned to each.");
    }
}

}  // namespace

std::string transcription_named(const std::string& name, const std::vector<Listing>& listings,
                                std::set<std::string>& changes) {
    const auto listing = std::ranges::find(
        listings, name, [](const Listing& each) { return lower_case(each.name); });
    if (listing == listings.end() || listing->tokens.empty())
        refuse("--listings: this program needs the listing {}", name);
    Tokens tokens = listing->tokens;
    remove_empty_procedures(tokens);
    split_double_assignments(tokens, changes);
    if (tokens.back().is(";")) tokens.pop_back();
    std::string text;
    int line = 0;
    for (const Token& token : tokens)
        text += (std::exchange(line, token.line) != token.line ? "\n"
                 : token.is("(")                               ? ""
                                                               : " ") +
                spelling_of(token);
    return text + "\n";
}

}  // namespace cacm::drivers::study
