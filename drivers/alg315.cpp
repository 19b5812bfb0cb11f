// The driver of Algorithm 315: equations, sums of squares, and curve fitting.
#include <cacm/alg315.hpp>

#include "common/equations/equations.hpp"
#include "common/fitting/judge_fit.hpp"
#include "common/fitting/model.hpp"
#include "common/program/files.hpp"

using namespace cacm;
using namespace cacm::drivers;

namespace {

enum class Derivatives { automatic, central, one_sided };

Derivatives chosen_derivatives(const Arguments& arguments) {
    const bool der =
        arguments.has("der")
            ? arguments.choice("der", {"false", "true", ""}) > 0
            : arguments.has("model") && !arguments.has("differences") && !arguments.has("h");
    if (der) {
        arguments.exclude({"differences"}, "with --der");
        return Derivatives::automatic;
    }
    return arguments.choice("differences", {"central", "one-sided"}) == 0 ? Derivatives::central
                                                                          : Derivatives::one_sided;
}

/// The steps h. A model's parameters differ widely in size, so there the default is relative.
template <Number Real>
Array<Real> difference_steps(const Arguments& arguments, const Problem& problem) {
    Array<Real> h = read_numbers<Real>(arguments.numbers_for("h", problem.names), "--h");
    const Array<Real> start = problem.start_in<Real>();
    for (int j = 1; j <= h.size(); ++j) {
        if (h(j) == 0) refuse("--h must not be 0");
        if (arguments.has("model") && !arguments.has("h") && start(j) != 0)
            h(j) = h(j) * abs(start(j));
    }
    return h;
}

/// The referee's suggestion, as a DERIVE. f holds the functions at x, as it does when TAYLOR calls.
template <Number Real>
void one_sided_differences(const auto& FUNCTION, Array<Real> x, const Array<Real>& h,
                           const Array<Real>& f, Matrix<Real>& dfdx) {
    Array<Real> moved(f.size());
    for (int j = 1; j <= x.size(); ++j) {
        const Real kept = std::exchange(x(j), x(j) + h(j));
        FUNCTION(x, moved);
        x(j) = kept;
        for (int k = 1; k <= f.size(); ++k) dfdx(k, j) = (moved(k) - f(k)) / h(j);
    }
}

template <Number Real>
Array<double> in_double(const Array<Real>& x) {
    Array<double> result(x.size());
    for (int j = 1; j <= x.size(); ++j) result(j) = to_double(x(j));
    return result;
}

/// Runs TAYLOR and reports its own results. Returns in words how it ended.
template <Number Real>
std::string run_taylor(const Arguments& arguments, Run& run, Report& flags, const Problem& problem,
                       Functions<Real>& functions, Array<Real>& x) {
    const Derivatives derivatives = chosen_derivatives(arguments);
    const Array<Real> h = difference_steps<Real>(arguments, problem);
    const Real eps1 = arguments.not_negative<Real>("eps1");
    const Real eps2 = arguments.not_negative<Real>("eps2");
    int itmax = arguments.integer("itmax", 0);
    Array<Real> f(functions.count());
    Real S = from_text<Real>(arithmetic<Real>.largest);
    int KENN = 0;

    const auto FUNCTION = [&](const Array<Real>& point, Array<Real>& values) {
        run.enter();
        functions.values(point, values);
        if (!run.is_traced()) return;
        if (!arguments.has("model")) return run.trace(point, values);
        double sum = 0;
        for (const Real& value : values) sum += to_double(value) * to_double(value);
        run.trace(Value::list(point), Value().set("S", sum));
    };
    const auto DERIVE = [&](const Array<Real>& point, Matrix<Real>& dfdx) {
        if (derivatives == Derivatives::automatic) functions.derivatives(point, dfdx);
        else one_sided_differences(FUNCTION, point, h, f, dfdx);
    };
    TaylorExit left_by{};
    const bool ended = run.attempt([&] {
        left_by = TAYLOR(x.size(), f.size(), x, h, f, itmax, eps1, eps2,
                         derivatives != Derivatives::central, S, KENN, FUNCTION, DERIVE,
                         arguments.edition());
    });
    if (!ended) return "";
    flags.set("exit", left_by == TaylorExit::EXIT ? "EXIT" : "ENDE");
    if (left_by == TaylorExit::EXIT) return "a matrix is singular";
    flags.set("KENN", KENN);
    flags.set("itmax", itmax);
    flags.set("S", S);
    return KENN == 0   ? "--eps1 or --eps2 was met"
           : KENN == 1 ? "not converged in --itmax iterations"
                       : "no damping of the step helped";
}

void show_flags(Report& report, const Report& flags, const std::string& ending) {
    const auto show = [&](const std::string& key, std::string_view remark) {
        if (flags[key].kind != Value::Kind::null) report.show(key, flags[key], remark);
    };
    show("S", "the residual sum of squares");
    show("exit", "the label by which TAYLOR left");
    show("KENN", ending);
    show("itmax", "iterations");
}

template <Number Real>
void solve_in(const Arguments& arguments, Report& report, const Problem& problem) {
    const int n = problem.unknowns();
    Functions<Real> functions(problem.formulas, n);
    Array<Real> x = problem.start_in<Real>();
    Run run(arguments, report, problem.cost() + n * n / 10.0);
    Report flags;
    const std::string ending = run_taylor(arguments, run, flags, problem, functions, x);
    show_point_and_residuals(report, problem, x);
    show_flags(report, flags, ending);

    const double requested = arguments.has("eps2") ? arguments.real("eps2") : 0;
    const bool is_square = problem.equations() == n;
    run.conclude(
        is_square ? "a root" : "a least sum of squares",
        [&] {
            Verdict root = judge_root(problem, x, requested);
            report.set("root", root.holds);
            if (root.holds || is_square) return root;
            Functions<double> plain(problem.formulas, n);
            return judge_fit(plain, in_double(x), in_double(problem.start_in<Real>()),
                             arithmetic<Real>.epsilon)
                .verdict;
        },
        ending);
}

/// Names the first row at which the model has no value at the start.
void require_defined(const Model& model, Functions<double>& functions, const Array<double>& start) {
    for (int k = 1; k <= functions.count(); ++k) {
        if (is_finite(functions.value(start, k))) continue;
        refuse(
            "{}, line {}: the model is undefined or overflows on this row, with the parameters of "
            "--start",
            model.table->source(), model.table->line_of(k - 1));
    }
}

template <Number Real>
void fit_in(const Arguments& arguments, Report& report, const Model& model) {
    const Problem& problem = model.problem;
    const int n = problem.unknowns();
    const Columns<double> plain_data = model.table->columns<double>();
    Functions<double> plain(problem.formulas, n, &plain_data);
    Array<Real> x = problem.start_in<Real>();
    const Array<double> start = in_double(x);
    require_defined(model, plain, start);

    Run run(arguments, report, problem.cost() * plain.count() / 10);
    Report flags;
    std::string ending;
    if constexpr (std::same_as<Real, double>) {
        ending = run_taylor(arguments, run, flags, problem, plain, x);
    } else {
        const Columns<Real> data = model.table->columns<Real>();
        Functions<Real> functions(problem.formulas, n, &data);
        ending = run_taylor(arguments, run, flags, problem, functions, x);
    }

    const FitVerdict fit = judge_fit(plain, in_double(x), start, arithmetic<Real>.epsilon);
    std::vector<std::vector<std::string>> rows{{"parameter", "value", "standard error"}};
    Value errors = Value::list();
    for (int j = 1; j <= n; ++j) {
        errors.push(fit.standard_errors.empty() ? Value() : Value(fit.standard_errors[j - 1]));
        rows.push_back({problem.names[j - 1], to_text(x(j)), errors.items.back().shown(6)});
    }
    report.print("{}\n", columns(rows));
    report.set("x", Value::list(x));
    report.set("names", Value::list(problem.names));
    report.set("standard_errors", std::move(errors));
    report.show("rows", plain.count());
    show_flags(report, flags, ending);
    run.conclude(
        "a least-squares fit", [&] { return fit.verdict; }, ending);
    if (arguments.has("plot"))
        write_file(arguments.text("plot"), plot_fit(model, plain_data, in_double(x)));
}

void solve(const Arguments& arguments, Report& report) {
    if (arguments.has("model")) {
        const Model model = read_model(arguments);
        return in_chosen_arithmetic(
            arguments, [&]<Number Real>(const Real&) { fit_in<Real>(arguments, report, model); });
    }
    arguments.exclude({"data", "plot", "columns", "decimal"}, "without --model");
    const Problem problem = read_problem(arguments);
    if (problem.equations() < problem.unknowns()) {
        refuse(
            "there must be at least as many equations as unknowns, but -f gives {} and --start "
            "gives {}",
            problem.equations(), problem.unknowns());
    }
    in_chosen_arithmetic(
        arguments, [&]<Number Real>(const Real&) { solve_in<Real>(arguments, report, problem); });
}

void standard(const Arguments& arguments, Report& report) {
    std::vector<TestProblem> problems = test_equations();
    problems.push_back(
        {"with-der", {"-f", "1 - x1", "-f", "10*(x2 - x1^2)", "--start", "-1.2,1", "--der"}});
    problems.push_back({"line-fit",
                        {"-f", "x1 + x2 - 2.1", "-f", "x1 + 2*x2 - 2.9", "-f", "x1 + 3*x2 - 4.2",
                         "-f", "x1 + 4*x2 - 4.8", "--start", "0,0", "--der"}});
    problems.push_back(
        {"decay-fit",
         {"-f", "x1*exp(-x2) - 3.2", "-f", "x1*exp(-2*x2) - 1.7", "-f", "x1*exp(-3*x2) - 1.3", "-f",
          "x1*exp(-4*x2) - 0.5", "-f", "x1*exp(-5*x2) - 0.6", "--start", "1,0.1", "--der"}});
    for (TestProblem& problem : problems)
        problem.words.insert(problem.words.end(), {"--eps1", "1e-24"});
    report.write(
        "Algorithm 315, TAYLOR: least squares and equations by damped Gauss-Newton steps\n");
    print_test_answers(solve, arguments, report, problems, {"exit", "KENN", "itmax"});
}

}  // namespace

