// Algorithm 204: Algorithm 203 made cheaper and less accurate, by one-sided differences.
#pragma once

#include "arithmetic/number.hpp"
#include "support/array.hpp"
#include "support/procedure.hpp"

namespace cacm {

/// As STEEP1 in alg203.hpp, but each differencing step is dx times the larger of |x| and dxmax.
template <Number Real>
void STEEP2(const Array<Real>& lb, const Array<Real>& xs, const Array<Real>& ub, REAL<Real> dx,
            Array<Real>& xmin, Real& fmin, int n, REAL<Real> eps, REAL<Real> relax,
            REAL<Real> dxmax, REAL<Real> pmax, REAL<Real> zeta,
            const Procedure<Real(const Array<Real>& x)>& FUNK);

}  // namespace cacm
