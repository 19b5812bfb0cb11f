// The driver of the program HALLEY.
#include <cacm/halley.hpp>

#include "common/equations/dialogue.hpp"
#include "common/equations/run_halley.hpp"

using namespace cacm;
using namespace cacm::drivers;

namespace {

void appendix_b(const Arguments& arguments, Report& report) {
    power_edition(arguments);  // This program has no **, but a wrong value is still refused.
    in_arithmetic(arguments.arithmetic("pascal-sc"), [&]<Number Real>(const Real&) {
        print_appendix<Real>(HALLEY<Real>, {Real(4.3_d), Real(2.0_d)}, 5, chosen_solver(arguments),
                             report);
    });
}

void solve(const Arguments& arguments, Report& report) {
    if (arguments.has("interactive")) {
        arguments.exclude({"f"}, "in this dialogue, whose system is fixed; halsys takes any");
        return in_arithmetic(arguments.arithmetic("pascal-sc"), [&]<Number Real>(const Real&) {
            converse<Real>(HALLEY<Real>, arguments, report);
        });
    }
    if (arguments.has("f")) {
        arguments.exclude({"replay"},
                          "with -f: the printed HALLEY has one fixed system, and halsys takes any");
        iterate_to_root(arguments, report,
                        read_problem(arguments, "start", limits::hessian_unknowns));
        return;
    }
    const std::vector<std::string> names{"x", "y"};
    const Problem problem{names, arguments.parameter("start", names),
                          parse_formulas({"exp(-x + y) - 0.1", "exp(-x - y) - 0.1"}, names)};
    const int steps = iterate_to_root(arguments, report, problem);
    if (!arguments.has("replay")) return;
    in_arithmetic(arguments.arithmetic(), [&]<Number Real>(const Real&) {
        replay<Real>(HALLEY<Real>, problem, steps, arguments, report);
    });
}

}  // namespace

int main(int argc, char** argv) {
    const Usage usage{"halley",
                      "HALLEY (Cuyt and Rall, 1983): Halley's method on exp(-x + y) = exp(-x - y) "
                      "= 0.1, or on -f.",
                      "halley --start 3,1 --trace",
                      problem_options() + pascal_options() + iteration_options()};
    return run_driver({usage, appendix_b, solve, "", appendix_b}, argc, argv);
}
