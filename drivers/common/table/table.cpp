#include "table.hpp"

#include <numeric>

#include "brackets.hpp"
#include "common/cli/decode.hpp"
#include "common/cli/files.hpp"
#include "common/cli/limits.hpp"
#include "fields.hpp"
#include "headings.hpp"

namespace cacm::drivers {
namespace {

const ChoiceOption<DecimalMark> decimal_option{
    .name = "decimal",
    .placeholder = "MARK",
    .help = "the table's decimal mark: point or comma",
    .choices = {{"point", DecimalMark::point}, {"comma", DecimalMark::comma}},
    .when_absent = "found from the table"};

/// Brackets leave no doubt about the layout: everything in them is an element.
Rectangle matrix_in_brackets(std::string text, const std::string& source) {
    auto [plain, lines] = rows_in_brackets(std::move(text), source);
    Sheet sheet = split_into_fields(std::move(plain), blanks, source);
    if (sheet.rows.empty()) refuse("{} has nothing between its brackets", source);
    const std::size_t width = sheet.rows[0].size;
    for (Row& row : sheet.rows) {
        row.line = lines.at(row.line - 1);
        if (row.is_comment || row.size != width)
            sheet.refuse_row(
                row,
                fmt::format("the matrix is ragged: this row has {} elements, and the first has {}",
                            std::size_t{row.size}, width));
    }
    std::vector<std::size_t> columns(width);
    std::iota(columns.begin(), columns.end(), 0);
    return {std::move(sheet), {.columns = columns, .number_columns = columns, .width = width}};
}

Rectangle rectangle_in(std::string bytes, const std::string& source, const TableRequest& request) {
    std::string text = decode(std::move(bytes), request.encoding, source);
    if (request.is_for_matrix() && is_in_brackets(text))
        return matrix_in_brackets(std::move(text), source);
    if (text.starts_with('[') && is_in_brackets(text))
        refuse("{} is in brackets, which only --matrix reads; write a row to a line, without them",
               source);
    const char separator = find_separator(text, request.columns == 1);
    return find_rectangle(split_into_fields(std::move(text), separator, source), request);
}

}  // namespace

Table::Table(std::string bytes, const std::string& source, const TableRequest& request)
    : table_(rectangle_in(std::move(bytes), source, request)),
      skipped_(request.missing == TableRequest::Missing::skip ? skip_missing(table_, request) : 0),
      readings_(choose_readings(table_, request)),
      headings_(request.labels) {
    if (!request.labels.empty()) return;
    for (const std::string& heading : table_.layout.headings) {
        if (!as_name(heading).empty()) headings_.push_back(as_name(heading));
    }
}

void Table::require_square() const {
    if (row_count() != column_count())
        refuse("{} is not square: it has {} rows and {} columns of numbers", source(), row_count(),
               column_count());
    if (row_count() > limits::matrix_order)
        refuse("{} has order {}, and the limit is {}", source(), row_count(), limits::matrix_order);
}

TextRows Table::digits() const {
    TextRows rows;
    for_each_number([&](int column, std::string_view digits) {
        if (column == 0) rows.emplace_back();
        rows.back().emplace_back(digits);
    });
    return rows;
}

void Table::for_each_number(const std::function<void(int, std::string_view)>& take) const {
    const Sheet& sheet = table_.sheet;
    for (int i = 0; i < row_count(); ++i) {
        for (int k = 0; k < column_count(); ++k) {
            const ColumnReading& reading = readings_[k];
            const std::size_t column = table_.layout.columns[k];
            const std::string_view cell = sheet.cell(sheet.rows[i], column);
            try {
                if (reading.is_plain) take(k, cell);
                else if (!reading.days.empty()) take(k, to_text(reading.days[i]));
                else if (const auto number = read_number(cell, reading.mark)) take(k, *number);
                else take(k, read_fraction(cell).value_or(""));
            } catch (const ArithmeticError&) {
                sheet.refuse_cell(sheet.rows[i], column,
                                  quote(cell) + " is too large for this arithmetic");
            }
        }
    }
}

template std::vector<std::vector<double>> Table::columns<double>() const;

OptionList table_options(const OptionSyntax& file_option) {
    return {file_option, decimal_option, encoding_option};
}

std::unique_ptr<Table> read_table(const Arguments& arguments, const TextOption& option,
                                  TableRequest request) {
    request.mark = arguments.get_if_given(decimal_option);
    request.encoding = arguments.get_if_given(encoding_option).value_or("");
    if (arguments.has(skip_missing_option)) request.missing = TableRequest::Missing::skip;
    const std::string path = arguments.get(option);
    auto table = std::make_unique<Table>(read_file(path),
                                         path == "-" ? "standard input" : printable(path), request);
    for (const std::string& note : table->notes()) write_note(table->source() + ": " + note);
    return table;
}

}  // namespace cacm::drivers
