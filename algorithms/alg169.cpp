#include "alg169.hpp"

#include "support/instantiate.hpp"

namespace cacm {

template <Number Real>
Interpolated<Real> FNEWT(REAL<Real> z, const Array<Real>& X, const Array<Real>& F, int deg,
                         REAL<Real> precision) {
    require(deg >= 0 && deg < X.size() && deg < F.size(), "FNEWT: X and F must be longer than deg");
    NestedProduct<Real> product;
    for (int i = deg + 1; i >= 1; --i) product.step(z - X(i), F(i));
    return product.result(precision);
}

CACM_INSTANTIATE(FNEWT);
CACM_INSTANTIATE_FOR(Dartmouth, FNEWT);

}  // namespace cacm
