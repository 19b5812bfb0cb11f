#include "text.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <boost/algorithm/string/case_conv.hpp>
#include <boost/algorithm/string/replace.hpp>
#include <boost/algorithm/string/split.hpp>
#include <cacm/arithmetic/decimal_text.hpp>

namespace cacm::drivers {
namespace {

bool is_continuation(char byte) { return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80U; }
bool is_ascii(char byte) { return static_cast<unsigned char>(byte) < 0x80U; }

}  // namespace

std::string_view trim(std::string_view text) {
    static constexpr std::array<std::string_view, 9> blanks{
        " ", "\t", "\r", "\n", "\u00A0", "\u2009", "\u200B", "\u202F", "\uFEFF"};
    const auto is_ink = [](char byte) { return byte > ' ' && is_ascii(byte); };
    while (!text.empty() && !(is_ink(text.front()) && is_ink(text.back()))) {
        const std::size_t before = text.size();
        for (const std::string_view blank : blanks) {
            if (text.starts_with(blank)) text.remove_prefix(blank.size());
            if (text.ends_with(blank)) text.remove_suffix(blank.size());
        }
        if (text.size() == before) break;
    }
    return text;
}

std::string lower_case(std::string_view text) {
    return boost::to_lower_copy(std::string(text), std::locale::classic());
}

std::string upper_case(std::string_view text) {
    return boost::to_upper_copy(std::string(text), std::locale::classic());
}

std::vector<std::string> split(std::string_view text, char separator) {
    std::vector<std::string> parts;
    boost::split(parts, text, [separator](char c) { return c == separator; });
    return parts;
}

std::vector<std::string> words_of(std::string_view text) {
    std::vector<std::string> words = split(trim(text), ' ');
    std::erase(words, "");
    return words;
}

std::string join(const std::vector<std::string>& parts, std::string_view separator) {
    return fmt::format("{}", fmt::join(parts, separator));
}

std::string replace_all(const std::string& text, std::string_view from, std::string_view to) {
    return boost::replace_all_copy(text, from, to);
}

std::size_t width_of(std::string_view text) {
    return text.size() - std::count_if(text.begin(), text.end(), is_continuation);
}

std::string printable(std::string_view text) {
    std::string result = mended_utf8(std::string(text));
    // The C1 controls, U+0080 to U+009F.
    for (std::size_t at = result.find('\xC2'); at != result.npos;
         at = result.find('\xC2', at + 1)) {
        if (static_cast<unsigned char>(result[at + 1]) < 0xA0) result.replace(at, 2, "?");
    }
    for (char& c : result) {
        if (c == '\t' || c == '\n' || c == '\r') c = ' ';
        if (is_ascii(c) && (c < ' ' || c == '\x7F')) c = '?';
    }
    return result;
}

std::string quote(std::string_view text) {
    std::size_t shown = std::min<std::size_t>(text.size(), 60);
    while (shown > 0 && shown < text.size() && is_continuation(text[shown])) --shown;
    return "'" + printable(text.substr(0, shown)) + (shown < text.size() ? "…'" : "'");
}

std::string escape_markup(std::string_view text) {
    std::string result;
    for (const char c : mended_utf8(std::string(text))) {
        switch (c) {
            case '&': result += "&amp;"; break;
            case '<': result += "&lt;"; break;
            case '>': result += "&gt;"; break;
            case '"': result += "&quot;"; break;
            case '\'': result += "&#39;"; break;
            default: result += is_ascii(c) && c < ' ' && c != '\n' ? ' ' : c;
        }
    }
    return result;
}

std::string for_a_shell(const std::string& word) {
    const auto is_plain = [](unsigned char c) {
        return std::isalnum(c) != 0 ||
               std::string_view("-+=.,/_").find(static_cast<char>(c)) != std::string::npos;
    };
    if (!word.empty() && std::ranges::all_of(word, is_plain)) return word;
    return "'" + replace_all(word, "'", R"('\'')") + "'";
}

std::optional<std::string> plain_number(std::string_view text) {
    std::string number(trim(text));
    if (!std::all_of(number.begin(), number.end(), is_ascii)) {
        for (const std::string_view minus : {"−", "–", "‐", "‑"}) {
            number = replace_all(number, minus, "-");
        }
    }
    for (char& c : number) c = c == 'd' || c == 'D' ? 'e' : c;
    if (!try_split_decimal(number)) return std::nullopt;
    return number;
}

std::string columns(const std::vector<std::vector<std::string>>& rows, std::string_view alignment) {
    std::vector<std::size_t> widths;
    for (const auto& row : rows) {
        widths.resize(std::max(widths.size(), row.size()));
        for (std::size_t i = 0; i < row.size(); ++i) {
            widths[i] = std::max(widths[i], width_of(row[i]));
        }
    }
    std::string result;
    for (const auto& row : rows) {
        std::string line;
        for (std::size_t i = 0; i < row.size(); ++i) {
            const std::string padding(widths[i] - width_of(row[i]), ' ');
            const bool right = alignment[std::min(i, alignment.size() - 1)] == 'r';
            line += (right ? padding + row[i] : row[i] + padding) + "  ";
        }
        line.erase(line.find_last_not_of(' ') + 1);
        result += line + "\n";
    }
    return result;
}

}  // namespace cacm::drivers
