// The driver of the program SYSTEST: test data, the call, the answers, and the command line.
//
// SYSTEST is a dialogue: it asks for a point, and prints a system's values and derivatives there.
// So it is called with a console, which either follows a script or is the user's terminal.
#include <cacm/systest.hpp>
#include <set>

#include "halsys/dialogue.hpp"
#include "systest/enclose_derivatives.hpp"

namespace cacm::drivers::systest {

// ---- Test data ----

// The run in the report's Appendix D. Its functions are the report's system (6.4), which is the
// printed procedure FCOMP in algorithms/systest.cpp:
//
//     16 x1⁴ + 16 x2⁴ + x3⁴ - 16,    x1² + x2² + x3² - 3,    x1³ - x2
const Script appendix_d{.start = {.name = "start", .given = {"1", "1", "1"}}};

/// The lines of that appendix, counted from 1, that our copy of the report has lost.
const std::set<int> lost_lines{4, 5, 6, 10, 12, 15, 22, 24, 28, 32, 37};

// ---- The call ----

/// Runs the printed program on the user's functions, or if there are none, on system (6.4). It
/// needs as many functions as unknowns; `differentiate`, in systest/derivatives.hpp, takes any
/// number.
void run_printed_program(const std::optional<Problem>& functions, const Dialogue& dialogue,
                         Report& report) {
    in_arithmetic(dialogue.arithmetic, [&]<Number Real>(const Real&) {
        const auto [system, DIM] = system_for_dialogue<Real>(functions, dialogue.power);
        SYSTEST(*make_console<Real>(dialogue, report), system, DIM);
    });
}

// ---- The answers ----

/// Appendix D as our copy has it.
void print_published_answers(const Dialogue& dialogue, Report& report) {
    Report whole(Report::Form::aside);
    whole.keep_text();
    run_printed_program(std::nullopt, dialogue, whole);
    int number = 0;
    for (const std::string& line : split(trim(whole.kept_text()), '\n')) {
        if (!lost_lines.contains(++number)) report.print("{}\n", line);
    }
}

void print_answer(const Problem& problem, const std::vector<Derivatives>& functions,
                  Report& report) {
    const std::vector<std::string>& names = problem.names;
    AnyReals f;
    std::vector<AnyReals> df;
    std::vector<std::vector<AnyReals>> hf;
    for (int i = 0; i < problem.equations(); ++i) {
        const auto& [value, gradient, hessian] = functions[i];
        TextRows rows{{"value", "=", value.text()}};
        for (std::size_t j = 0; j < names.size(); ++j)
            rows.push_back({"d/d" + names[j], "=", gradient[j].text()});
        for (std::size_t j = 0; j < names.size(); ++j) {
            for (std::size_t k = 0; k <= j; ++k)
                rows.push_back(
                    {fmt::format("d2/d{} d{}", names[j], names[k]), "=", hessian[j][k].text()});
        }
        report.print("{}f{}: {}\n{}", i > 0 ? "\n" : "", i + 1, printable(problem.formulas[i].text),
                     columns(rows));
        f.push_back(value);
        df.push_back(gradient);
        hf.push_back(hessian);
    }
    report.set("f", f);
    report.set("df", df);
    report.set("hf", hf);
}

// ---- The command line ----

Problem read_functions(const Arguments& arguments) {
    constexpr std::int64_t most_derivatives = 1'000'000;  // All are held in memory, as text too.
    Problem problem = read_problem(arguments, start_option, limits::hessian_unknowns);
    const std::int64_t n = problem.unknowns();
    if (problem.equations() * n * n > most_derivatives) {
        refuse("these functions have more than the limit of {} second derivatives",
               most_derivatives);
    }
    if (arguments.has(replay_option)) problem.require_square();
    return problem;
}

void test_answers(const Arguments& arguments, Report& report) {
    run_printed_program(std::nullopt, read_printout_dialogue(arguments, appendix_d), report);
}

void published_answers(const Arguments& arguments, Report& report) {
    print_published_answers(read_printout_dialogue(arguments, appendix_d), report);
}

void users_problem(const Arguments& arguments, Report& report) {
    if (arguments.has(interactive_option)) {
        return interact(arguments, report, [&](const Dialogue& dialogue) {
            run_printed_program(read_dialogue_equations(arguments), dialogue, report);
        });
    }
    const Problem problem = read_functions(arguments);
    const Edition power = arguments.get(power_option);
    const Arithmetic chosen = arguments.get(arithmetic_option);
    const std::vector<Derivatives> functions = differentiate(problem, power, {chosen});
    print_answer(problem, functions, report);
    if (can_enclose(problem)) check_by_enclosures(problem, chosen, functions, report);
    else check_by_second_run(problem, power, chosen, functions, report);
    if (arguments.has(replay_option))
        run_printed_program(problem, begin_replay(arguments, {problem.start}, report), report);
}

int main(int argc, char** argv) {
    const Usage usage{
        .program = "systest",
        .summary =
            "SYSTEST (Cuyt and Rall, 1983): values, gradients and Hessians by automatic "
            "differentiation.",
        .example = "systest -f 'x*sin(y) - x^3' --start x=2,y=0.5",
        .options = problem_options() + dialogue_options() + OptionList{arithmetic_option}};
    return run_driver({.usage = usage,
                       .test_answers = test_answers,
                       .published_answers = published_answers,
                       .users_problem = users_problem,
                       .options_for_tests = {power_option, solver_option},
                       .errata_by_default = erratum_of_the_power},
                      argc, argv);
}

}  // namespace cacm::drivers::systest
