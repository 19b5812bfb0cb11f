#include "typed_listing.hpp"

#include <algorithm>
#include <map>

#include <fmt/format.h>

#include "common/cli/text.hpp"
#include "scanner.hpp"

namespace cacm::drivers::study {
namespace {

/// Words, and single characters between them. A word in quotes keeps them.
std::vector<std::string> pieces_of(const std::string& text) {
    const auto end_of_word = [&](std::size_t at) {
        while (at < text.size() &&
               (std::isalnum(static_cast<unsigned char>(text[at])) != 0 || text[at] == '_'))
            ++at;
        return at;
    };
    std::vector<std::string> pieces;
    for (std::size_t at = 0, end = 0; at < text.size(); at = end) {
        end = std::max(end_of_word(at), at + 1);
        const std::size_t closing = text[at] == '\'' ? end_of_word(at + 1) : 0;
        if (closing > at + 1 && closing < text.size() && text[closing] == '\'') end = closing + 1;
        pieces.push_back(text.substr(at, end - at));
    }
    return pieces;
}

/// Whether the scanner gives this word a meaning of its own.
bool is_reserved(const std::string& word) {
    if (word == "comment" || word == "go" || word == "to") return true;
    const Tokens tokens = scan(word, Language::algol);
    return std::isalpha(static_cast<unsigned char>(word[0])) != 0 &&
           tokens[0].kind != Token::Kind::name;
}

/// Keywords may be underlined: with a combining low line after each letter, with an underscore
/// before each letter, or as Markdown has it, in _begin_ and **begin**.
std::string with_underlining_as_quotes(std::string text) {
    text = replace_all(text, "\u0332", "\b");
    const auto is_letter = [&](std::size_t at) {
        return at < text.size() && std::isalpha(static_cast<unsigned char>(text[at])) != 0;
    };
    const bool is_marked_before = lower_case(text).find("_b_e_g_i_n") != text.npos;
    std::string result;
    for (std::size_t at = 0; at < text.size();) {
        std::string word;
        while (is_marked_before ? text[at] == '_' && is_letter(at + 1)
                                : is_letter(at) && text[at + 1] == '\b') {
            word += text[is_marked_before ? at + 1 : at];
            at += 2;
        }
        if (!word.empty()) result += "'" + word + "'";
        else if (const char c = text[at++]; c != '\b') result += c;
    }
    for (const std::string mark : {"**", "__", "_"}) {
        if (lower_case(result).find(fmt::format("{0}begin{0}", mark)) != result.npos)
            return replace_all(result, mark, "'");
    }
    return result;
}

/// Blanks mean nothing in ALGOL 60, so "get F" is one name and "3.14159 26" one number.
Tokens with_pieces_joined(const Tokens& tokens) {
    Tokens joined;
    for (const Token& token : tokens) {
        const auto is_word = [](const Token& each) {
            return each.kind == Token::Kind::name || each.kind == Token::Kind::number;
        };
        const Tokens whole = !joined.empty() && is_word(joined.back()) && is_word(token) &&
                                     joined.back().line == token.line
                                 ? scan(joined.back().shown + token.shown, Language::algol)
                                 : Tokens();
        if (whole.size() == 1 && whole[0].kind == joined.back().kind) {
            joined.back().text = whole[0].text;
            joined.back().shown = whole[0].shown;
        } else {
            joined.push_back(token);
        }
    }
    return joined;
}

std::string with_plain_keywords(std::string text) {
    // The relations of the old card codes.
    static const std::map<std::string, std::string> signs{
        {"lt", "<"},    {"less", "<"},    {"le", "≤"},       {"notgreater", "≤"}, {"eq", "="},
        {"equal", "="}, {"ne", "≠"},      {"notequal", "≠"}, {"ge", "≥"},         {"notless", "≥"},
        {"gt", ">"},    {"greater", ">"}, {"power", "↑"}};
    text = with_underlining_as_quotes(text);
    for (const char* quote : {"‘", "’", "“", "”", "\""}) text = replace_all(text, quote, "'");
    text = replace_all(text, "Go to", "Goto");
    for (const char* jump : {"'GO TO'", "'go to'", "'Go To'", "'GO' 'TO'", "'go' 'to'"})
        text = replace_all(text, jump, "'goto'");
    const std::vector<std::string> pieces = pieces_of(replace_all(text, "'/'", "÷"));
    const auto count = [&](const std::string& word) {
        return std::ranges::count(pieces, word,
                                  [](const std::string& piece) { return lower_case(piece); });
    };
    const bool is_quoted = count("'begin'") > count("begin");
    if (!is_quoted && 2 * std::ranges::count(pieces, "begin") >= count("begin")) return text;

    std::string plain;
    bool awaits_step = false;  // Elsewhere, STEP is the name of a procedure.
    for (const std::string& piece : pieces) {
        const bool has_quotes = piece.size() > 2 && piece[0] == '\'';
        const std::string word = lower_case(has_quotes ? piece.substr(1, piece.size() - 2) : piece);
        const bool is_marked =
            is_quoted ? has_quotes
                      : piece[0] >= 'A' && piece[0] <= 'Z' && (word != "step" || awaits_step);
        if (is_marked && (word == "for" || word == "do")) awaits_step = word == "for";
        if (is_marked && is_reserved(word))
            plain += " " + (word == "boolean" ? "Boolean" : word) + " ";
        else if (has_quotes && signs.contains(word)) plain += signs.at(word);
        else plain += piece + (is_reserved(piece) ? "_" : "");
    }
    return plain;
}

/// Whether a line opens the text: with a comment, or a heading such as `real procedure f(`.
bool opens_text(const std::string& line, Language language) {
    const Tokens tokens = scan(line, language);
    if (!tokens.empty() && (tokens[0].kind == Token::Kind::comment || tokens[0].is("begin")))
        return true;
    const auto name = std::ranges::find_if(
        tokens, [](const Token& each) { return each.kind != Token::Kind::keyword; });
    if (name == tokens.begin() || !(name[-1].is("procedure") || name[-1].is("program")))
        return line.find(":=") != std::string::npos;
    return tokens.end() - name < 2 || name[1].is("(") || name[1].is(";");
}

}  // namespace

Tokens scan_listing(const std::string& text, Language language) {
    std::vector<std::string> lines =
        split(language == Language::algol ? with_plain_keywords(text) : text, '\n');
    const auto first = std::ranges::find_if(
        lines, [&](const std::string& line) { return opens_text(line, language); });
    if (first != lines.end()) std::fill(lines.begin(), first, "");
    const Tokens tokens = scan(join(lines, "\n"), language);
    return language == Language::algol ? with_pieces_joined(tokens) : tokens;
}

}  // namespace cacm::drivers::study
