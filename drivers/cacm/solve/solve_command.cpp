#include "solve_command.hpp"

#include <algorithm>

#include "common/cli/json.hpp"
#include "common/proof/enclose_bounds.hpp"
#include "root_finder.hpp"

namespace cacm::drivers {
namespace {

constexpr Flag all_option{
    .name = "all",
    .help = "list every root within the bounds, and prove it where that can be done"};

Problem read_equations(const Arguments& arguments) {
    if (!arguments.has(formula_option)) refuse("-f is missing: give each equation as -f FORMULA");
    const std::vector<std::string> started = names_in_start(arguments);
    const Constants constants = read_constants(arguments, started);
    Problem problem{names_in(arguments.get_all(formula_option), constants).names, {}, {}};
    std::vector<std::string>& names = problem.names;
    if (std::ranges::count(started, "e") > std::ranges::count(names, "e")) names.emplace_back("e");
    // As everywhere, --start 1,2 gives x1 and x2, in that order.
    const std::vector<std::string> numbered = numbered_names(problem.unknowns());
    if (std::ranges::is_permutation(names, numbered)) names = numbered;
    if (names.empty()) refuse("the equations have no unknown");
    if (problem.unknowns() > limits::unknowns)
        refuse("there are {} unknowns, and the limit is {}", names.size(), limits::unknowns);
    problem.formulas = parse_formulas(arguments.get_all(formula_option), names, constants);
    return problem;
}

std::string left_undecided(const Problem& problem, const std::vector<Intervals>& regions) {
    constexpr std::size_t most_sides = 4;  // So that the message takes only a line or two.
    std::vector<std::string> sides;
    for (std::size_t j = 0; j < std::min(problem.names.size(), most_sides); ++j) {
        Interval side = regions[0][j];
        for (const Intervals& region : regions) side = hull(side, region[j]);
        sides.push_back(fmt::format("{} from {:.10g} to {:.10g}", problem.names[j], side.below(),
                                    side.above()));
    }
    return fmt::format("{} region{} left undecided, within {}{}", regions.size(),
                       regions.size() == 1 ? " is" : "s are", join(sides, ", "),
                       problem.names.size() > most_sides ? ", …" : "");
}

void show_all(const Problem& problem, const RootFinder& finder, Report& report) {
    std::vector<std::vector<std::string>> table{problem.names};
    std::vector<AnyReals> points;
    Json enclosures;
    for (const Root& root : finder.roots) {
        points.push_back(root.solution.x);
        enclosures.push_back(root.verdict.proved ? Json(root.verdict.enclosure) : Json());
        std::vector<std::string>& row = table.emplace_back();
        for (const AnyReal& part : root.solution.x) row.push_back(part.text());
        row.emplace_back(root.verdict.proved ? "proved" : "not proved");
    }
    report.print("{}\n", columns(table));
    report.set("x", finder.roots[0].solution.x);
    report.set("f", finder.roots[0].solution.f);
    report.set("roots", points);
    report.set_json("enclosures", std::move(enclosures));
}

void conclude_all(const Problem& problem, const RootFinder& finder, Report& report) {
    const std::vector<Root>& roots = finder.roots;
    const double error = std::ranges::max(roots, {}, [](const Root& root) {
                             return root.verdict.error;
                         }).verdict.error;
    const bool are_proved =
        std::ranges::all_of(roots, [](const Root& root) { return root.verdict.proved; });
    report.set("error", error);
    report.set("proved", are_proved);
    if (are_proved) report.set("enclosure", roots[0].verdict.enclosure);
    report.print(
        "\n{}, to a relative error of {:.0e}.\n{}\n",
        roots.size() == 1 ? "This is a root" : fmt::format("These {} are roots", roots.size()),
        error,
        finder.is_complete ? "Interval arithmetic proves that the bounds hold no other."
        : finder.undecided.empty()
            ? "There may be others. With --lb and --ub for every unknown, that can be decided."
            : "There may be others: " + left_undecided(problem, finder.undecided) + ".");
}

}  // namespace

Usage solve_usage() {
    const OptionList own{
        described_as(formula_option,
                     "an equation, or a function to make 0; its names are the unknowns"),
        all_option};
    return {.program = "cacm solve",
            .summary = "Solves equations, by one algorithm after another. It needs no start.",
            .example = "cacm solve -f 'x^2 + y^2 = 4' -f 'exp(x) + y = 1'",
            .options = own + hint_options()};
}

void solve_equations(const Arguments& arguments, Report& report) {
    const Problem problem = read_equations(arguments);
    SearchHints hints = read_hints(arguments, problem.names);
    const EnclosedBounds bounds = enclose_bounds(arguments, problem.names);
    if (problem.equations() < problem.unknowns() && !hints.bounds.is_any()) {
        refuse(
            "there are more unknowns than equations: {}. Give some a value with --let, or give "
            "--lb and --ub for any one root",
            join(problem.names, ", "));
    }
    RootFinder finder(problem, hints, bounds, read_run_settings(arguments, report));
    const bool wants_all = arguments.has(all_option);
    if (wants_all) finder.find_all();
    else finder.find_one();
    const std::vector<Root>& roots = finder.roots;
    const Point& best = finder.search().best();
    report.set("names", problem.names);
    if (wants_all && !roots.empty()) show_all(problem, finder, report);
    else
        show_point_and_residuals(
            report, problem,
            roots.empty() ? finder.at({best.begin(), best.end()}) : roots[0].solution);
    report.show("calls", finder.calls());
    report.end_trace();
    const std::string searched = finder.is_complete
                                     ? "bisection, with Krawczyk's test"
                                     : fmt::format(
                                           "Algorithm 315, tangent hyperbolas, and damped 315 from "
                                           "{} points of SNTO's lattice",
                                           finder.search().starts());
    report.show("algorithms", roots.empty() || wants_all ? searched : roots[0].algorithms);
    report.set("proved", false);
    if (wants_all) report.set("complete", finder.is_complete);
    if (!finder.undecided.empty())
        report.set("undecided", left_undecided(problem, finder.undecided));
    if (roots.empty() && finder.is_complete)
        return report.fail(
            "no answer: interval arithmetic proves that there is no root within the bounds");
    if (roots.empty())
        return report.fail(fmt::format(
            "no answer: no root was found{}; this is only the best point{}",
            hints.bounds.is_any() ? " within the bounds" : "",
            finder.undecided.empty() ? "" : ", and " + left_undecided(problem, finder.undecided)));
    if (wants_all) conclude_all(problem, finder, report);
    else show_accuracy(report, roots[0].verdict, "a root");
}

}  // namespace cacm::drivers
