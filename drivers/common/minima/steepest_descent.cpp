#include "steepest_descent.hpp"

#include <algorithm>
#include <cacm/alg203.hpp>
#include <cacm/alg204.hpp>
#include <cacm/alg205.hpp>

#include "common/equations/equations.hpp"
#include "minimization.hpp"

namespace cacm::drivers {
namespace {

/// The accepted steps, in the terms in which Wasscher describes his runs.
class Path {
public:
    explicit Path(bool keeps_points) : keeps_points_(keeps_points) {}

    void add(const std::vector<double>& from, const std::vector<double>& to, double zeta) {
        ++steps_;
        if (lengths_.size() >= 100'000) return;
        double relative = 0;
        highest_.resize(to.size(), -INFINITY);
        for (std::size_t j = 0; j < to.size(); ++j) {
            relative = std::hypot(relative, (to[j] - from[j]) / std::max(std::abs(from[j]), zeta));
            highest_[j] = std::max(highest_[j], to[j]);
        }
        lengths_.push_back(relative);
        if (keeps_points_) points_.push(Value::list(to));
    }

    void show(Report& report) {
        report.show("steps", steps_, "that went down");
        if (lengths_.empty()) return;
        std::sort(lengths_.begin(), lengths_.end());
        report.set("median_step", lengths_[lengths_.size() / 2]);
        report.set("highest", Value::list(highest_));
        if (keeps_points_) report.set("path", std::move(points_));
    }

private:
    bool keeps_points_;
    std::int64_t steps_ = 0;
    std::vector<double> lengths_;
    std::vector<double> highest_;  // Of each unknown.
    Value points_ = Value::list();
};

template <Number Real>
std::vector<double> doubles(const Array<Real>& x) {
    std::vector<double> result;
    for (const Real& part : x) result.push_back(to_double(part));
    return result;
}

template <Number Real>
void minimize(int algorithm, const Arguments& arguments, Report& report, const Problem& problem) {
    Minimization<Real> minimization(arguments, report, problem);
    const int n = problem.unknowns();
    const Box<Real> box = read_box<Real>(arguments, "lb", "ub", problem.names);
    const Array<Real> xs = problem.start_in<Real>();
    const Array<Real> dx = read_numbers<Real>(arguments.numbers_for("dx", problem.names), "--dx");
    for (int j = 1; j <= n; ++j) {
        if (xs(j) < box.lower(j) || xs(j) > box.upper(j)) {
            refuse("--start: {} = {} is outside its bounds, {} to {}", problem.names[j - 1],
                   to_text(xs(j)), to_text(box.lower(j)), to_text(box.upper(j)));
        }
        if (!(dx(j) > 0)) refuse("--dx must be positive");
        if (algorithm == 204 && dx(j) != dx(1)) refuse("--dx is a single number in Algorithm 204");
    }
    const auto positive = [&](const char* name) { return arguments.positive<Real>(name); };
    const Real eps = positive("eps");
    const Real relax = arguments.not_negative<Real>("relax");
    if (!(relax < 1)) refuse("--relax must be below 1");
    const Real dxmax = positive("dxmax");
    const Real pmax = positive("pmax");
    const Real zeta = positive("zeta");

    Array<Real> xmin = xs;
    Real fmin{};
    Path path(arguments.has("trace"));
    const Procedure<Real(const Array<Real>&)> FUNK = [&](const Array<Real>& x) {
        const Real f = minimization.value(x);
        // Differences are taken in xmin itself. Any other array is a trial step.
        if (&x != &xmin && f < fmin) path.add(doubles(xmin), doubles(x), to_double(zeta));
        return f;
    };
    minimization.attempt([&] {
        if (algorithm == 204)
            return STEEP2(box.lower, xs, box.upper, dx(1), xmin, fmin, n, eps, relax, dxmax, pmax,
                          zeta, FUNK);
        (algorithm == 203 ? STEEP1<Real> : haubrich::STEEP1<Real>)(box.lower, xs, box.upper, dx,
                                                                   xmin, fmin, n, eps, relax, dxmax,
                                                                   positive("eta"), positive("psi"),
                                                                   pmax, zeta, FUNK,
                                                                   arguments.edition());
    });
    minimization.show(xmin, fmin);
    path.show(report);
    minimization.conclude(xmin, xs, box, "the step fell to --eps");
}

std::vector<TestProblem> test_functions() {
    const std::string gutter = "((x1 - x2)^2 - 2)/((x1 + x2)^2 + 2)";
    return {{"gutter-0", {"-f", gutter, "--start", "-14,21", "--relax", "0", "--pmax", "100"}},
            {"gutter-35", {"-f", gutter, "--start", "-14,21", "--relax", "0.35"}},
            {"gutter-85", {"-f", gutter, "--start", "-14,21", "--relax", "0.85"}},
            {"on-axis", {"-f", "(x2^2 - 1)/(x1^2 + 1)", "--start", "3,2"}},
            {"on-bound",
             {"-f", "(x1 - 3)^2 + (x2 + 1)^2", "--start", "0,1", "--lb", "-2,0", "--ub", "2,2",
              "--max-calls", "5000"}}};
}

}  // namespace

Driver steepest_descent_driver(int algorithm, const std::string& title) {
    std::vector<Option> options{
        {"lb", "LIST", "the lower bounds", "-1e30"},
        {"ub", "LIST", "the upper bounds", "1e30"},
        {"dx", "LIST",
         algorithm == 204 ? "the differencing step, relative to x" : "the first differencing steps",
         "0.001"},
        {"dxmax", "H",
         algorithm == 204 ? "stands in for a smaller |x| in that step"
                          : "the longest differencing step",
         algorithm == 204 ? "1" : "100"},
        {"eps", "E", "stop when the relative step falls to this", "1e-8"},
        {"relax", "R", "the share of the last direction kept in the next", "0.35"},
        {"pmax", "P", "the longest relative step", "0.5"},
        {"zeta", "Z", "stands in for a smaller |x| in a step", "1"}};
    if (algorithm != 204) {
        options.push_back(
            {"eta", "E", "the relative change in f that a difference aims at", "1e-7", "1e-4"});
        options.push_back({"psi", "P", "stands in for a smaller |f| in that change", "1"});
    }
    const std::string name = fmt::format("alg{}", algorithm);
    const Usage usage{
        name, title + ".",
        name + " --corrected -f '(x - 3)^2 + (y + 1)^2' --start x=0,y=1 --lb=-2,0 --ub=2,2",
        problem_options() + options + run_options()};
    const Work solve = [algorithm](const Arguments& arguments, Report& report) {
        const Problem problem = read_problem(arguments);
        in_chosen_arithmetic(arguments, [&]<Number Real>(const Real&) {
            minimize<Real>(algorithm, arguments, report, problem);
        });
    };
    const Work standard = [title, solve](const Arguments& arguments, Report& report) {
        report.print("{}\n", title);
        print_test_answers(solve, arguments, report, test_functions(), {"fmin", "steps"});
    };
    return {usage, algorithm == 204 ? "" : fmt::format("{}-1", algorithm), standard, solve};
}

}  // namespace cacm::drivers
