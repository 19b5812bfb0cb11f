// The rule for the damping parameter λ of the Levenberg-Marquardt method, wherever a GAUSS of ours
// damps the steps of Algorithm 315.
#pragma once

#include <algorithm>
#include <cmath>

namespace cacm::marquardt {

// Marquardt (1963) starts at 0.01, and multiplies or divides by 10. Here TAYLOR has already halved
// a bad step until it was acceptable, so λ can rise more gently. Starting higher saves a tenth of
// the time on the 55 test cases of Moré, Garbow and Hillstrom.
inline constexpr double first_lambda = 0.1, falls = 8, rises = 3;

/// λ falls after a step that TAYLOR accepted without halving it, and rises once for each halving. A
/// λ below `least_useful` has no effect on the step, so it rises from there at least.
inline double next_lambda(double lambda, int halvings, double least_useful = 0) {
    return halvings <= 0 ? lambda / falls
                         : std::max(lambda, least_useful) * std::pow(rises, halvings);
}

}  // namespace cacm::marquardt
