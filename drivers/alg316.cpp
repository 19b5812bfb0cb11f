// The driver of Algorithm 316.
#include <cacm/alg316.hpp>

#include "common/equations/equations.hpp"

using namespace cacm;
using namespace cacm::drivers;

namespace {

template <Number Real>
void solve_in(const Arguments& arguments, Report& report, const Problem& problem) {
    const int most_steps = arguments.integer("maxit", 0);
    const int numsig = arguments.integer("numsig", 1, Wide::digits);
    const bool from_appendix = arguments.has("appendix");
    const int n = problem.unknowns();
    Array<Real> x = problem.start_in<Real>();

    Functions<Real> functions(problem.formulas, n);
    Run run(arguments, report, problem.cost() / n + n * n / 50.0);
    const auto counted = [&](const Array<Real>& point, Real& y, int k) {
        run.enter();
        if (from_appendix) evaluatekthfunction(point, y, k);
        else y = functions.value(point, k);
        if (run.is_traced()) run.trace(Value::list(point), Value().set("k", k).set("f", y));
    };
    int maxit = most_steps;
    int singular = 1;
    const bool ended = run.attempt(
        [&] { nonlinearsystem(n, maxit, numsig, singular, x, counted, arguments.edition()); });

    show_point_and_residuals(report, problem, x);
    if (ended) {
        report.show("singular", singular,
                    singular == 0 ? "a singular matrix was met" : "no singular matrix was met");
        report.show("maxit", maxit, maxit < most_steps ? "steps taken" : "the limit on steps");
    }
    run.conclude(
        "a root", [&] { return judge_root(problem, x, power(10.0, -numsig)); },
        singular == 0        ? "the system is singular"
        : maxit < most_steps ? "the steps stopped"
                             : "not converged in --maxit steps");
}

Problem appendix_problem(const Arguments& arguments) {
    arguments.exclude({"f"}, "with --appendix");
    const std::vector<std::string> names{"x1", "x2"};
    return {names, arguments.numbers_for("start", names),
            parse_formulas(appendix_formulas(), names)};
}

void solve(const Arguments& arguments, Report& report) {
    const Problem problem =
        arguments.has("appendix") ? appendix_problem(arguments) : read_problem(arguments);
    problem.require_square();
    in_chosen_arithmetic(
        arguments, [&]<Number Real>(const Real&) { solve_in<Real>(arguments, report, problem); });
}

void standard(const Arguments& arguments, Report& report) {
    std::vector<TestProblem> problems = test_equations();
    problems.insert(problems.begin(), {"appendix", {"--appendix", "--start", "0.6,3"}});
    problems.push_back({"tiny-start", {"-f", "x1 - 3", "--start", "1e-20"}});
    report.write("Algorithm 316, nonlinearsystem: n equations by Brown's method\n");
    print_test_answers(solve, arguments, report, problems, {"singular", "maxit"});
}

}  // namespace

int main(int argc, char** argv) {
    const std::vector<Option> parameters{
        {"appendix", "", "solve the sample system of the appendix, by its own procedure"},
        {"maxit", "N", "the limit on steps", "100"},
        {"numsig", "N", "the significant digits wanted", "10", "5"}};
    const Usage usage{"alg316",
                      "Algorithm 316 (Brown, 1967): n equations, eliminated one at a time.",
                      "alg316 -f 'x^2 + y^2 = 4' -f 'exp(x) + y = 1' --start x=1,y=-2",
                      problem_options() + parameters + run_options()};
    return run_driver({usage, "316-1, 316-2", standard, solve}, argc, argv);
}
