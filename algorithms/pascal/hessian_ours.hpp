// The part of the HESSIAN package that the report counts but does not print. This code is ours.
// With hessian_printed.hpp it makes unary + and -, then + - * / and ** for HESSIAN with HESSIAN,
// REAL and INTEGER on either side, and the seven functions.
#pragma once

#include "../support/power.hpp"
#include "hessian_printed.hpp"

namespace cacm {

/// g(H), given g and its first and second derivatives at H.F.
template <Number Real, int N>
inline Hessian<Real, N> chain_rule(const Hessian<Real, N>& H, REAL<Real> g, REAL<Real> first,
                                   REAL<Real> second) {
    const int DIM = H.dim();
    Hessian<Real, N> U(DIM);
    U.F = g;
    for (int i = 1; i <= DIM; ++i) {
        const Real slope = H.DF(i);
        U.DF(i) = first * slope;
        // Bracketed so that the matrix is exactly symmetric.
        for (int j = 1; j <= DIM; ++j) U.HF(i, j) = first * H.HF(i, j) + second * (slope * H.DF(j));
    }
    return U;
}

namespace hessian_detail {

/// H with `change` applied to its value and to every derivative.
template <Number Real, int N, std::invocable<const Real&> Change>
inline Hessian<Real, N> each_part(const Hessian<Real, N>& H, Change change) {
    const int DIM = H.dim();
    Hessian<Real, N> U(DIM);
    U.F = change(H.F);
    for (int i = 1; i <= DIM; ++i) {
        U.DF(i) = change(H.DF(i));
        for (int j = 1; j <= DIM; ++j) U.HF(i, j) = change(H.HF(i, j));
    }
    return U;
}

}  // namespace hessian_detail

template <Number Real, int N>
inline Hessian<Real, N> operator+(const Hessian<Real, N>& H) {
    return H;
}

// The printed + and - need operands of one dimension. Where that is dynamic, these two are chosen
// first, and give a constant the dimension of the other operand.

template <Number Real>
inline Hessian<Real> operator+(const Hessian<Real>& HA, const Hessian<Real>& HB) {
    if (HA.dim() == HB.dim()) return operator+<Real, dynamic>(HA, HB);
    return operator+<Real, dynamic>(detail::widened(HA, HB), detail::widened(HB, HA));
}

template <Number Real>
inline Hessian<Real> operator-(const Hessian<Real>& HA, const Hessian<Real>& HB) {
    if (HA.dim() == HB.dim()) return operator-<Real, dynamic>(HA, HB);
    return operator-<Real, dynamic>(detail::widened(HA, HB), detail::widened(HB, HA));
}

template <Number Real, int N, ConstantOf<Real> Constant>
inline Hessian<Real, N> operator+(const Hessian<Real, N>& H, const Constant& R) {
    Hessian<Real, N> U = H;
    U.F = H.F + Real(R);
    return U;
}

template <Number Real, int N, ConstantOf<Real> Constant>
inline Hessian<Real, N> operator+(const Constant& R, const Hessian<Real, N>& H) {
    return H + R;
}

template <Number Real, int N, ConstantOf<Real> Constant>
inline Hessian<Real, N> operator-(const Constant& R, const Hessian<Real, N>& H) {
    Hessian<Real, N> U = -H;
    U.F = Real(R) - H.F;
    return U;
}

template <Number Real, int N>
inline Hessian<Real, N> operator*(const REAL<Real>& R, const Hessian<Real, N>& H) {
    return hessian_detail::each_part(H, [R](const Real& part) { return R * part; });
}

template <Number Real, int N, ConstantOf<Real> Constant>
inline Hessian<Real, N> operator*(const Hessian<Real, N>& H, const Constant& R) {
    return Real(R) * H;
}

namespace hessian_detail {

/// HA × HB, where their dimensions differ, so that one must be a constant.
template <Number Real, int N>
Hessian<Real, N> product_with_constant(const Hessian<Real, N>& HA, const Hessian<Real, N>& HB) {
    return HA.dim() == 0 ? HA.F * HB : detail::widened(HB, HA).F * HA;
}

}  // namespace hessian_detail

/// At a small fixed dimension a call would cost more than the work.
template <Number Real, int N>
[[gnu::always_inline]] inline Hessian<Real, N> operator*(const Hessian<Real, N>& HA,
                                                         const Hessian<Real, N>& HB) {
    if constexpr (N == dynamic) {
        if (HA.dim() != HB.dim()) return hessian_detail::product_with_constant(HA, HB);
    }
    const int DIM = HA.dim();
    const Real a = HA.F;
    const Real b = HB.F;
    Hessian<Real, N> U(DIM);
    U.F = a * b;
    for (int i = 1; i <= DIM; ++i) {
        const Real da = HA.DF(i);
        const Real db = HB.DF(i);
        U.DF(i) = a * db + b * da;
        for (int j = 1; j <= DIM; ++j) {
            U.HF(i, j) = a * HB.HF(i, j) + b * HA.HF(i, j) + (da * HB.DF(j) + db * HA.DF(j));
        }
    }
    return U;
}

template <Number Real, int N, ConstantOf<Real> Constant>
inline Hessian<Real, N> operator/(const Hessian<Real, N>& H, const Constant& R) {
    return hessian_detail::each_part(
        H, [divisor = Real(R)](const Real& part) { return part / divisor; });
}

template <Number Real, int N, ConstantOf<Real> Constant>
inline Hessian<Real, N> operator/(const Constant& R, const Hessian<Real, N>& H) {
    const Real quotient = Real(R) / H.F;
    const Real first = -quotient / H.F;
    return chain_rule(H, quotient, first, -2 * first / H.F);
}

/// From differentiating HA = U × HB twice.
template <Number Real, int N>
inline Hessian<Real, N> operator/(const Hessian<Real, N>& HA, const Hessian<Real, N>& HB) {
    if constexpr (N == dynamic) {
        if (HA.dim() != HB.dim()) return detail::widened(HA, HB) / detail::widened(HB, HA);
    }
    const int DIM = HA.dim();
    const Real quotient = HA.F / HB.F;
    const Real reciprocal = 1 / HB.F;
    Hessian<Real, N> U(DIM);
    U.F = quotient;
    for (int i = 1; i <= DIM; ++i) U.DF(i) = (HA.DF(i) - quotient * HB.DF(i)) / HB.F;
    for (int i = 1; i <= DIM; ++i) {
        const Real du = U.DF(i);
        const Real db = HB.DF(i);
        for (int j = 1; j <= DIM; ++j) {
            const Real cross = du * HB.DF(j) + db * U.DF(j);
            U.HF(i, j) = (HA.HF(i, j) - quotient * HB.HF(i, j) - cross) * reciprocal;
        }
    }
    return U;
}

template <Number Real, int N>
inline Hessian<Real, N> HABS(const Hessian<Real, N>& H) {
    if (H.F == 0) throw ArithmeticError("abs has no derivative at 0");
    return H.F < 0 ? -H : H;
}

template <Number Real, int N>
inline Hessian<Real, N> HSQRT(const Hessian<Real, N>& H) {
    if (H.F <= 0) throw ArithmeticError("sqrt has no derivative at " + to_text(H.F));
    const Real root = sqrt(H.F);
    const Real first = 1 / (2 * root);
    return chain_rule(H, root, first, -first / (2 * H.F));
}

template <Number Real, int N>
inline Hessian<Real, N> HLN(const Hessian<Real, N>& H) {
    if (H.F <= 0) throw ArithmeticError("ln has no derivative at " + to_text(H.F));
    const Real first = 1 / H.F;
    return chain_rule(H, ln(H.F), first, -first * first);
}

template <Number Real, int N>
inline Hessian<Real, N> HARCTAN(const Hessian<Real, N>& H) {
    const Real first = 1 / (1 + H.F * H.F);
    return chain_rule(H, arctan(H.F), first, -2 * H.F * first * first);
}

template <Number Real, int N>
inline Hessian<Real, N> HSIN(const Hessian<Real, N>& H) {
    const Real sine = sin(H.F);
    return chain_rule(H, sine, cos(H.F), -sine);
}

template <Number Real, int N>
inline Hessian<Real, N> HCOS(const Hessian<Real, N>& H) {
    const Real cosine = cos(H.F);
    return chain_rule(H, cosine, -sin(H.F), -cosine);
}

/// H ** R. A whole R goes to the printed H ** K, so that a negative H is allowed.
template <Number Real, int N>
inline Hessian<Real, N> pow(const Hessian<Real, N>& H, const REAL<Real>& R,
                            Edition edition = Edition::corrected) {
    if (const auto K = whole_value(R, largest_whole_power - 1)) return pow(H, *K, edition);
    if ((H.F < 0 && !whole_value(R)) || (H.F == 0 && R < 2)) {
        throw ArithmeticError("x ** " + to_text(R) + " has no second derivative at " +
                              to_text(H.F));
    }
    return chain_rule(H, power(H.F, R), R * power(H.F, R - 1), R * (R - 1) * power(H.F, R - 2));
}

/// R ** H and K ** H.
template <Number Real, int N, ConstantOf<Real> Constant>
inline Hessian<Real, N> pow(const Constant& R, const Hessian<Real, N>& H) {
    const Real base = Real(R);
    if (base == 0 && H.F == 0) throw ArithmeticError("EXPONENTIATION ERROR 0**0");
    if (base == 0 && H.F > 0) return Hessian<Real, N>(H.dim());
    if (base <= 0) throw ArithmeticError(to_text(base) + " ** x has no derivative");
    const Real value = power(base, H.F);
    const Real rate = ln(base);
    return chain_rule(H, value, value * rate, value * rate * rate);
}

template <Number Real, int N>
inline Hessian<Real, N> pow(const Hessian<Real, N>& HA, const Hessian<Real, N>& HB) {
    if (HB.dim() == 0 && HA.dim() > 0) return pow(HA, HB.F);
    if (HA.F == 0 && HB.F == 0) throw ArithmeticError("EXPONENTIATION ERROR 0**0");
    if (HA.F <= 0) throw ArithmeticError("x ** y has no derivative at x = " + to_text(HA.F));
    const Real value = power(HA.F, HB.F);
    return chain_rule(HB * HLN(HA), value, value, value);
}

}  // namespace cacm
