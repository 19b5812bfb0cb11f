// SNTO, from Fang Kai-tai and Wang Yuan, "A sequential algorithm for solving a system of nonlinear
// equations" (received February 1990). An implementation: the paper has no listing.
//
// It evaluates the equations on evenly scattered points, contracts the region about the best one,
// and repeats. It needs no derivatives and no start, and it can contract away from the root.
//
//     const auto equations = [](snto::In x, snto::Out f) {
//         f[0] = std::abs(x[0]) + std::max(x[1], 0.0) - 1;
//         f[1] = x[0] - x[1];
//     };
//     const snto::Result result = snto::solve(equations, 2, snto::box({0, 0}, {2, 2}));
#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "snto/domain.hpp"

namespace cacm::snto {

/// Stores the functions at x in f. A point where one is NaN or infinite is skipped. Each thread
/// calls its own copy.
using Equations = std::function<void(In x, Out f)>;

enum class Norm {
    l1,  ///< L is the sum of the absolute values.
    l2,  ///< L is the sum of the squares.
};

struct Result {
    std::vector<double> x;  ///< The best point. Empty if the equations were defined nowhere.
    double L = 0;
    std::int64_t T = 0;  ///< The number of point sets.
    std::int64_t N = 0;  ///< The number of points.
    /// The last region searched, in the unit cube.
    std::vector<double> lower, upper;
};

struct Options {
    std::int64_t n1 = 233;  ///< The points in the first set.
    std::int64_t n2 = 144;  ///< The points in each later one.
    double ratio = 0.5;     ///< What is kept of each edge.
    double delta = 1e-12;   ///< Stop when every half edge, in the unit cube, is below this.
    std::int64_t sets = 0;  ///< If not 0, stop after so many sets, if that comes first.
    Norm norm = Norm::l1;
    int threads = 1;  ///< The result is the same for any number.

    // Both are called on the caller's thread, and may throw to end the search.
    std::function<void(const Result& so_far)> after_set = {};
    std::function<void(std::int64_t points_done)> progress = {};
};

/// Seeks the least L of `count` equations, which may be more or fewer than the unknowns.
Result solve(const Equations& equations, int count, const Domain& domain,
             const Options& options = {});

}  // namespace cacm::snto
