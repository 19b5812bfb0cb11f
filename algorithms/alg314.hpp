// Algorithm 314: n equations in n unknowns by inverse interpolation, the secant method in n
// dimensions. After the first step it needs one call of the functions per step.
#pragma once

#include "arithmetic/number.hpp"
#include "support/array.hpp"
#include "support/edition.hpp"
#include "support/linear_solver.hpp"
#include "support/procedure.hpp"

namespace cacm {

/// The label by which ndinv left.
enum class NdinvExit {
    exit,   ///< The step fell below `error`, or the cycles ran out. Look at f to tell which.
    fails,  ///< The table of differences was singular twice running.
};

/// `functions(f, x)` stores the n values at x in f. x holds the start and receives the last point,
/// f its residuals and accest the last step. `initstep` is the interval of the first differences.
/// A negative `error` asks to go on below |error| for as long as the steps shrink.
template <Number Real>
NdinvExit ndinv(
    const Procedure<void(Array<Real>& f, const Array<Real>& x)>& functions, REAL<Real> initstep,
    REAL<Real> error, int cycles, Array<Real>& x, Array<Real>& f, Array<Real>& accest, int n,
    Edition edition = Edition::printed,
    const Procedure<Jump(Matrix<Real>& A, Array<Real>& b, int n)>& eqnsolve = cacm::eqnsolve<Real>);

}  // namespace cacm
