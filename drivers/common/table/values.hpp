// The last stage of reading a table: from the cells of a used column to numbers. Each reading is
// tried on the whole column. If two fit and differ, the column is refused.
#pragma once

#include <cacm/arithmetic/number.hpp>
#include <charconv>

#include "rectangle.hpp"

namespace cacm::drivers {

/// How the cells of one column become numbers.
struct ColumnReading {
    DecimalMark mark = DecimalMark::point;
    bool is_plain = false;  ///< Whether every cell is its own digits.
    /// For a column of dates or times, the value in each row.
    std::vector<double> days = {};
};

/// Leaves out the rows in which a cell that is needed is no value, and returns their number.
int skip_missing(Rectangle& table, const TableRequest& request);

/// One for each column that is used. Throws BadInput for the first bad cell, or names two readings.
std::vector<ColumnReading> choose_readings(Rectangle& table, const TableRequest& request);

/// Throws BadInput for a cell that is no value, with the cause and what can be done.
[[noreturn]] void refuse_bad_cell(const Sheet& sheet, const Row& row, std::size_t column,
                                  const TableRequest& request);

/// The number with these digits, or the quotient of a fraction. Throws ArithmeticError.
template <Number Real>
Real number_from(std::string_view digits) {
    // This skips from_text's check of the syntax, which would take most of the time in a long
    // table. libc++ reads reals with from_chars only from its version 20.
    if constexpr (std::floating_point<Real> && requires(Real x) { std::from_chars("", "", x); }) {
        Real x = 0;
        const char *const begin = std::to_address(digits.begin()), *const end =
                                                                       begin + digits.size();
        if (std::from_chars(begin, end, x) == std::from_chars_result{end, std::errc()}) return x;
    }
    const std::size_t slash = digits.find('/');
    if (slash == digits.npos) return from_text<Real>(digits);
    return from_text<Real>(digits.substr(0, slash)) / from_text<Real>(digits.substr(slash + 1));
}

}  // namespace cacm::drivers
