// Algorithm 203: the minimum of a differentiable function in a box, by steepest descent.
#pragma once

#include "arithmetic/number.hpp"
#include "support/array.hpp"
#include "support/edition.hpp"
#include "support/procedure.hpp"

namespace cacm {

/// Minimizes FUNK between lb and ub from xs, into xmin and fmin. It ends when the relative step,
/// which never exceeds pmax, falls to eps. `relax` is the share of the last direction kept in the
/// next. dx are the first differencing steps, which adapt, up to dxmax, to change FUNK by a
/// relative eta to 100 eta. psi and zeta stand in for a smaller |FUNK| and |x|.
///
/// As printed it never returns when the minimum lies on a bound. CallCounter can stop it.
template <Number Real>
void STEEP1(const Array<Real>& lb, const Array<Real>& xs, const Array<Real>& ub, Array<Real> dx,
            Array<Real>& xmin, Real& fmin, int n, REAL<Real> eps, REAL<Real> relax,
            REAL<Real> dxmax, REAL<Real> eta, REAL<Real> psi, REAL<Real> pmax, REAL<Real> zeta,
            const Procedure<Real(const Array<Real>& x)>& FUNK, Edition edition = Edition::printed);

}  // namespace cacm
