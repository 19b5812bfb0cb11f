// The driver of the program HALSYS.
#include <cacm/halsys.hpp>

#include "common/equations/dialogue.hpp"
#include "common/equations/run_halley.hpp"

using namespace cacm;
using namespace cacm::drivers;

namespace {

/// Appendix F, or with --interactive the dialogue.
void run_printed_program(const Arguments& arguments, Report& report) {
    in_arithmetic(arguments.arithmetic("pascal-sc"), [&]<Number Real>(const Real&) {
        int DIM = 0;
        const SystemProcedure<Real> system = dialogue_system<Real>(arguments, DIM);
        const Program<Real> program = [&](Console<Real>& console) { HALSYS(console, system, DIM); };
        if (arguments.has("interactive")) converse(program, arguments, report);
        else print_appendix<Real>(program, {1, 1, 1}, 6, chosen_solver(arguments), report);
    });
}

void solve(const Arguments& arguments, Report& report) {
    if (arguments.has("interactive")) return run_printed_program(arguments, report);
    const Problem problem = read_problem(arguments, "start", limits::hessian_unknowns);
    const int steps = iterate_to_root(arguments, report, problem);
    if (!arguments.has("replay")) return;
    in_arithmetic(arguments.arithmetic(), [&]<Number Real>(const Real&) {
        const auto system = formulas_as_fcomp<Real>(problem, power_edition(arguments));
        replay<Real>([&](Console<Real>& console) { HALSYS(console, system, problem.unknowns()); },
                     problem, steps, arguments, report);
    });
}

}  // namespace

int main(int argc, char** argv) {
    const Usage usage{
        "halsys",
        "HALSYS (Cuyt and Rall, 1983): n equations by Halley's method, with automatic derivatives.",
        "halsys -f 'x^2 + y^2 = 4' -f 'exp(x) + y = 1' --start x=1,y=-2 --arithmetic wide --trace",
        problem_options() + pascal_options() + iteration_options()};
    return run_driver({usage, run_printed_program, solve, "", run_printed_program}, argc, argv);
}