int main(int argc, char** argv) {
    const std::vector<Option> parameters{
        {"model", "EQUATION", "a curve to fit; names that are not in --start are columns"},
        {"data", "FILE", "the table to fit; - is standard input"},
        {"columns", "NAMES", "names for the columns of a table with no header, as x,y"},
        decimal_option(),
        {"plot", "FILE", "draw the data, the fit and the residuals as SVG"},
        {"der", "[true|false]", "use automatic derivatives", "true for --model, false for -f"},
        {"differences", "KIND", "use differences: central, as printed, or one-sided", "central"},
        {"h", "LIST", "the steps of the differences; for --model the default is times each start",
         "1e-6", "1e-3"},
        {"itmax", "N", "the limit on iterations", "1000"},
        {"eps1", "E", "stop when the sum of squares is below this", "1e-300", "1e-37"},
        {"eps2", "E", "stop when the relative step is below this", "1e-14", "1e-7"}};
    const Usage usage{"alg315",
                      "Algorithm 315 (Späth, 1967): least squares, curve fitting and equations.",
                      "alg315 --corrected --model 'y = b1*(1 - exp(-b2*x))' --data run.csv --start "
                      "b1=500,b2=1e-4",
                      problem_options() + parameters + run_options()};
    return run_driver({usage, "315-1, 315-2, 315-3", standard, solve}, argc, argv);
}
