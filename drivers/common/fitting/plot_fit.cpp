#include "plot_fit.hpp"

#include <algorithm>

#include "common/formula/functions.hpp"
#include "common/plot/chart.hpp"

namespace cacm::drivers {
namespace {

/// The left side of an equation. Its nodes come first.
Formula left_side(Formula equation) {
    equation.nodes.resize(equation.nodes.back().left + 1);
    return equation;
}

}  // namespace

std::string plot_fit(const Model& model, const Array<double>& x) {
    const Problem& problem = model.problem;
    const Columns<double>& data = model.data;
    const Formula& formula = model.equation;
    const std::vector<Formula> whole{formula};
    const std::vector<Formula> left{left_side(formula)};
    std::vector<int> predictors;
    for (int j = 0; j < std::ssize(model.table->names()); ++j) {
        const int variable = problem.unknowns() + j;
        if (mentions(formula, variable) && !mentions(left[0], variable)) predictors.push_back(j);
    }

    constexpr int most_points = 4'000;
    Functions<double> residuals(whole, problem.unknowns(), &data);
    Functions<double> observations(left, problem.unknowns(), &data);
    const int stride = (residuals.count() + most_points - 1) / most_points;
    const bool is_curve = predictors.size() == 1;
    Series observed{stride == 1 ? "data" : fmt::format("data (one row in {})", stride),
                    Series::Style::dots, 0};
    Series fitted{"fit", is_curve ? Series::Style::line : Series::Style::dots, 1};
    Series errors{"", Series::Style::dots, 0};
    for (int k = 1; k <= residuals.count(); k += stride) {
        const double across = is_curve ? data[predictors[0]][k - 1] : k;
        observed.points.push_back({across, observations.value(x, k)});
        errors.points.push_back({across, residuals.value(x, k)});
        if (model.sigma)
            observed.points.back().bar = errors.points.back().bar = data[*model.sigma][k - 1];
        fitted.points.push_back({across, observed.points.back().y - errors.points.back().y});
    }
    if (is_curve) {  // Draw the curve between the data too: the right side at evenly spaced points.
        const auto [low, high] = std::ranges::minmax(data[predictors[0]]);
        Columns<double> grid;
        for (const auto& column : data) grid.emplace_back(301, column.front());
        for (int i = 0; i <= 300; ++i) grid[predictors[0]][i] = low + (high - low) * i / 300;
        Functions<double> gap(whole, problem.unknowns(), &grid);
        Functions<double> level(left, problem.unknowns(), &grid);
        fitted.points.clear();
        for (int k = 1; k <= 301; ++k)
            fitted.points.push_back(
                {grid[predictors[0]][k - 1], level.value(x, k) - gap.value(x, k)});
    }
    const Axis across{is_curve ? model.table->names()[predictors[0]] : "row"};
    const Axis up{std::string(trim(formula.text.substr(0, formula.text.find('='))))};
    const Axis gap{"data − fit"};
    const Chart upper{printable(formula.text), across, up, {observed, fitted}};
    const Chart lower{"Residuals", across, gap, {errors}, 220};
    return to_svg({upper, lower});
}

}  // namespace cacm::drivers
