// The program HALSYS: Halley's method on any system, as a dialogue. To iterate without one, see
// pascal/iterations.hpp.
#pragma once

#include "systest.hpp"

namespace cacm {

/// Asks for a start, and prints X and F after each step: the answer Y iterates, R restarts, and any
/// other ends it.
template <Number Real>
void HALSYS(Console<Real>& console, const SystemProcedure<Real>& FCOMP, int DIM);

}  // namespace cacm
