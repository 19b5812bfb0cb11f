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
// A template that was written for double will work, if it calls the functions of <cmath> without
// std:: before them. H(2) and H(2.0) are both the constant 2. docs/library.md lists what it may
// use, and eigen.hpp adds what Eigen needs. These additions are ours.
//
// A function throws ArithmeticError where it has no derivative, unless its argument is a constant.
// A value counts as a constant if all its derivatives are 0, so that (t / b) ** c can be fitted
// from t = 0. The report's own names, such as HSQRT, and its ** with an Edition, make no such
// exception.
#pragma once

#include "pascal/hessian_ours.hpp"
#include "pascal/hessian_printed.hpp"
#include "pascal/hessian_type.hpp"

namespace cacm {

/// The printed HEXP, under its usual name.
template <Number Real, int N>
inline Hessian<Real, N> exp(const Hessian<Real, N>& H) {
    return HEXP(H);
}

}  // namespace cacm
