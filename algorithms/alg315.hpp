// Algorithm 315: the least sum of squares of m functions in n unknowns, by damped Gauss-Newton
// steps. With m = n it is a damped Newton's method for equations.
#pragma once

#include "arithmetic/number.hpp"
#include "support/array.hpp"
#include "support/edition.hpp"
#include "support/linear_solver.hpp"
#include "support/procedure.hpp"

namespace cacm {

/// The label by which TAYLOR left.
enum class TaylorExit {
    ENDE,  ///< The regular end: itmax, S and KENN are set.
    EXIT,  ///< A matrix was singular.
};

/// `FUNCTION(x, f)` stores the m values at x in f. If `der`, `DERIVE(x, dfdx)` stores their m × n
/// derivatives; otherwise these are central differences over the steps h.
///
/// x holds the start and receives the last point. itmax holds the limit on iterations and receives
/// their number. S must hold a huge number, and receives the sum of squares. KENN receives 0 if
/// S < eps1 or the relative step < eps2, 1 if the iterations ran out, and -1 if no damping helped.
template <Number Real>
TaylorExit TAYLOR(int n, int m, Array<Real>& x, const Array<Real>& h, Array<Real>& f, int& itmax,
                  REAL<Real> eps1, REAL<Real> eps2, bool der, Real& S, int& KENN,
                  const Procedure<void(const Array<Real>& x, Array<Real>& f)>& FUNCTION,
                  const Procedure<void(const Array<Real>& x, Matrix<Real>& dfdx)>& DERIVE = {},
                  Edition edition = Edition::printed,
                  const Procedure<Jump(int n, Matrix<Real>& A, Array<Real>& b, Array<Real>& x)>&
                      GAUSS = cacm::GAUSS<Real>);

}  // namespace cacm
