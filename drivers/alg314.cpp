// The driver of Algorithm 314: test data, the call of ndinv, the answers, and the command line.
#include "alg314.hpp"

#include <cacm/alg314.hpp>

namespace cacm::drivers::alg314 {

// ---- Test data ----

// The print has no example. Algorithms 315 and 316 run these too, so their answers can be compared.
// The last two have no root, and show how the procedure fails.
const std::vector<TestProblem> test_data{
    {.name = "linear", .f = {"2*x1 + x2 - 3", "5*x1 - 3*x2 - 2"}, .start = {"0", "0"}},
    {.name = "brown",
     .f = {"2.71828183*(0.920422528*(exp(2*x1-1)-1) + x2/3.14159265 - 2*x1)",
           "0.5*sin(x1*x2) - x2/12.5663706 - x1/2"},
     .start = {"0.55", "3.1"}},
    {.name = "rosenbrock", .f = {"1 - x1", "10*(x2 - x1^2)"}, .start = {"-1.2", "1"}},
    {.name = "cuyt-rall",
     .f = {"16*x1^4 + 16*x2^4 + x3^4 - 16", "x1^2 + x2^2 + x3^2 - 3", "x1^3 - x2"},
     .start = {"1", "1", "1"}},
    {.name = "square-root", .f = {"x1^2 - 2"}, .start = {"1"}},
    {.name = "singular", .f = {"x1 + x2 - 1", "2*x1 + 2*x2 - 5"}, .start = {"0", "0"}},
    {.name = "no-root", .f = {"x1^2 + 1"}, .start = {"0.7"}}};

// ---- The call ----

template <Number Real>
Result run_in(const Problem& problem, const Settings& settings) {
    const int n = problem.unknowns();
    const Real initstep = settings.initstep.value<Real>();
    if (initstep == 0) refuse("--initstep must not be 0");
    const Real error = settings.error.value<Real>();
    Array<Real> x = problem.start_in<Real>();
    Array<Real> f(n), accest(n);

    CountedRun counted(settings.run, problem.cost() + work_for_each_call::of_ndinv(n));
    Functions<Real> formulas(problem.formulas, n);
    Result result;
    const auto functions = [&](Array<Real>& values, const Array<Real>& point) {
        // The n calls after the first fill the table of differences. Every other is at an iterate.
        if (counted.calls() == 0 || counted.calls() > n)
            result.record_iterate(settings.run, point, counted.calls() * n);
        counted.count_call();
        formulas.values(point, values);
        if (counted.is_traced()) counted.trace(any_reals(point), {{"f", any_reals(values)}});
    };

    counted.call_procedure(result, x, [&] {
        const NdinvExit left_by = ndinv(functions, initstep, error, settings.cycles, x, f, accest,
                                        n, settings.run.edition);
        result.exit = left_by == NdinvExit::fails ? "fails" : "exit";
    });
    result.explain_return(result.exit == "fails"
                              ? "the table of differences is singular"
                              : "the step fell below --error, or the --cycles ran out");
    result.f = residuals_at(problem, x);
    result.evaluations = result.calls * n;
    result.accest = any_reals(accest);
    result.requested_error = settings.error.is_given() ? to_double(abs(error)) : 0;
    return result;
}

Result run(const Problem& problem, const Settings& settings) {
    problem.require_square();
    return in_arithmetic(settings.run.arithmetic,
                         [&]<Number Real>(const Real&) { return run_in<Real>(problem, settings); });
}

// ---- The answers ----

void print_test_answers(const Settings& settings, Report& report) {
    TestAnswers answers({"exit"});
    for (const TestProblem& test : test_data) {
        const Problem problem = test.parsed();
        const Result result = run(problem, settings);
        answers.add_problem(test.name, test.f, problem.start.as_command_line());
        answers.add_result(test.name, result, check_root(problem, result), {result.exit});
    }
    answers.print(report, "Algorithm 314, ndinv: n equations by inverse interpolation",
                  settings.run);
}

void print_answer(const Problem& problem, const Result& result, Report& report) {
    show_point_and_residuals(report, problem, result);
    report.show("accest", result.accest, "the last step");
    if (result.returned()) report.show("exit", result.exit, "the label by which ndinv left");
    show_calls_and_verdict(report, problem, result);
}

// ---- The command line ----

constexpr RealOption initstep_option{.name = "initstep",
                                     .placeholder = "H",
                                     .help = "the interval of the first differences",
                                     .fallback = "1e-6",
                                     .short_fallback = "1e-3"};
constexpr RealOption error_option{
    .name = "error",
    .placeholder = "E",
    .help = "stop at a step shorter than this; if negative, go on while steps shrink",
    .fallback = "1e-10",
    .short_fallback = "1e-6"};
constexpr IntegerOption<int> cycles_option{
    .name = "cycles", .help = "the limit on iterations", .least = 0, .fallback = 100};

Settings read_settings(const Arguments& arguments, const RunSettings& run) {
    return {.run = run,
            .initstep = read_real(arguments, initstep_option),
            .error = read_real(arguments, error_option),
            .cycles = arguments.get(cycles_option)};
}

Settings default_settings(const RunSettings& run) { return read_settings(Arguments(), run); }

void test_answers(const Arguments& arguments, Report& report) {
    print_test_answers(default_settings(read_run_settings(arguments, report)), report);
}

void users_problem(const Arguments& arguments, Report& report) {
    const Problem problem = read_problem(arguments);
    const Settings settings = read_settings(arguments, read_run_settings(arguments, report));
    print_answer(problem, run(problem, settings), report);
}

int main(int argc, char** argv) {
    const Usage usage{
        .program = "alg314",
        .summary =
            "Algorithm 314 (Dulley and Pitteway, 1967): n equations by inverse interpolation.",
        .example = "alg314 -f 'x^2 + y^2 = 4' -f 'exp(x) + y = 1' --start x=1,y=-2",
        .options = problem_options() + OptionList{initstep_option, error_option, cycles_option} +
                   run_options()};
    return run_driver(
        {.usage = usage, .test_answers = test_answers, .users_problem = users_problem}, argc, argv);
}

}  // namespace cacm::drivers::alg314
