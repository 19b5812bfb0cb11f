// The driver of Algorithm 316: test data, the call of nonlinearsystem, the answers, and the command
// line.
#include "alg316.hpp"

#include <cacm/alg316.hpp>

namespace cacm::drivers::alg316 {

// ---- Test data ----

/// The sample system in Brown's appendix, which has a root at (0.5, π).
const std::vector<std::string> browns_system{
    "2.71828183*(0.920422528*(exp(2*x1-1)-1) + x2/3.14159265 - 2*x1)",
    "0.5*sin(x1*x2) - x2/12.5663706 - x1/2"};

/// This one runs through the appendix's own evaluatekthfunction. The start is our choice.
const TestProblem appendix_test{.name = "appendix", .f = browns_system, .start = {"0.6", "3"}};

// Algorithms 314 and 315 run all but the last of these too, so their answers can be compared.
// "singular" and "no-root" have no root, and "tiny-start" shows erratum 316-1.
const std::vector<TestProblem> test_data{
    {.name = "linear", .f = {"2*x1 + x2 - 3", "5*x1 - 3*x2 - 2"}, .start = {"0", "0"}},
    {.name = "brown", .f = browns_system, .start = {"0.55", "3.1"}},
    {.name = "rosenbrock", .f = {"1 - x1", "10*(x2 - x1^2)"}, .start = {"-1.2", "1"}},
    {.name = "cuyt-rall",
     .f = {"16*x1^4 + 16*x2^4 + x3^4 - 16", "x1^2 + x2^2 + x3^2 - 3", "x1^3 - x2"},
     .start = {"1", "1", "1"}},
    {.name = "square-root", .f = {"x1^2 - 2"}, .start = {"1"}},
    {.name = "singular", .f = {"x1 + x2 - 1", "2*x1 + 2*x2 - 5"}, .start = {"0", "0"}},
    {.name = "no-root", .f = {"x1^2 + 1"}, .start = {"0.7"}},
    {.name = "tiny-start", .f = {"x1 - 3"}, .start = {"1e-20"}}};

// ---- The call ----

template <Number Real>
Result run_in(const Problem& problem, const Settings& settings) {
    const int n = problem.unknowns();
    Array<Real> x = problem.start_in<Real>();
    int maxit = settings.maxit;
    int singular = -1;  // Neither of the values that the procedure must give it.

    CountedRun counted(settings.run,
                       problem.cost() / n + work_for_each_call::of_nonlinearsystem(n));
    Functions<Real> formulas(problem.formulas, n);
    Result result;
    const Real* own_f = nullptr;  // The first call shows which variable it is.
    const auto kth_function = [&](const Array<Real>& point, Real& y, int k) {
        if (counted.calls() == 0) own_f = &y;
        if (k == 1 && is_same_variable(y, *own_f))
            result.record_iterate(settings.run, point, counted.calls());
        counted.count_call();
        if (settings.uses_appendix) evaluatekthfunction(point, y, k);
        else y = formulas.value(point, k);
        if (counted.is_traced()) counted.trace(any_reals(point), {{"k", k}, {"f", AnyReal(y)}});
    };

    counted.call_procedure(result, x, [&] {
        nonlinearsystem(n, maxit, settings.numsig, singular, x, kth_function, settings.run.edition);
        result.singular = singular;
        result.maxit = maxit;
        if (singular == 1) result.record_iterate(settings.run, x, counted.calls());
    });
    result.explain_return(singular == 0            ? "the system is singular"
                          : maxit < settings.maxit ? "the steps stopped"
                                                   : "not converged in --maxit steps");
    result.f = residuals_at(problem, x);
    result.evaluations = result.calls;
    result.requested_error = power(10.0, -settings.numsig);
    return result;
}

Result run(const Problem& problem, const Settings& settings) {
    problem.require_square();
    return in_arithmetic(settings.run.arithmetic,
                         [&]<Number Real>(const Real&) { return run_in<Real>(problem, settings); });
}

// ---- The answers ----

void print_test_answers(Settings settings, Report& report) {
    TestAnswers answers({"singular", "maxit"});
    const auto add = [&](const TestProblem& test) {
        const Problem problem = test.parsed();
        const Result result = run(problem, settings);
        const std::string start = problem.start.as_command_line();
        if (settings.uses_appendix) answers.add_problem(test.name, {}, "--appendix " + start);
        else answers.add_problem(test.name, test.f, start);
        answers.add_result(test.name, result, check_root(problem, result),
                           {result.singular, result.maxit});
    };
    settings.uses_appendix = true;
    add(appendix_test);
    settings.uses_appendix = false;
    for (const TestProblem& test : test_data) add(test);
    answers.print(report, "Algorithm 316, nonlinearsystem: n equations by Brown's method",
                  settings.run);
}

void print_answer(const Problem& problem, const Settings& settings, const Result& result,
                  Report& report) {
    show_point_and_residuals(report, problem, result);
    if (result.returned()) {
        report.show(
            "singular", result.singular,
            result.singular == 0 ? "a singular matrix was met" : "no singular matrix was met");
        report.show("maxit", result.maxit,
                    result.maxit < settings.maxit ? "steps taken" : "the limit on steps");
    }
    show_calls_and_verdict(report, problem, result);
}

// ---- The command line ----

constexpr IntegerOption<int> maxit_option{
    .name = "maxit", .help = "the limit on steps", .least = 0, .fallback = 100};
constexpr IntegerOption<int> numsig_option{.name = "numsig",
                                           .help = "the significant digits wanted",
                                           .least = 1,
                                           .most = Wide::digits,
                                           .fallback = 10,
                                           .short_fallback = 5};

Settings read_settings(const Arguments& arguments, const RunSettings& run) {
    return {.run = run,
            .maxit = arguments.get(maxit_option),
            .numsig = arguments.get(numsig_option, run.arithmetic),
            .uses_appendix = arguments.has(appendix_option)};
}

Settings default_settings(const RunSettings& run) { return read_settings(Arguments(), run); }

Problem read_equations(const Arguments& arguments) {
    if (!arguments.has(appendix_option)) return read_problem(arguments);
    arguments.refuse_if_given({formula_option}, "with --appendix");
    return make_problem(browns_system,
                        read_for_each(arguments, start_option, numbered_names(2)).given);
}

void test_answers(const Arguments& arguments, Report& report) {
    print_test_answers(default_settings(read_run_settings(arguments, report)), report);
}

void users_problem(const Arguments& arguments, Report& report) {
    const Problem problem = read_equations(arguments);
    const Settings settings = read_settings(arguments, read_run_settings(arguments, report));
    print_answer(problem, settings, run(problem, settings), report);
}

int main(int argc, char** argv) {
    const Usage usage{
        .program = "alg316",
        .summary = "Algorithm 316 (Brown, 1967): n equations, eliminated one at a time.",
        .example = "alg316 -f 'x^2 + y^2 = 4' -f 'exp(x) + y = 1' --start x=1,y=-2",
        .options = problem_options() + OptionList{appendix_option, maxit_option, numsig_option} +
                   run_options()};
    return run_driver(
        {.usage = usage, .test_answers = test_answers, .users_problem = users_problem}, argc, argv);
}

}  // namespace cacm::drivers::alg316
