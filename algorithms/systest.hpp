// The program SYSTEST: prints a system's values and derivatives, to check how it was coded.
#pragma once

#include "hessian.hpp"
#include "support/console.hpp"
#include "support/procedure.hpp"

namespace cacm {

/// The report's FCOMP: stores the DIM functions of X in F.
template <Number Real>
using SystemProcedure = Procedure<void(const System<Real>& X, System<Real>& F, int DIM)>;

/// Asks for a point, and prints every value and first and second derivative there.
template <Number Real>
void SYSTEST(Console<Real>& console, const SystemProcedure<Real>& FCOMP, int DIM);

/// The report's system (6.4), in three unknowns. Edition::printed takes ** as listed, and
/// Edition::corrected takes the ** that repeats the printout.
template <Number Real>
void FCOMP(const System<Real>& X, System<Real>& F, int DIM, Edition edition = Edition::corrected);

}  // namespace cacm
