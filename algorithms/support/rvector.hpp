// Pascal-SC's RVECTOR and RMATRIX, indexed from 1 to DIM. The report fixes DIM when it compiles.
// Here N may do the same, or be `dynamic`, in which case each value carries its own DIM.
#pragma once

#include <algorithm>

#include "cells.hpp"

namespace cacm {

/// For operators that Pascal-SC defines separately for REAL and INTEGER. A C++ int parameter would
/// also take 2.5, and drop the half.
template <class T>
concept INTEGER = std::same_as<T, int>;

template <Number Real, int N = dynamic>
class RVector {
public:
    explicit RVector(int DIM = N) : cells_(DIM) {}
    explicit RVector(detail::Unset size) : cells_(size) {}
    RVector(std::initializer_list<Real> elements) : cells_(static_cast<int>(elements.size())) {
        std::copy(elements.begin(), elements.end(), begin());
    }

    Real& operator()(int i) { return cells_.at(i); }
    const Real& operator()(int i) const { return cells_.at(i); }

    int dim() const { return cells_.dim(); }
    int checked_dim() const { return cells_.checked_dim(); }
    Real* begin() { return cells_.data(); }
    Real* end() { return begin() + dim(); }
    const Real* begin() const { return cells_.data(); }
    const Real* end() const { return begin() + dim(); }

private:
    detail::Cells<Real, N, 1> cells_;
};

template <Number Real, int N = dynamic>
class RMatrix {
public:
    /// A(i) of a matrix that may be changed: it can be assigned an RVector, and read as one.
    struct Row {
        RMatrix& matrix;
        int i;

        Row& operator=(const RVector<Real, N>& row) {
            require(row.dim() == matrix.dim(), "the row and the matrix differ in dimension");
            for (int j = 1; j <= row.dim(); ++j) matrix(i, j) = row(j);
            return *this;
        }
        operator RVector<Real, N>() const { return static_cast<const RMatrix&>(matrix)(i); }
    };

    explicit RMatrix(int DIM = N) : cells_(DIM) {}
    explicit RMatrix(detail::Unset size) : cells_(size) {}

    Real& operator()(int i, int j) { return cells_.at(i, j); }
    const Real& operator()(int i, int j) const { return cells_.at(i, j); }

    Row operator()(int i) { return {*this, i}; }
    RVector<Real, N> operator()(int i) const {
        RVector<Real, N> row(dim());
        for (int j = 1; j <= dim(); ++j) row(j) = (*this)(i, j);
        return row;
    }

    int dim() const { return cells_.dim(); }

    /// The elements, row by row.
    Real* begin() { return cells_.data(); }
    const Real* begin() const { return cells_.data(); }
    const Real* end() const { return begin() + static_cast<std::ptrdiff_t>(dim()) * dim(); }

private:
    detail::Cells<Real, N, 2> cells_;
};

template <class T>
concept Dimensioned = requires(const T& value) {
    { value.dim() } -> std::same_as<int>;
};

/// The dimension that two operands share.
int common_dim(const Dimensioned auto& a, const Dimensioned auto& b) {
    require(a.dim() == b.dim(), "the operands differ in dimension");
    return a.dim();
}

}  // namespace cacm
