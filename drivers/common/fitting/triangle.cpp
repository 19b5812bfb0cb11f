#include "triangle.hpp"

#include <algorithm>
#include <array>

namespace cacm::drivers {
namespace {

/// In four running sums, which a processor adds side by side.
template <Number Real>
Real dot(const Real* a, const Real* b, int count) {
    std::array<Real, 4> sums{};
    int i = 0;
    for (; i + 4 <= count; i += 4) {
        for (int k = 0; k < 4; ++k) sums[k] = sums[k] + a[i + k] * b[i + k];
    }
    for (; i < count; ++i) sums[0] = sums[0] + a[i] * b[i];
    return (sums[0] + sums[1]) + (sums[2] + sums[3]);
}

}  // namespace

template <Number Real>
void Triangle<Real>::absorb(Real* block, int stride, int rows) {
    Triangle& R = *this;
    for (int k = 0; k < size_; ++k) {
        const Real* const pivot = block + static_cast<std::size_t>(k) * stride;
        const Real below = dot(pivot, pivot, rows);
        if (abs(below) < Real(1e-300)) continue;
        const Real norm = sqrt(R(k, k) * R(k, k) + below);
        const Real head = R(k, k) + norm;
        for (int j = k + 1; j < size_; ++j) {
            Real* const column = block + static_cast<std::size_t>(j) * stride;
            const Real share = (head * R(k, j) + dot(pivot, column, rows)) / (head * norm);
            R(k, j) =
                share * head - R(k, j);  // The row changes sign, to keep the diagonal positive.
            for (int i = 0; i < rows; ++i) column[i] = column[i] - share * pivot[i];
        }
        R(k, k) = norm;
    }
}

template <Number Real>
Real Triangle<Real>::length(int j, int from, int to) const {
    return from < to ? sqrt(dot(&(*this)(from, j), &(*this)(from, j), to - from)) : Real(0);
}

template <Number Real>
Real Triangle<Real>::product(int j, int k) const {
    return dot(&(*this)(0, j), &(*this)(0, k), size_);
}

template <Number Real>
Triangle<Real> Triangle<Real>::of_columns(const std::vector<int>& columns) const {
    std::vector<Real> block;
    block.reserve(columns.size() * size_);
    for (const int j : columns) block.insert(block.end(), &(*this)(0, j), &(*this)(0, j) + size_);
    Triangle result(static_cast<int>(columns.size()));
    result.absorb(block.data(), size_, size_);
    return result;
}

template <Number Real>
std::vector<Real> Triangle<Real>::solve(int j) const {
    std::vector<Real> x(j);
    for (int i = j - 1; i >= 0; --i) {
        Real rest = (*this)(i, j);
        for (int k = i + 1; k < j; ++k) rest = rest - (*this)(i, k) * x[k];
        x[i] = rest / (*this)(i, i);
    }
    return x;
}

template <Number Real>
int Triangle<Real>::first_dependent(int end, double threshold) const {
    int j = 0;
    while (j < end && (*this)(j, j) > threshold * length(j)) ++j;
    return j;
}

template class Triangle<double>;
template class Triangle<Wide>;

}  // namespace cacm::drivers
