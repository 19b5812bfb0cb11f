#include "fit_command.hpp"

#include <algorithm>

#include "alg315.hpp"
#include "common/cli/files.hpp"
#include "common/fitting/check_squares.hpp"
#include "common/fitting/plot_fit.hpp"
#include "common/fitting/statistics.hpp"
#include "fit_search.hpp"

namespace cacm::drivers {
namespace {

using Names = std::vector<std::string>;

constexpr Flag search_option{.name = "search",
                             .help = "search for starts even if --start leads to a fit"};

/// The number of letters to insert, delete, replace or transpose to turn one word into the other.
std::size_t edit_distance(const std::string& a, const std::string& b) {
    std::vector<std::vector<std::size_t>> d(a.size() + 1, std::vector<std::size_t>(b.size() + 1));
    for (std::size_t i = 0; i <= a.size(); ++i) {
        for (std::size_t j = 0; j <= b.size(); ++j) {
            d[i][j] = i * j == 0 ? i + j
                                 : std::min({d[i - 1][j] + 1, d[i][j - 1] + 1,
                                             d[i - 1][j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)});
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                d[i][j] = std::min(d[i][j], d[i - 2][j - 2] + 1);
        }
    }
    return d.back().back();
}

/// Whether a parameter's name may be a slip for a heading: the heading doubled, the beginning of
/// it, or a misspelling of it.
bool looks_like(const std::string& name, const std::string& heading) {
    // Names of one or two letters are all within a slip of each other. The distance takes a time
    // that grows as the square, so very long names are not compared.
    constexpr std::size_t shortest = 3, shortest_for_two_slips = 6, longest = 99;
    const std::size_t longer = std::max(name.size(), heading.size());
    if (name == heading + heading) return true;
    if (name.size() >= shortest && longer > shortest && heading.starts_with(name)) return true;
    return longer >= shortest && longer <= longest &&
           edit_distance(name, heading) <= (longer >= shortest_for_two_slips ? 2 : 1);
}

/// Warnings about parameters that may have been meant as columns, and columns that may have been
/// meant as parameters.
Names doubtful_names(const Model& model, const SearchHints& hints) {
    Names warnings;
    const Node& left = model.equation.nodes[model.equation.nodes.back().left];
    for (const auto& [column, heading] : model.table->recased()) {
        const int variable = model.problem.unknowns() + column;
        if (!mentions(model.equation, variable) ||
            (left.op == Op::variable && left.left == variable))
            continue;
        warnings.push_back(
            fmt::format("{0} is taken for the column {1}; if it is a parameter, name it in --start",
                        quote(model.table->names()[column]), quote(heading)));
    }
    for (int j = 0; j < model.problem.unknowns(); ++j) {
        const std::string& name = model.problem.names[j];
        for (const std::string& heading : model.table->headings()) {
            if (hints.start[j] || !looks_like(lower_case(name), lower_case(heading))) continue;
            warnings.push_back(
                fmt::format("{} is taken for a parameter; did you mean the column {}?", quote(name),
                            quote(heading)));
        }
    }
    if (model.data.size() == 1 && left.op == Op::variable && left.left < model.problem.unknowns()) {
        refuse("--model: {} is no column, so there is nothing to fit; the headings are typed as {}",
               quote(model.problem.names[left.left]), join(model.table->headings(), ", "));
    }
    return warnings;
}

/// Repeats the last iterations in another arithmetic, with the driver of Algorithm 315.
AnyReals finish_in(const RunSettings& settings, Model& model, FoundFit& fit,
                   bool rounds_to_double) {
    model.problem.start = as_start(fit.x);
    constexpr int most_iterations = 50;  // From a fit in double, a few are enough.
    alg315::Result result =
        alg315::fit(model, alg315::full_precision_settings(settings, most_iterations));
    const Array<double> x = narrow(result.point);
    fit.x.assign(x.begin(), x.end());
    if (rounds_to_double)
        std::tie(result.point, result.epsilon) = std::pair(widen(x), arithmetic<double>.epsilon);
    fit.checked = check_fit(model, result);
    return rounds_to_double ? any_reals(x) : result.x;
}

/// Whether a linear model is so ill-conditioned that its parameters need more digits than double's.
bool needs_wide(const Model& model, const FoundFit& fit) {
    if (!fit.is_linear || !std::isfinite(fit.S) ||
        !is_small_enough_for_wide(model.problem, &model.data))
        return false;
    // With a condition number above the reciprocal of this, double loses five digits or more.
    constexpr double nearly_dependent = 1e-5;
    const int n = model.problem.unknowns();
    return fit.checked.undetermined.empty() &&
           Residuals<double>(model.problem.formulas, n, &model.data)
                   .factor_jacobian(fit.x, indices(n))
                   .first_dependent_column(n, nearly_dependent) < n;
}

std::string algorithms_of(const FoundFit& fit) {
    if (fit.is_linear)
        return "Algorithm 315, corrected; the model is linear in its parameters, so no start is "
               "needed";
    return fmt::format("Algorithm 315, corrected, with a damped GAUSS, from {}",
                       fit.starts == 0
                           ? "your start"
                           : fmt::format("the best of {} starts on SNTO's lattices", fit.starts));
}

void show_fit(const Model& model, const FoundFit& fit, const AnyReals& x, Report& report) {
    const FitVerdict& checked = fit.checked;
    const Names& names = model.problem.names;
    show_parameters(report, model, x, checked);
    const std::optional<double> scale = scatter_of(model, checked);
    Matrix<double> covariance = checked.unscaled_covariance;
    for (int i = 1; scale && i <= covariance.rows(); ++i) {
        for (int j = 1; j <= covariance.rows(); ++j) covariance(i, j) *= *scale * *scale;
    }
    const double S = checked.verdict.holds ? checked.S : fit.S;
    report.set("covariance", scale ? std::optional(rows_of(covariance)) : std::nullopt);
    report.show("columns", model.table->names());
    report.show("S", S,
                model.sigma.empty() ? "the residual sum of squares"
                                    : "the weighted residual sum of squares");
    report.show("residual_sd",
                checked.freedom > 0 ? AnyReal(std::sqrt(S / checked.freedom)) : AnyReal(),
                "the residual standard deviation");
    report.show("algorithms", algorithms_of(fit));
    show_statistics(report, model, checked);
    Names undetermined, poorly_determined;
    for (const int j : checked.undetermined) undetermined.push_back(names[j]);
    for (std::size_t j = 0; scale && j < names.size(); ++j) {
        if (*scale * checked.unscaled_errors[j] > std::abs(fit.x[j]))
            poorly_determined.push_back(names[j]);
    }
    report.set("undetermined", undetermined);
    report.set("poorly_determined", poorly_determined);
    if (fit.undefined_row) {
        return report.fail(
            fmt::format("no answer: {}, line {}: the model is undefined or overflows on this row",
                        model.table->source(), model.table->line_of(*fit.undefined_row)));
    }
    if (!checked.verdict.holds) {
        return report.fail(std::isfinite(fit.S) ? "no answer: this is only the best point found: " +
                                                      checked.verdict.reason
                                                : "no answer: the model is undefined or overflows "
                                                  "on some row, at every point tried");
    }
    report.set("error", checked.verdict.error);
    report.print("\nThis is a least-squares fit, to a relative error of {:.0e}.{}\n",
                 checked.verdict.error,
                 fit.is_linear ? "" : " It is a local minimum, and there may be a lower one.");
    if (!poorly_determined.empty())
        report.print("The data hardly determine {}: the standard error is larger than the value.\n",
                     join(poorly_determined, ", "));
    if (fit.lower_S)
        report.show("lower_S", fit.lower_S,
                    "met at a point that is no fit, as where a parameter runs away");
}

}  // namespace

Usage fit_usage() {
    return {.program = "cacm fit",
            .summary = "Fits a curve to a table. It needs no start.",
            .example = "cacm fit --model 'y = a*exp(-b*x) + c' --data run.csv --plot fit.svg",
            .options = model_options() + OptionList{search_option} + hint_options()};
}

void fit_curve(const Arguments& arguments, Report& report) {
    const RunSettings settings = read_run_settings(arguments, report);
    const bool is_double = is_arithmetic<double>(settings.arithmetic);
    if (!is_double)
        arguments.refuse_if_given({lb_option, ub_option},
                                  "with this --arithmetic: bounds are kept only in double");
    Model model = read_model(arguments, Parameters::all_but_columns);
    const SearchHints hints = read_hints(arguments, model.problem.names);
    Names warnings = doubtful_names(model, hints);
    CountedRun run = run_for_search(settings);
    FoundFit fit = find_fit(model, hints, arguments.has(search_option), run);
    AnyReals x = any_reals(fit.x);
    if (!is_double && !fit.checked.on_corner.empty())
        refuse("--arithmetic: the best break is on a row, and such a fit is made only in double");
    if (!is_double && std::isfinite(fit.S)) x = finish_in(settings, model, fit, false);
    else if (!hints.bounds.is_any() && needs_wide(model, fit))
        x = finish_in({arithmetic<Wide>}, model, fit, true);
    report.set("calls", run.calls());
    report.end_trace();
    show_fit(model, fit, x, report);
    if (const auto doubt = poor_fit_warning(model, fit.checked, fit.starts == 0 && !fit.is_linear))
        warnings.push_back(*doubt);
    show_warnings(report, "cacm fit", warnings);
    if (model.plot_path)
        write_file(*model.plot_path, plot_fit(model, narrow({fit.x.begin(), fit.x.end()})));
}

}  // namespace cacm::drivers
