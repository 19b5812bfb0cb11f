// Finds the line of a table that names the wanted columns, and the data below it.
#pragma once

#include "layout.hpp"

namespace cacm::drivers {

/// The layout under a header that has all of `names`, and any of `maybe`, if there is one.
std::optional<Layout> layout_by_names(const std::vector<Line>& lines,
                                      const std::vector<std::string>& names,
                                      const std::vector<std::string>& maybe,
                                      const std::string& source);

/// The headings on a line as a formula can name them: "Flow rate (l/s)" is Flow_rate.
std::vector<std::string> typed_headings(std::string_view line, char separator);

/// Explains a failed search for a header, by the line that came nearest.
[[noreturn]] void refuse_missing_header(const std::vector<Line>& lines,
                                        const std::vector<std::string>& names,
                                        const std::string& source);

}  // namespace cacm::drivers
