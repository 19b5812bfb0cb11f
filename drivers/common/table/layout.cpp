#include "layout.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <numeric>
#include <span>
#include <utility>

#include "common/cli/decode.hpp"
#include "common/cli/text.hpp"
#include "headings.hpp"

namespace cacm::drivers {
namespace {

using Names = std::vector<std::string>;
using Columns = std::vector<std::size_t>;

/// So many rows show what each column holds.
constexpr std::size_t rows_in_sample = 200;
/// A header's data begin within so many rows. This keeps the search for it linear.
constexpr std::size_t most_remarks = 100;

bool is_data(const Row& row) { return !row.is_comment || row.may_be_numbered; }

/// The first rows with values, from `first` to the next line of text.
std::vector<Row> sample_from(const Sheet& sheet, std::size_t first) {
    std::vector<Row> sample;
    for (const Row& row : std::span(sheet.rows).subspan(first)) {
        if (!is_data(row)) continue;
        if (sample.size() == rows_in_sample || (!sample.empty() && !has_value(sheet, row))) break;
        sample.push_back(row);
    }
    return sample;
}

std::size_t usual_width(const std::vector<Row>& rows) {
    std::map<std::size_t, int> counts;
    for (const Row& row : rows) ++counts[row.size];
    const auto commonest = std::ranges::max_element(
        counts, {}, [](const auto& each) { return std::pair(each.second, each.first); });
    return commonest->first;
}

/// The columns in which values are at least as common as anything else but missing values.
Columns number_columns_in(const Sheet& sheet, const std::vector<Row>& rows, std::size_t width,
                          bool is_matrix) {
    Columns found;
    for (std::size_t column = 0; column < width; ++column) {
        int values = 0, others = 0, marks = 0;
        for (const Row& row : rows) {
            const std::string_view cell = sheet.cell(row, column);
            if (is_matrix ? looks_like_value(cell) || cell == "..." : is_datum(cell)) ++values;
            else if (!is_missing(cell)) ++others;
            else if (!cell.empty()) ++marks;
        }
        // Only a label may stand beside a matrix, so there one value makes the column part of it.
        if (values + marks > 0 && (values >= others || (is_matrix && values > 0)))
            found.push_back(column);
    }
    return found;
}

/// Whether the first column counts the rows, from 0 or from 1.
bool counts_rows(const Sheet& sheet, const std::vector<Row>& rows) {
    const int first = sheet.cell(rows[0], 0) == "0" ? 0 : 1;
    for (int i = 0; i < std::ssize(rows); ++i) {
        if (sheet.cell(rows[i], 0) != std::to_string(first + i)) return false;
    }
    return true;
}

/// R and pandas give no heading to the rows' names, so their header is one field short.
bool has_row_names(const Sheet& sheet, const Row& header, std::size_t headings,
                   const std::vector<Row>& rows) {
    return usual_width(rows) == headings + 1 &&
           (std::ranges::none_of(rows,
                                 [&](const Row& row) {
                                     return !row.begins_with_quote &&
                                            looks_like_value(sheet.cell(row, 0));
                                 }) ||
            (header.is_indented && !rows[0].is_indented && counts_rows(sheet, rows)));
}

void note_numbers_above(Sheet& sheet, std::size_t end, std::size_t first_row) {
    for (const Row& row : std::span(sheet.rows).first(end)) {
        if (row.is_comment || !has_value(sheet, row)) continue;
        return sheet.note(
            "the data begin on line {}; the numbers above, from line {}, are not used",
            sheet.rows[first_row].number(), row.number());
    }
}

// ---- By the names in a header ----

/// A row of units or a remark has no value in these columns. A row that has only missing values
/// there is data.
bool is_remark(const Sheet& sheet, const Row& row, const Columns& columns) {
    const auto is_gap = [&](std::size_t column) {
        const std::string_view cell = sheet.cell(row, column);
        return is_missing(cell) && cell != "-";
    };
    const auto has_value_in = [&](std::size_t column) {
        return looks_like_value(sheet.cell(row, column));
    };
    return std::ranges::none_of(columns, has_value_in) && !std::ranges::all_of(columns, is_gap);
}

/// The layout if this row is the header, which it may be if it has a name with data below.
std::optional<Layout> under_header(const Sheet& sheet, std::size_t header, const Names& wanted,
                                   bool refuses_twins) {
    Layout layout{.columns = {},
                  .number_columns = {},
                  .header = header,
                  .headings = headings_in(sheet, sheet.rows[header])};
    const std::vector<HeadingMatch> matches = match_headings(layout.headings, wanted);
    for (std::size_t k = 0; k < wanted.size(); ++k) {
        const Columns& found = matches[k].columns;
        // With both t and T in a formula, the column t is not T as well.
        if (found.empty() || (matches[k].is_recased &&
                              std::ranges::count(wanted, as_name(layout.headings[found[0]])) > 0))
            continue;
        if (found.size() > 1 && refuses_twins)
            sheet.refuse_row(sheet.rows[header],
                             fmt::format("columns {} and {} are both headed {}; rename one, or "
                                         "name them all with --columns",
                                         found[0] + 1, found[1] + 1, quote(wanted[k])));
        if (matches[k].is_recased)
            layout.recased[std::ssize(layout.names)] = layout.headings[found[0]];
        layout.names.push_back(wanted[k]);
        layout.columns.push_back(found[0]);
    }
    if (layout.columns.empty()) return std::nullopt;

    Columns beside_names = layout.columns;
    for (std::size_t& column : beside_names) ++column;
    const auto begins_data = [&](const Row& row) {
        return is_data(row) &&
               (!is_remark(sheet, row, layout.columns) ||
                (row.size == layout.headings.size() + 1 && !is_remark(sheet, row, beside_names) &&
                 looks_like_value(sheet.cell(row, row.size - 1))));
    };
    const auto below = std::span(sheet.rows)
                           .subspan(header + 1)
                           .first(std::min(most_remarks, sheet.rows.size() - header - 1));
    const auto first = std::ranges::find_if(below, begins_data);
    if (first == below.end()) return std::nullopt;
    layout.first_row = header + 1 + (first - below.begin());
    const std::vector<Row> sample = sample_from(sheet, layout.first_row);
    if (has_row_names(sheet, sheet.rows[header], layout.headings.size(), sample)) {
        layout.columns = beside_names;
        layout.headings.insert(layout.headings.begin(), "");
    }
    layout.width = layout.headings.size();
    if (sheet.separator != blanks)
        layout.separated_width = layout.width + sheet.rows[header].empty_at_end;
    layout.number_columns = number_columns_in(sheet, sample, layout.width, false);
    return layout;
}

/// A title or a formula above the table may have some of the names too. The header is the row that
/// heads the most numbers with them, and of two that head the same data, the lower.
std::optional<std::size_t> find_header(const Sheet& sheet, const Names& wanted) {
    std::optional<Layout> best;
    std::tuple<bool, std::ptrdiff_t, std::size_t> best_merit;
    std::size_t rows_of_numbers = 0;  // In a row.
    for (std::size_t i = 0; i < sheet.rows.size() && rows_of_numbers < rows_in_sample; ++i) {
        const Row& row = sheet.rows[i];
        const bool begins_with_number =
            is_number(sheet.cell(row, 0)) && is_number(sheet.cell(row, row.size - 1));
        rows_of_numbers = begins_with_number && best ? rows_of_numbers + 1 : 0;
        if (best && i > best->first_row + rows_in_sample) break;
        const std::optional<Layout> layout =
            begins_with_number ? std::nullopt : under_header(sheet, i, wanted, false);
        if (!layout) continue;
        // Between blanks, a sentence has as many fields as words.
        const bool is_as_wide = sheet.separator != blanks ||
                                usual_width(sample_from(sheet, layout->first_row)) == layout->width;
        const auto heads_numbers = [&](std::size_t column) {
            return std::ranges::binary_search(layout->number_columns, column);
        };
        const std::tuple merit(is_as_wide, std::ranges::count_if(layout->columns, heads_numbers),
                               layout->columns.size());
        if (best && (merit < best_merit || (merit == best_merit && i > best->first_row))) continue;
        best = layout;
        best_merit = merit;
    }
    return best ? best->header : std::nullopt;
}

Layout by_header(Sheet& sheet, std::size_t header, const Names& wanted) {
    Layout layout = under_header(sheet, header, wanted, true).value();
    const Row& row = sheet.rows[header];
    const std::size_t width = usual_width(sample_from(sheet, layout.first_row));
    if (sheet.separator == blanks && width < layout.width &&
        width == layout.number_columns.size() &&
        std::ranges::none_of(std::span(sheet.rows).subspan(layout.first_row),
                             [&](const Row& each) { return each.size == layout.width; }))
        sheet.refuse_row(row, fmt::format("there are {} words over {} columns; write _ for a blank "
                                          "inside a heading, or name the columns with --columns",
                                          layout.width, width));
    note_numbers_above(sheet, header, layout.first_row);
    if (layout.width > headings_in(sheet, row).size())
        sheet.note(
            "the header on line {} is one name short, so column 1 is taken for the rows' names",
            row.number());
    for (std::size_t i = header + 1; i < layout.first_row; ++i) {
        if (!sheet.rows[i].is_comment)
            sheet.note("line {}, {}, is passed over as units or a remark", sheet.rows[i].number(),
                       sheet.quoted(sheet.rows[i]));
    }
    return layout;
}

// ---- By position ----

/// The first row of the longest run of rows with values. Settings above the data have one value to
/// a row, so rows with several count first.
std::optional<std::size_t> longest_block(const Sheet& sheet) {
    std::optional<std::size_t> best;
    std::pair most(0, 0), counts(0, 0);
    std::size_t start = 0;
    for (std::size_t i = 0; i < sheet.rows.size(); ++i) {
        const Row& row = sheet.rows[i];
        if (!is_data(row)) continue;
        int values = 0;
        for (std::size_t column = 0; column < row.size && values < 2; ++column)
            values += looks_like_value(sheet.cell(row, column)) ? 1 : 0;
        if (counts.second == 0) start = i;
        counts =
            values == 0 ? std::pair(0, 0) : std::pair(counts.first + values - 1, counts.second + 1);
        if (values == 0 || counts < most) continue;
        most = counts;
        best = start;
    }
    return best;
}

/// Whether a row is 0, 1, 2 and so on, as pandas heads columns that have no names.
bool counts_columns(const Sheet& sheet, const Row& row) {
    for (std::size_t column = 0; column < row.size; ++column) {
        if (sheet.cell(row, column) != std::to_string(column)) return false;
    }
    return row.size > 1;
}

/// Whether the first row of a block heads the rest, and their first column is an index. So it is
/// if the corner above that column is blank.
bool heads_an_index(const Sheet& sheet, const Row& row, const std::vector<Row>& below) {
    return !below.empty() && counts_rows(sheet, below) &&
           (sheet.cell(row, 0).empty() ||
            (sheet.separator == blanks && (row.is_indented || row.begins_with_quote) &&
             !below[0].is_indented && row.size + 1 == below[0].size));
}

/// The first row that has a value in each column of numbers, with any damaged rows just above it.
std::size_t first_row_of_data(const Sheet& sheet, const Layout& layout, std::size_t block,
                              bool is_matrix) {
    const auto is_whole = [&](const Row& row) {
        return is_data(row) && has_value(sheet, row) &&
               std::ranges::all_of(layout.number_columns, [&](std::size_t column) {
                   const std::string_view cell = sheet.cell(row, column);
                   return looks_like_value(cell) || (column < row.size && is_missing(cell));
               });
    };
    std::size_t first = std::ranges::find_if(sheet.rows, is_whole) - sheet.rows.begin();
    if (first == sheet.rows.size()) first = block;
    for (std::size_t i = first; i-- > 0;) {
        const Row& above = sheet.rows[i];
        if (above.is_comment) continue;
        const auto begins_with = [&](std::size_t column) {
            return looks_like_value(sheet.cell(above, column));
        };
        const std::vector<std::string_view> cells = sheet.cells(above);
        const bool is_title =
            (above.size != layout.width && !std::ranges::all_of(cells, looks_like_value)) ||
            cells.back().ends_with(':');
        const bool completes_square =
            is_matrix && has_value(sheet, above) && sheet.rows.size() - i == layout.columns.size();
        if (is_title || !(begins_with(std::ranges::min(layout.columns)) || completes_square ||
                          std::ranges::all_of(cells, is_number)))
            break;
        first = i;
    }
    return first;
}

/// Many programs write the number of rows, and perhaps of columns, on a line above the data.
bool gives_the_size(const Sheet& sheet, const Layout& layout, bool is_matrix) {
    const Row& row = sheet.rows[layout.first_row];
    if (layout.width < 2 || row.size > 2) return false;
    const auto below = std::ranges::count_if(
        std::span(sheet.rows).subspan(layout.first_row + 1),
        [&](const Row& each) { return !each.is_comment && has_value(sheet, each); });
    if (row.size == 2 && sheet.cell(row, 1) != std::to_string(layout.width)) return false;
    if (sheet.cell(row, 0) == std::to_string(below)) {
        if (row.size < layout.width) return true;
        if (is_matrix) return std::cmp_equal(below, layout.width);
        // Nobody counts a table of two rows, or puts its size below its headings.
        if (below <= 2 || (layout.first_row > 0 && !sheet.rows[layout.first_row - 1].is_comment))
            return false;
        sheet.refuse_row(row, sheet.quoted(row) +
                                  " is ambiguous: it may be data, or the number of rows and "
                                  "columns below it; delete it, or move it down a row");
    }
    if (row.size == 1 && sheet.cell(row, 0).find_first_not_of("0123456789") == std::string::npos)
        sheet.refuse_row(row, fmt::format("{} stands alone, and is not the number of rows below "
                                          "it, which is {}; complete the row, or delete it",
                                          sheet.quoted(row), below));
    return false;
}

[[noreturn]] void refuse_columns(const Sheet& sheet, const Layout& layout, const Row& row,
                                 std::string_view wanted) {
    std::string doubt;
    for (std::size_t column = 0; column < row.size; ++column) {
        const std::string_view cell = sheet.cell(row, column);
        if (looks_like_value(cell) && !is_datum(cell) && doubt.empty())
            doubt = "; " + why_not_a_number(cell);
    }
    const std::size_t count = layout.number_columns.size();
    sheet.refuse_row(
        row, fmt::format("there {} {} column{} of numbers, and {}{}", count == 1 ? "is" : "are",
                         count, count == 1 ? "" : "s", wanted, doubt));
}

/// Chooses the columns that --columns names: either those of numbers, or all.
void name_by_labels(const Sheet& sheet, const TableRequest& request, const Names& wanted,
                    const Row& row, Layout& layout) {
    const Names& labels = request.labels;
    const bool names_all = labels.size() != layout.number_columns.size();
    if (names_all && (labels.size() < layout.width ||
                      (sheet.separator == blanks && labels.size() > layout.width)))
        refuse_columns(
            sheet, layout, row,
            fmt::format("{} fields in all, but --columns names {}", layout.width, labels.size()));
    layout.columns.clear();
    for (const std::string& name : wanted) {
        const std::size_t k = std::ranges::find(labels, name) - labels.begin();
        if (k == labels.size()) continue;
        if (std::ranges::count(labels, name) > 1)
            refuse("--columns: {} is given twice", quote(name));
        layout.names.push_back(name);
        layout.columns.push_back(names_all ? k : layout.number_columns[k]);
        if (layout.columns.back() >= layout.width && !has_value(sheet, row))
            refuse_columns(sheet, layout, row, fmt::format("--columns names {}", labels.size()));
    }
    if (layout.columns.empty()) refuse("no name in --columns is in the model");
    if (names_all && std::ranges::max(layout.columns) >= layout.width)
        refuse_columns(sheet, layout, row, fmt::format("--columns names {}", labels.size()));
    if (names_all) layout.width = labels.size();
}

void note_unused_columns(Sheet& sheet, const Layout& layout, const Row& row) {
    Columns unused;
    for (std::size_t column = 0; column < std::min<std::size_t>(layout.width, row.size); ++column) {
        const std::string_view cell = sheet.cell(row, column);
        if (looks_like_value(cell) && !is_datum(cell) &&
            !std::ranges::binary_search(layout.number_columns, column))
            unused.push_back(column + 1);
    }
    if (unused.empty()) return;
    sheet.note("column{} {} {} not used, for lack of plain numbers: line {} has {}",
               unused.size() > 1 ? "s" : "", fmt::join(unused, ", "),
               unused.size() > 1 ? "are" : "is", row.number(),
               quote(sheet.cell(row, unused[0] - 1)));
}

Layout by_position(Sheet& sheet, const TableRequest& request, const Names& wanted,
                   std::size_t block) {
    std::vector<Row> sample = sample_from(sheet, block);
    const std::vector<Row> below(sample.begin() + 1, sample.end());
    const bool is_headed = heads_an_index(sheet, sample[0], below);
    const bool has_index =
        is_headed || (block > 0 && heads_an_index(sheet, sheet.rows[block - 1], sample));
    if (is_headed) sample = below;

    Layout layout{.columns = {}, .number_columns = {}, .width = usual_width(sample)};
    layout.number_columns = number_columns_in(sheet, sample, layout.width, request.is_for_matrix());
    if (has_index && request.labels.size() != layout.width) {
        std::erase(layout.number_columns, 0);
        sheet.note("column 1 numbers the rows, and is not used");
    }
    layout.columns = layout.number_columns;
    if (!request.labels.empty()) name_by_labels(sheet, request, wanted, sample.back(), layout);
    if (layout.columns.empty() ||
        (request.columns > 0 &&
         (layout.columns.size() < request.columns ||
          layout.columns.size() > request.columns + request.optional_columns)))
        refuse_columns(
            sheet, layout, sample[0],
            fmt::format("there must be {}{}", std::max<std::size_t>(request.columns, 1),
                        request.optional_columns > 0
                            ? fmt::format(" to {}", request.columns + request.optional_columns)
                            : ""));

    layout.first_row =
        is_headed ? block + 1 : first_row_of_data(sheet, layout, block, request.is_for_matrix());
    const Row& first = sheet.rows[layout.first_row];
    if (!is_headed && counts_columns(sheet, first) && first.size == layout.width &&
        sample.size() > 1) {
        const bool is_one_row_over =
            request.is_for_matrix() && sheet.rows.size() - layout.first_row == layout.width + 1;
        if (is_one_row_over) ++layout.first_row;
        else if (!request.is_for_matrix() && sheet.cell(sample[1], 0) != "1")
            sheet.note(
                "line {} is taken for data; if it is the headings that pandas gives, put a # "
                "before it",
                first.number());
    }
    if (gives_the_size(sheet, layout, request.is_for_matrix())) ++layout.first_row;
    note_numbers_above(sheet, layout.first_row, layout.first_row);
    note_unused_columns(sheet, layout, sample.back());
    if (layout.first_row > 0) {
        layout.header = layout.first_row - 1;
        layout.headings = headings_in(sheet, sheet.rows[layout.first_row - 1]);
    }
    return layout;
}

/// `header` is the row that most probably has the headings.
[[noreturn]] void refuse_names(const Sheet& sheet, const Names& missing,
                               std::optional<std::size_t> header) {
    Names quoted, typed;
    for (const std::string& name : missing) quoted.push_back(quote(name));
    if (!header)
        refuse("{} has no header with {}; name its columns with --columns", sheet.source,
               join(quoted, " or "));
    const Row& row = sheet.rows[*header];
    for (const std::string& heading : headings_in(sheet, row)) {
        if (!as_name(heading).empty()) typed.push_back(printable(as_name(heading)));
    }
    const bool is_garbled = std::ranges::any_of(sheet.cells(row), has_stray_byte);
    sheet.refuse_row(
        row, fmt::format("no column is headed {}; the headings are typed as {}{}",
                         join(quoted, " or "), join(typed, ", "),
                         is_garbled ? encoding_advice : "; or name the columns with --columns"));
}

/// The names that must be headings and are not. A name beyond ASCII is among them if a heading is
/// garbled, since it would otherwise pass for a parameter.
Names missing_names(const TableRequest& request, const Layout& layout) {
    const bool is_garbled = std::ranges::any_of(layout.headings, [](const std::string& heading) {
        return has_stray_byte(without_unit(heading));
    });
    Names missing = request.names;
    std::ranges::copy_if(request.maybe, std::back_inserter(missing), [&](const std::string& name) {
        return is_garbled && width_of(name) < name.size();
    });
    std::erase_if(missing, [&](const std::string& name) {
        return std::ranges::count(layout.names, name) > 0;
    });
    return missing;
}

}  // namespace

bool has_value(const Sheet& sheet, const Row& row) {
    for (std::size_t column = 0; column < row.size; ++column) {
        if (looks_like_value(sheet.cell(row, column))) return true;
    }
    return false;
}

Layout find_layout(Sheet& sheet, const TableRequest& request) {
    Names wanted = request.names;
    wanted.insert(wanted.end(), request.maybe.begin(), request.maybe.end());
    const bool needs_header = !wanted.empty() && request.labels.empty() && request.columns == 0;
    if (const auto header =
            wanted.empty() || !request.labels.empty() ? std::nullopt : find_header(sheet, wanted)) {
        const Names missing =
            missing_names(request, under_header(sheet, *header, wanted, false).value());
        if (missing.empty()) return by_header(sheet, *header, wanted);
        if (needs_header) refuse_names(sheet, missing, header);
    }
    const std::optional<std::size_t> block = longest_block(sheet);
    if (!block) refuse("{} has no numbers", sheet.source);
    if (needs_header)
        refuse_names(sheet, wanted, *block > 0 ? std::optional(*block - 1) : std::nullopt);
    return by_position(sheet, request, wanted, *block);
}

}  // namespace cacm::drivers
