// A user's table of numbers. docs/tables.md says what a file may look like. It is read in four
// stages, each of which takes the one before as given:
//
//     cli/decode.hpp  bytes to UTF-8
//     fields.hpp      text to rows of fields
//     rectangle.hpp   rows to a heading and the data
//     values.hpp      each used column to numbers
#pragma once

#include <cacm/support/array.hpp>
#include <functional>
#include <memory>

#include "common/cli/arguments.hpp"
#include "values.hpp"

namespace cacm::drivers {

class Table {
public:
    /// Throws BadInput.
    Table(std::string bytes, const std::string& source, const TableRequest& request);

    int row_count() const { return static_cast<int>(table_.sheet.rows.size()); }
    int column_count() const { return static_cast<int>(table_.layout.columns.size()); }
    /// The line of the file on which a row stands. Rows count from 0.
    int line_of(int row) const { return table_.sheet.rows[row].number(); }
    const std::string& source() const { return table_.sheet.source; }
    /// Notes for the user on what was skipped, left out or converted.
    const std::vector<std::string>& notes() const { return table_.sheet.notes; }
    /// The rows that were left out for a missing value.
    int skipped() const { return skipped_; }
    /// The names of the columns, if they were requested by name.
    const std::vector<std::string>& names() const { return table_.layout.names; }
    /// The columns whose name is their heading only in another letter case, with that heading.
    const std::map<int, std::string>& recased() const { return table_.layout.recased; }
    /// All the headings, as a formula can spell them.
    const std::vector<std::string>& headings() const { return headings_; }

    /// Throws BadInput for a number that is too large for the arithmetic.
    template <Number Real>
    std::vector<std::vector<Real>> columns() const {
        std::vector<std::vector<Real>> result(column_count());
        for (auto& column : result) column.reserve(row_count());
        for_each_number([&](int column, std::string_view digits) {
            result[column].push_back(number_from<Real>(digits));
        });
        return result;
    }

    /// Each row's numbers as decimal digits. An element of a matrix may be a fraction, as 1/3, and
    /// a missing cell in an optional column is empty.
    TextRows digits() const;

    /// The table as a square matrix. Throws BadInput.
    template <Number Real>
    Matrix<Real> matrix() const {
        require_square();
        Matrix<Real> result(row_count(), row_count());
        const auto read = columns<Real>();
        for (int i = 1; i <= row_count(); ++i) {
            for (int j = 1; j <= row_count(); ++j) result(i, j) = read[j - 1][i - 1];
        }
        return result;
    }

private:
    void require_square() const;
    void for_each_number(
        const std::function<void(int column, std::string_view digits)>& take) const;

    Rectangle table_;
    int skipped_;
    std::vector<ColumnReading> readings_;
    std::vector<std::string> headings_;
};

extern template std::vector<std::vector<double>> Table::columns<double>() const;

inline constexpr Flag skip_missing_option{
    .name = "skip-missing",
    .help = "leave out the rows in which a cell that is needed is not a number"};
/// For the entries that take a square matrix.
inline constexpr TextOption matrix_option{
    .name = "matrix",
    .placeholder = "FILE",
    .help = "a square table, plain or in brackets; - is standard input",
    .kind = ValueKind::path};
/// For those that take columns of numbers.
inline constexpr TextOption data_option{.name = "data",
                                        .placeholder = "FILE",
                                        .help = "the table of data; - is standard input",
                                        .kind = ValueKind::path};

/// The option that names the file, with --decimal and --encoding.
OptionList table_options(const OptionSyntax& file_option);

/// Reads the file that `option` names, and writes the table's notes to standard error.
std::unique_ptr<Table> read_table(const Arguments& arguments, const TextOption& option,
                                  TableRequest request = {});

}  // namespace cacm::drivers
