#include "surroundings.hpp"

#include <algorithm>
#include <utility>

#include "common/cli/bad_input.hpp"
#include "common/cli/text.hpp"
#include "statements.hpp"

namespace cacm::drivers::study {
namespace {

/// Each token with a blank after it.
std::string run_together(const Tokens& tokens) {
    std::string text;
    for (const Token& token : without_comments(tokens)) text += token.shown + " ";
    return text;
}

bool is_one_of(const std::string& text, std::initializer_list<const char*> beginnings) {
    return std::ranges::any_of(beginnings,
                               [&](const char* each) { return text.starts_with(each); });
}

/// A file's directives, and its declarations up to their semicolons, each with its first line.
std::vector<std::pair<int, std::string>> outside_parts(const Source& source) {
    for (std::size_t i = 0; i < source.lines.size(); ++i) {
        if (trim(source.lines[i]).ends_with('\\'))
            refuse("{}:{}: a translation's file may hold no line that ends in a backslash",
                   source.name, i + 1);
    }
    std::vector<std::pair<int, std::string>> parts;
    Tokens part;
    const Tokens tokens = without_comments(source.outside);
    for (std::size_t i = 0; i < tokens.size(); ++i) {
        part.push_back(tokens[i]);
        const bool is_last = i + 1 == tokens.size();
        const bool ends = part[0].is("#")           ? is_last || tokens[i + 1].line > part[0].line
                          : part[0].is("namespace") ? tokens[i].is("{")
                                                    : part[0].is("}") || tokens[i].is(";");
        if (!ends && !is_last) continue;
        const std::string text = run_together(part);
        const int line = std::exchange(part, {})[0].line;
        const bool is_frame = is_one_of(
            text, {"# include ", "# pragma once ", R"(# pragma push_macro ( "I" ) )",
                   R"(# pragma pop_macro ( "I" ) )", "# undef I ", "namespace cacm ", "} "});
        if (!is_frame && text.starts_with('#'))
            refuse("{}:{}: a translation's file may hold no macro or conditional", source.name,
                   line);
        if (!is_frame) parts.emplace_back(line, text);
    }
    return parts;
}

/// Whether an enumeration of exits has only plain names, and its first is not a label that some
/// return jumps to. The first is what `return {}` gives.
bool is_plain_exit(const std::string& enumeration, const std::string& body) {
    const std::vector<std::string> words = split(enumeration, ' ');  // enum class Name { first
    return words.size() > 4 && enumeration.find('=') == std::string::npos &&
           body.find("return " + words[2] + " :: " + words[4] + " ") == std::string::npos;
}

}  // namespace

void require_nothing_hidden(const Source& source) {
    for (const auto& [line, text] : outside_parts(source)) {
        if (text.find('{') != std::string::npos ||
            !is_one_of(text, {"CACM_INSTANTIATE", "template void ",
                              "inline constexpr int largest_whole_power "}))
            refuse("{}:{}: a translation's file may hold no other code", source.name, line);
    }
}

void require_plain_header(const Source& header, const Source& source, Language language) {
    const std::string body = run_together(source.translation);
    const std::string edition = language == Language::algol ? "printed" : "corrected";
    const auto ours =
        std::ranges::find(header.lines, "// The rest is ours, and is not in the print.");
    for (auto [line, text] : outside_parts(header)) {
        if (line > ours - header.lines.begin()) break;
        if (text.starts_with("enum class ") && is_plain_exit(text, body)) continue;
        if (is_one_of(text, {"template < class T > concept ",
                             "template < Number Real > using SystemProcedure "}))
            continue;
        for (const std::string& usual :
             {"= Edition :: " + edition + " ", std::string("= cacm :: eqnsolve < Real > "),
              std::string("= cacm :: GAUSS < Real > ")})
            text = replace_all(text, usual, "");
        text = replace_all(text, "DERIVE = { } ", "DERIVE ");
        if (body.find(text.substr(0, text.size() - 2) + "{") == std::string::npos)
            refuse(
                "{}:{}: this must declare a routine of {} just as it is defined, with the {} "
                "edition as its default",
                header.name, line, source.name, edition);
    }
}

}  // namespace cacm::drivers::study
