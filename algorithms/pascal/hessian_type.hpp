// The record HESSIAN. Include "hessian.hpp" to get its operators too.
#pragma once

#include "../support/array.hpp"
#include "../support/rvector.hpp"

namespace cacm {

template <Number Real, int N = dynamic>
struct Hessian {
    Real F{};             ///< The value.
    RVector<Real, N> DF;  ///< Its first derivatives.
    RMatrix<Real, N> HF;  ///< Its second derivatives.

    /// Zero, as a function of DIM variables.
    explicit Hessian(int DIM = N) : DF(DIM), HF(DIM) {}

    static Hessian constant(const Real& value, int DIM = N) {
        Hessian H(DIM);
        H.F = value;
        return H;
    }

    /// The Jth of DIM independent variables.
    static Hessian variable(const Real& value, int J, int DIM = N) {
        require(J >= 1 && J <= DIM, "Hessian::variable: J must be from 1 to DIM");
        Hessian H = constant(value, DIM);
        H.DF(J) = 1;
        return H;
    }

    int dim() const { return DF.dim(); }
};

/// The report's SYSTEM: DIM values of dimension DIM, for the unknowns or for the functions.
template <Number Real>
class System : public Array<Hessian<Real>> {
public:
    explicit System(int DIM) : Array<Hessian<Real>>(DIM) {
        for (Hessian<Real>& H : *this) H = Hessian<Real>(DIM);
    }
};

}  // namespace cacm
