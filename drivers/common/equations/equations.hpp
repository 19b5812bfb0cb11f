// What the solvers of equations share: their result, its check, and the way that it is shown.
#pragma once

#include "common/formula/functions.hpp"
#include "common/problem/test_answers.hpp"
#include "common/proof/refine_root.hpp"

namespace cacm::drivers {

/// One of a method's own iterates. The points at which it takes differences are none.
struct Iterate {
    AnyReals x;        ///< With the digits of the run's arithmetic.
    WideVector point;  ///< The same, for measuring.
    /// The values of single equations that it took to get here. Those at this point are not
    /// counted.
    std::int64_t evaluations;
};

template <Number Real>
Iterate iterate_at(const Array<Real>& x, std::int64_t evaluations) {
    return {.x = any_reals(x), .point = widen(x), .evaluations = evaluations};
}

struct Solution : Outcome {
    AnyReals f;                  ///< The residuals at x. Their evaluation is not counted as a call.
    double requested_error = 0;  ///< A relative error that the user has said is enough.
    std::int64_t evaluations = 0;        ///< The values of single equations, in the whole run.
    std::vector<Iterate> iterates = {};  ///< From the start on, if the settings ask for them.

    /// Records the next iterate. Every step costs something, so a point that has cost no more than
    /// the last iterate is that iterate again.
    template <Number Real>
    void record_iterate(const RunSettings& settings, const Array<Real>& at, std::int64_t cost) {
        if (settings.keeps_iterates && (iterates.empty() || cost > iterates.back().evaluations))
            iterates.push_back(iterate_at(at, cost));
    }
};

/// The value of each function at x. It has none where the arithmetic stops with an error.
template <Number Real>
AnyReals residuals_at(const Problem& problem, const Array<Real>& x);

/// Whether the run's last point is a root.
Verdict check_root(const Problem& problem, const Solution& solution,
                   const EnclosedBounds& bounds = {});

// A solver's answer opens with the first of these and closes with the second. Between them it shows
// its procedure's own flags.
void show_point_and_residuals(Report& report, const Problem& problem, const Solution& solution);
void show_calls_and_verdict(Report& report, const Problem& problem, const Solution& solution);

}  // namespace cacm::drivers
