#include "linear_solver.hpp"

#include <algorithm>
#include <utility>

#include "instantiate.hpp"

namespace cacm {

template <Number Real>
Jump eqnsolve(Matrix<Real>& A, Array<Real>& b, int n) {
    require(A.rows() >= n && A.columns() >= n && b.size() >= n, "eqnsolve: A or b is too small");
    for (int k = 1; k <= n; ++k) {
        int pivot = k;
        for (int i = k + 1; i <= n; ++i) {
            if (abs(A(i, k)) > abs(A(pivot, k))) pivot = i;
        }
        if (A(pivot, k) == 0) return Jump::taken;
        if (pivot != k) {
            for (int j = k; j <= n; ++j) std::swap(A(k, j), A(pivot, j));
            std::swap(b(k), b(pivot));
        }
        for (int i = k + 1; i <= n; ++i) {
            const Real multiple = A(i, k) / A(k, k);
            for (int j = k + 1; j <= n; ++j) A(i, j) = A(i, j) - multiple * A(k, j);
            b(i) = b(i) - multiple * b(k);
        }
    }
    for (int i = n; i >= 1; --i) {
        Real rest = b(i);
        for (int j = i + 1; j <= n; ++j) rest = rest - A(i, j) * b(j);
        b(i) = rest / A(i, i);
    }
    return Jump::none;
}

template <Number Real>
Jump GAUSS(int n, Matrix<Real>& A, Array<Real>& b, Array<Real>& x) {
    require(b.size() >= n && x.size() >= n, "GAUSS: b or x is too small");
    std::copy_n(b.begin(), n, x.begin());
    return eqnsolve(A, x, n);
}

CACM_INSTANTIATE(eqnsolve);
CACM_INSTANTIATE(GAUSS);

}  // namespace cacm
