#include "equations.hpp"

#include <cacm/support/instantiate.hpp>

#include "check_root.hpp"

namespace cacm::drivers {

template <Number Real>
AnyReals residuals_at(const Problem& problem, const Array<Real>& x) {
    Functions<Real> functions(problem.formulas, problem.unknowns());
    AnyReals residuals;
    for (int k = 1; k <= functions.count(); ++k) {
        try {
            residuals.emplace_back(functions.value(x, k));
        } catch (const ArithmeticError&) {
            residuals.emplace_back();
        }
    }
    return residuals;
}

CACM_INSTANTIATE(residuals_at);

Verdict check_root(const Problem& problem, const Solution& solution, const EnclosedBounds& bounds) {
    if (solution.end == Outcome::End::out_of_calls) return {};
    return check_root({.formulas = problem.formulas,
                       .x = solution.point,
                       .scale = solution.start,
                       .epsilon = solution.epsilon,
                       .requested_error = solution.requested_error,
                       .bounds = bounds});
}

void show_point_and_residuals(Report& report, const Problem& problem, const Solution& solution) {
    report.show_point("x", problem.names, solution.x);
    report.write("\n");
    report.show("f", solution.f);
}

void show_calls_and_verdict(Report& report, const Problem& problem, const Solution& solution) {
    show_calls(report, solution);
    show_verdict(report, solution, check_root(problem, solution), "a root");
}

}  // namespace cacm::drivers
