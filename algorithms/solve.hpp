// Solves n equations from a given start, by two of the archive's algorithms in turn. This code is
// ours, and is no historical entry.
//
//     const auto found = cacm::solve([](const auto& x, auto& f) {
//         f[0] = x[0] * x[0] + x[1] * x[1] - 4;
//         f[1] = exp(x[0]) + x[1] - 1;
//     }, {1, -2});
//     if (found.converged) use(found.x);
//
// The corrected Algorithm 315 goes first, because it is cheap. It uses Broyden's updates in place
// of most differences, and runs first without damping and then with it. If both runs stall, the
// method of tangent hyperbolas from Cuyt and Rall's report begins again at the start. So the lambda
// is called with a std::vector of double and with one of Hessian<double>: write exp and not
// std::exp, and see hessian.hpp for what else it may use. It may return its values instead of
// storing them in f.
//
// `converged` is not a proof, and a small residual alone never sets it. It means that your
// function's own values passed one of three tests:
//
// - Newton's step from x is below 1e-10 of each unknown, and far beyond that step the residuals
//   have changed sign and grown as linear functions would. This recognizes a simple root.
// - Each residual is no larger than a change in the last bits of x would cause, and it grows away
//   from x. This recognizes a multiple root.
// - Each residual is exactly 0, and no operation in it was rounded.
//
// The scale of an unknown that tends to 0 is the largest magnitude that it has had, up to 1. If
// your function loses a nonzero residual in its own rounding errors, no test can see that.
#pragma once

#include <cstdint>
#include <vector>

#include "hessian.hpp"
#include "support/procedure.hpp"

namespace cacm {

struct Solved {
    enum class By { none, alg315, hyperbolas };
    enum class Reason {
        stalled,  ///< No algorithm could get further. There may be no root.
        converged,
        out_of_calls,  ///< The budget was spent.
        undefined,     ///< The functions had no finite values at any point tried.
    };

    std::vector<double> x;  ///< The root, or else the point met with the least residual.
    bool converged = false;
    By by = By::none;
    std::vector<double> f = {};  ///< The residuals at x. They are NaN if there are none.
    std::int64_t calls = 0;      ///< Of the equations, with or without derivatives.
    Reason reason = Reason::stalled;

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
             std::vector<double> start, std::int64_t most_calls = INT64_MAX);

}  // namespace detail

/// Calls the equations at most `most_calls` times. An ArithmeticError from them counts as a point
/// where they are undefined. Anything else passes through.
template <class F>
requires EquationsOn<F, double> && EquationsOn<F, Hessian<double>> Solved
solve(F equations, std::vector<double> start, std::int64_t most_calls = INT64_MAX) {
    const auto call = [&]<std::semiregular T>(const std::vector<T>& x, std::vector<T>& f) {
        if constexpr (std::invocable<F&, const std::vector<T>&, std::vector<T>&>) {
            equations(x, f);
        } else {
            const auto values = equations(x);
            f.assign(std::begin(values), std::end(values));
        }
        require(f.size() == x.size(), "solve: there must be as many equations as unknowns");
    };
    return detail::solve(call, call, std::move(start), most_calls);
}

}  // namespace cacm
