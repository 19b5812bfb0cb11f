#include "run_alg316.hpp"

#include <cacm/alg316.hpp>

namespace cacm::drivers {

BrownResult run_nonlinearsystem(const Problem& problem, const BrownSettings& settings) {
    problem.require_square();
    return in_arithmetic(settings.run.arithmetic, [&]<Number Real>(const Real&) {
        const int numsig = rounded(settings.numsig.in<Real>());
        const int n = problem.unknowns();
        Array<Real> x = problem.start_in<Real>();

        Functions<Real> formulas(problem.formulas, n);
        Run run(settings.run, problem.cost() / n + n * n / 50.0);
        const auto kth_function = [&](const Array<Real>& point, Real& y, int k) {
            run.enter();
            if (settings.by_appendix) evaluatekthfunction(point, y, k);
            else y = formulas.value(point, k);
            if (run.is_traced()) run.trace(Value::list(point), Value().set("k", k).set("f", y));
        };
        int maxit = settings.maxit;
        int singular = 1;
        BrownResult result;
        run.attempt(result, x, [&] {
            nonlinearsystem(n, maxit, numsig, singular, x, kth_function, settings.run.edition);
            result.singular = singular;
            result.maxit = maxit;
        });
        result.ended_as(singular == 0            ? "the system is singular"
                        : maxit < settings.maxit ? "the steps stopped"
                                                 : "not converged in --maxit steps");
        result.f = residuals_at(problem, x);
        result.requested = power(10.0, -numsig);
        return result;
    });
}

}  // namespace cacm::drivers
