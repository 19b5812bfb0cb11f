// The driver of Algorithm 315: test data, the call of TAYLOR, the answers, and the command line.
// It solves equations, minimizes a sum of squares, or fits a model to a table.
#include "alg315.hpp"

#include <cacm/alg315.hpp>

#include "alg315/supplied_procedures.hpp"
#include "common/cli/files.hpp"
#include "common/fitting/check_squares.hpp"
#include "common/fitting/plot_fit.hpp"
#include "common/fitting/statistics.hpp"
#include "common/formula/jacobian/jacobian.hpp"

namespace cacm::drivers::alg315 {

// ---- Test data ----

// The print has no example. These run with its central differences. Algorithms 314 and 316 run them
// too, so their answers can be compared. The last two have no root.
const std::vector<TestProblem> tests_with_differences{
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

// These run with `der` true. The two fits have more equations than unknowns, and "decay-fit" shows
// erratum 315-1.
const std::vector<TestProblem> tests_with_derivatives{
    {.name = "with-der", .f = {"1 - x1", "10*(x2 - x1^2)"}, .start = {"-1.2", "1"}},
    {.name = "line-fit",
     .f = {"x1 + x2 - 2.1", "x1 + 2*x2 - 2.9", "x1 + 3*x2 - 4.2", "x1 + 4*x2 - 4.8"},
     .start = {"0", "0"}},
    {.name = "decay-fit",
     .f = {"x1*exp(-x2) - 3.2", "x1*exp(-2*x2) - 1.7", "x1*exp(-3*x2) - 1.3", "x1*exp(-4*x2) - 0.5",
           "x1*exp(-5*x2) - 0.6"},
     .start = {"1", "0.1"}}};

/// Every test stops once the sum of squares is below this, as the reference runs do.
const char* const eps1_of_tests = "1e-24";

// ---- The call ----

/// With `data`, the problem has one formula, and each row of the table gives one function.
template <Number Real>
Result run_in(const Problem& problem, const Settings& settings, const Columns<Real>* data) {
    const int n = problem.unknowns();
    Functions<Real> functions(problem.formulas, n, data);
    Jacobian<Real> jacobian(problem.formulas, n, data);
    const int m = functions.count();
    Array<Real> x = problem.start_in<Real>();
    const Array<Real> h = difference_steps(settings.h, x, data != nullptr);
    const Real eps1 = settings.eps1.not_negative<Real>();
    const Real eps2 = settings.eps2.not_negative<Real>();
    const bool der = settings.derivatives != Derivatives::central_differences;
    int itmax = settings.itmax;
    Array<Real> f(m);
    Real S = from_text<Real>(arithmetic<Real>.largest);
    int KENN = 2;  // None of the values that TAYLOR must give it.

    // A table is evaluated many rows at a time, at about a tenth of the cost for each.
    CountedRun counted(settings.run, data ? problem.cost() * m / 10
                                          : problem.cost() + work_for_each_call::of_taylor(n));
    // TAYLOR has each trial point evaluated into f. The point becomes an iterate if it passes the
    // test of the damping, and then TAYLOR asks for the Jacobian there.
    Result result;
    Array<Real> trial = x;
    std::int64_t cost_of_trial = 0;
    const auto accept_trial = [&] { result.record_iterate(settings.run, trial, cost_of_trial); };
    accept_trial();
    const auto FUNCTION = [&](const Array<Real>& point, Array<Real>& values) {
        if (!is_same_variable(values, f)) {
            accept_trial();
        } else if (settings.run.keeps_iterates && point != trial) {
            trial = point;
            cost_of_trial = counted.calls() * m;
        }
        counted.count_call();
        functions.values(point, values);
        if (!counted.is_traced()) return;
        counted.trace(any_reals(point), {data ? Traced{"S", AnyReal(sum_of_squares(values))}
                                              : Traced{"f", any_reals(values)}});
    };
    const auto DERIVE = [&](const Array<Real>& point, Matrix<Real>& dfdx) {
        accept_trial();
        if (settings.derivatives == Derivatives::automatic) jacobian.at(point, dfdx);
        else one_sided_differences(FUNCTION, point, h, f, dfdx);
    };
    const bool ends_at_rounding = data && m >= limits::long_table_rows &&
                                  !settings.eps2.is_given() &&
                                  settings.run.edition == Edition::corrected;
    const auto GAUSS = [&](int order, Matrix<Real>& A, Array<Real>& b, Array<Real>& dx) {
        const Jump jump = cacm::GAUSS(order, A, b, dx);
        if (jump == Jump::none && ends_at_rounding) take_step_if_lost_in_rounding(b, f, dx, x);
        return jump;
    };

    counted.call_procedure(result, x, [&] {
        const TaylorExit left_by = TAYLOR(n, m, x, h, f, itmax, eps1, eps2, der, S, KENN, FUNCTION,
                                          DERIVE, settings.run.edition, GAUSS);
        result.exit = left_by == TaylorExit::EXIT ? "EXIT" : "ENDE";
        if (left_by == TaylorExit::EXIT) return;
        if (KENN != -1) accept_trial();
        result.KENN = KENN;
        result.itmax = itmax;
        result.S = S;
    });
    result.explain_return(!result.KENN ? "a matrix is singular"
                          : KENN == 0  ? "--eps1 or --eps2 was met"
                          : KENN == 1  ? "not converged in --itmax iterations"
                                       : "no damping of the step helped");
    result.evaluations = result.calls * m;
    if (!data) result.f = residuals_at(problem, x);
    result.requested_error = settings.eps2.is_given() ? settings.eps2.value() : 0;
    return result;
}

Result run(const Problem& problem, const Settings& settings) {
    if (problem.equations() < problem.unknowns()) {
        refuse(
            "there must be at least as many equations as unknowns, but -f gives {} and --start "
            "gives {}",
            problem.equations(), problem.unknowns());
    }
    return in_arithmetic(settings.run.arithmetic, [&]<Number Real>(const Real&) {
        return run_in<Real>(problem, settings, nullptr);
    });
}

Result fit(const Model& model, const Settings& settings) {
    return in_arithmetic(settings.run.arithmetic, [&]<Number Real>(const Real&) {
        require_defined(model, narrow(widen(model.problem.start_in<Real>())));
        if constexpr (std::same_as<Real, double>) {
            return run_in(model.problem, settings, &model.data);
        } else {
            const Columns<Real> data = model.table->columns<Real>();
            return run_in(model.problem, settings, &data);
        }
    });
}

// ---- The answers ----

void print_test_answers(Settings settings, Report& report) {
    settings.eps1.given = {eps1_of_tests};
    TestAnswers answers({"exit", "KENN", "itmax"});
    const auto add = [&](const TestProblem& test, const char* der) {
        const Problem problem = test.parsed();
        const Result result = run(problem, settings);
        answers.add_problem(
            test.name, test.f,
            problem.start.as_command_line() + der + settings.eps1.as_command_line());
        answers.add_result(test.name, result, check_squares(problem, result),
                           {result.exit, result.KENN, result.itmax});
    };
    for (const TestProblem& test : tests_with_differences) add(test, "");
    settings.derivatives = Derivatives::automatic;
    for (const TestProblem& test : tests_with_derivatives) add(test, "--der ");
    answers.print(report,
                  "Algorithm 315, TAYLOR: least squares and equations by damped Gauss-Newton steps",
                  settings.run);
}

void show_result_parameters(const Result& result, Report& report) {
    if (result.KENN) report.show("S", result.S, "the residual sum of squares");
    if (result.exit) report.show("exit", result.exit, "the label by which TAYLOR left");
    if (result.KENN) report.show("KENN", result.KENN, result.ending);
    if (result.itmax) report.show("itmax", result.itmax, "iterations");
    show_calls(report, result);
}

void print_answer(const Problem& problem, const Result& result, Report& report) {
    const SquaresVerdict verdict = check_squares(problem, result);
    show_point_and_residuals(report, problem, result);
    show_result_parameters(result, report);
    if (result.end != Outcome::End::out_of_calls) report.set("root", verdict.is_root);
    show_verdict(report, result, verdict, verdict.goal);
}

void print_fit(const Model& model, const Result& result, Report& report) {
    const FitVerdict checked = check_fit(model, result);
    show_parameters(report, model, result.x, checked);
    show_result_parameters(result, report);
    show_statistics(report, model, checked);
    if (const auto warning = poor_fit_warning(model, checked))
        show_warnings(report, "alg315", {*warning});
    show_verdict(report, result, checked.verdict, "a least-squares fit");
    if (report.status() != Status::ok)
        report.fail(report.message() +
                    ". Try `cacm fit`, which damps its steps and searches for a start");
}

// ---- The command line ----

const ChoiceOption<Derivatives> differences_option{
    .name = "differences",
    .placeholder = "KIND",
    .help = "use differences: central, as printed, or one-sided",
    .choices = {{"central", Derivatives::central_differences},
                {"one-sided", Derivatives::one_sided_differences}}};
constexpr ListOption h_option{
    .name = "h",
    .help = "the steps of the differences; for --model the default is times each start",
    .fallback = "1e-6",
    .short_fallback = "1e-3"};
constexpr IntegerOption<int> itmax_option{
    .name = "itmax", .help = "the limit on iterations", .least = 0, .fallback = 1000};
constexpr RealOption eps1_option{.name = "eps1",
                                 .placeholder = "E",
                                 .help = "stop when the sum of squares is below this",
                                 .fallback = "1e-300",
                                 .short_fallback = "1e-37"};
constexpr RealOption eps2_option{.name = "eps2",
                                 .placeholder = "E",
                                 .help = "stop when the relative step is below this",
                                 .fallback = "1e-14",
                                 .short_fallback = "1e-7"};

Derivatives read_derivatives(const Arguments& arguments) {
    const bool asks_for_differences = arguments.has(differences_option) || arguments.has(h_option);
    const bool der =
        arguments.get_or(der_option, arguments.has(model_option) && !asks_for_differences);
    if (!der) return arguments.get(differences_option);
    arguments.refuse_if_given({differences_option}, "with --der");
    return Derivatives::automatic;
}

Settings read_settings(const Arguments& arguments, const RunSettings& run,
                       const std::vector<std::string>& unknowns) {
    return {.run = run,
            .derivatives = read_derivatives(arguments),
            .h = read_for_each(arguments, h_option, unknowns),
            .itmax = arguments.get(itmax_option),
            .eps1 = read_real(arguments, eps1_option),
            .eps2 = read_real(arguments, eps2_option)};
}

Settings default_settings(const RunSettings& run) { return read_settings(Arguments(), run, {}); }

Settings full_precision_settings(RunSettings run, int itmax) {
    run.edition = Edition::corrected;
    Settings settings = default_settings(run);
    settings.derivatives = Derivatives::automatic;
    settings.itmax = itmax;
    // The default would stop at 14 digits. This leaves 20 of the 120 for rounding errors.
    if (is_arithmetic<Wide>(run.arithmetic)) settings.eps2.fallback = "1e-100";
    return settings;
}

void test_answers(const Arguments& arguments, Report& report) {
    print_test_answers(default_settings(read_run_settings(arguments, report)), report);
}

void users_fit(const Arguments& arguments, Report& report) {
    arguments.refuse_if_given({formula_option}, "with --model");
    const Model model = read_model(arguments, Parameters::from_start);
    const Result result = fit(
        model, read_settings(arguments, read_run_settings(arguments, report), model.problem.names));
    print_fit(model, result, report);
    if (model.plot_path) write_file(*model.plot_path, plot_fit(model, narrow(result.point)));
}

void users_problem(const Arguments& arguments, Report& report) {
    if (arguments.has(model_option)) return users_fit(arguments, report);
    arguments.refuse_if_given(model_options(), "without --model");
    const Problem problem = read_problem(arguments);
    const Settings settings =
        read_settings(arguments, read_run_settings(arguments, report), problem.names);
    print_answer(problem, run(problem, settings), report);
}

int main(int argc, char** argv) {
    const OptionList parameters{der_option,   differences_option, h_option,
                                itmax_option, eps1_option,        eps2_option};
    const Usage usage{
        .program = "alg315",
        .summary = "Algorithm 315 (Späth, 1967): least squares, curve fitting and equations.",
        .example =
            "alg315 --corrected --model 'y = b1*(1 - exp(-b2*x))' --data run.csv --start "
            "b1=500,b2=1e-4",
        .options = problem_options() + model_options() + parameters + run_options()};
    return run_driver(
        {.usage = usage, .test_answers = test_answers, .users_problem = users_problem}, argc, argv);
}

}  // namespace cacm::drivers::alg315
