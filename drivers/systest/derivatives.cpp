#include "derivatives.hpp"

#include "common/proof/interval_functions.hpp"
#include "halsys/dialogue.hpp"

namespace cacm::drivers::systest {
namespace {

// A value or a derivative that is near one of its own zeros cannot have a small relative error. So
// its error is measured against its size at a neighbouring point, this fraction of x away.
constexpr double neighbour_distance = 1e-3;
/// A number that is exactly 0 is measured against the function's size, divided by this.
constexpr double zero_scale_divisor = 1000;

// The second run has 120 digits. If a function is below the first of these fractions of its terms,
// that run keeps fewer than six digits of it, and can check nothing. Below the second, the function
// counts as 0, and the size of its terms is the only scale that it has.
constexpr double cancelled_beyond_checking = 1e-114;
constexpr double cancelled_to_zero = 1e-110;
/// Cancellation in an identity, such as sin²x + cos²x - 1, is harmless if what the second run could
/// have missed is below this.
constexpr double negligible_value = 1e-24;

// If the input must be perturbed, it is by this many epsilons, so that a cancellation such as that
// in (exp(x) - 1)/x shows. The two limits keep that above the rounding of a double, and far below
// the tolerance.
constexpr double perturbation_in_epsilons = 1e4;
constexpr double least_perturbation = 1e-16, most_perturbation = 1e-12;

template <Number Real>
AnyReals finite_list(const RVector<Real>& parts, int function) {
    if (!std::all_of(parts.begin(), parts.end(), [](const Real& part) { return is_finite(part); }))
        throw ArithmeticError(fmt::format(
            "function {} or a derivative of it overflows or is undefined there", function));
    return any_reals(parts);
}

AnyReals all_numbers(const std::vector<Derivatives>& functions) {
    std::vector<AnyReals> lists(functions.size());
    std::ranges::transform(functions, lists.begin(), &Derivatives::all);
    return concatenated(lists);
}

struct FunctionSize {
    Wide value;  ///< 0 if it is not known.
    Wide terms;  ///< The size of the terms that are summed in it, before any cancellation.
};

FunctionSize size_at(const Formula& formula, const WideVector& x) {
    IntervalFunctions function({formula}, static_cast<int>(x.size()));
    function.evaluate(Intervals(x.begin(), x.end()), IntervalFunctions::Order::first_derivatives);
    const Interval& value = function.value(0).values;
    // Constants that have cancelled are in no term. Their rounding shows in the interval's width.
    const Interval constants = value.width() * std::ldexp(1, Interval::bits);
    const Interval terms =
        function.size_of_terms(0) + (constants.is_bounded() ? constants : Interval());
    return {.value = value.is_bounded() ? abs(value.wide()) : Wide(), .terms = terms.wide()};
}

}  // namespace

std::vector<Derivatives> differentiate(const Problem& problem, Edition power, const Trial& trial) {
    return in_arithmetic(trial.arithmetic, [&]<Number Real>(const Real&) {
        const int n = problem.unknowns();
        System<Real> X(n), F(1);
        for (int j = 1; j <= n; ++j)
            X(j) = Hessian<Real>::variable(trial.perturbed(problem.start.value<Real>(j), j), j, n);
        std::vector<Derivatives> functions;
        for (int i = 1; i <= problem.equations(); ++i) {
            formulas_as_fcomp<Real>({problem.names, {}, {problem.formulas[i - 1]}}, power)(X, F, n);
            const Hessian<Real>& H = F(1);
            std::vector<AnyReals> hessian;
            for (int j = 1; j <= n; ++j) hessian.push_back(finite_list(H.HF(j), i));
            functions.push_back({.value = finite_list<Real>({H.F}, i)[0],
                                 .gradient = finite_list(H.DF, i),
                                 .hessian = std::move(hessian)});
        }
        return functions;
    });
}

void check_by_second_run(const Problem& problem, Edition power, const Arithmetic& chosen,
                         const std::vector<Derivatives>& functions, Report& report) {
    const int n = problem.unknowns();
    // Rough weights: an operation on HESSIAN has several terms, and each result is turned to text.
    const double operations =
        (10 * problem.cost() + 100.0 * problem.equations()) * cost_of_hessian_operation(n);
    const AnyReals numbers = all_numbers(functions);
    const auto recompute = [&](const Trial& trial) {
        return all_numbers(differentiate(problem, power, trial));
    };
    AnyReals at_neighbour;
    try {
        at_neighbour = recompute({.arithmetic = second_trial(chosen, operations).arithmetic,
                                  .relative_perturbation = neighbour_distance});
    } catch (const ArithmeticError&) {
        // The neighbouring point is outside the domain, so it gives no scale.
        at_neighbour.assign(numbers.size(), 0.0);
    }

    const WideVector x = widen(problem.start_in<Wide>());
    const auto scale_of_unknown = [&](int j) { return std::max(abs(x[j]), Wide(1)); };
    std::vector<ErrorScale> scales;
    const auto add_scale = [&](const Wide& size) {
        scales.push_back({.floor = to_double(abs(at_neighbour[scales.size()].wide())),
                          .if_zero = to_double(size) / zero_scale_divisor});
    };
    for (const Formula& formula : problem.formulas) {
        const auto [value, terms] = size_at(formula, x);
        const Wide neighbour = abs(at_neighbour[scales.size()].wide());
        if (terms * cancelled_beyond_checking >
            std::max({value, neighbour, Wide(negligible_value)}))
            return report.fail("no answer: rounding has left 0 digits: " + quote(formula.text) +
                               " cancels even in 120");
        const Wide size = value + neighbour > terms * cancelled_to_zero ? value + neighbour : terms;
        add_scale(size);
        for (int j = 0; j < n; ++j) add_scale(size / scale_of_unknown(j));
        for (int j = 0; j < n; ++j) {
            for (int k = 0; k < n; ++k) add_scale(size / scale_of_unknown(j) / scale_of_unknown(k));
        }
    }
    check_digits_lost({.description = "the worst of these numbers",
                       .numbers = numbers,
                       .arithmetic = chosen,
                       .recompute = recompute,
                       .error_scales = scales,
                       .operations = operations,
                       .least_perturbation = std::clamp(perturbation_in_epsilons * chosen.epsilon,
                                                        least_perturbation, most_perturbation)},
                      report);
}

}  // namespace cacm::drivers::systest
