#include "solvln.hpp"

#include <numeric>
#include <utility>

#include "../support/instantiate.hpp"
#include "vector_operators.hpp"

namespace cacm {
namespace {

template <Number Real>
Decomposition<Real> decompose(RMatrix<Real> LU) {
    const int n = LU.dim();
    std::vector<int> row(detail::extent(n));
    std::iota(row.begin(), row.end(), 1);
    for (int k = 1; k <= n; ++k) {
        int pivot = k;
        for (int i = k + 1; i <= n; ++i) {
            if (abs(LU(i, k)) > abs(LU(pivot, k))) pivot = i;
        }
        if (LU(pivot, k) == 0) throw SingularMatrix();
        std::swap(row[k - 1], row[pivot - 1]);
        for (int j = 1; j <= n; ++j) std::swap(LU(k, j), LU(pivot, j));
        for (int i = k + 1; i <= n; ++i) {
            LU(i, k) = LU(i, k) / LU(k, k);
            for (int j = k + 1; j <= n; ++j) LU(i, j) = LU(i, j) - LU(i, k) * LU(k, j);
        }
    }
    return {std::move(LU), std::move(row)};
}

template <Number Real>
RVector<Real> substitute(const Decomposition<Real>& M, const RVector<Real>& right) {
    const int n = right.dim();
    RVector<Real> x(n);
    for (int i = 1; i <= n; ++i) {
        x(i) = right(M.row[i - 1]);
        for (int j = 1; j < i; ++j) x(i) = x(i) - M.LU(i, j) * x(j);
    }
    for (int i = n; i >= 1; --i) {
        for (int j = i + 1; j <= n; ++j) x(i) = x(i) - M.LU(i, j) * x(j);
        x(i) = x(i) / M.LU(i, i);
    }
    return x;
}

/// right - A x. Each component is a single scalar product, so it is rounded only once.
template <Number Real>
RVector<Real> residual(const RMatrix<Real>& A, const RVector<Real>& x, const RVector<Real>& right) {
    const int n = x.dim();
    RVector<Real> row(n + 1);
    RVector<Real> weights(n + 1);
    RVector<Real> result(n);
    for (int j = 1; j <= n; ++j) weights(j) = -x(j);
    weights(n + 1) = 1;
    for (int i = 1; i <= n; ++i) {
        for (int j = 1; j <= n; ++j) row(j) = A(i, j);
        row(n + 1) = right(i);
        result(i) = SCALP(row, weights, 0);
    }
    return result;
}

}  // namespace

template <Number Real>
void SOLVLN(int DIM, const RMatrix<Real>& JAC, Decomposition<Real>& M, const RVector<Real>& V,
            RVector<Real>& S, bool NRS) {
    require(common_dim(JAC, V) == DIM, "SOLVLN: JAC and V must have dimension DIM");
    if (!NRS) M = decompose(JAC);
    require(M.LU.dim() == DIM, "SOLVLN: with NRS, M must come from an earlier call");
    const RVector<Real> first = substitute(M, V);
    S = first + substitute(M, residual(JAC, first, V));
}

CACM_INSTANTIATE(SOLVLN);

}  // namespace cacm
