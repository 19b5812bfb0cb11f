#include "rectangle.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <set>
#include <span>
#include <utility>

#include "common/cli/text.hpp"
#include "headings.hpp"
#include "printouts.hpp"
#include "summary_rows.hpp"

namespace cacm::drivers {
namespace {

std::string and_more(std::size_t count) {
    return count > 1 ? fmt::format("; there are {} such lines", count) : "";
}

/// Samples may be named #1 and #2, in a first column that holds names and is not used.
void uncomment_numbered_samples(Sheet& sheet, const Layout& layout) {
    const auto plain =
        std::ranges::find_if(sheet.rows, [](const Row& row) { return !row.is_comment; });
    if (std::ranges::count(layout.columns, 0) > 0 ||
        (plain != sheet.rows.end() && is_datum(sheet.cell(*plain, 0))))
        return;
    std::vector<int> lines;
    for (Row& row : sheet.rows) {
        if (!row.may_be_numbered || row.size != layout.width) continue;
        row.is_comment = false;
        lines.push_back(row.number());
    }
    if (!lines.empty())
        sheet.note(
            "line {} is taken for data, and its # for part of a name{}; to leave out a row, put a "
            "blank after the #",
            lines[0], and_more(lines.size()));
}

/// Whether a line without values, between two rows that have them, begins another table.
bool begins_second_table(const Sheet& sheet, const Layout& layout, const Row& above,
                         const Row& line, const Row& below) {
    std::vector<std::string> words = headings_in(sheet, line), headings = layout.headings;
    std::erase(words, "");
    std::erase(headings, "");
    if (words == headings) return false;
    if (std::ranges::is_permutation(words, headings)) return true;
    // A row with all its values missing, such as "B,," or "off,off", begins nothing.
    const auto is_gap = [&](std::size_t column) { return is_missing(sheet.cell(line, column)); };
    if (line.is_comment || std::ranges::all_of(layout.columns, is_gap)) return false;
    const bool has_new_width = below.size != above.size && below.size != layout.width;
    const auto values = std::ranges::count_if(sheet.cells(below), looks_like_value);
    const std::set<std::string> names(words.begin(), words.end());
    const bool could_head = names.size() == words.size() && words.size() > 1 &&
                            std::cmp_greater_equal(words.size(), values) &&
                            words.size() <= below.size && std::ranges::none_of(words, is_missing);
    return has_new_width || could_head;
}

void refuse_second_table(const Sheet& sheet, const Layout& layout) {
    const Row* above = nullptr;
    for (const Row& row : sheet.rows) {
        if (row.is_comment || !has_value(sheet, row)) continue;
        for (const Row* line = &row; above != nullptr && --line != above;) {
            if (begins_second_table(sheet, layout, *above, *line, row))
                sheet.refuse_row(*line,
                                 sheet.quoted(*line) +
                                     " seems to begin a second table; give each table a file of "
                                     "its own, or if the rows belong together, delete that line");
        }
        above = &row;
    }
}

void remove_comments(Sheet& sheet, const Layout& layout) {
    const auto is_commented_row = [&](const Row& row) {
        return row.size <= layout.width &&
               std::ranges::all_of(layout.columns, [&](std::size_t column) {
                   return looks_like_value(sheet.cell(row, column));
               });
    };
    while (!sheet.rows.empty() && sheet.rows.back().is_comment &&
           !is_commented_row(sheet.rows.back()))
        sheet.rows.pop_back();
    std::vector<int> rows, remarks;
    for (const Row& row : sheet.rows) {
        if (row.is_comment) (is_commented_row(row) ? rows : remarks).push_back(row.number());
    }
    if (!rows.empty())
        sheet.note("line {} is commented out, and is left out{}", rows[0], and_more(rows.size()));
    if (!remarks.empty())
        sheet.note(
            "line {} is a comment that divides the rows; the blocks above and below it are read as "
            "one table",
            remarks[0]);
    std::erase_if(sheet.rows, [](const Row& row) { return row.is_comment; });
}

void note_empty_lines(Sheet& sheet) {
    const auto rest = std::span(sheet.rows).subspan(1);
    const auto follows_empty_line = [](const Row& row) { return row.follows_empty_line; };
    const auto first = std::ranges::find_if(rest, follows_empty_line);
    // In a file with double spacing they divide nothing.
    if (first == rest.end() || std::ranges::all_of(rest, follows_empty_line)) return;
    sheet.note("a blank line divides the rows above line {}; the blocks are read as one table",
               first->number());
}

/// Text such as "End of data" is no row, since it has no value and is not as wide as the table.
void remove_closing_text(Sheet& sheet, const Layout& layout) {
    const auto is_closing = [&](const Row& row) {
        const auto is_gap = [&](std::size_t column) {
            return column < row.size && is_missing(sheet.cell(row, column));
        };
        const bool is_lone_label =
            row.size == 1 && std::ranges::count(layout.number_columns, 0) == 0;
        return !has_value(sheet, row) && (row.size != layout.width || layout.width == 1) &&
               !is_lone_label && std::ranges::none_of(layout.columns, is_gap);
    };
    const auto closing =
        std::find_if_not(sheet.rows.rbegin(), sheet.rows.rend(), is_closing).base();
    if (closing == sheet.rows.end() || closing == sheet.rows.begin()) return;
    sheet.note("the data end above line {}, {}, which has no numbers", closing->number(),
               sheet.quoted(*closing));
    sheet.rows.erase(closing, sheet.rows.end());
}

/// A row of the wrong width is harmless if the cells that are used are still in their columns.
void check_widths(Sheet& sheet, const Layout& layout, const TableRequest& request) {
    // If cells have slipped to the right, a number stands in the first column after the used ones
    // that should have none.
    const std::size_t after_used = std::ranges::max(layout.columns) + 1;
    std::size_t guard = after_used;
    while (std::ranges::binary_search(layout.number_columns, guard)) ++guard;
    // Between blanks a missing cell leaves no trace, so the row must reach all its numbers.
    std::size_t shortest = sheet.separator == blanks || request.is_for_matrix() ? guard : 0;
    if (request.optional_columns > 0)
        shortest = std::min(shortest, layout.columns[request.columns - 1] + 1);

    std::set<std::size_t> unheaded;
    const Row* example = nullptr;
    for (const Row& row : sheet.rows) {
        if (row.size == layout.width) continue;
        // A line of text is left to the next stage, which can offer to skip it.
        const auto has_number = [&](std::size_t column) {
            return is_datum(sheet.cell(row, column));
        };
        if (std::ranges::none_of(layout.columns, has_number)) continue;
        // If the header's last column has numbers and text follows, that text may belong there.
        const bool has_pushed_remark =
            guard == layout.width && after_used < guard && !sheet.cell(row, guard).empty();
        const bool has_slipped =
            row.size > layout.width &&
            (is_number(sheet.cell(row, guard)) || has_pushed_remark || request.is_for_matrix());
        if (row.size < shortest || (has_slipped && row.size > layout.separated_width))
            sheet.refuse_cell(
                row, std::min<std::size_t>(row.size, layout.width),
                fmt::format("the table is ragged: this row has {} field{}, and should have {}",
                            row.size, row.size == 1 ? "" : "s", layout.width));
        for (std::size_t column = layout.width; column < row.size; ++column) {
            if (!is_number(sheet.cell(row, column))) continue;
            unheaded.insert(column + 1);
            if (example == nullptr) example = &row;
        }
    }
    if (example != nullptr)
        sheet.note("the numbers beside the table, from line {}, are not used: column{} {}",
                   example->number(), unheaded.size() > 1 ? "s" : "", fmt::join(unheaded, ", "));
}

}  // namespace

Rectangle find_rectangle(Sheet sheet, const TableRequest& request) {
    refuse_printouts(sheet);
    const Layout layout = find_layout(sheet, request);
    std::vector<std::string> captions;
    for (const std::size_t column : layout.columns) {
        std::string& caption =
            captions.emplace_back(column < layout.headings.size() ? layout.headings[column] : "");
        for (std::size_t i = layout.header.value_or(0) + 1; i < layout.first_row; ++i)
            caption += sheet.cell(sheet.rows[i], column);
    }
    sheet.rows.erase(sheet.rows.begin(),
                     sheet.rows.begin() + static_cast<std::ptrdiff_t>(layout.first_row));

    uncomment_numbered_samples(sheet, layout);
    refuse_second_table(sheet, layout);
    remove_comments(sheet, layout);
    if (sheet.rows.empty()) refuse("{} has numbers only in its comments", sheet.source);
    remove_closing_text(sheet, layout);
    // A matrix or a series may well end with the sum of its other rows.
    remove_summary_rows(sheet, layout, !request.is_for_matrix() && request.columns == 0);
    note_empty_lines(sheet);
    check_widths(sheet, layout, request);
    return {std::move(sheet), layout, captions};
}

}  // namespace cacm::drivers
