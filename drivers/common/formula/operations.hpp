// What each operation of a formula means, for any kind of number.
#pragma once

#include <cacm/arithmetic/number.hpp>
#include <cacm/support/edition.hpp>
#include <cacm/support/generic_code.hpp>
#include <cacm/support/power.hpp>

#include "special.hpp"

namespace cacm::drivers {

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

/// `x` as a Result, with the dimension of `other` if x is a constant.
template <Operand Result, Operand T, Operand Other>
Result promoted(const T& x, const Other& other) {
    if constexpr (std::same_as<T, Result>) return x;
    else return Result::constant(x, other.dim());
}

/// An op of one operand. A formula's constants are plain numbers, so a HESSIAN is never taken for
/// one, as the report does not.
template <Operand T>
inline T apply_function(Op op, const T& x) {
    if (op == Op::negate) return -x;
    if (op == Op::exp) return exp(x);
    if constexpr (Number<T>) {
        if (is_special(op)) return special(op, x, x);
        return with_rule(op, [&](auto rule) -> T { return rule.value(x); });
    } else if (op == Op::sign) {
        if (x.F == 0) throw ArithmeticError("sign has no derivative at " + to_text(x.F));
        return chain_rule(x, special(op, x.F, x.F), 0, 0);
    } else {
        const auto g = with_rule(op, [&]<std::semiregular Rule>(Rule) {
            using namespace cacm::detail;
            return !SecondOrder<T> && needs_care<Rule>(x.F) ? rule_with_care<Rule>(x)
                                                            : rule_at<Rule, T>(x.F);
        });
        return chain_rule(x, g.value, g.first, g.second);
    }
}

template <Operand Result, Operand Y, Operand X>
Result apply_atan2(const Y& y, const X& x) {
    const auto angle = special(Op::atan2, value_of(y), value_of(x));
    if constexpr (Number<Result>) {
        return angle;
    } else {
        Result result = atan2(y, x);
        result.F = angle;
        return result;
    }
}

}  // namespace detail

/// Carries out an operation. One that takes a single operand ignores `b`. `edition` selects the
/// report's ** for HESSIAN.
template <Operand Result, Operand A, Operand B>
inline Result apply(Op op, const A& a, const B& b, Edition edition = Edition::corrected) {
    if constexpr (std::same_as<A, B>) {
        if (!is_binary(op)) return detail::apply_function(op, a);
    }
    switch (op) {
        case Op::add: return a + b;
        case Op::subtract: return a - b;
        case Op::multiply: return a * b;
        case Op::divide: return a / b;
        case Op::atan2: return detail::apply_atan2<Result>(a, b);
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
    const auto x = value_of(a);
    const auto y = value_of(b);
    const bool second =
        !(y == y) || (op == Op::min ? y < x : y > x);  // NOLINT(misc-redundant-expression)
    return second ? detail::promoted<Result>(b, a) : detail::promoted<Result>(a, b);
}

/// The partial derivatives of v = a op b by a and by b. At a corner they are one-sided.
template <Number Real>
inline std::pair<Real, Real> partials(Op op, const Real& a, const Real& b, const Real& v,
                                      bool b_varies) {
    const auto by_rule = [&](auto rule) {
        return std::pair<Real, Real>(rule.by_left(a, b, v), rule.by_right(a, b, v));
    };
    switch (op) {
        case Op::add: return {1, 1};
        case Op::subtract: return {1, -1};
        case Op::multiply: return {b, a};
        case Op::divide: return by_rule(rules::Quotient());
        case Op::power:
            if (a == 0) return {b == 0 || b > 1 ? Real(0) : b == 1 ? Real(1) : Real(INFINITY), 0};
            // Away from 0, v / a saves the rule's second power.
            return {b * v / a,
                    b_varies && a > 0 && v != 0 ? rules::Power::by_right(a, b, v) : Real(0)};
        case Op::atan2: return by_rule(rules::Atan2());
        case Op::min:
        case Op::max: return v == a ? std::pair<Real, Real>{1, 0} : std::pair<Real, Real>{0, 1};
        default: return {slope_of(op, a, v), 0};
    }
}

}  // namespace cacm::drivers
