// The operators on type HESSIAN that Cuyt and Rall print (MRC Technical Summary Report 2481,
// Appendices A and C). A translation. The rest of the package is ours, in hessian_ours.hpp.
//
// Departures: DIM comes from the operands. ** is pow, or real_pow on a REAL. The message and
// SVR(0), which stopped the program, are an exception.
//
// Erratum H-1: The listed H ** K forms its value as H.F × H.F^(K-1). The printout of Appendix F is
// repeated only if that value comes from the REAL ** instead, which squares repeatedly and so
// rounds differently. The two are equal in exact arithmetic. Found by this project.
#pragma once

#include <climits>

#include "../support/edition.hpp"
#include "hessian_type.hpp"

// The print has a variable I, and <complex.h> a macro.
#pragma push_macro("I")
#undef I

namespace cacm {

/// The largest K for which H ** K can form K × (K - 1).
inline constexpr int largest_whole_power = 46'340;

// begin translation
template <Number Real, int N>
inline Hessian<Real, N> operator+(const Hessian<Real, N>& HA, const Hessian<Real, N>& HB) {
    const int DIM = common_dim(HA, HB);
    int I{}, J{};
    Hessian<Real, N> U(detail::Unset{DIM});
    U.F = HA.F + HB.F;
    for (I = 1; I <= DIM; ++I) {
        U.DF(I) = HA.DF(I) + HB.DF(I);
        for (J = 1; J <= DIM; ++J) U.HF(I, J) = HA.HF(I, J) + HB.HF(I, J);
    }
    return U;
}

template <Number Real, int N>
inline Hessian<Real, N> operator-(const Hessian<Real, N>& H) {
    const int DIM = H.dim();
    int I{}, J{};
    Hessian<Real, N> U(detail::Unset{DIM});
    U.F = -H.F;
    for (I = 1; I <= DIM; ++I) {
        U.DF(I) = -H.DF(I);
        for (J = 1; J <= DIM; ++J) U.HF(I, J) = -H.HF(I, J);
    }
    return U;
}

template <Number Real, int N>
inline Hessian<Real, N> operator-(const Hessian<Real, N>& H, const REAL<Real>& R) {
    const int DIM = H.dim();
    Hessian<Real, N> U(detail::Unset{DIM});
    U.F = H.F - R;
    U.DF = H.DF;
    U.HF = H.HF;
    return U;
}

template <Number Real, int N>
inline Hessian<Real, N> operator-(const Hessian<Real, N>& H, INTEGER auto K) {
    const int DIM = H.dim();
    Hessian<Real, N> U(detail::Unset{DIM});
    U.F = H.F - K;
    U.DF = H.DF;
    U.HF = H.HF;
    return U;
}

template <Number Real, int N>
inline Hessian<Real, N> operator-(const Hessian<Real, N>& HA, const Hessian<Real, N>& HB) {
    const int DIM = common_dim(HA, HB);
    int I{}, J{};
    Hessian<Real, N> U(detail::Unset{DIM});
    U.F = HA.F - HB.F;
    for (I = 1; I <= DIM; ++I) {
        U.DF(I) = HA.DF(I) - HB.DF(I);
        for (J = 1; J <= DIM; ++J) U.HF(I, J) = HA.HF(I, J) - HB.HF(I, J);
    }
    return U;
}

template <Number Real, int N>
inline Hessian<Real, N> operator*(INTEGER auto K, const Hessian<Real, N>& H) {
    const int DIM = H.dim();
    int I{}, J{};
    Hessian<Real, N> U(detail::Unset{DIM});
    U.F = K * H.F;
    for (I = 1; I <= DIM; ++I) {
        U.DF(I) = K * H.DF(I);
        for (J = 1; J <= DIM; ++J) U.HF(I, J) = K * H.HF(I, J);
    }
    return U;
}

template <Number Real>
inline Real real_pow(Real R, int K) {
    require(K >= -INT_MAX, "**: the exponent is too large");

    int L{};
    Real U{};
    if (K <= 0) U = 1 / R;  // The result is not used: this stops the machine if R is 0.
    if ((K == 0) || (R == 1)) U = 1;
    else if (K == 1) U = R;
    else {
        L = abs(K);
        U = 1;
        do {
            if (L % 2 == 1) U = R * U;
            L = L / 2;
            if (L != 0) R = R * R;
        } while (!(L == 0));
        if (K < 0) U = 1 / U;
    }
    return U;
}

template <Number Real, int N>
inline Hessian<Real, N> pow(const Hessian<Real, N>& H, INTEGER auto K, Edition edition) {
    require(K >= -largest_whole_power + 1 && K <= largest_whole_power, "**: K is too large");

    const int DIM = H.dim();
    int I{}, J{};
    Real M{}, MM{};  // The first and second derivatives of the power.
    Hessian<Real, N> U(detail::Unset{DIM});
    if (K == 0) {
        if (H.F == 0) {
            // Departure from: WRITELN('EXPONENTIATION ERROR 0**0'); SVR(0)
            throw ArithmeticError("EXPONENTIATION ERROR 0**0");
        } else {
            U.F = 1;
            for (I = 1; I <= DIM; ++I) {
                U.DF(I) = 0;
                for (J = 1; J <= DIM; ++J) U.HF(I, J) = 0;
            }
        }
    } else if (K == 1) U = H;
    else if (K == 2) {
        U.F = H.F * H.F;
        M = 2 * H.F;
        for (I = 1; I <= DIM; ++I) {
            U.DF(I) = M * H.DF(I);
            for (J = 1; J <= I; ++J) {
                U.HF(I, J) = M * H.HF(I, J) + 2 * H.DF(I) * H.DF(J);
                if (I != J) U.HF(J, I) = U.HF(I, J);
            }
        }
    } else {
        MM = real_pow(H.F, K - 2);
        M = H.F * MM;
        if (erratum(edition, "H-1")) U.F = real_pow(H.F, K);
        else U.F = H.F * M;
        M = K * M;
        MM = K * (K - 1) * MM;
        for (I = 1; I <= DIM; ++I) {
            U.DF(I) = M * H.DF(I);
            for (J = 1; J <= I; ++J) {
                U.HF(I, J) = M * H.HF(I, J) + MM * H.DF(I) * H.DF(J);
                if (I != J) U.HF(J, I) = U.HF(I, J);
            }
        }
    }
    return U;
}

template <Number Real, int N>
inline Hessian<Real, N> HEXP(const Hessian<Real, N>& H) {
    const int DIM = H.dim();
    int I{}, J{};
    Hessian<Real, N> U(detail::Unset{DIM});
    U.F = exp(H.F);
    for (I = 1; I <= DIM; ++I) {
        U.DF(I) = U.F * H.DF(I);
        for (J = 1; J <= I; ++J) {
            U.HF(I, J) = U.F * H.HF(I, J) + U.DF(I) * H.DF(J);
            if (I != J) U.HF(J, I) = U.HF(I, J);
        }
    }
    return U;
}
// end translation

}  // namespace cacm

#pragma pop_macro("I")
