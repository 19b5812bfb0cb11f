// What each operation of a formula means, for any kind of number.
#pragma once

#include <cacm/arithmetic/number.hpp>
#include <cacm/support/edition.hpp>
#include <cacm/support/power.hpp>

#include "formula.hpp"

namespace cacm::drivers {

/// A value that carries derivatives: a Gradient or a Hessian.
template <class T>
concept Differentiated = requires(T value) {
    value.F;
    value.DF;
};

template <class T>
concept Operand = Number<T> || Differentiated<T>;

/// A number or pi, in the arithmetic of Real. Throws BadInput if it is too large.
template <Number Real>
Real constant_of(const Formula& formula, const Node& node) {
    if (node.op == Op::pi) return from_wide<Real>(Wide::pi());
    try {
        return from_text<Real>(node.digits);
    } catch (const ArithmeticError&) {
        refuse_formula(formula.text, node.position,
                       "this number is too large for " + std::string(arithmetic<Real>.name));
    }
}

namespace detail {

template <Operand T>
const auto& value_of(const T& x) {
    if constexpr (Differentiated<T>) return x.F;
    else return x;
}

/// `x` as a Result, with the dimension of `other` if x is a constant.
template <Operand Result, Operand T, Operand Other>
Result promoted(const T& x, const Other& other) {
    if constexpr (std::same_as<T, Result>) return x;
    else return Result::constant(x, other.dim());
}

}  // namespace detail

/// Carries out an operation. One that takes a single operand ignores `b`. `edition` selects the
/// report's ** for HESSIAN.
template <Operand Result, Operand A, Operand B>
inline Result apply(Op op, const A& a, const B& b, Edition edition = Edition::corrected) {
    if constexpr (std::same_as<A, B>) {
        switch (op) {
            case Op::negate: return -a;
            case Op::abs: return abs(a);
            case Op::sqrt: return sqrt(a);
            case Op::exp: return exp(a);
            case Op::ln: return ln(a);
            case Op::sin: return sin(a);
            case Op::cos: return cos(a);
            case Op::tan: return tan(a);
            case Op::arctan: return arctan(a);
            default: break;
        }
    }
    switch (op) {
        case Op::add: return a + b;
        case Op::subtract: return a - b;
        case Op::multiply: return a * b;
        case Op::divide: return a / b;
        case Op::power:
            if constexpr (Number<Result>) {
                return power(a, b);
            } else if constexpr (requires { pow(a, b, edition); }) {
                return pow(a, b, edition);
            } else {
                return pow(a, b);
            }
        default: break;
    }
    // An undefined operand makes min and max undefined, whichever side it is on.
    const auto& x = detail::value_of(a);
    const auto& y = detail::value_of(b);
    const bool second =
        !(y == y) || (op == Op::min ? y < x : y > x);  // NOLINT(misc-redundant-expression)
    return second ? detail::promoted<Result>(b, a) : detail::promoted<Result>(a, b);
}

}  // namespace cacm::drivers
