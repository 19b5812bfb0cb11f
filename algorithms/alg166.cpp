// The inverse is I + B + B² + …, so element (i, j) is a sum over paths from i to j of the products
// of B along them. A walk samples one path, and scores its product over its probability.
#include "alg166.hpp"

#include <algorithm>
#include <cmath>
#include <random>

namespace cacm {
namespace {

/// The inverse of I - M, where M(i, j) = B(i, j)²/p. It gives the mean squares of the scores. M has
/// no negative element, so the series I + M + M² + … converges if and only if every pivot of this
/// elimination is positive.
Matrix<double> sum_of_squared_paths(const Matrix<double>& B, double p) {
    constexpr double least_pivot = 1e-9;  // A smaller one may be positive only by rounding.
    const int n = B.rows();
    Matrix<double> G(n, n);
    for (int i = 1; i <= n; ++i) {
        for (int j = 1; j <= n; ++j) G(i, j) = (i == j ? 1 : 0) - B(i, j) * B(i, j) / p;
    }
    for (int k = 1; k <= n; ++k) {
        const double pivot = G(k, k);
        if (!(pivot > least_pivot)) {
            throw ArithmeticError(
                "the walks do not converge on this matrix: it is too far from the identity");
        }
        G(k, k) = 1;
        for (int j = 1; j <= n; ++j) G(k, j) /= pivot;
        for (int i = 1; i <= n; ++i) {
            if (i == k) continue;
            const double multiple = G(i, k);
            G(i, k) = 0;
            for (int j = 1; j <= n; ++j) G(i, j) -= multiple * G(k, j);
        }
    }
    return G;
}

}  // namespace

MonteCarloInverse montecarlo_inverse(const Matrix<double>& A, std::int64_t walks,
                                     std::uint64_t seed, std::optional<int> row) {
    const int n = A.rows();
    require(n >= 1 && A.columns() == n, "montecarlo_inverse: the matrix must be square");
    require(walks >= 1, "montecarlo_inverse: there must be at least one walk");
    require(!row || (*row >= 1 && *row <= n), "montecarlo_inverse: the row must be from 1 to n");
    const double p = n == 1 ? 0.5 : (n - 1.0) / n / n;
    const double stop = 1 - n * p;
    Matrix<double> B(n, n);
    for (int i = 1; i <= n; ++i) {
        for (int j = 1; j <= n; ++j) B(i, j) = (i == j ? 1 : 0) - A(i, j);
    }
    const Matrix<double> squares = sum_of_squared_paths(B, p);

    // The standard library's distributions differ between vendors. The generator does not.
    std::mt19937_64 generator(seed);
    const auto next_state = [&] {
        return static_cast<int>(static_cast<double>(generator() >> 11U) * 0x1p-53 / p + 1);
    };
    const auto count = static_cast<double>(walks);
    const int rows = row ? 1 : n;
    MonteCarloInverse result{Matrix<double>(rows, n), Matrix<double>(rows, n)};
    for (int i = 1; i <= rows; ++i) {
        const int start = row.value_or(i);
        for (std::int64_t walk = 0; walk < walks; ++walk) {
            int state = start;
            double weight = 1;
            for (int next = next_state(); next <= n && weight != 0; next = next_state()) {
                weight *= B(state, next) / p;
                state = next;
            }
            result.inverse(i, state) += weight;
        }
        for (int j = 1; j <= n; ++j) {
            const double mean = result.inverse(i, j) /= stop * count;
            // The variance uses the exact mean square, since an estimate from the walks would miss
            // the rare large scores. After very few walks the squared mean may exceed it, and then
            // the mean square is used alone.
            const double variance = squares(start, j) / stop - mean * mean;
            result.standard_errors(i, j) =
                std::sqrt((variance > 0 ? variance : squares(start, j) / stop) / count);
        }
    }
    return result;
}

}  // namespace cacm
