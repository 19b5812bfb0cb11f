// The driver of the program HALSYS: test data, the call, the answers, and the command line.
//
// HALSYS is a dialogue: it asks for a start, and after each step asks whether to go on. So it is
// called with a console, which either follows a script or is the user's terminal.
#include "halsys.hpp"

#include <cacm/halsys.hpp>

#include "common/equations/observed_order.hpp"
#include "halsys/dialogue.hpp"

namespace cacm::drivers::halsys {

// ---- Test data ----

/// The report's system (6.3). Its coding as (6.4) is the procedure FCOMP in algorithms/systest.cpp.
const std::vector<std::string> system_6_3{"16*x1^4 + 16*x2^4 + x3^4 - 16", "x1^2 + x2^2 + x3^2 - 3",
                                          "x1^3 - x2"};

/// The run on that system in the report's Appendix F.
const Script appendix_f{.start = {.name = "start", .given = {"1", "1", "1"}}, .iterations = 6};

// ---- The call ----

/// Runs the printed program on the user's equations, or if there are none, on system (6.4).
void run_printed_program(const std::optional<Problem>& equations, const Dialogue& dialogue,
                         Report& report) {
    in_arithmetic(dialogue.arithmetic, [&]<Number Real>(const Real&) {
        const auto [system, DIM] = system_for_dialogue<Real>(equations, dialogue.power);
        HALSYS(*make_console<Real>(dialogue, report), system, DIM);
    });
}

/// The printed program has no test for convergence. This takes the same steps until they settle,
/// and can also take those of the three other methods that the report describes.
template <Number Real>
Result run_in(const Problem& problem, const Settings& settings) {
    const int n = problem.unknowns();
    Array<Real> x = problem.start_in<Real>();
    const SystemProcedure<Real> system = formulas_as_fcomp<Real>(problem, settings.power);

    CountedRun counted(settings.run, problem.cost() * cost_of_hessian_operation(n));
    ObservedOrder observed_order(arithmetic<Real>.epsilon);
    Result result;
    const auto counted_system = [&](const System<Real>& X, System<Real>& F, int DIM) {
        result.record_iterate(settings.run, x, counted.calls() * n);
        counted.count_call();
        system(X, F, DIM);
        if (!counted.is_traced()) return;
        AnyReals f;
        for (const Hessian<Real>& H : F) f.emplace_back(H.F);
        std::vector<Traced> results{{"f", f}};
        if (const auto order = observed_order.after(widen(x)))
            results.push_back({"order", AnyReal(*order)});
        counted.trace(any_reals(x), results);
    };

    IterationEnd end{};
    counted.call_procedure(result, x, [&] {
        end = iterate<Real>(settings.method, counted_system, settings.maxit, x, result.iterations,
                            settings.solver);
        if (end != IterationEnd::zero_residual)
            result.record_iterate(settings.run, x, counted.calls() * n);
    });
    result.explain_return(end == IterationEnd::maxit ? "not converged in --maxit steps"
                          : end == IterationEnd::settled
                              ? "the step is zero, or too small to change x"
                              : "the functions round to zero");
    result.evaluations = result.calls * n;
    result.f = residuals_at(problem, x);
    return result;
}

Result run(const Problem& problem, const Settings& settings) {
    problem.require_square();
    return in_arithmetic(settings.run.arithmetic,
                         [&]<Number Real>(const Real&) { return run_in<Real>(problem, settings); });
}

// ---- The answers ----

// The printed program writes its own answers on its console. These are those of `run`.
void print_answer(const Problem& problem, const Result& result, Report& report) {
    show_point_and_residuals(report, problem, result);
    report.show("iterations", result.iterations);
    show_calls_and_verdict(report, problem, result);
}

void print_reports_case(const Arithmetic& chosen, Report& report) {
    report.print("The report's system (6.3), from ({}), in {}:\n",
                 join(appendix_f.start.given, ", "), chosen.name);
    for (const std::string& formula : system_6_3) report.print("  {} = 0\n", formula);
    report.write("\n");
}

// ---- The command line ----

Settings read_settings(const Arguments& arguments, const RunSettings& run) {
    const Method method = arguments.get(method_option);
    if (method != Method::halley) {
        arguments.refuse_if_given({replay_option},
                                  "with this --method: the printed program has only Halley's");
    }
    return {.run = run,
            .method = method,
            .maxit = arguments.get(maxit_option),
            .power = arguments.get(power_option),
            .solver = read_solver(arguments)};
}

Settings default_settings(const RunSettings& run) { return read_settings(Arguments(), run); }

/// The test answers are the published ones.
void test_answers(const Arguments& arguments, Report& report) {
    run_printed_program(std::nullopt, read_printout_dialogue(arguments, appendix_f), report);
}

void users_problem(const Arguments& arguments, Report& report) {
    if (arguments.has(interactive_option)) {
        return interact(arguments, report, [&](const Dialogue& dialogue) {
            run_printed_program(read_dialogue_equations(arguments), dialogue, report);
        });
    }
    // Given a method but no equations, it makes the report's comparison, in the report's
    // arithmetic.
    const bool is_reports_case = !arguments.has(formula_option) && !arguments.has(start_option) &&
                                 !arguments.has(let_option);
    const Problem problem = is_reports_case
                                ? make_problem(system_6_3, appendix_f.start.given)
                                : read_problem(arguments, start_option, limits::hessian_unknowns);
    Settings settings = read_settings(arguments, read_run_settings(arguments, report));
    if (is_reports_case) {
        settings.run.arithmetic = arguments.get_or(arithmetic_option, arithmetic<PascalSC>);
        print_reports_case(settings.run.arithmetic, report);
    }
    const Result result = run(problem, settings);
    print_answer(problem, result, report);
    if (!arguments.has(replay_option)) return;
    const Script script{.start = problem.start, .iterations = result.iterations};
    Dialogue replay = begin_replay(arguments, script, report);
    replay.arithmetic = settings.run.arithmetic;
    run_printed_program(problem, replay, report);
}

int main(int argc, char** argv) {
    const Usage usage{.program = "halsys",
                      .summary =
                          "HALSYS (Cuyt and Rall, 1983): n equations by Halley's method, with "
                          "automatic derivatives.\nWith a --method but no -f, it solves the "
                          "report's system (6.3).",
                      .example =
                          "halsys -f 'x^2 + y^2 = 4' -f 'exp(x) + y = 1' --start x=1,y=-2 "
                          "--arithmetic wide --trace",
                      .options = problem_options() + dialogue_options() +
                                 OptionList{method_option, maxit_option} + run_options()};
    return run_driver({.usage = usage,
                       .test_answers = test_answers,
                       .published_answers = test_answers,
                       .users_problem = users_problem,
                       .options_for_tests = {power_option, solver_option},
                       .errata_by_default = erratum_of_the_power},
                      argc, argv);
}

}  // namespace cacm::drivers::halsys
