#include "layout.hpp"

#include <algorithm>
#include <map>
#include <tuple>

#include "cells.hpp"
#include "common/program/bad_input.hpp"
#include "common/program/text.hpp"

namespace cacm::drivers {
namespace {

constexpr std::size_t longest_preamble = 1'000;
constexpr std::size_t sampled_rows = 30;

/// The last rows of the table, which are past any title.
std::vector<Line> sample_rows(const std::vector<Line>& lines) {
    std::vector<Line> sample;
    for (auto line = lines.rbegin(); line != lines.rend() && sample.size() < sampled_rows; ++line) {
        if (is_comment(line->text)) continue;
        const auto has_number = [&](char separator) {
            const Fields fields = split_fields(line->text, separator);
            return std::any_of(fields.begin(), fields.end(), is_number);
        };
        if (std::ranges::any_of(std::string_view("\t;|, "), has_number)) sample.push_back(*line);
    }
    return sample;
}

/// The separator that cuts the sample into the most numbers, less the pieces of several numbers
/// that it leaves uncut. Commas and blanks come last, since they also stand inside numbers.
char guess_separator(const std::vector<Line>& sample, bool one_column) {
    char best = blanks;
    int fewest_uncut = INT32_MAX;
    for (const char separator : {';', '|', '\t', ',', blanks}) {
        std::size_t rows_with_it = 0;
        int uncut = 0;
        bool could_be_one_column = one_column;
        for (const Line& line : sample) {
            const Fields fields = split_fields(line.text, separator);
            const bool has_it = fields.size() > 1 || trim(line.text).ends_with(separator);
            rows_with_it += has_it || separator == blanks ? 1 : 0;
            could_be_one_column = could_be_one_column && is_number(trim(line.text));
            for (const std::string_view field : fields) {
                const Fields pieces = split_fields(field, blanks);
                uncut += pieces.size() > 1 && !is_number(field) &&
                                 std::all_of(pieces.begin(), pieces.end(), is_number)
                             ? 1
                             : 0;
            }
            // With commas between fields, "1,5 200,5" would pass for 1, 5 200 and 5.
            const Fields words = split_fields(line.text, blanks);
            const auto is_whole_word = [](std::string_view word) {
                return is_number(word) && !word.ends_with(',') && !word.starts_with(',');
            };
            if (separator == ',' && words.size() > 1 &&
                std::all_of(words.begin(), words.end(), is_whole_word))
                ++uncut;
        }
        if (2 * rows_with_it < sample.size() || (separator == ',' && could_be_one_column)) continue;
        if (uncut < fewest_uncut) std::tie(best, fewest_uncut) = std::pair(separator, uncut);
    }
    return best;
}

/// The headings on a line, without a comment sign or a label like NIST's "Data:" before them.
Fields headings_of(std::string_view line, char separator) {
    if (is_comment(line))
        line.remove_prefix(std::min(line.find_first_not_of("#%!/ "), line.size()));
    Fields headings = split_fields(line, separator);
    if (separator != blanks || headings.empty()) return headings;
    if (headings.front().ends_with(':')) headings.erase(headings.begin());
    const auto is_unit = [](std::string_view word) {
        return word.starts_with('(') || word.starts_with('[');
    };
    std::erase_if(headings, is_unit);
    return headings;
}

/// The headings that mean `name`: those spelt exactly so, or failing that, those that match.
std::vector<std::size_t> columns_named(const Fields& headings, const std::string& name) {
    std::vector<std::size_t> exact;
    std::vector<std::size_t> alike;
    for (std::size_t i = 0; i < headings.size(); ++i) {
        if (headings[i] == name) exact.push_back(i);
        if (heading_matches(headings[i], name)) alike.push_back(i);
    }
    return exact.empty() ? alike : exact;
}

std::optional<Layout> as_header(const std::vector<Line>& lines, std::size_t index, char separator,
                                const std::vector<std::string>& names) {
    const Fields headings = headings_of(lines[index].text, separator);
    Layout layout{separator, index + 1, headings.size(), {}, true};
    for (const std::string& name : names) {
        const std::vector<std::size_t> found = columns_named(headings, name);
        if (found.empty()) return std::nullopt;
        layout.columns.push_back(found.front());
    }
    return layout;
}

/// Whether a row has a number in any wanted column.
bool fits(const Line& line, const Layout& layout) {
    const Fields fields = split_fields(line.text, layout.separator);
    return std::any_of(layout.columns.begin(), layout.columns.end(), [&](std::size_t column) {
        return column < fields.size() && is_number(fields[column]);
    });
}

/// How well a candidate header suits the first row below it: 0 not at all, 3 best.
int suitability(const std::vector<Line>& lines, const Layout& layout) {
    auto row = lines.begin() + static_cast<std::ptrdiff_t>(layout.first_row);
    row = std::find_if(row, lines.end(), [](const Line& line) { return !is_comment(line.text); });
    if (row == lines.end() || !fits(*row, layout)) return 0;
    if (split_fields(row->text, layout.separator).size() != layout.width) return 1;
    return is_comment(lines[layout.first_row - 1].text) ? 2 : 3;
}

void check_header(const std::vector<Line>& lines, const Layout& layout,
                  const std::vector<std::string>& names, const std::string& source) {
    const Line& header = lines[layout.first_row - 1];
    for (const std::string& name : names) {
        const std::vector<std::size_t> found =
            columns_named(headings_of(header.text, layout.separator), name);
        if (found.size() < 2) continue;
        refuse("{}, line {}: columns {} and {} are both headed {}", source, header.number,
               found[0] + 1, found[1] + 1, quote(name));
    }
    for (std::size_t i = 0; i + 1 < layout.first_row; ++i) {
        const Fields fields = split_fields(lines[i].text, layout.separator);
        if (fields.size() != layout.width || !std::all_of(fields.begin(), fields.end(), is_number))
            continue;
        refuse("{}, line {}: a row of numbers stands above the header, which is on line {}", source,
               lines[i].number, header.number);
    }
}

}  // namespace

bool heading_matches(std::string_view heading, const std::string& name) {
    const std::string_view without_unit = trim(heading.substr(0, heading.find_first_of("([")));
    return replace_all(lower_case(without_unit), " ", "_") == lower_case(name);
}

std::optional<Layout> layout_by_names(const std::vector<Line>& lines,
                                      const std::vector<std::string>& names,
                                      const std::string& source) {
    // A title may mention the names too, so the candidate that best suits the row below it wins.
    // Among equals a later one wins, but the search ends at the first row of data.
    std::optional<Layout> best;
    int best_score = 0;
    for (std::size_t i = 0; i < std::min(lines.size(), longest_preamble); ++i) {
        if (best_score > 0 && !is_comment(lines[i].text)) break;
        for (const char separator : {blanks, ',', '|', '\t', ';'}) {
            const std::optional<Layout> candidate = as_header(lines, i, separator, names);
            const bool is_there =
                separator == blanks || lines[i].text.find(separator) != std::string_view::npos;
            if (!candidate || !is_there) continue;
            const int score = suitability(lines, *candidate);
            if (score >= best_score) std::tie(best, best_score) = std::pair(candidate, score);
        }
    }
    if (best) check_header(lines, *best, names, source);
    return best;
}

Layout layout_by_position(const std::vector<Line>& lines, bool one_column,
                          const std::string& source) {
    const std::vector<Line> sample = sample_rows(lines);
    if (sample.empty()) refuse("{} has no rows of numbers", source);
    Layout layout;
    layout.separator = guess_separator(sample, one_column);
    if (one_column && layout.separator == blanks && !is_comment(lines[0].text)) {
        // A header such as "i,y" shows that the commas below it separate fields after all.
        const bool all_have_commas = std::ranges::all_of(
            sample, [](const Line& line) { return line.text.find(',') != line.text.npos; });
        const auto above = std::find_if(lines.rbegin(), lines.rend(), [](const Line& line) {
            return !is_number(trim(line.text));
        });
        if (all_have_commas && above != lines.rend() && above->text.find(',') != above->text.npos &&
            above->text.find(' ') == above->text.npos && !is_comment(above->text)) {
            layout.separator = ',';
        }
    }

    std::map<std::size_t, int> rows_of_width;
    for (const Line& line : sample)
        ++rows_of_width[split_fields(line.text, layout.separator).size()];
    const std::size_t usual_width =
        std::max_element(rows_of_width.rbegin(), rows_of_width.rend(),
                         [](const auto& a, const auto& b) { return a.second < b.second; })
            ->first;

    // The data begin at the first line that could be a row, however faulty: better an error there
    // than a row passed over as a title.
    const auto could_be_row = [&](const Line& line) {
        const Fields fields = split_fields(line.text, layout.separator);
        const auto numbers = static_cast<std::size_t>(
            std::count_if(fields.begin(), fields.end(), stands_for_number));
        return !is_comment(line.text) && numbers > 0 &&
               (numbers == fields.size() || fields.size() == usual_width);
    };
    const auto first = std::find_if(lines.begin(), lines.end(), could_be_row);
    if (first == lines.end()) refuse("{} has no rows of numbers", source);
    layout.first_row = first - lines.begin();

    std::vector<bool> has_number;
    Fields fields;
    for (auto line = first; line != lines.end(); ++line) {
        if (is_comment(line->text)) continue;
        split_fields(line->text, layout.separator, fields);
        has_number.resize(std::max(has_number.size(), fields.size()));
        for (std::size_t i = 0; i < fields.size(); ++i)
            has_number[i] = has_number[i] || is_number(fields[i]);
    }
    // Between blanks, only the count shows which field is missing, so every row must have the same.
    layout.width = layout.separator == blanks ? usual_width : has_number.size();
    for (std::size_t i = 0; i < layout.width; ++i) {
        if (has_number[i]) layout.columns.push_back(i);
    }
    if (layout.columns.empty()) refuse("{} has no column of numbers", source);
    return layout;
}

}  // namespace cacm::drivers
