#include "headings.hpp"

#include <algorithm>
#include <array>
#include <map>

#include "common/cli/text.hpp"

namespace cacm::drivers {
namespace {

/// Each run of characters that a name cannot hold becomes an underscore.
std::string with_underscores(std::string_view heading) {
    std::string plain(heading), name;
    for (const std::string_view sign : {"°", "\uFFFD", "\u00A0"})
        plain = replace_all(plain, sign, " ");
    bool has_gap = false;
    for (const unsigned char c : plain) {
        const bool is_letter = c >= 0x80 || c == '_' || std::isalnum(c) != 0;
        if (is_letter && (name.empty() ? std::isdigit(c) != 0 : has_gap)) name += '_';
        if (is_letter) name += static_cast<char>(c);
        has_gap = !is_letter;
    }
    return name;
}

std::string with_primes_spelled(std::string_view heading) {
    std::string plain = replace_all(std::string(heading), "″", "''"), spelled;
    for (const std::string_view prime : {"′", "’"}) plain = replace_all(plain, prime, "'");
    for (std::size_t i = 0; i < plain.size(); ++i) {
        // An apostrophe, as in Young's, has a letter after it, and a quote has its partner in
        // front.
        const bool is_prime = plain[i] == '\'' && plain[0] != '\'' &&
                              std::isalpha(static_cast<unsigned char>(plain[i + 1])) == 0;
        if (is_prime) spelled += " prime ";
        else spelled += plain[i];
    }
    return spelled;
}

/// The ways to name a heading, from the closest to the loosest.
std::array<std::string, 5> spellings_of(std::string_view heading) {
    return {std::string(heading), as_name(heading), with_underscores(with_primes_spelled(heading)),
            with_underscores(without_unit(heading)), with_underscores(heading)};
}

}  // namespace

std::string_view without_unit(std::string_view heading) {
    return trim(heading.substr(0, heading.find_first_of("([", 1)));
}

std::string as_name(std::string_view heading) {
    return with_underscores(with_primes_spelled(without_unit(heading)));
}

std::vector<std::string> headings_in(const Sheet& sheet, const Row& row) {
    const std::vector<std::string_view> cells = sheet.cells(row);
    std::vector<std::string> words(cells.begin(), cells.end());
    // A comment, or one quoted field, may list the headings between blanks whatever parts the data.
    const bool is_list = row.size == 1 && (row.is_comment || row.begins_with_quote);
    if (is_list) words = words_of(cells[0]);
    else if (sheet.separator != blanks) return words;

    std::vector<std::string> headings;
    bool is_in_unit = false;
    for (const std::string& word : words) {
        if (word == "#" && !headings.empty()) break;  // A comment follows.
        const bool opens_unit =
            word.starts_with('(') || (word.starts_with('[') && !word.starts_with("[,"));
        if (!headings.empty() && (is_in_unit || opens_unit)) headings.back() += " " + word;
        else headings.push_back(word);
        if (const std::size_t last = word.find_last_of("([])"); last != word.npos)
            is_in_unit = word[last] == '(' || word[last] == '[';
    }
    if (headings.size() > 1 && headings[0].ends_with(':')) headings.erase(headings.begin());
    return headings;
}

std::vector<HeadingMatch> match_headings(const std::vector<std::string>& headings,
                                         const std::vector<std::string>& names) {
    std::multimap<std::string, std::size_t> wanted;
    for (std::size_t k = 0; k < names.size(); ++k) wanted.emplace(lower_case(names[k]), k);
    std::vector<HeadingMatch> matches(names.size());
    using Distance = std::pair<bool, std::size_t>;  // In letter case, and then in spelling.
    std::vector<Distance> nearest(names.size(), {true, SIZE_MAX});
    for (std::size_t column = 0; column < headings.size(); ++column) {
        const auto spellings = spellings_of(headings[column]);
        for (std::size_t way = 0; way < spellings.size(); ++way) {
            for (auto [each, end] = wanted.equal_range(lower_case(spellings.at(way))); each != end;
                 ++each) {
                const std::size_t k = each->second;
                const Distance distance(spellings.at(way) != names[k], way);
                if (distance < nearest[k]) matches[k] = {{}, distance.first};
                if (distance <= nearest[k]) matches[k].columns.push_back(column);
                nearest[k] = std::min(nearest[k], distance);
            }
        }
    }
    return matches;
}

}  // namespace cacm::drivers
