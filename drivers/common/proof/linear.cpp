#include "linear.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>

#include "elimination.hpp"

namespace cacm::drivers {
namespace {

Extended size_of(Extended x) { return std::abs(x); }
Extended size_of(const Interval& x) { return std::abs(x.nearest()); }
bool is_exactly_zero(Extended x) { return x == 0; }
bool is_exactly_zero(const Interval& x) { return x.is_zero(); }
Extended midpoint(Extended x) { return x; }
Interval midpoint(const Interval& x) { return x.mid(); }

/// Gauss-Jordan elimination with complete pivoting, until no remaining element is above
/// `negligible`. The first n columns are the matrix, and the rest are the right sides.
template <std::copyable T>
MatrixRows<T> eliminate(MatrixRows<T> rows, std::size_t n, Extended negligible) {
    std::vector<std::size_t> unknown(n);
    std::iota(unknown.begin(), unknown.end(), 0);
    const std::size_t end = rows[0].size();
    std::size_t rank = 0;
    for (;; ++rank) {
        const auto place = move_pivot_to(rank, rows, n, negligible, [](const T& x) {
            return is_exactly_zero(x) ? 0 : size_of(x);
        });
        if (!place) break;
        std::swap(unknown[rank], unknown[place->column]);
        for (std::size_t i = 0; i < rows.size(); ++i) {
            if (i == rank || is_exactly_zero(rows[i][rank])) continue;
            const T multiple = rows[i][rank] / rows[rank][rank];
            for (std::size_t j = rank + 1; j < end; ++j) {
                if (!is_exactly_zero(rows[rank][j]))
                    rows[i][j] = midpoint(rows[i][j] - multiple * rows[rank][j]);
            }
        }
    }
    MatrixRows<T> X(n, std::vector<T>(end - n));
    for (std::size_t i = 0; i < rank; ++i) {
        for (std::size_t j = n; j < end; ++j)
            X[unknown[i]][j - n] = midpoint(rows[i][j] / rows[i][i]);
    }
    return X;
}

/// The scaled elements are near 1, so a pivot that is within this many bits of the last place is
/// only rounding error.
constexpr int guard_bits = 4;

IntervalMatrix eliminate_in_long_double(const IntervalMatrix& rows, std::size_t n) {
    // The right sides can be too small for a long double, so each is divided by its largest
    // element.
    Intervals sizes(rows[0].size(), 1);
    for (std::size_t j = n; j < sizes.size(); ++j) {
        Interval largest;
        for (const Intervals& row : rows) {
            if (!row[j].is_zero()) largest = max(largest, row[j].magnitude());
        }
        if (!largest.is_zero()) sizes[j] = largest;
    }
    MatrixRows<Extended> narrowed;
    for (const Intervals& row : rows) {
        std::vector<Extended>& into = narrowed.emplace_back();
        for (std::size_t j = 0; j < row.size(); ++j)
            into.push_back(row[j].is_zero() ? 0 : (row[j] / sizes[j]).nearest());
    }
    IntervalMatrix X;
    for (const std::vector<Extended>& row :
         eliminate(narrowed, n, std::ldexp(std::numeric_limits<Extended>::epsilon(), guard_bits))) {
        Intervals& into = X.emplace_back();
        for (const Extended x : row) {
            const auto head = static_cast<double>(x);
            into.push_back((Interval(head) + static_cast<double>(x - head)) *
                           sizes[n + into.size()]);
        }
    }
    return X;
}

}  // namespace

IntervalMatrix solve_independent(const IntervalMatrix& A, const IntervalMatrix& B,
                                 const Intervals& scales) {
    // Each row, and then each column, is scaled so that its largest element is 1.
    const std::size_t n = scales.size();
    IntervalMatrix rows = A;
    Intervals columns(n);
    for (std::size_t i = 0; i < rows.size(); ++i) {
        Interval largest;
        for (std::size_t j = 0; j < n; ++j) {
            if (!rows[i][j].is_zero()) largest = max(largest, (rows[i][j] * scales[j]).magnitude());
        }
        rows[i].insert(rows[i].end(), B[i].begin(), B[i].end());
        for (std::size_t j = 0; j < rows[i].size(); ++j) {
            if (rows[i][j].is_zero()) continue;
            rows[i][j] = largest.is_zero() ? Interval() : (rows[i][j] / largest).mid();
            if (j < n) columns[j] = max(columns[j], abs(rows[i][j]));
        }
    }
    for (Intervals& row : rows) {
        for (std::size_t j = 0; j < n; ++j) {
            if (!row[j].is_zero()) row[j] = (row[j] / columns[j]).mid();
        }
    }
    IntervalMatrix X = n <= largest_precise_order
                           ? eliminate(rows, n, std::ldexp(1.0L, guard_bits - Interval::bits))
                           : eliminate_in_long_double(rows, n);
    for (std::size_t j = 0; j < n; ++j) {
        for (Interval& x : X[j]) x = x.is_zero() ? x : (x / columns[j]).mid();
    }
    return X;
}

Intervals newton_step(const Intervals& values, const IntervalMatrix& jacobian,
                      const Intervals& scales) {
    IntervalMatrix right;
    for (const Interval& value : values) right.push_back({-value.mid()});
    Intervals step;
    for (const Intervals& row : solve_independent(jacobian, right, scales)) step.push_back(row[0]);
    return step;
}

// This is the interval LDLᵀ factorization. If every pivot is positive as an interval, it is
// positive for each matrix in H.
std::optional<Intervals> direction_of_doubtful_curvature(IntervalMatrix H) {
    const std::size_t k = eliminate_symmetric(H, 0, [](const Interval& x) { return x.is_zero(); });
    if (k == H.size()) return std::nullopt;
    Intervals direction(H.size());
    direction[k] = 1;
    for (std::size_t i = k; i-- > 0;) {
        for (std::size_t j = i + 1; j <= k; ++j)
            direction[i] = (direction[i] - H[i][j] * direction[j] / H[i][i]).mid();
    }
    return direction;
}

}  // namespace cacm::drivers
