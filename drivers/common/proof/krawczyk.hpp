// Krawczyk's test. Take a box X about a point y, the slopes J over X, and any matrix C near the
// inverse of J. Every root in X lies in
//
//     K = y - C f(y) + (I - C J)(X - y)
//
// So if K misses X there is none, and if K lies strictly within X there is exactly one.
#pragma once

#include <functional>
#include <optional>

#include "interval.hpp"

namespace cacm::drivers {

/// The test takes n³ operations on intervals, which at this size is some seconds.
inline constexpr int most_proved_unknowns = 200;

/// n functions of n unknowns.
struct SquareSystem {
    std::function<Intervals(const Intervals& point)> values;
    /// Nothing, unless the functions are smooth throughout the box.
    std::function<std::optional<IntervalMatrix>(const Intervals& box)> slopes;
};

/// K, about the middle of the box, where the functions have these values.
Intervals krawczyk_image(const Intervals& box, const Intervals& values,
                         const IntervalMatrix& slopes);

bool lies_strictly_within(const Intervals& inner, const Intervals& outer);

/// A tiny box that is proved to hold exactly one root, from a point that is very near it.
std::optional<Intervals> prove_root(const SquareSystem& system, const Intervals& point,
                                    const Intervals& units);

}  // namespace cacm::drivers
