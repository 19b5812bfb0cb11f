#include "elimination.hpp"

#include <algorithm>
#include <numeric>

namespace cacm::drivers {
namespace {

template <class T>
struct Echelon {
    std::vector<std::vector<T>> rows;  // Each ends with its right side.
    std::vector<std::size_t> unknown;  // Which one each column belongs to.
    std::size_t rank = 0;
    int sign = 1;
};

template <class T>
T narrow(const Wide& x) {
    if constexpr (std::same_as<T, Wide>) return x;
    else return to_long_double(x);
}

/// Brings the largest remaining element to the corner. Returns false if it is below `negligible`.
template <class T>
bool choose_pivot(Echelon<T>& t, const T& negligible) {
    const std::size_t k = t.rank;
    std::size_t row = k;
    std::size_t column = k;
    T largest = 0;
    for (std::size_t i = k; i < t.rows.size(); ++i) {
        for (std::size_t j = k; j < t.unknown.size(); ++j) {
            if (!(abs(t.rows[i][j]) > largest)) continue;
            largest = abs(t.rows[i][j]);
            row = i;
            column = j;
        }
    }
    if (!(largest > negligible)) return false;
    std::swap(t.rows[k], t.rows[row]);
    for (auto& each : t.rows) std::swap(each[k], each[column]);
    std::swap(t.unknown[k], t.unknown[column]);
    if ((row != k) != (column != k)) t.sign = -t.sign;
    return true;
}

template <class T>
Echelon<T> eliminate(const WideMatrix& A, const WideVector& b, const T& negligible) {
    Echelon<T> t;
    const std::size_t n = A.front().size();
    t.unknown.resize(n);
    std::iota(t.unknown.begin(), t.unknown.end(), 0);
    for (std::size_t i = 0; i < A.size(); ++i) {
        t.rows.emplace_back(n + 1, narrow<T>(b[i]));
        std::transform(A[i].begin(), A[i].end(), t.rows.back().begin(), narrow<T>);
    }
    for (; choose_pivot(t, negligible); ++t.rank) {
        const std::size_t k = t.rank;
        for (std::size_t i = k + 1; i < t.rows.size(); ++i) {
            if (t.rows[i][k] == 0) continue;
            const T multiple = t.rows[i][k] / t.rows[k][k];
            for (std::size_t j = k + 1; j <= n; ++j)
                t.rows[i][j] = t.rows[i][j] - multiple * t.rows[k][j];
        }
    }
    return t;
}

template <class T>
WideVector back_substitute(const Echelon<T>& t) {
    std::vector<T> permuted(t.rank);
    WideVector x(t.unknown.size());
    for (std::size_t i = t.rank; i-- > 0;) {
        T rest = t.rows[i].back();
        for (std::size_t j = i + 1; j < t.rank; ++j) rest = rest - t.rows[i][j] * permuted[j];
        permuted[i] = rest / t.rows[i][i];
        x[t.unknown[i]] = Wide(permuted[i]);
    }
    return x;
}

template <class T>
Wide product_of_pivots(const Echelon<T>& t) {
    Wide product = t.rank == t.rows.size() ? t.sign : 0;
    for (std::size_t k = 0; k < t.rank; ++k) product = product * Wide(t.rows[k][k]);
    return product;
}

}  // namespace

WideVector solve_independent(const WideMatrix& A, const WideVector& b) {
    if (A.front().size() <= largest_wide_order)
        return back_substitute(eliminate(A, b, Wide(1e-110)));
    return back_substitute(eliminate(A, b, 1e-18L));
}

Wide determinant_of(const WideMatrix& A) {
    const WideVector zeros(A.size());
    if (A.size() <= largest_wide_order) return product_of_pivots(eliminate(A, zeros, Wide()));
    return product_of_pivots(eliminate(A, zeros, 0.0L));
}

}  // namespace cacm::drivers
