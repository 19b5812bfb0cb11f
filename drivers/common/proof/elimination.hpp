// The steps of Gaussian elimination that the checks share, on numbers or on intervals.
#pragma once

#include <concepts>
#include <optional>
#include <tuple>
#include <vector>

namespace cacm::drivers {

template <std::copyable T>
using MatrixRows = std::vector<std::vector<T>>;

/// Where a pivot came from.
struct PivotPlace {
    std::size_t row, column;
};

/// Complete pivoting. Of the elements from row and column k on, in the first n columns, it moves
/// the one of greatest `merit` to (k, k). If no merit is above `least`, it moves nothing.
template <std::copyable T, std::copyable Merit, std::invocable<const T&> MeritOf>
std::optional<PivotPlace> move_pivot_to(std::size_t k, MatrixRows<T>& rows, std::size_t n,
                                        Merit least, const MeritOf& merit) {
    std::optional<PivotPlace> place;
    for (std::size_t i = k; i < rows.size(); ++i) {
        for (std::size_t j = k; j < n; ++j) {
            if (const Merit each = merit(rows[i][j]); each > least)
                std::tie(least, place) = std::tuple(each, PivotPlace{i, j});
        }
    }
    if (!place) return place;
    std::swap(rows[k], rows[place->row]);
    for (std::vector<T>& row : rows) std::swap(row[k], row[place->column]);
    return place;
}

/// The LDLᵀ factorization of a symmetric matrix, from its upper triangle, which becomes DLᵀ. It
/// stops at the first pivot that is not above `least`, and returns how many were. If that is all of
/// them, the matrix is positive definite.
template <std::copyable T, std::predicate<const T&> IsZero>
std::size_t eliminate_symmetric(MatrixRows<T>& H, double least, const IsZero& is_zero) {
    const std::size_t n = H.size();
    for (std::size_t k = 0; k < n; ++k) {
        if (!(H[k][k] > least)) return k;
        for (std::size_t i = k + 1; i < n; ++i) {
            if (is_zero(H[k][i])) continue;
            const T multiple = H[k][i] / H[k][k];
            for (std::size_t j = i; j < n; ++j) H[i][j] = H[i][j] - multiple * H[k][j];
        }
    }
    return n;
}

}  // namespace cacm::drivers
