// A point, and the bounds within which it is sought.
#pragma once

#include <algorithm>
#include <cmath>
#include <numeric>
#include <vector>

namespace cacm::engine {

using Point = std::vector<double>;

/// The bounds on each unknown. A bound that was not given is infinite.
struct Bounds {
    Point lower, upper;

    explicit Bounds(std::size_t count) : lower(count, -INFINITY), upper(count, INFINITY) {}

    bool is_any() const {
        const auto is_set = [](double bound) { return std::isfinite(bound); };
        return std::ranges::any_of(lower, is_set) || std::ranges::any_of(upper, is_set);
    }
    bool is_finite(std::size_t j) const { return std::isfinite(upper[j] - lower[j]); }
    bool contain(const Point& x) const { return clamped(x) == x; }
    double clamped(std::size_t j, double x) const { return std::clamp(x, lower[j], upper[j]); }
    Point clamped(Point x) const {
        for (std::size_t j = 0; j < x.size(); ++j) x[j] = clamped(j, x[j]);
        return x;
    }

    /// The unknowns that equal bounds do not fix, counted from 0.
    std::vector<int> free_unknowns() const {
        std::vector<int> free;
        for (int j = 0; j < std::ssize(lower); ++j) {
            if (lower[j] != upper[j]) free.push_back(j);
        }
        return free;
    }
};

/// The numbers from 0 to count - 1.
inline std::vector<int> indices(int count) {
    std::vector<int> all(count);
    std::iota(all.begin(), all.end(), 0);
    return all;
}

}  // namespace cacm::engine
