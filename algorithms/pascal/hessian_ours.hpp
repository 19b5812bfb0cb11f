// The part of the HESSIAN package that the report counts but does not print. This code is ours.
// With hessian_printed.hpp it makes unary + and -, then + - * / and ** for HESSIAN with HESSIAN,
// REAL and INTEGER on either side, and the seven functions.
#pragma once

#include "../support/power.hpp"
#include "hessian_printed.hpp"

namespace cacm {

namespace hessian_detail {

/// Sets U.HF. `elements(i, row)` gives a function for the elements of row i, which begins at the
/// offset `row`. Both halves are computed: whole rows vectorize, and copying one half would not.
template <Number Real, int N, std::invocable<int, std::ptrdiff_t> Elements>
[[gnu::always_inline]] inline void each_row(Hessian<Real, N>& U, Elements elements) {
    const int DIM = U.DF.dim();
#pragma GCC unroll 4
    for (int i = 0; i < DIM; ++i) {
        const std::ptrdiff_t row = static_cast<std::ptrdiff_t>(i) * DIM;
        detail::generate<N>(U.HF.begin() + row, DIM, elements(i, row));
    }
}

}  // namespace hessian_detail

/// g(H), given g and its first and second derivatives at H.F.
template <Number Real, int N>
[[gnu::flatten]] inline Hessian<Real, N> chain_rule(const Hessian<Real, N>& H, REAL<Real> g,
                                                    REAL<Real> first, REAL<Real> second) {
    const int DIM = H.dim();
    Hessian<Real, N> U(detail::Unset{DIM});
    U.F = g;
    const Real* const d = H.DF.begin();
    detail::generate<N>(U.DF.begin(), DIM, [=](int j) { return first * d[j]; });
    hessian_detail::each_row(U, [&](int i, std::ptrdiff_t row) {
        // Bracketed so that the matrix is exactly symmetric.
        return [=, h = H.HF.begin() + row, slope = d[i]](int j) {
            return first * h[j] + second * (slope * d[j]);
        };
    });
    return U;
}

namespace hessian_detail {

/// H with `change` applied to its value and to every derivative.
template <Number Real, int N, std::invocable<const Real&> Change>
[[gnu::flatten]] inline Hessian<Real, N> each_part(const Hessian<Real, N>& H, Change change) {
    const int DIM = H.dim();
    Hessian<Real, N> U(detail::Unset{DIM});
    U.F = change(H.F);
    const Real *const d = H.DF.begin(), *const h = H.HF.begin();
    detail::generate<N>(U.DF.begin(), DIM, [=](int j) { return change(d[j]); });
    detail::generate<N * N>(U.HF.begin(), DIM * DIM, [=](int j) { return change(h[j]); });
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
[[gnu::flatten]] inline Hessian<Real> operator+(const Hessian<Real>& HA, const Hessian<Real>& HB) {
    if (HA.dim() == HB.dim()) return operator+<Real, dynamic>(HA, HB);
    return detail::widened(HA, HB) + detail::widened(HB, HA);
}

template <Number Real>
[[gnu::flatten]] inline Hessian<Real> operator-(const Hessian<Real>& HA, const Hessian<Real>& HB) {
    if (HA.dim() == HB.dim()) return operator-<Real, dynamic>(HA, HB);
    return detail::widened(HA, HB) - detail::widened(HB, HA);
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
[[gnu::noinline]] Hessian<Real, N> product_with_constant(const Hessian<Real, N>& HA,
                                                         const Hessian<Real, N>& HB) {
    return HA.dim() == 0 ? HA.F * HB : detail::widened(HB, HA).F * HA;
}

}  // namespace hessian_detail

template <Number Real, int N>
[[gnu::flatten]] inline Hessian<Real, N> operator*(const Hessian<Real, N>& HA,
                                                   const Hessian<Real, N>& HB) {
    if constexpr (N == dynamic) {
        if (HA.dim() != HB.dim()) return hessian_detail::product_with_constant(HA, HB);
    }
    const int DIM = HA.dim();
    const Real a = HA.F;
    const Real b = HB.F;
    Hessian<Real, N> U(detail::Unset{DIM});
    U.F = a * b;
    const Real *const da = HA.DF.begin(), *const db = HB.DF.begin();
    detail::generate<N>(U.DF.begin(), DIM, [=](int j) { return a * db[j] + b * da[j]; });
    hessian_detail::each_row(U, [&](int i, std::ptrdiff_t row) {
        return [=, ha = HA.HF.begin() + row, hb = HB.HF.begin() + row, da_i = da[i], db_i = db[i]](
                   int j) { return a * hb[j] + b * ha[j] + (da_i * db[j] + db_i * da[j]); };
    });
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
[[gnu::flatten]] inline Hessian<Real, N> operator/(const Hessian<Real, N>& HA,
                                                   const Hessian<Real, N>& HB) {
    if constexpr (N == dynamic) {
        if (HA.dim() != HB.dim()) return detail::widened(HA, HB) / detail::widened(HB, HA);
    }
    const int DIM = HA.dim();
    const Real quotient = HA.F / HB.F;
    const Real reciprocal = 1 / HB.F;
    Hessian<Real, N> U(detail::Unset{DIM});
    U.F = quotient;
    const Real *const da = HA.DF.begin(), *const db = HB.DF.begin(), *const du = U.DF.begin();
    detail::generate<N>(U.DF.begin(), DIM,
                        [=, b = HB.F](int j) { return (da[j] - quotient * db[j]) / b; });
    hessian_detail::each_row(U, [&](int i, std::ptrdiff_t row) {
        return [=, ha = HA.HF.begin() + row, hb = HB.HF.begin() + row, du_i = du[i],
                db_i = db[i]](int j) {
            return (ha[j] - quotient * hb[j] - (du_i * db[j] + db_i * du[j])) * reciprocal;
        };
    });
    return U;
}

// The report's functions throw wherever they have no derivative, even on a constant.

template <Number Real, int N>
inline Hessian<Real, N> HABS(const Hessian<Real, N>& H) {
    return detail::apply_strictly<rules::Abs>(H);
}

template <Number Real, int N>
inline Hessian<Real, N> HSQRT(const Hessian<Real, N>& H) {
    return detail::apply_strictly<rules::Sqrt>(H);
}

template <Number Real, int N>
inline Hessian<Real, N> HLN(const Hessian<Real, N>& H) {
    return detail::apply_strictly<rules::Ln>(H);
}

template <Number Real, int N>
inline Hessian<Real, N> HARCTAN(const Hessian<Real, N>& H) {
    return detail::apply_strictly<rules::Arctan>(H);
}

template <Number Real, int N>
inline Hessian<Real, N> HSIN(const Hessian<Real, N>& H) {
    return detail::apply_strictly<rules::Sin>(H);
}

template <Number Real, int N>
inline Hessian<Real, N> HCOS(const Hessian<Real, N>& H) {
    return detail::apply_strictly<rules::Cos>(H);
}

/// H ** R. A whole R goes to the printed H ** K, as far as that can take it.
template <Number Real, int N>
inline Hessian<Real, N> pow(const Hessian<Real, N>& H, const REAL<Real>& R, Edition edition) {
    if (const auto K = whole_value(R, largest_whole_power - 1)) return pow(H, *K, edition);
    return detail::power_strictly(H, R);
}

}  // namespace cacm
