// SOLVLN, the linear solver that the report calls and does not print. This code is ours.
#pragma once

#include <vector>

#include "../support/rvector.hpp"
#include "../support/solver.hpp"

namespace cacm {

class SingularMatrix : public ArithmeticError {
public:
    SingularMatrix() : ArithmeticError("the Jacobian is singular") {}
};

/// The report's M: the decomposition of JAC, kept between calls.
template <Number Real>
struct Decomposition {
    RMatrix<Real> LU = RMatrix<Real>();
    std::vector<int> row = {};  ///< Row I of LU is row `row[I - 1]` of JAC.
    Solver solver = Solver::elimination;
};

/// Solves JAC × S = V. Unless NRS ("new right side"), it first decomposes JAC into M. Throws
/// SingularMatrix if a pivot is exactly zero.
template <Number Real>
void SOLVLN(int DIM, const RMatrix<Real>& JAC, Decomposition<Real>& M, const RVector<Real>& V,
            RVector<Real>& S, bool NRS);

}  // namespace cacm
