#include "model.hpp"

#include <algorithm>

#include "common/plot/chart.hpp"

namespace cacm::drivers {
namespace {

bool mentions(const Formula& formula, int variable) {
    return std::any_of(formula.nodes.begin(), formula.nodes.end(), [&](const Node& node) {
        return node.op == Op::variable && node.left == variable;
    });
}

/// The left side of an equation. Its nodes come first.
Formula left_side(Formula equation) {
    equation.nodes.resize(equation.nodes.back().left + 1);
    return equation;
}

}  // namespace

Model read_model(const Arguments& arguments) {
    arguments.exclude({"f"}, "with --model");
    Model model{read_unknowns(arguments), {}, nullptr};
    Problem& problem = model.problem;
    const int n = problem.unknowns();
    if (arguments.has("columns")) {
        for (const std::string& name : split(arguments.text("columns"), ','))
            model.columns.emplace_back(trim(name));
    }
    const auto lookup = [&](const std::string& name) -> std::optional<int> {
        const auto parameter = std::find(problem.names.begin(), problem.names.end(), name);
        if (parameter != problem.names.end()) return parameter - problem.names.begin();
        const auto column =
            std::find(model.columns.begin(), model.columns.end(), name) - model.columns.begin();
        if (column == std::ssize(model.columns)) {
            if (arguments.has("columns")) return std::nullopt;
            model.columns.push_back(name);
        }
        return n + column;
    };
    problem.formulas.push_back(
        parse_formula(arguments.text("model"), lookup, "it is in neither --start nor --columns"));
    const Formula& formula = problem.formulas.front();
    if (!formula.is_equation) refuse("--model must be an equation, such as y = b1*x");
    if (model.columns.empty()) refuse("--model names no column: every name in it is in --start");
    for (int j = 0; j < n; ++j) {
        if (!mentions(formula, j))
            refuse("--start: {} does not appear in the model", quote(problem.names[j]));
    }

    model.table = read_table(arguments, "data",
                             arguments.has("columns") ? TableRequest{{}, model.columns.size()}
                                                      : TableRequest{model.columns});
    const int m = model.table->row_count();
    if (m < n) refuse("{} has {} rows, too few for {} parameters", model.table->source(), m, n);
    if (static_cast<std::size_t>(m) * n > limits::jacobian_cells) {
        refuse("{} rows times {} parameters is past the limit of {}", m, n, limits::jacobian_cells);
    }
    model.data = model.table->columns<double>();
    return model;
}

void show_parameters(Report& report, const Model& model, const Value& x,
                     const std::vector<double>& standard_errors) {
    std::vector<std::vector<std::string>> rows{{"parameter", "value", "standard error"}};
    Value errors = Value::list(standard_errors);
    errors.items.resize(x.items.size());
    for (std::size_t j = 0; j < x.items.size(); ++j)
        rows.push_back({model.problem.names[j], x.items[j].text, errors.items[j].shown(6)});
    report.print("{}\n", columns(rows));
    report.set("x", x);
    report.set("names", Value::list(model.problem.names));
    report.set("standard_errors", std::move(errors));
    report.show("rows", model.table->row_count());
}

std::string plot_fit(const Model& model, const Array<double>& x) {
    const Problem& problem = model.problem;
    const Columns<double>& data = model.data;
    const Formula& formula = problem.formulas.front();
    const std::vector<Formula> left{left_side(formula)};
    std::vector<int> predictors;
    for (int j = 0; j < std::ssize(model.columns); ++j) {
        const int variable = problem.unknowns() + j;
        if (mentions(formula, variable) && !mentions(left[0], variable)) predictors.push_back(j);
    }

    constexpr int most_points = 4'000;
    Functions<double> residuals(problem.formulas, problem.unknowns(), &data);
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
        fitted.points.push_back({across, observed.points.back().y - errors.points.back().y});
    }
    if (is_curve) {  // Draw the curve between the data too: the right side at evenly spaced points.
        const auto [low, high] = std::ranges::minmax(data[predictors[0]]);
        Columns<double> grid;
        for (const auto& column : data) grid.emplace_back(301, column.front());
        for (int i = 0; i <= 300; ++i) grid[predictors[0]][i] = low + (high - low) * i / 300;
        Functions<double> gap(problem.formulas, problem.unknowns(), &grid);
        Functions<double> level(left, problem.unknowns(), &grid);
        fitted.points.clear();
        for (int k = 1; k <= 301; ++k)
            fitted.points.push_back(
                {grid[predictors[0]][k - 1], level.value(x, k) - gap.value(x, k)});
    }
    const Axis across{is_curve ? model.columns[predictors[0]] : "row"};
    const Axis up{std::string(trim(formula.text.substr(0, formula.text.find('='))))};
    const Axis gap{"data − fit"};
    const Chart upper{printable(formula.text), across, up, {observed, fitted}};
    const Chart lower{"Residuals", across, gap, {errors}, 220};
    return to_svg({upper, lower});
}

}  // namespace cacm::drivers
