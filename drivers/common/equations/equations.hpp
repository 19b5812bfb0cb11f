// What the solvers of equations share: their test problems, and the report of a root.
#pragma once

#include "common/formula/functions.hpp"
#include "common/problem/problem.hpp"
#include "common/problem/run.hpp"
#include "judge_root.hpp"

namespace cacm::drivers {

struct TestProblem {
    std::string name;
    std::vector<std::string> words;  ///< Its command line.
};

/// The system of 316's appendix, as formulas.
std::vector<std::string> appendix_formulas();

std::vector<TestProblem> test_equations();

/// Prints each problem, then a table with the procedure's own `flags`, the calls and the verdict.
void print_test_answers(const Work& solve, const Arguments& arguments, Report& report,
                        const std::vector<TestProblem>& problems,
                        const std::vector<std::string>& flags);

/// Shows the point and its residuals. This evaluation is the driver's own, and is not counted.
template <Number Real>
void show_point_and_residuals(Report& report, const Problem& problem, const Array<Real>& x);

template <Number Real>
Verdict judge_root(const Problem& problem, const Array<Real>& x, double requested = 0) {
    return judge_root({problem.formulas, widen(x), widen(problem.start_in<Real>()),
                       arithmetic<Real>.epsilon, requested});
}

}  // namespace cacm::drivers
