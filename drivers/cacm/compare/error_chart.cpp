#include "error_chart.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "methods.hpp"

namespace cacm::drivers::compare {
namespace {

bool is_same_run_corrected(const Attempt& printed, const Attempt& other) {
    const auto digits = [](const MeasuredIterate& each) { return list_text(each.x); };
    return other.solver == printed.solver + " --corrected" &&
           std::ranges::equal(printed.iterates, other.iterates, {}, digits, digits);
}

/// A logarithmic axis has no place for 0, so such an error is drawn below all the others.
void draw_zeros_at_the_foot(Chart& chart) {
    // An exact answer in double is at least as good as this.
    double least = arithmetic<double>.epsilon;
    for (const Series& series : chart.series) {
        for (const ChartPoint& point : series.points)
            least = point.y > 0 ? std::min(least, point.y) : least;
    }
    for (Series& series : chart.series) {
        for (ChartPoint& point : series.points) {
            if (point.y > 0) continue;
            point.y = least / 10;
            chart.y.label = "error (0 is drawn at the foot)";
        }
    }
}

}  // namespace

Chart error_chart(const std::string& title, const std::vector<Attempt>& attempts,
                  std::optional<double> tolerance, Cost cost) {
    constexpr int height = 480;  // In pixels: the chart then has a slide's shape of 4 by 3.
    Chart chart{.title = title,
                .x = {.label = cost == Cost::steps ? "steps" : "evaluations of single equations"},
                .y = {.label = "error", .logarithmic = true},
                .height = height};
    double most_evaluations = 0;
    for (std::size_t i = 0; i < attempts.size(); ++i) {
        const Attempt& attempt = attempts[i];
        if (!attempt.is_root) continue;
        if (i > 0 && attempts[i - 1].is_root && is_same_run_corrected(attempts[i - 1], attempt))
            continue;
        const auto* const named =
            std::ranges::find(named_methods, attempt.solver, &NamedMethod::solver);
        const int number = static_cast<int>(chart.series.size());
        Series curve{
            .label = named == named_methods.end() ? attempt.solver : std::string(named->name),
            .style = Series::Style::line_and_dots,
            .colour = number % grey_colour,
            .marker = number};
        for (const MeasuredIterate& each : attempt.iterates)
            curve.points.push_back(
                {static_cast<double>(cost == Cost::steps ? std::ssize(curve.points)
                                                         : each.evaluations),
                 each.error.value_or(0)});
        most_evaluations = std::max(most_evaluations, curve.points.back().x);
        chart.series.push_back(std::move(curve));
    }
    if (tolerance)
        chart.series.push_back({.label = fmt::format("the tolerance, {:g}", *tolerance),
                                .style = Series::Style::dashed_line,
                                .colour = grey_colour,
                                .points = {{0, *tolerance}, {most_evaluations, *tolerance}}});
    draw_zeros_at_the_foot(chart);
    return chart;
}

}  // namespace cacm::drivers::compare
