#include "compare.hpp"

#include <algorithm>
#include <array>

#include "common/cli/files.hpp"
#include "common/cli/json.hpp"
#include "common/plot/plot_option.hpp"
#include "error_chart.hpp"
#include "methods.hpp"
#include "snto.hpp"
#include "solvers.hpp"

namespace cacm::drivers::compare {
namespace {

constexpr RealOption tolerance_option{
    .name = "tolerance",
    .placeholder = "E",
    .help = "count each solver up to its first iterate with an error of at most E",
    .when_absent = "each stops where its driver would"};

constexpr TextOption only_option{.name = "only",
                                 .placeholder = "METHODS",
                                 .help =
                                     "some of secant, spath, damped-newton, brown, newton, halley, "
                                     "chebyshev, hyperbolas, differences and snto, with commas",
                                 .when_absent = "all"};
const ChoiceOption<Cost> against_option{
    .name = "against",
    .placeholder = "COST",
    .help = "the plot's axis: evaluations or steps",
    .choices = {{"evaluations", Cost::evaluations}, {"steps", Cost::steps}},
    .when_absent = "evaluations"};

/// The solvers that --only names. A driver's name stands for all its methods.
std::vector<std::string> read_wanted(const Arguments& arguments) {
    std::vector<std::string> wanted;
    if (!arguments.has(only_option)) return wanted;
    for (const std::string& typed : split(arguments.get(only_option), ',')) {
        const std::string word = lower_case(replace_all(std::string(trim(typed)), "ä", "a"));
        const std::size_t before = wanted.size();
        for (const NamedMethod& method : named_methods) {
            if (word == method.key || word == method.solver.substr(0, method.solver.find(' ')))
                wanted.emplace_back(method.solver);
        }
        if (wanted.size() == before)
            refuse("--only: {} is no method; give {}", quote(typed), only_option.help);
    }
    return wanted;
}

/// The width of a terminal, in characters.
constexpr std::size_t line_width = 80;

Contest read_contest(const Arguments& arguments, Report& report) {
    Contest contest{.problem = read_problem(arguments),
                    .run = read_run_settings(arguments, report)};
    const Problem& problem = contest.problem;
    if (arguments.has(tolerance_option))
        contest.tolerance = read_real(arguments, tolerance_option).positive();
    if (!arguments.has(lb_option) && !arguments.has(ub_option)) {
        if (problem.equations() < problem.unknowns())
            refuse(
                "there are fewer equations than unknowns; only snto applies, and it needs --lb and "
                "--ub");
        return contest;
    }
    if (problem.unknowns() > snto::most_dimensions)
        refuse("snto: there are {} unknowns, and the limit is {}", problem.unknowns(),
               snto::most_dimensions);
    contest.bounded = {
        .problem = problem,
        .box = box_of<double>(read_for_each(arguments, lb_option, problem.names),
                              read_for_each(arguments, ub_option, problem.names), problem.names),
        .typed_bounds = enclose_bounds(arguments, problem.names)};
    return contest;
}

const char* derivatives_of(const Attempt& attempt) {
    return std::array{"none", "first", "second"}.at(attempt.derivatives);
}

std::string shown_order(std::optional<double> order) {
    return order ? fmt::format("{:.2f}", *order) : "-";
}

Json as_json(const Attempt& attempt) {
    Json summary{{"solver", attempt.solver},
                 {"verdict", attempt.outcome()},
                 {"x", attempt.x},
                 {"residual", attempt.residual()},
                 {"calls", attempt.calls}};
    if (attempt.is_root) {
        summary["error"] = attempt.verdict.error;
        summary["proved"] = attempt.verdict.proved;
    }
    if (!attempt.verdict.holds) summary["message"] = attempt.verdict.reason;
    summary["derivatives"] = attempt.derivatives;
    summary["steps"] = or_null(attempt.counted_steps());
    summary["evaluations"] = or_null(attempt.counted_evaluations());
    summary["order"] = or_null(attempt.order());
    if (attempt.reached) summary["reached"] = *attempt.reached;
    Json& iterates = summary["iterates"] = Json::array();
    for (const MeasuredIterate& each : attempt.iterates)
        iterates.push_back(
            {{"x", each.x}, {"evaluations", each.evaluations}, {"error", or_null(each.error)}});
    return summary;
}

/// The table has as many of the unknowns as fit on a line.
void print_iterates(const Problem& problem, const Attempt& attempt, Report& report) {
    constexpr int digits = 7;
    TextRows rows{{"step", "evaluations", "error", "order"}};
    for (const MeasuredIterate& each : attempt.iterates)
        rows.push_back({std::to_string(rows.size() - 1), std::to_string(each.evaluations),
                        each.error ? fmt::format("{:.1e}", *each.error) : "-",
                        shown_order(each.order)});
    std::string table = columns(rows, "r");
    int shown = 0;
    for (; shown < problem.unknowns(); ++shown) {
        rows[0].push_back(problem.names[shown]);
        for (std::size_t i = 1; i < rows.size(); ++i)
            rows[i].push_back(attempt.iterates[i - 1].x[shown].text(digits));
        std::string wider = columns(rows, "r");
        if (width_of(wider.substr(0, wider.find('\n'))) > line_width) break;
        table = std::move(wider);
    }
    report.print(
        "{}\n{}{}\n", attempt.solver, table,
        shown < problem.unknowns() ? "The other unknowns are in the output of --json.\n" : "");
}

void print_costs(const Contest& contest, const std::vector<Attempt>& attempts, Report& report) {
    const auto count = [](std::optional<std::int64_t> n) {
        return n ? std::to_string(*n) : "never";
    };
    TextRows rows{{"solver", "verdict", "derivatives", "steps", "evaluations", "order"}};
    for (const Attempt& each : attempts)
        rows.push_back({each.solver, each.outcome(), derivatives_of(each),
                        count(each.counted_steps()), count(each.counted_evaluations()),
                        shown_order(each.order())});
    report.print(
        "{}\nAn evaluation is one value of one equation. Where derivatives are named, they\n"
        "come with each value, up to that order, and their cost is not counted.\n",
        columns(rows, "lllr"));
    if (contest.tolerance)
        report.print(
            "Each solver is counted up to its first iterate with an error of at most {}.\n",
            *contest.tolerance);
    else
        report.write(
            "Each solver is counted to its own end. --tolerance gives them one finishing line.\n");
}

/// The last points are worth showing only if they are not all the same root.
void print_last_points(const std::vector<Attempt>& attempts, const Attempt& best, Report& report) {
    constexpr int digits = 12;
    const auto is_at_best_root = [&](const Attempt& each) {
        constexpr double same_root = 1e-4;  // The loosest tolerance of the check of a root.
        return each.is_root &&
               std::ranges::equal(each.x, best.x, [](const AnyReal& a, const AnyReal& b) {
                   return std::abs(a.nearest() - b.nearest()) <=
                          same_root * std::abs(b.nearest()) + arithmetic<double>.epsilon;
               });
    };
    TextRows rows{{"solver", "residual", "last point"}};
    for (const Attempt& each : attempts) {
        if (!is_at_best_root(each))
            rows.push_back(
                {each.solver, AnyReal(each.residual()).text(2), list_text(each.x, digits)});
    }
    if (rows.size() > 1)
        report.print("\n{}\n{}",
                     best.is_root ? "These did not end at the root below:" : "Where they ended:",
                     columns(rows, "lrl"));
}

void write_plot(const std::string& path, const Contest& contest,
                const std::vector<Attempt>& attempts, Cost cost) {
    write_file(path, to_svg({error_chart("The error of each iterate, against its cost", attempts,
                                         contest.tolerance, cost)}));
}

}  // namespace

Usage usage() {
    const OptionList more{tolerance_option,
                          only_option,
                          against_option,
                          described_as(trace_option, "show each solver's iterates"),
                          described_as(plot_option, "draw the errors against the cost, as SVG"),
                          described_as(lb_option, "with --ub, a box for snto to search as well"),
                          described_as(ub_option, "its upper bounds"),
                          described_as(corrected_option, "leave out the printed editions"),
                          arithmetic_option,
                          described_as(max_calls_option, "the limit for each solver")};
    return {.program = "cacm compare",
            .summary =
                "Runs every solver on a system, and compares their cost and order of convergence.",
            .example =
                "cacm compare -f 'x^2 + y^2 = 4' -f 'exp(x) + y = 1' --start x=1,y=-2 --tolerance "
                "1e-12",
            .options = problem_options() + more};
}

void run(const Arguments& arguments, Report& report) {
    const Contest contest = read_contest(arguments, report);
    const std::optional<std::string> plot_path = read_plot_path(arguments);
    if (!plot_path) arguments.refuse_if_given({against_option}, "without --plot");
    const Cost cost = arguments.get_or(against_option, Cost::evaluations);
    const std::vector<Attempt> attempts = run_solvers(contest, read_wanted(arguments));
    if (attempts.empty())
        refuse(
            "--only: none of those methods applies: snto needs --lb and --ub, and most need as "
            "many equations as unknowns");
    // The best attempt is the root with the least error.
    const Attempt& best = *std::ranges::min_element(attempts, {}, [](const Attempt& each) {
        return std::tuple(!each.is_root, each.is_root ? each.verdict.error : 0, each.residual());
    });

    Json results;
    for (const Attempt& each : attempts) {
        results.push_back(as_json(each));
        if (arguments.has(trace_option)) print_iterates(contest.problem, each, report);
    }
    report.set_json("solvers", std::move(results));
    print_costs(contest, attempts, report);
    print_last_points(attempts, best, report);
    if (!best.is_root)
        return report.fail(plot_path ? "no solver found a root, so there are no errors to plot"
                                     : "no solver found a root");
    report.print("\nThe most accurate root, from {}:\n", best.solver);
    report.set("best", best.solver);
    report.show_point("x", contest.problem.names, best.x);
    if (plot_path) write_plot(*plot_path, contest, attempts, cost);
    if (std::ranges::all_of(attempts, [](const Attempt& each) { return each.reached == false; }))
        report.fail(is_arithmetic<Wide>(contest.run.arithmetic)
                        ? "no solver came within --tolerance of its root"
                        : "no solver came within --tolerance of its root; --arithmetic wide has "
                          "more digits");
}

}  // namespace cacm::drivers::compare
