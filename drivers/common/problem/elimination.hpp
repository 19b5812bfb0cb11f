// Elimination with complete pivoting, for the judges' own linear algebra. It takes any shape and
// any rank, which the solvers under judgement need not.
#pragma once

#include "verdict.hpp"

namespace cacm::drivers {

using WideMatrix = std::vector<WideVector>;

/// Up to this order the work is done in wide arithmetic. Beyond it that is too slow, and long
/// double is used.
inline constexpr std::size_t largest_wide_order = 30;

/// A solution of as many of the equations A x = b as are independent, with 0 for the unknowns that
/// they leave free. The rows and columns of A should be of like size.
WideVector solve_independent(const WideMatrix& A, const WideVector& b);

/// The determinant of a square matrix.
Wide determinant_of(const WideMatrix& A);

}  // namespace cacm::drivers
