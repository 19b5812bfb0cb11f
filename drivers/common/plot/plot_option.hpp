// The option --plot, and the files that it may write.
#pragma once

#include "common/cli/arguments.hpp"

namespace cacm::drivers {

inline constexpr TextOption plot_option{.name = "plot",
                                        .placeholder = "FILE",
                                        .help = "draw the data, the fit and the residuals as SVG",
                                        .kind = ValueKind::path};

/// The file for the chart, if one is asked for. Throws BadInput if its name promises another
/// format, or if it would replace a file whose name does not end in .svg.
std::optional<std::string> read_plot_path(const Arguments& arguments);

}  // namespace cacm::drivers
