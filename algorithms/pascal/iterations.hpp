// The four iterations of section 2 of Cuyt and Rall's report, without a dialogue. This code is
// ours. Halley's step is built from the printed operators, and equals that of HALSYS bit for bit.
#pragma once

#include "../support/solver.hpp"
#include "../systest.hpp"

namespace cacm {

enum class Method { halley, newton, chebyshev, hyperbolas };

/// The correction to add to the point at which F was evaluated. Throws ArithmeticError for a
/// singular Jacobian, a zero denominator under a numerator that is not zero, or overflow.
template <Number Real>
RVector<Real> correction(Method method, const System<Real>& F, Solver solver = Solver::elimination);

enum class IterationEnd {
    zero_residual,  ///< Every function is exactly 0.
    settled,        ///< The steps are down to rounding. That alone does not make x a root.
    maxit,
};

/// Iterates from x, at most `maxit` times. x and `iterations` are kept up to date, so they describe
/// the last iterate even if `correction` or FCOMP throws.
template <Number Real>
IterationEnd iterate(Method method, const SystemProcedure<Real>& FCOMP, int maxit, Array<Real>& x,
                     int& iterations, Solver solver = Solver::elimination);

}  // namespace cacm
