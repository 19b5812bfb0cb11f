// The program HALLEY: Halley's method on the report's system (5.4), as a dialogue.
#pragma once

#include "support/console.hpp"

namespace cacm {

/// Asks for X and Y, and solves exp(-x + y) = 0.1, exp(-x - y) = 0.1 a step at a time: the answer
/// Y iterates, R restarts, and any other ends it.
template <Number Real>
void HALLEY(Console<Real>& console);

}  // namespace cacm
