// The driver of Algorithm 314.
#include <cacm/alg314.hpp>

#include "common/equations/equations.hpp"

using namespace cacm;
using namespace cacm::drivers;

namespace {

template <Number Real>
void solve_in(const Arguments& arguments, Report& report, const Problem& problem) {
    const Real initstep = arguments.real<Real>("initstep");
    if (initstep == 0) refuse("--initstep must not be 0");
    const Real error = arguments.real<Real>("error");
    const int cycles = arguments.integer("cycles", 0);
    const int n = problem.unknowns();
    Array<Real> x = problem.start_in<Real>();
    Array<Real> f(n);
    Array<Real> accest(n);

    Functions<Real> functions(problem.formulas, n);
    Run run(arguments, report, problem.cost() + n * n * n / 10.0);
    const auto counted = [&](Array<Real>& values, const Array<Real>& point) {
        run.enter();
        functions.values(point, values);
        run.trace(point, values);
    };
    NdinvExit left_by{};
    const bool ended = run.attempt([&] {
        left_by = ndinv(counted, initstep, error, cycles, x, f, accest, n, arguments.edition());
    });

    const bool failed = left_by == NdinvExit::fails;
    show_point_and_residuals(report, problem, x);
    report.show("accest", Value::list(accest), "the last step");
    if (ended) report.show("exit", failed ? "fails" : "exit", "the label by which ndinv left");
    const double requested = arguments.has("error") ? to_double(abs(error)) : 0;
    run.conclude(
        "a root", [&] { return judge_root(problem, x, requested); },
        failed ? "the table of differences is singular"
               : "the step fell below --error, or the --cycles ran out");
}

void solve(const Arguments& arguments, Report& report) {
    const Problem problem = read_problem(arguments);
    problem.require_square();
    in_chosen_arithmetic(
        arguments, [&]<Number Real>(const Real&) { solve_in<Real>(arguments, report, problem); });
}

void standard(const Arguments& arguments, Report& report) {
    report.write("Algorithm 314, ndinv: n equations by inverse interpolation\n");
    print_test_answers(solve, arguments, report, test_equations(), {"exit"});
}

}  // namespace

int main(int argc, char** argv) {
    const std::vector<Option> parameters{
        {"initstep", "H", "the interval of the first differences", "1e-6", "1e-3"},
        {"error", "E", "stop at a step shorter than this; if negative, go on while steps shrink",
         "1e-10", "1e-6"},
        {"cycles", "N", "the limit on iterations", "100"}};
    const Usage usage{
        "alg314",
        "Algorithm 314 (Dulley and Pitteway, 1967): n equations by inverse interpolation.",
        "alg314 -f 'x^2 + y^2 = 4' -f 'exp(x) + y = 1' --start x=1,y=-2",
        problem_options() + parameters + run_options()};
    return run_driver({usage, "314-1", standard, solve}, argc, argv);
}
