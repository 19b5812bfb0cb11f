// Type HESSIAN: a value with its first and second derivatives, which the operators carry along.
//
//     using H = cacm::Hessian<double>;
//     const H x = H::variable(3.0, 1, 2);  // the first of two variables, at 3
//     const H y = H::variable(0.5, 2, 2);
//     const H f = pow(x, 2) * sin(y) - 1;
//     f.F;         // 9 sin 0.5 - 1
//     f.DF(1);     // 6 sin 0.5
//     f.HF(1, 2);  // 6 cos 0.5
//
// Hessian<double, 2> fixes the dimension when compiling, which is faster.
//
// Edge cases: pow(H, K) takes any H for K ≥ 1, and throws for 0 ** 0. With an exponent that is not
// a whole constant, the base must be positive, except that 0 ** R is 0 for R > 2 and 0 ** H is 0
// for H > 0. abs, sqrt and ln throw ArithmeticError where they have no derivative.
#pragma once

#include "pascal/hessian_ours.hpp"
#include "pascal/hessian_printed.hpp"
#include "pascal/hessian_type.hpp"

namespace cacm {

// The report's functions under their usual names, so that one template serves numbers and HESSIAN.

template <Number Real, int N>
inline Hessian<Real, N> abs(const Hessian<Real, N>& H) {
    return HABS(H);
}

template <Number Real, int N>
inline Hessian<Real, N> sqrt(const Hessian<Real, N>& H) {
    return HSQRT(H);
}

template <Number Real, int N>
inline Hessian<Real, N> exp(const Hessian<Real, N>& H) {
    return HEXP(H);
}

template <Number Real, int N>
inline Hessian<Real, N> ln(const Hessian<Real, N>& H) {
    return HLN(H);
}

template <Number Real, int N>
inline Hessian<Real, N> arctan(const Hessian<Real, N>& H) {
    return HARCTAN(H);
}

template <Number Real, int N>
inline Hessian<Real, N> sin(const Hessian<Real, N>& H) {
    return HSIN(H);
}

template <Number Real, int N>
inline Hessian<Real, N> cos(const Hessian<Real, N>& H) {
    return HCOS(H);
}

template <Number Real, int N>
inline Hessian<Real, N> tan(const Hessian<Real, N>& H) {
    const Real tangent = tan(H.F);
    const Real first = 1 + tangent * tangent;
    return detail::chain(H, tangent, first, 2 * tangent * first);
}

}  // namespace cacm
