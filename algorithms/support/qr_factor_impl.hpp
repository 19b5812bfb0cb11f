// The members of QrFactor, for the two files that instantiate it.
#pragma once

#include "qr_factor.hpp"

#include <algorithm>
#include <array>

namespace cacm {

namespace detail {

/// Whether a sum of squares may have overflowed or underflowed, or may do so when it is multiplied
/// by another. With x in years, the derivative of a*exp(b*x) by a can be 1e200.
template <Number Real>
bool is_extreme(const Real& sum) {
    constexpr double large = 1e150, small = 1e-150;  // About the square roots of double's limits.
    return std::same_as<Real, double> && (sum > large || sum < small);
}

template <Number Real>
Real largest_of(const Real* values, int count) {
    Real largest = 0;
    for (int i = 0; i < count; ++i) largest = std::max(largest, abs(values[i]));
    return largest;
}

}  // namespace detail

template <Number Real>
Real euclidean_norm(const Real* values, int count) {
    Real sum = detail::dot(values, values, count);
    if (!detail::is_extreme(sum)) return sqrt(sum);
    const Real scale = detail::largest_of(values, count);
    if (scale == 0) return 0;
    sum = 0;
    for (int i = 0; i < count; ++i) sum = sum + (values[i] / scale) * (values[i] / scale);
    return scale * sqrt(sum);
}

template <Number Real>
void QrFactor<Real>::add_rows(Real* block, int stride, int rows) {
    QrFactor& R = *this;
    for (int k = 0; k < size_; ++k) {
        Real* const pivot = block + static_cast<std::size_t>(k) * stride;
        Real squares_below = detail::dot(pivot, pivot, rows);
        if (squares_below == 0 && detail::largest_of(pivot, rows) == 0) continue;
        Real scale = 1;
        if (detail::is_extreme(R(k, k) * R(k, k) + squares_below)) {
            scale = std::max(R(k, k), detail::largest_of(pivot, rows));
            for (int i = 0; i < rows; ++i) pivot[i] = pivot[i] / scale;
            squares_below = detail::dot(pivot, pivot, rows);
        }
        const Real top = R(k, k) / scale;
        const Real norm = sqrt(top * top + squares_below);
        const Real leading_element = top + norm;
        for (int j = k + 1; j < size_; ++j) {
            Real* const column = block + static_cast<std::size_t>(j) * stride;
            const Real multiple = (leading_element * R(k, j) + detail::dot(pivot, column, rows)) /
                                  (leading_element * norm);
            // The reflection makes the diagonal negative, so the row is negated.
            R(k, j) = multiple * leading_element - R(k, j);
            detail::add_multiple(column, -multiple, pivot, rows);
        }
        R(k, k) = norm * scale;
    }
}

template <Number Real>
Real QrFactor<Real>::column_norm(int j, int from, int to) const {
    return from < to ? euclidean_norm(&(*this)(from, j), to - from) : Real(0);
}

template <Number Real>
Real QrFactor<Real>::column_product(int j, int k) const {
    return detail::dot(&(*this)(0, j), &(*this)(0, k), size_);
}

template <Number Real>
QrFactor<Real> QrFactor<Real>::of_columns(const std::vector<int>& columns) const {
    std::vector<Real> block;
    block.reserve(columns.size() * size_);
    for (const int j : columns) block.insert(block.end(), &(*this)(0, j), &(*this)(0, j) + size_);
    QrFactor result(static_cast<int>(columns.size()));
    result.add_rows(block.data(), size_, size_);
    return result;
}

template <Number Real>
std::vector<Real> QrFactor<Real>::regress_column(int j) const {
    std::vector<Real> x(j);
    for (int i = j - 1; i >= 0; --i) {
        Real rest = (*this)(i, j);
        for (int k = i + 1; k < j; ++k) rest = rest - (*this)(i, k) * x[k];
        x[i] = rest / (*this)(i, i);
    }
    return x;
}

template <Number Real>
int QrFactor<Real>::first_dependent_column(int end, double threshold) const {
    int j = 0;
    while (j < end && (*this)(j, j) > threshold * column_norm(j)) ++j;
    return j;
}

}  // namespace cacm
