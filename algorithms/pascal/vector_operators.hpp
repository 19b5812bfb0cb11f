// The vector and matrix routines that Cuyt and Rall print with their programs (MRC Technical
// Summary Report 2481, Appendices A, C and E). A translation.
//
// Departures: DIM comes from the operands, or is a parameter.
#pragma once

#include "../support/rvector.hpp"
#include "../support/scalp.hpp"

// The print has a variable I, and <complex.h> a macro.
#pragma push_macro("I")
#undef I

namespace cacm {

// begin translation
template <Number Real>
RMatrix<Real> MRNULL(int DIM) {
    int I{}, J{};
    RMatrix<Real> C(DIM);
    for (I = 1; I <= DIM; ++I)
        for (J = 1; J <= DIM; ++J) C(I, J) = 0;
    return C;
}

template <Number Real>
RMatrix<Real> MRID(int DIM) {
    int I{}, J{};
    RMatrix<Real> C(DIM);
    for (I = 1; I <= DIM; ++I)
        for (J = 1; J <= DIM; ++J)
            if (I == J) C(I, J) = 1;
            else C(I, J) = 0;
    return C;
}

template <Number Real>
RVector<Real> operator+(RVector<Real> A, const RVector<Real>& B) {
    const int DIM = common_dim(A, B);
    int I{};
    for (I = 1; I <= DIM; ++I) A(I) = A(I) + B(I);
    return A;
}

template <Number Real>
RVector<Real> operator*(const REAL<Real>& A, RVector<Real> B) {
    const int DIM = B.dim();
    int I{};
    for (I = 1; I <= DIM; ++I) B(I) = A * B(I);
    return B;
}

template <Number Real>
RVector<Real> operator*(const RMatrix<Real>& A, RVector<Real> B) {
    const int DIM = common_dim(A, B);
    int I{};
    RVector<Real> BVAR(DIM);
    BVAR = B;
    for (I = 1; I <= DIM; ++I) B(I) = SCALP(A(I), BVAR, 0);
    return B;
}

// Component by component, as Halley's correction needs.
template <Number Real>
RVector<Real> operator*(const RVector<Real>& VA, const RVector<Real>& VB) {
    const int DIM = common_dim(VA, VB);
    RVector<Real> U(DIM);
    int I{};
    for (I = 1; I <= DIM; ++I) U(I) = VA(I) * VB(I);
    return U;
}

// Likewise. 0/0 is 0, the limit of the correction.
template <Number Real>
RVector<Real> operator/(const RVector<Real>& VA, const RVector<Real>& VB) {
    const int DIM = common_dim(VA, VB);
    RVector<Real> U(DIM);
    int I{};
    for (I = 1; I <= DIM; ++I)
        if ((VA(I) == 0) && (VB(I) == 0)) U(I) = 0;
        else U(I) = VA(I) / VB(I);
    return U;
}
// end translation

}  // namespace cacm

#pragma pop_macro("I")
