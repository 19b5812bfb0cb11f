// Nonlinear least squares, with bounds and standard errors. This code is ours, and is no historical
// entry.
//
//     const auto best = cacm::fit([&](const auto& p, auto& r) {
//         for (int i = 0; i < rows; ++i) r[i] = p[0] * exp(-p[1] * t[i]) - y[i];
//     }, rows, {1, 1});
//     if (best.converged) use(best.x, best.standard_errors);
//
// It descends by the corrected Algorithm 315, with Marquardt's damping. If that ends at no minimum,
// it descends again with the linear parameters solved for, and then from points of SNTO's lattice.
// A template is also called with vectors of type GRADIENT,
// which give exact derivatives. For a function of doubles alone it takes differences.
//
// `converged` is not a proof. It means that x is a local minimum, by these tests:
//
// - The Jacobian has full rank, in the parameters that no bound holds.
// - The Gauss-Newton step is negligible beside the standard errors, or beside x if the fit is
// exact.
// - The sum of squares rises in every direction, as measured by further calls around x.
#pragma once

#include "gradient.hpp"
#include "options.hpp"

namespace cacm {

struct Fitted {
    enum class Reason {
        stalled,  ///< No descent ended at a minimum.
        converged,
        out_of_calls,  ///< The budget was spent.
        undefined,     ///< The residuals were not finite at any point tried.
        undetermined,  ///< The data cannot tell some of the parameters apart.
    };

    std::vector<double> x;  ///< The minimum, or else the lowest point met.
    bool converged = false;
    double S = NAN;  ///< The sum of the squares of the residuals.
    /// For m rows and n free parameters, the covariance is the inverse of JᵀJ times S/(m - n). Both
    /// are NaN if there is no minimum or m = n, and for a parameter that a bound holds.
    std::vector<double> standard_errors = {};
    std::vector<std::vector<double>> covariance = {};
    std::vector<int> undetermined =
        {};                  ///< The parameters that the data leave open, counted from 0.
    std::int64_t calls = 0;  ///< With or without derivatives.
    int restarts = 0;        ///< How many points of SNTO's lattice were tried.
    Reason reason = Reason::stalled;

    explicit operator bool() const { return converged; }
};

namespace detail {

/// Derivatives are carried this many parameters at a time. A fixed dimension is several times
/// faster than a dynamic one, and each one that is offered must be compiled.
inline constexpr int few_lanes = 4, many_lanes = 8;

Fitted fit(const OnVectors<double>& values, const OnVectors<Gradient<double, few_lanes>>& with_few,
           const OnVectors<Gradient<double, many_lanes>>& with_many, int rows,
           const std::vector<double>& start, const Options& options);

}  // namespace detail

/// `residuals(p, r)` fills the `rows` values of r, or `residuals(p)` returns them. An
/// ArithmeticError from it counts as a point where it is undefined. Anything else passes through.
template <FunctionOn<double> F>
Fitted fit(F residuals, std::integral auto rows, const std::vector<double>& start,
           const Options& options = {}) {
    require(rows >= 1 && std::in_range<int>(rows),
            "fit: rows must be at least 1, and fit in an int");
    const char* const wrong = "fit: there must be one residual for each row";
    return detail::fit(detail::on_vectors<double>(residuals, wrong),
                       detail::on_vectors<Gradient<double, detail::few_lanes>>(residuals, wrong),
                       detail::on_vectors<Gradient<double, detail::many_lanes>>(residuals, wrong),
                       static_cast<int>(rows), start, options);
}

}  // namespace cacm
