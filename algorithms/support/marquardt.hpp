// The rule for Marquardt's λ, wherever a GAUSS of ours damps Algorithm 315.
#pragma once

#include <algorithm>
#include <cmath>

namespace cacm::marquardt {

// Marquardt (1963) starts at 0.01, and moves by 10 either way. Here TAYLOR's halving has already
// mended a bad step, so λ rises more gently. The higher start saves a tenth of the time on the 55
// standard cases.
inline constexpr double first_lambda = 0.1, falls = 8, rises = 3;

/// λ falls after a step that TAYLOR took whole, and rises for each halving. Below `least_useful` it
/// would have no effect, so it rises from there.
inline double next_lambda(double lambda, int halvings, double least_useful = 0) {
    return halvings <= 0 ? lambda / falls
                         : std::max(lambda, least_useful) * std::pow(rises, halvings);
}

}  // namespace cacm::marquardt
