// Algorithm 316: n equations in n unknowns by Brown's method, which linearizes and eliminates one
// equation at a time. A step takes n²/2 + 3n/2 values of single equations.
#pragma once

#include "arithmetic/number.hpp"
#include "support/array.hpp"
#include "support/edition.hpp"
#include "support/procedure.hpp"

namespace cacm {

/// `evaluatekthfunction(x, y, k)` stores the value of the kth function at x in y.
///
/// x holds the start and receives the last point. maxit holds the limit on steps, and receives
/// their number if x settled to `numsig` digits. singular receives 0 if an equation had no usable
/// derivative, and otherwise 1, even when the steps ran out: check the residuals.
template <Number Real>
void nonlinearsystem(
    int n, int& maxit, int numsig, int& singular, Array<Real>& x,
    const Procedure<void(const Array<Real>& x, Real& y, int k)>& evaluatekthfunction,
    Edition edition = Edition::printed);

/// The sample system of the algorithm's appendix, which has a root at (0.5, π).
template <Number Real>
void evaluatekthfunction(const Array<Real>& x, Real& y, int k);

}  // namespace cacm
