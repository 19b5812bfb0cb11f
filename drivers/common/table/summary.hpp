// The rows of totals and averages that a spreadsheet keeps among its data.
#pragma once

#include "layout.hpp"

namespace cacm::drivers {

/// Removes those that close the table. One higher up may be a real row, such as a firm called
/// Total, and stays. Returns a note for each kind that was met.
std::vector<std::string> remove_summaries(std::vector<Line>& rows, const Layout& layout);

}  // namespace cacm::drivers
