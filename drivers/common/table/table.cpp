#include "table.hpp"

#include <algorithm>
#include <memory>

#include "common/program/files.hpp"
#include "common/program/limits.hpp"
#include "decode.hpp"

namespace cacm::drivers {
namespace {

/// Explains a failed search for a header, by the line that came nearest.
[[noreturn]] void refuse_missing_header(const std::vector<Line>& lines,
                                        const std::vector<std::string>& names,
                                        const std::string& source) {
    const Layout data = layout_by_position(lines, false, source);
    if (data.first_row == 0) {
        refuse(
            "{}, line {}: the data begin with no header that names {}; add one, or give --columns",
            source, lines[0].number, join(names, ", "));
    }
    const Line& header = lines[data.first_row - 1];
    const Fields headings = split_fields(header.text, data.separator);
    std::vector<std::string> missing;
    for (const std::string& name : names) {
        const auto matches = [&](std::string_view heading) {
            return heading_matches(heading, name);
        };
        if (std::none_of(headings.begin(), headings.end(), matches)) missing.push_back(quote(name));
    }
    refuse("{}, line {}: the header {} has no column {}, and --start has no such parameter", source,
           header.number, quote(trim(header.text)),
           join(missing.empty() ? names : missing, " or "));
}

}  // namespace

Table::Table(std::string bytes, std::string source, const TableRequest& request)
    : source_(std::move(source)),
      text_(decode_text(std::move(bytes), source_)),
      mark_(request.mark),
      mark_is_guessed_(mark_ == DecimalMark::unknown) {
    rows_ = filled_lines(text_, source_);
    if (rows_.empty()) refuse("{} is empty", source_);
    find_layout(rows_, request);
    rows_.erase(rows_.begin(), rows_.begin() + static_cast<std::ptrdiff_t>(layout_.first_row));
    std::erase_if(rows_, [&](const Line& line) { return !is_row(line); });
    if (rows_.empty()) refuse("{} has no rows below its header", source_);
    if (mark_is_guessed_) find_mark();
}

void Table::find_layout(const std::vector<Line>& lines, const TableRequest& request) {
    if (!request.names.empty()) {
        if (auto named = layout_by_names(lines, request.names, source_)) {
            layout_ = *std::move(named);
            return;
        }
        if (request.columns == 0) refuse_missing_header(lines, request.names, source_);
    }
    layout_ = layout_by_position(lines, request.columns == 1, source_);
    if (request.columns != 0 && layout_.columns.size() != request.columns) {
        const auto widest =
            std::max_element(lines.begin() + static_cast<std::ptrdiff_t>(layout_.first_row),
                             lines.end(), [&](const Line& a, const Line& b) {
                                 return split_fields(a.text, layout_.separator).size() <
                                        split_fields(b.text, layout_.separator).size();
                             });
        refuse("{}, line {}: there are {} columns of numbers, and there must be {}", source_,
               widest->number, layout_.columns.size(), request.columns);
    }
    const auto data = lines.begin() + static_cast<std::ptrdiff_t>(layout_.first_row);
    if (std::any_of(lines.begin(), data, [](const Line& line) { return !is_comment(line.text); })) {
        note_ = fmt::format("{}: the data begin on line {}; the text above is taken for a heading",
                            source_, data->number);
    }
}

/// A line that looks like a comment is still a row if the sign is only part of a label, as in "#7".
bool Table::is_row(const Line& line) const {
    if (!is_comment(line.text)) return true;
    const Fields fields = split_fields(line.text, layout_.separator);
    const auto has_number = [&](std::size_t column) {
        return column > 0 && is_number(fields[column]);
    };
    return fields.size() == layout_.width &&
           std::all_of(layout_.columns.begin(), layout_.columns.end(), has_number);
}

/// Sets the mark if some cell proves a comma, or groups digits with one. A cell like 2.5 is not
/// proof enough that 1,234 elsewhere is a thousand: the two may have been typed by different hands.
void Table::find_mark() {
    Fields fields;
    for (const Line& row : rows_) {
        if (row.text.find(layout_.separator == ',' ? '"' : ',') == row.text.npos) continue;
        split_fields(row.text, layout_.separator, fields);
        for (const std::size_t column : layout_.columns) {
            if (column >= fields.size() || fields[column].find(',') == std::string_view::npos)
                continue;
            mark_ = mark_proved_by(fields[column]);
            if (mark_ != DecimalMark::unknown) return;
        }
    }
}

void Table::check_cells() const {
    for_each_number([](int, const std::string&) {});
}

void Table::require_square() const {
    if (std::max(row_count(), column_count()) > limits::matrix_order) {
        refuse("{}: the matrix is larger than the limit of {} rows and columns", source_,
               limits::matrix_order);
    }
    check_cells();
    if (row_count() == column_count()) return;
    refuse("{}: the matrix is not square: it has {} rows and {} columns", source_, row_count(),
           column_count());
}

void Table::refuse_cell(const Line& row, std::size_t field, const std::string& cause) const {
    refuse("{}, line {}, column {}: {}", source_, row.number, field + 1, cause);
}

void Table::check_width(const Line& row, const Fields& fields) const {
    if (fields.size() == layout_.width ||
        (fields.size() < layout_.width && layout_.separator != blanks))
        return;
    refuse_cell(row, std::min(fields.size(), layout_.width),
                fmt::format("the table is ragged: this row has {} fields, and {} {}", fields.size(),
                            layout_.has_header ? "the header has" : "others have", layout_.width));
}

std::string Table::digits_of(const Line& row, std::size_t field, std::string_view cell) const {
    if (cell.empty()) refuse_cell(row, field, "the cell is empty or missing");
    const bool has_comma = cell.find(',') != cell.npos;
    // 1,234 where no cell proves a mark, or 1.234 among decimal commas.
    const bool has_odd_mark = mark_ == DecimalMark::comma
                                  ? cell.find('.') != cell.npos
                                  : mark_ == DecimalMark::unknown && has_comma;
    if (mark_is_guessed_ && has_odd_mark && is_number(cell) &&
        mark_proved_by(cell) == DecimalMark::unknown) {
        refuse_cell(row, field,
                    quote(cell) +
                        " is ambiguous: the mark may be decimal, or may separate thousands; give "
                        "--decimal comma or --decimal point");
    }
    if (auto digits = read_cell(cell, mark_)) return *std::move(digits);
    if (!is_number(cell)) refuse_cell(row, field, quote(cell) + " is not a number");
    refuse_cell(row, field,
                fmt::format("{} does not use the table's decimal {}", quote(cell),
                            has_comma ? "point" : "comma"));
}

void Table::for_each_number(const std::function<void(int, const std::string&)>& take) const {
    Fields fields;
    for (const Line& row : rows_) {
        split_fields(row.text, layout_.separator, fields);
        check_width(row, fields);
        for (int column = 0; column < column_count(); ++column) {
            const std::size_t field = layout_.columns[column];
            const std::string_view cell = field < fields.size() ? fields[field] : "";
            try {
                take(column, digits_of(row, field, cell));
            } catch (const ArithmeticError&) {
                refuse_cell(row, field, quote(cell) + " is too large for this arithmetic");
            }
        }
    }
}

Option decimal_option() {
    return {"decimal", "MARK", "the table's decimal mark: point or comma", "found from the table"};
}

std::unique_ptr<Table> read_table(const Arguments& arguments, const std::string& option,
                                  TableRequest request) {
    if (arguments.has("decimal")) {
        request.mark = arguments.choice("decimal", {"point", "comma"}) == 0 ? DecimalMark::point
                                                                            : DecimalMark::comma;
    }
    const std::string path = arguments.text(option);
    auto table = std::make_unique<Table>(read_file(path),
                                         path == "-" ? "standard input" : printable(path), request);
    if (!table->note().empty()) write_note(table->note());
    return table;
}

}  // namespace cacm::drivers
