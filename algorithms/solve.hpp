// n equations from a given start, by two of the archive's algorithms in turn. This code is ours,
// and is no historical entry.
//
//     const auto found = cacm::solve([](const auto& x, auto& f) {
//         f[0] = x[0] * x[0] + x[1] * x[1] - 4;
//         f[1] = exp(x[0]) + x[1] - 1;
//     }, {1, -2});
//     if (found.converged) use(found.x);
//
// Corrected Algorithm 315 goes first, because it is cheap: plainly, and then with a damped GAUSS.
// If both stall, the tangent hyperbolas of Cuyt and Rall's report begin again. So the lambda is
// called with a std::vector of double and of Hessian<double>: write exp and not std::exp. It may
// return its values instead.
#pragma once

#include <vector>

#include "hessian.hpp"
#include "support/procedure.hpp"

namespace cacm {

struct Solved {
    enum class By { none, alg315, hyperbolas };

    std::vector<double> x;  ///< The root, or else the end point with the least residual.
    /// Each residual is less than a relative change of 1e-9 in x would cause. A component near 0 is
    /// measured beside its start, or beside 1 if that is less.
    bool converged = false;
    By by = By::none;

    explicit operator bool() const { return converged; }
};

template <class F, class T>
concept EquationsOn = std::invocable < F&,
        const std::vector<T>
&, std::vector<T>& > || std::invocable<F&, const std::vector<T>&>;

namespace detail {

template <std::semiregular T>
using OnVectors = Procedure<void(const std::vector<T>& x, std::vector<T>& f)>;

Solved solve(const OnVectors<double>& values, const OnVectors<Hessian<double>>& with_derivatives,
             std::vector<double> start);

}  // namespace detail

/// An ArithmeticError from the equations ends that algorithm's turn. Anything else passes through.
template <class F>
requires EquationsOn<F, double> && EquationsOn<F, Hessian<double>> Solved
solve(F equations, std::vector<double> start) {
    const auto call = [&]<std::semiregular T>(const std::vector<T>& x, std::vector<T>& f) {
        if constexpr (std::invocable<F&, const std::vector<T>&, std::vector<T>&>) {
            equations(x, f);
        } else {
            const auto values = equations(x);
            f.assign(std::begin(values), std::end(values));
        }
        require(f.size() == x.size(), "solve: there must be as many equations as unknowns");
    };
    return detail::solve(call, call, std::move(start));
}

}  // namespace cacm
