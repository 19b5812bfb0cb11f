// Algorithm 205: Algorithm 203 with Haubrich's ATIVE, which differences once and tunes afterwards.
#pragma once

#include "arithmetic/number.hpp"
#include "support/array.hpp"
#include "support/edition.hpp"
#include "support/procedure.hpp"

namespace cacm::haubrich {

/// As STEEP1 in alg203.hpp. Each dx shrinks if it changed FUNK by more than a relative eta, and
/// grows otherwise.
template <Number Real>
void STEEP1(const Array<Real>& lb, const Array<Real>& xs, const Array<Real>& ub, Array<Real> dx,
            Array<Real>& xmin, Real& fmin, int n, REAL<Real> eps, REAL<Real> relax,
            REAL<Real> dxmax, REAL<Real> eta, REAL<Real> psi, REAL<Real> pmax, REAL<Real> zeta,
            const Procedure<Real(const Array<Real>& x)>& FUNK, Edition edition = Edition::printed);

}  // namespace cacm::haubrich
