// Charts as SVG: for a fit, for the study pages and for the benchmark.
#pragma once

#include <optional>
#include <string>
#include <vector>

namespace cacm::drivers {

struct ChartPoint {
    double x, y;
    double bar = 0;  ///< Its error bar extends this far up and down.
};

struct Series {
    enum class Style { line, dashed_line, dots, line_and_dots };
    std::string label;  ///< Empty to leave it out of the legend.
    Style style = Style::line;
    int colour = 0;                       ///< One of 8.
    std::vector<ChartPoint> points = {};  ///< Those that cannot be drawn are left out.
    /// One of 14 shapes for the dots, which tell the series apart when printed in grey.
    std::optional<int> marker = {};
};

inline constexpr int grey_colour = 7;

struct Axis {
    std::string label;
    bool logarithmic = false;
};

struct Chart {
    std::string title;
    Axis x, y;
    std::vector<Series> series = {};
    int height = 360;
};

/// One picture, with the charts one below the other.
std::string to_svg(const std::vector<Chart>& charts);

}  // namespace cacm::drivers
