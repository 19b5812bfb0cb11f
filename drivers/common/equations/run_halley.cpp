#include "run_halley.hpp"

#include <cmath>

#include "dialogue.hpp"

namespace cacm::drivers {
namespace {

/// The order of convergence that the last three steps show: log(d₃/d₂) / log(d₂/d₁).
class ObservedOrder {
public:
    /// Returns null until there are three steps, and for a step that is mostly rounding.
    Value after(const WideVector& x, double epsilon) {
        Wide step;
        Wide size;
        for (std::size_t j = 0; j < previous_.size(); ++j) {
            step = std::max(step, abs(x[j] - previous_[j]));
            size = std::max(size, abs(x[j]));
        }
        if (!previous_.empty()) logarithms_.push_back(to_double(ln(step)));
        previous_ = x;
        const std::size_t k = logarithms_.size();
        if (k < 3 || !(step > Wide(100 * epsilon) * size)) return {};
        return (logarithms_[k - 1] - logarithms_[k - 2]) /
               (logarithms_[k - 2] - logarithms_[k - 3]);
    }

private:
    WideVector previous_;
    std::vector<double> logarithms_;
};

template <Number Real>
IterationResult iterate_in(const Problem& problem, const IterationSettings& settings) {
    const int n = problem.unknowns();
    Array<Real> x = problem.start_in<Real>();
    const SystemProcedure<Real> system = formulas_as_fcomp<Real>(problem, settings.power);

    Run run(settings.run, problem.cost() * (n * n + 10));
    ObservedOrder order;
    const auto counted = [&](const System<Real>& X, System<Real>& F, int DIM) {
        run.enter();
        system(X, F, DIM);
        if (!run.is_traced()) return;
        Value f = Value::list();
        for (const Hessian<Real>& H : F) f.push(H.F);
        Value results = Value().set("f", std::move(f));
        if (const Value observed = order.after(widen(x), arithmetic<Real>.epsilon);
            observed.kind != Value::Kind::null) {
            results.set("order", std::round(100 * observed.number) / 100);
        }
        run.trace(Value::list(x), results);
    };
    IterationResult result;
    IterationEnd end{};
    run.attempt(result, x, [&] {
        end = iterate<Real>(settings.method, counted, settings.maxit, x, result.iterations,
                            settings.solver);
    });
    result.ended_as(end == IterationEnd::maxit     ? "not converged in --maxit steps"
                    : end == IterationEnd::settled ? "the step is zero, or too small to change x"
                                                   : "the functions round to zero");
    result.f = residuals_at(problem, x);
    return result;
}

}  // namespace

std::vector<Option> iteration_options() {
    const std::vector<Option> own{
        {"method", "NAME", "halley, newton, chebyshev or hyperbolas", "halley"},
        {"maxit", "N", "the limit on steps", std::to_string(IterationSettings().maxit)}};
    return own + run_options();
}

IterationResult run_iterations(const Problem& problem, const IterationSettings& settings) {
    problem.require_square();
    return in_arithmetic(settings.run.arithmetic, [&]<Number Real>(const Real&) {
        return iterate_in<Real>(problem, settings);
    });
}

int iterate_to_root(const Arguments& arguments, Report& report, const Problem& problem) {
    if (arguments.text("method") != "halley")
        arguments.exclude({"replay"}, "with this --method: the printed program has only Halley's");
    const IterationResult result =
        run_iterations(problem, {read_run_settings(arguments, report),
                                 static_cast<Method>(arguments.choice("method", method_names)),
                                 arguments.integer("maxit", 0), power_edition(arguments),
                                 chosen_solver(arguments)});
    show_point_and_residuals(report, problem, result);
    report.show("iterations", result.iterations);
    conclude_root(report, problem, result);
    return result.iterations;
}

}  // namespace cacm::drivers
