#include "alg158.hpp"

#include <algorithm>

#include "support/instantiate.hpp"

namespace cacm {

// With g = f^P, f g′ = P f′ g. With g = ln f, f g′ = f′. Equate the terms in xⁱ⁻¹.
template <Number Real>
Array<Real> series_power(const Array<Real>& A, REAL<Real> P, int N) {
    require(N >= 1, "series_power: N must be at least 1");
    const Real leading = P == 0 ? Real(1) : P;
    Array<Real> B(N);
    for (int i = 1; i <= N; ++i) {
        Real sum = 0;
        for (int k = std::max(1, i - A.size()); k < i; ++k)
            sum = sum + (P * (i - k) - k) * B(k) * A(i - k);
        B(i) = (i <= A.size() ? leading * A(i) : Real(0)) + sum / i;
    }
    return B;
}

CACM_INSTANTIATE(series_power);
CACM_INSTANTIATE_FOR(Larc, series_power);

}  // namespace cacm
