// The linear algebra of the proofs.
#pragma once

#include <optional>

#include "interval.hpp"

namespace cacm::drivers {

/// Up to this order an approximation has all of an Interval's digits. Beyond it that is too slow,
/// and it has those of a long double.
inline constexpr std::size_t largest_precise_order = 30;

/// Approximately, X for as many of the equations A X = B as are independent, with 0 for the
/// unknowns that they leave free. A may have any shape. `units` are the sizes of the unknowns.
IntervalMatrix solve_independent(const IntervalMatrix& A, const IntervalMatrix& B,
                                 const Intervals& units);

/// Newton's step, for functions with these values and slopes.
Intervals newton_step(const Intervals& values, const IntervalMatrix& slopes,
                      const Intervals& units);

/// Nothing, if it is proved that every symmetric matrix in H is positive definite. Otherwise a
/// direction in which the curvature is not certainly positive.
std::optional<Intervals> doubtful_direction(IntervalMatrix H);

}  // namespace cacm::drivers
