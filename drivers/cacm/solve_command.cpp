#include "solve_command.hpp"

#include <algorithm>

#include "cacm/searching/root_search.hpp"
#include "common/equations/run_halley.hpp"
#include "common/fitting/run_alg315.hpp"

namespace cacm::drivers {
namespace {

constexpr std::size_t most_roots = 1'000;
constexpr int most_refusals =
    60;  // The judge is slow, and an asymptote can offer it points for ever.

struct Root {
    Point point;
    Solution solution;
    double error;
    std::string algorithms;
};

Problem read_equations(const Arguments& arguments) {
    if (!arguments.has("f")) refuse("-f is missing: give each equation as -f FORMULA");
    const std::vector<std::string> started =
        arguments.has("start") && arguments.numbers("start").named
            ? arguments.numbers("start").names
            : std::vector<std::string>();
    const Constants constants = read_constants(arguments, started);
    Problem problem{names_in(arguments.all("f"), constants).names, {}, {}};
    std::vector<std::string>& names = problem.names;
    if (std::ranges::count(started, "e") > std::ranges::count(names, "e")) names.emplace_back("e");
    // As everywhere, --start 1,2 gives x1 and x2, in that order.
    const std::vector<std::string> numbered = numbered_names(problem.unknowns());
    if (std::ranges::is_permutation(names, numbered)) names = numbered;
    if (names.empty()) refuse("the equations have no unknown");
    if (problem.unknowns() > limits::unknowns)
        refuse("there are {} unknowns, and the limit is {}", names.size(), limits::unknowns);
    problem.formulas = parse_formulas(arguments.all("f"), names, constants);
    return problem;
}

class Solving {
public:
    Solving(const Problem& problem, const Guidance& guidance, const RunSettings& settings)
        : problem_(problem),
          guidance_(guidance),
          settings_(settings),
          run_(run_for_search(settings)),
          search_(problem, guidance, run_) {}

    void find(bool wants_all) {
        const auto is_done = [&] {
            return roots.size() >= (wants_all ? most_roots : 1) || refusals_ > most_refusals;
        };
        const int planned = search_.planned_starts();
        // Most unknowns in nature are positive, and the other roots of their equations mean
        // nothing.
        const bool has_no_start =
            std::ranges::none_of(guidance_.start, &std::optional<double>::has_value);
        while (has_no_start && search_.starts() < planned / 20 && !is_done())
            take_searched(search_.next_positive());
        const Point start = guidance_.start_or(1);
        if (!is_done() && problem_.equations() >= problem_.unknowns())
            take(by_taylor(start), "Algorithm 315, corrected");
        const bool can_afford_hessians = problem_.cost() * std::pow(problem_.unknowns(), 2) < 1e7;
        if (!is_done() && problem_.equations() == problem_.unknowns() && can_afford_hessians)
            take(run_iterations(from(start), {remaining(), Method::hyperbolas, 200}),
                 "the tangent hyperbolas of Cuyt and Rall's report");
        while (search_.starts() < planned && !is_done()) take_searched(search_.next());
        std::ranges::sort(roots, {}, &Root::point);
    }

    Solution at(const Point& x) const {
        const Array<double> point = narrow({x.begin(), x.end()});
        Solution solution;
        solution.x = Value::list(point);
        solution.point = widen(point);
        const Point start = guidance_.start_or(1);
        solution.start.assign(start.begin(), start.end());
        solution.epsilon = arithmetic<double>.epsilon;
        solution.f = residuals_at(problem_, point);
        return solution;
    }

    const RootSearch& search() const { return search_; }
    std::int64_t calls() const { return run_.calls() + other_calls_; }

    std::vector<Root> roots;

private:
    Problem from(const Point& start) const {
        return {problem_.names, as_start(start), problem_.formulas};
    }

    RunSettings remaining() const {
        RunSettings settings = settings_;
        if (settings.max_calls)
            settings.max_calls = std::max<std::int64_t>(0, *settings.max_calls - calls());
        return settings;
    }

    Solution by_taylor(const Point& start) const {
        return run_taylor(from(start), thorough_taylor(remaining(), 100));
    }

