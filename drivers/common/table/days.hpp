// Columns of dates or times, which become days since the first row.
#pragma once

#include "rectangle.hpp"

namespace cacm::drivers {

/// For each column that is used, the value in each row, or nothing if it holds plain numbers. All
/// the columns with dates share one origin, and so do all those without. Throws BadInput.
std::vector<std::vector<double>> read_days(Rectangle& table, const TableRequest& request);

/// Throws BadInput if every cell of a column is both a number and a date, as 20240130 is.
void refuse_packed_dates(const Sheet& sheet, std::size_t column);

}  // namespace cacm::drivers
