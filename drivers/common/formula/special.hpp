// The functions of a formula by their Op. The library has their values and their derivatives.
#pragma once

#include <cacm/support/derivative_rules.hpp>

#include "formula.hpp"

namespace cacm::drivers {

/// Calls `use` with the library's rule for an op of one operand, other than negate and sign.
template <std::invocable<rules::Exp> Use>
auto with_rule(Op op, const Use& use) {
    switch (op) {
        case Op::abs: return use(rules::Abs());
        case Op::sqrt: return use(rules::Sqrt());
        case Op::exp: return use(rules::Exp());
        case Op::ln: return use(rules::Ln());
        case Op::sin: return use(rules::Sin());
        case Op::cos: return use(rules::Cos());
        case Op::tan: return use(rules::Tan());
        case Op::arctan: return use(rules::Arctan());
        case Op::log10: return use(rules::Logarithm<10>());
        case Op::log2: return use(rules::Logarithm<2>());
        case Op::sinh: return use(rules::Sinh());
        case Op::cosh: return use(rules::Cosh());
        case Op::tanh: return use(rules::Tanh());
        case Op::asin: return use(rules::Asin());
        case Op::acos: return use(rules::Acos());
        case Op::erf: return use(rules::Erf());
        default: return use(rules::Erfc());
    }
}

/// For an op that is_special, or atan2(a, b). An old machine's result is rounded once.
template <Number Real>
Real special(Op op, const Real& a, const Real& b);

/// The derivative of an op of one operand at x, where the function is `value`. At a corner it is
/// one-sided.
template <Number Real>
Real slope_of(Op op, const Real& x, const Real& value);

}  // namespace cacm::drivers
