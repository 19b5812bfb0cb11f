#include "dialect.hpp"

#include <utility>

#include "cacm/study/notation/scanner.hpp"
#include "formula_text.hpp"

namespace cacm::drivers::study {
namespace {

struct Respelling {
    const char *racket, *marst, *reason;
};

const char* const for_signs =
    "Signs are typed in ASCII: * ^ <= >= != & | ! and, for whole division, div or %.";

/// An empty spelling leaves the word as it is.
const std::map<std::string, Respelling> respellings{
    {"×", {"*", "*", for_signs}},
    {"↑", {"^", "^", for_signs}},
    {"÷", {"div", "%", for_signs}},
    {"≤", {"<=", "<=", for_signs}},
    {"≥", {">=", ">=", for_signs}},
    {"≠", {"!=", "!=", for_signs}},
    {"∧", {"&", "&", for_signs}},
    {"∨", {"|", "|", for_signs}},
    {"¬", {"!", "!", for_signs}},
    {"go to", {"goto", "", "go to is one word."}},
    {"arctan", {"acrtan", "", "arctan is acrtan, as Racket spells it."}},
    {"lambda", {"lambdax", "", "The name lambda, which is Racket's own, is lambdax."}},
    {"inline", {"", "inlinex", "The label inline, which is MARST's own word, is inlinex."}},
    {"switch_", {"switchx", "switchx", "The name switch, which is a keyword too, is switchx."}},
    {"end_", {"endx", "endx", "The label end, which is a keyword too, is endx."}}};

/// The far end of the bracketed part, or of the single token, that has one end at `at`.
std::size_t far_end(const Tokens& tokens, std::size_t at, int direction) {
    for (int depth = 0;; at += direction) {
        depth += tokens.at(at).is("(") || tokens[at].is("[") ? 1
                 : tokens[at].is(")") || tokens[at].is("]")  ? -1
                                                             : 0;
        if (depth == 0) return at;
    }
}

void mend_power(Tokens& tokens, std::size_t at, Compiler compiler, std::set<std::string>& changes) {
    std::size_t first = far_end(tokens, at - 1, -1);
    if (first < at - 1 && tokens[first - 1].kind == Token::Kind::name) --first;
    if (compiler == Compiler::racket) {
        tokens[first].shown.insert(0, "raised(");
        tokens[at].shown = ",";
        tokens[at].gap = 0;
        tokens[far_end(tokens, at + 1, 1)].shown += ")";
        changes.insert(
            "A power is a call of raised, since Racket's own takes it from the C library.");
    } else if (tokens[first].kind == Token::Kind::number &&
               tokens[first].shown.find('.') == std::string::npos) {
        tokens[first].shown += ".0";
        changes.insert(
            "The base of a power is a real, since a negative power of an integer is a fault.");
    }
}

}  // namespace

std::string in_dialect(const std::string& listing, Compiler compiler,
                       std::set<std::string>& changes) {
    const bool is_racket = compiler == Compiler::racket;
    Tokens tokens = without_comments(scan(listing, Language::algol));
    for (std::size_t i = 0; i < tokens.size(); ++i) {
        Token& token = tokens[i];
        if (const auto found = respellings.find(token.shown); found != respellings.end()) {
            const std::string spelling = is_racket ? found->second.racket : found->second.marst;
            if (spelling.empty()) continue;
            token.shown = spelling;
            changes.insert(found->second.reason);
        } else if (token.kind == Token::Kind::number &&
                   token.shown.find("⏨") != std::string::npos) {
            token.shown = literal(from_text<double>(replace_all(token.shown, "⏨", "e")), compiler);
            changes.insert(is_racket ? "A number with a power of ten is written in full."
                                     : "The subscript ten is #.");
        } else if (is_racket && token.is("array") && !tokens[i - 1].is("integer")) {
            token.shown = "real array";
            changes.insert("An array is called a real array.");
        }
    }
    for (std::size_t i = 0; i < tokens.size(); ++i) {
        if (tokens[i].is("↑")) mend_power(tokens, i, compiler, changes);
    }
    const std::vector<std::string> lines = split(listing, '\n');
    std::string text;
    int line = 0;
    for (const Token& token : tokens) {
        const bool is_first = std::exchange(line, token.line) != token.line;
        text += is_first ? "\n" + std::string(lines[line - 1].find_first_not_of(' '), ' ')
                         : std::string(token.gap, ' ');
        text += token.shown;
    }
    return text + ";\n";
}

}  // namespace cacm::drivers::study
