#include "run_alg314.hpp"

#include <cacm/alg314.hpp>

namespace cacm::drivers {

NdinvResult run_ndinv(const Problem& problem, const NdinvSettings& settings) {
    problem.require_square();
    return in_arithmetic(settings.run.arithmetic, [&]<Number Real>(const Real&) {
        const Real initstep = settings.initstep.in<Real>();
        if (initstep == 0) refuse("--initstep must not be 0");
        const Real error = settings.error.in<Real>();
        const int n = problem.unknowns();
        Array<Real> x = problem.start_in<Real>();
        Array<Real> f(n), accest(n);

        Functions<Real> formulas(problem.formulas, n);
        Run run(settings.run, problem.cost() + n * n * n / 10.0);
        const auto functions = [&](Array<Real>& values, const Array<Real>& point) {
            run.enter();
            formulas.values(point, values);
            if (run.is_traced())
                run.trace(Value::list(point), Value().set("f", Value::list(values)));
        };
        NdinvResult result;
        run.attempt(result, x, [&] {
            const NdinvExit left_by = ndinv(functions, initstep, error, settings.cycles, x, f,
                                            accest, n, settings.run.edition);
            result.exit = left_by == NdinvExit::fails ? "fails" : "exit";
        });
        result.ended_as(result.exit == "fails"
                            ? "the table of differences is singular"
                            : "the step fell below --error, or the --cycles ran out");
        result.f = residuals_at(problem, x);
        result.accest = Value::list(accest);
        result.requested = settings.error.is_given() ? to_double(abs(error)) : 0;
        return result;
    });
}

}  // namespace cacm::drivers
