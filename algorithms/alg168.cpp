#include "alg168.hpp"

#include "support/instantiate.hpp"

namespace cacm {

template <Number Real>
Interpolated<Real> BNEWT(REAL<Real> z, const Array<Real>& X, const Array<Real>& B, int deg,
                         REAL<Real> precision) {
    const int N = X.size();
    require(B.size() == N && deg >= 0 && deg < N,
            "BNEWT: X and B must have one length, greater than deg");
    NestedProduct<Real> product;
    for (int i = N - deg; i <= N; ++i) product.step(z - X(i), B(i));
    return product.result(precision);
}

CACM_INSTANTIATE(BNEWT);
CACM_INSTANTIATE_FOR(Dartmouth, BNEWT);

}  // namespace cacm