    bool is_known(const Point& x) {
        return std::ranges::any_of(
            roots, [&](const Root& root) { return search_.is_same_root(root.point, x); });
    }

    /// The search works in double. Another arithmetic takes the last steps.
    void take_searched(const std::optional<Point>& x) {
        if (!x || is_known(*x)) return;
        const bool is_double = settings_.arithmetic.name == arithmetic<double>.name;
        take(is_double ? at(*x) : by_taylor(*x),
             fmt::format(
                 "Algorithm 315, corrected, with a damped GAUSS, from point {} of SNTO's lattice",
                 search_.starts()));
    }

    void take(const Solution& solution, const std::string& algorithms) {
        other_calls_ += solution.calls;
        if (solution.end == Outcome::End::out_of_calls && settings_.max_calls)
            throw CallLimitReached(*settings_.max_calls);
        const Array<double> narrowed = narrow(solution.point);
        const Point x(narrowed.begin(), narrowed.end());
        if (!guidance_.bounds.contain(x) || is_known(x)) return;
        search_.note(x);
        const Verdict verdict = judge_root(problem_, solution);
        if (verdict.holds) roots.push_back({x, solution, verdict.error, algorithms});
        else ++refusals_;
    }

    const Problem& problem_;
    const Guidance& guidance_;
    RunSettings settings_;
    Run run_;
    RootSearch search_;
    std::int64_t other_calls_ = 0;
    int refusals_ = 0;
};

void show_all(const Problem& problem, const std::vector<Root>& roots, Report& report) {
    std::vector<std::vector<std::string>> table{problem.names};
    Value list = Value::list();
    for (const Root& root : roots) {
        list.push(root.solution.x);
        std::vector<std::string>& row = table.emplace_back();
        for (const Value& part : root.solution.x.items) row.push_back(part.text);
    }
    report.print("{}\n", columns(table));
    report.set("x", roots[0].solution.x);
    report.set("f", roots[0].solution.f);
    report.set("roots", std::move(list));
}

}  // namespace

Usage solve_usage() {
    const std::vector<Option> own{
        {"f", "FORMULA...", "an equation, or a function to make 0; its names are the unknowns"},
        {"all", "", "list the distinct roots that the search finds"}};
    return {"cacm solve", "Solves equations, by one algorithm after another. It needs no start.",
            "cacm solve -f 'x^2 + y^2 = 4' -f 'exp(x) + y = 1'", own + guidance_options()};
}

void solve_equations(const Arguments& arguments, Report& report) {
    const Problem problem = read_equations(arguments);
    const Guidance guidance = read_guidance(arguments, problem.names);
    if (problem.equations() < problem.unknowns() && !guidance.bounds.is_any()) {
        refuse(
            "there are more unknowns than equations: {}. Give some a value with --let, or give "
            "--lb and --ub for any one root",
            join(problem.names, ", "));
    }
    Solving solving(problem, guidance, read_run_settings(arguments, report));
    solving.find(arguments.has("all"));
    const std::vector<Root>& roots = solving.roots;
    report.set("names", Value::list(problem.names));
    if (arguments.has("all") && !roots.empty()) show_all(problem, roots, report);
    else
        show_point_and_residuals(
            report, problem,
            roots.empty() ? solving.at(solving.search().best()) : roots[0].solution);
    report.show("calls", solving.calls());
    report.end_trace();
    const std::string searched = fmt::format(
        "Algorithm 315, tangent hyperbolas, and damped 315 from {} points of SNTO's lattice",
        solving.search().starts());
    report.show("algorithms",
                roots.empty() || arguments.has("all") ? searched : roots[0].algorithms);
    if (roots.empty())
        return report.fail(
            fmt::format("no answer: no root was found{}; this is only the best point",
                        guidance.bounds.is_any() ? " within the bounds" : ""));
    const double error = std::ranges::max(roots, {}, &Root::error).error;
    report.set("error", error);
    report.print(
        "\n{}, to a relative error of {:.0e}.{}\n",
        roots.size() == 1 ? "This is a root" : fmt::format("These {} are roots", roots.size()),
        error, arguments.has("all") ? " There may be others." : "");
}

}  // namespace cacm::drivers
