// The upper triangular factor R of the QR factorization of a tall matrix, built up a few rows at a
// time so that the matrix is never stored. Q is not kept. The columns of R have the same norms and
// inner products as those of the matrix, and least squares needs no more.
#pragma once

#include <vector>

#include "cells.hpp"

namespace cacm {
namespace detail {

/// An inner product in four partial sums, which a processor can add at the same time.
template <Number Real>
inline Real dot(const Real* a, const Real* b, int count) {
    std::array<Real, 4> sums{};
    int i = 0;
    for (; i + 4 <= count; i += 4) {
        for (int k = 0; k < 4; ++k) sums[k] = sums[k] + a[i + k] * b[i + k];
    }
    for (; i < count; ++i) sums[0] = sums[0] + a[i] * b[i];
    return (sums[0] + sums[1]) + (sums[2] + sums[3]);
}

template <Number Real>
inline void add_multiple(Real* sum, Real multiple, const Real* other, int count) {
    generate<dynamic>(sum, count, [=](int i) { return sum[i] + multiple * other[i]; });
}

}  // namespace detail

/// It is accurate even where the squares would overflow or underflow.
template <Number Real>
Real euclidean_norm(const Real* values, int count);

template <Number Real>
Real euclidean_norm(const std::vector<Real>& values) {
    return euclidean_norm(values.data(), static_cast<int>(values.size()));
}

template <Number Real>
class QrFactor {
public:
    explicit QrFactor(int size = 0) : size_(size), cells_(static_cast<std::size_t>(size) * size) {}

    int size() const { return size_; }
    /// Rows and columns are counted from 0.
    Real& operator()(int i, int j) { return cells_[static_cast<std::size_t>(j) * size_ + i]; }
    const Real& operator()(int i, int j) const {
        return cells_[static_cast<std::size_t>(j) * size_ + i];
    }

    /// Adds rows to the matrix, by Householder reflections. `block` holds them by columns, which
    /// begin `stride` apart. It is overwritten.
    void add_rows(Real* block, int stride, int rows);

    /// The Euclidean norm of column j, or of its part in rows `from` to `to` - 1.
    Real column_norm(int j) const { return column_norm(j, 0, j + 1); }
    Real column_norm(int j, int from, int to) const;
    /// The inner product of two columns.
    Real column_product(int j, int k) const;
    /// The factor of the matrix that has only these columns, in this order.
    QrFactor of_columns(const std::vector<int>& columns) const;
    /// The least-squares coefficients of column j on the columns before it, which must be linearly
    /// independent.
    std::vector<Real> regress_column(int j) const;
    /// The first column before `end` whose distance from the span of those before it is at most
    /// `threshold` times its norm. If there is none, the result is `end`.
    int first_dependent_column(int end, double threshold) const;

private:
    int size_;
    std::vector<Real> cells_;
};

extern template double euclidean_norm(const double*, int);
extern template class QrFactor<double>;

}  // namespace cacm
