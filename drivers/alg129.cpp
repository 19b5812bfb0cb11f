// The driver of Algorithm 129.
#include <cacm/alg129.hpp>

#include "common/equations/equations.hpp"
#include "common/minima/minimization.hpp"

using namespace cacm;
using namespace cacm::drivers;

namespace {

template <Number Real>
void minimize(const Arguments& arguments, Report& report, const Problem& problem) {
    Minimization<Real> minimization(arguments, report, problem);
    const int n = problem.unknowns();
    const Box<Real> box = read_box<Real>(arguments, "b1", "t1", problem.names);
    const Array<Real> eps =
        read_numbers<Real>(arguments.numbers_for("eps", problem.names), "--eps");
    const int ncnt = arguments.integer("ncnt", 0);
    Array<Real> centre(n);
    for (int j = 1; j <= n; ++j) {
        if (!(eps(j) > 0)) refuse("--eps must be positive");
        centre(j) = box.lower(j) / 2 + box.upper(j) / 2;
    }

    Array<Real> xmin = centre;
    Real fmin{};
    int k1 = 0;
    const auto GFUN = [&](const Array<Real>& x) { return minimization.value(x); };
    const bool ended = minimization.attempt([&] {
        MINIFUN(box.upper, box.lower, eps, n, ncnt, fmin, xmin, k1, GFUN, arguments.edition());
    });

    const char* ending = k1 == 1   ? "no neighbour at --eps is lower"
                         : k1 == 2 ? "a neighbour at --eps is lower"
                                   : "the --ncnt steps ran out";
    minimization.show(xmin, fmin);
    if (ended) report.show("k1", k1, ending);
    minimization.conclude(xmin, centre, box, ending);
}

void solve(const Arguments& arguments, Report& report) {
    const Problem problem = read_problem(arguments, naming_bound(arguments, "b1", "t1"));
    in_chosen_arithmetic(
        arguments, [&]<Number Real>(const Real&) { minimize<Real>(arguments, report, problem); });
}

void standard(const Arguments& arguments, Report& report) {
    report.write("Algorithm 129, MINIFUN: a minimum by Newton steps in one variable at a time\n");
    print_test_answers(
        solve, arguments, report,
        {{"cos-xy", {"-f", "cos(x1*x2)", "--b1", "1,1", "--t1", "2,3"}},
         {"bowl", {"-f", "(x1 - 1)^2 + 2*(x2 - 3)^2", "--b1", "0,0", "--t1", "4,4"}},
         {"tilted", {"-f", "(x1 - 1)^2 + (x2 - 2)^2 + 0.5*x1*x2", "--b1", "0,0", "--t1", "3,3"}}},
        {"k1", "fmin"});
}

}  // namespace

int main(int argc, char** argv) {
    const std::vector<Option> options{
        {"f", "FORMULA...", "the function to minimize"},
        {"b1", "LIST", "the lower bounds, as 0,0 (for x1, x2) or x=0,y=0"},
        {"t1", "LIST", "the upper bounds"},
        {"eps", "LIST", "the accuracy wanted in each unknown", "1e-4"},
        {"ncnt", "N", "the limit on steps", "200"}};
    const Usage usage{
        "alg129", "Algorithm 129 (Whitley, 1962; corrected by Wasscher, 1963): a minimum in a box.",
        "alg129 --corrected -f '(x - 1)^2 + 2*(y - 3)^2' --b1 x=0,y=0 --t1 4,4",
        options + run_options()};
    return run_driver({usage, "129-1, 129-2", standard, solve}, argc, argv);
}
