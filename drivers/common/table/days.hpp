// Columns of dates and times, read as days.
#pragma once

#include "sheet.hpp"

namespace cacm::drivers {

/// For each wanted column, its days by the number of the line, or nothing if it holds no times.
/// Dates share one origin, and so do times with no date. `above` is the text above the data.
std::vector<std::vector<double>> read_days(Sheet& sheet, std::string_view above);

}  // namespace cacm::drivers
