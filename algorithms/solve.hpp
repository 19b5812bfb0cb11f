// Solves n equations from a given start, by the archive's algorithms in turn. This code is ours,
// and is no historical entry.
//
//     const auto found = cacm::solve([](const auto& x, auto& f) {
//         f[0] = x[0] * x[0] + x[1] * x[1] - 4;
//         f[1] = exp(x[0]) + x[1] - 1;
//     }, {1, -2});
//     if (found.converged) use(found.x);
//
// The corrected Algorithm 315 goes first, because it is cheap: with Broyden's updates and a
// trust region, and then with Marquardt's damping. A template then gets the method of tangent
// hyperbolas from Cuyt and Rall's report, which calls it with vectors of Hessian<double>. Last, 315
// begins again from points of SNTO's lattice. After a root far from the start, it seeks a nearer.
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

#include "hessian.hpp"
#include "options.hpp"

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
    int restarts = 0;            ///< How many points of SNTO's lattice were tried.
    Reason reason = Reason::stalled;

    explicit operator bool() const { return converged; }
};

namespace detail {

Solved solve(const OnVectors<double>& values, const OnVectors<Hessian<double>>& with_derivatives,
             const std::vector<double>& start, const Options& options);

}  // namespace detail

/// `equations(x, f)` fills f, or `equations(x)` returns the values. It may be a template, or take
/// only doubles. An ArithmeticError from it counts as a point where it is undefined. Anything else
/// passes through.
template <FunctionOn<double> F>
Solved solve(F equations, const std::vector<double>& start, const Options& options = {}) {
    const char* const wrong = "solve: there must be as many equations as unknowns";
    return detail::solve(detail::on_vectors<double>(equations, wrong),
                         detail::on_vectors<Hessian<double>>(equations, wrong), start, options);
}

/// The same, with only a limit on calls.
template <FunctionOn<double> F>
Solved solve(F equations, const std::vector<double>& start, std::integral auto most_calls) {
    return solve(std::move(equations), start,
                 {.most_calls = static_cast<std::int64_t>(most_calls)});
}

}  // namespace cacm
