#include "halley.hpp"

#include <cmath>

#include "dialogue.hpp"
#include "equations.hpp"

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
void iterate_in(const Arguments& arguments, Report& report, const Problem& problem) {
    const auto method = static_cast<Method>(
        arguments.choice("method", {"halley", "newton", "chebyshev", "hyperbolas"}));
    const int maxit = arguments.integer("maxit", 0);
    const int n = problem.unknowns();
    Array<Real> x = problem.start_in<Real>();
    const SystemProcedure<Real> system = formulas_as_fcomp<Real>(problem, power_edition(arguments));

    Run run(arguments, report, problem.cost() * (n * n + 10));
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
    int iterations = 0;
    IterationEnd end{};
    run.attempt([&] { end = iterate<Real>(method, counted, maxit, x, iterations); });

    show_point_and_residuals(report, problem, x);
    report.show("iterations", iterations);
    run.conclude(
        "a root", [&] { return judge_root(problem, x); },
        end == IterationEnd::maxit     ? "not converged in --maxit steps"
        : end == IterationEnd::settled ? "the step is zero, or too small to change x"
                                       : "the functions round to zero");
}

}  // namespace

std::vector<Option> iteration_options() {
    const std::vector<Option> own{
        {"method", "NAME", "halley, newton, chebyshev or hyperbolas", "halley"},
        {"maxit", "N", "the limit on steps", "1000"}};
    return own + run_options();
}

void iterate_to_root(const Arguments& arguments, Report& report, const Problem& problem) {
    problem.require_square();
    in_chosen_arithmetic(
        arguments, [&]<Number Real>(const Real&) { iterate_in<Real>(arguments, report, problem); });
}

}  // namespace cacm::drivers
