// The linear solver that Algorithms 314 and 315 leave to the user. This default is not from the
// journal: it is elimination with partial pivoting, in the steps that the reference runs used.
#pragma once

#include "../arithmetic/number.hpp"
#include "array.hpp"
#include "procedure.hpp"

namespace cacm {

/// Solves A x = b in the form that 314 calls: x replaces b, and A is destroyed. Returns
/// Jump::taken if a pivot is exactly zero.
template <Number Real>
Jump eqnsolve(Matrix<Real>& A, Array<Real>& b, int n);

/// The same in the form that 315 calls, which keeps b.
template <Number Real>
Jump GAUSS(int n, Matrix<Real>& A, Array<Real>& b, Array<Real>& x);

}  // namespace cacm
