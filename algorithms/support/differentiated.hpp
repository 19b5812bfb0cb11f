// What types HESSIAN and GRADIENT share: how a rule of differentiation is applied to a value,
// comparison, compound assignment and numeric_limits. All of it is ours, and none is in the report.
#pragma once

#include <algorithm>
#include <compare>
#include <iosfwd>
#include <limits>

#include "derivative_rules.hpp"
#include "rvector.hpp"

namespace cacm {

/// A value that carries derivatives: a Hessian or a Gradient.
template <class T>
concept Differentiated = requires(T x) {
    x.DF;
    { T::constant(x.F, x.dim()) } -> std::same_as<T>;
};

/// A constant operand: a REAL or an INTEGER.
template <class T, class Real>
concept ConstantOf = BuiltInNumber<T> || std::same_as<T, Real>;

/// What a T can be combined with: another T, or a constant.
template <class Other, class T>
concept OperandFor = std::same_as<Other, T> || ConstantOf<Other, decltype(T::F)>;

/// The arguments of a function, of which at least one carries derivatives.
template <class... T>
concept AnyDifferentiated = (Differentiated<T> || ...) && requires {
    typename std::common_type_t<T...>;
};

/// The value without its derivatives. A plain number is its own value.
template <class T>
requires Differentiated<T> || Number<T> || BuiltInNumber<T>
inline auto value_of(const T& x) {
    if constexpr (Differentiated<T>) return x.F;
    else return x;
}

/// Your own function g of x, from g and its first and second derivatives at value_of(x). A Gradient
/// ignores the second, and a plain number ignores both:
///
///     template <class T>
///     T softplus(const T& x) {
///         const double v = cacm::value_of(x), slope = 1 / (1 + std::exp(-v));
///         return cacm::chain_rule(x, std::log1p(std::exp(v)), slope, slope * (1 - slope));
///     }
template <Number Real>
Real chain_rule(const Real& /*x*/, REAL<Real> g, REAL<Real> /*first*/, REAL<Real> /*second*/) {
    return g;
}

namespace detail {

template <class T>
concept SecondOrder = Differentiated<T> && requires(T x) {
    x.HF;
};

/// Whether every derivative is 0.
template <Differentiated T>
bool is_constant(const T& x) {
    const auto is_zero = [](const auto& part) { return part == 0; };
    if constexpr (SecondOrder<T>) {
        if (!std::all_of(x.HF.begin(), x.HF.end(), is_zero)) return false;
    }
    return x.dim() == 0 || std::all_of(x.DF.begin(), x.DF.end(), is_zero);
}

template <Number Real>
[[noreturn, gnu::noinline]] void refuse_derivative(const char* function, Real at) {
    throw ArithmeticError(std::string(function) + " has no derivative at " + to_text(at));
}

template <Number Real>
struct ValueAndDerivatives {
    Real value, first, second;
};

/// A rule at x, as far as a T needs it. Throws ArithmeticError if there is no derivative.
template <std::semiregular Rule, Differentiated T, Number Real>
[[gnu::always_inline]] inline ValueAndDerivatives<Real> rule_at(const Real& x) {
    if (!Rule::is_smooth(x)) refuse_derivative(Rule::name, x);
    const Real value = Rule::value(x), slope = Rule::slope(x, value);
    return {value, slope, SecondOrder<T> ? Rule::curvature(x, value, slope) : slope};
}

/// A function of x, which throws wherever the function has no derivative.
template <std::semiregular Rule, Differentiated T>
inline T apply_strictly(const T& x) {
    const auto g = rule_at<Rule, T>(x.F);
    return chain_rule(x, g.value, g.first, g.second);
}

/// Whether a derivative at x may be missing or may overflow, so that even 0 times it is NaN.
template <std::semiregular Rule, Number Real>
[[gnu::always_inline]] inline bool needs_care(const Real& x) {
    constexpr double tiny =
        1e-15;  // The second derivative of cbrt is then in the range of a float.
    return !std::derived_from<Rule, rules::Everywhere> &&
           (!Rule::is_smooth(x) || std::abs(to_double(x)) < tiny);
}

/// It takes a copy, so that the caller's x need not leave its registers.
template <std::semiregular Rule, Differentiated T>
[[gnu::noinline, gnu::cold]] ValueAndDerivatives<decltype(T::F)> rule_with_care(T x) {
    if (is_constant(x)) return {Rule::value(x.F), 0, 0};
    return rule_at<Rule, T>(x.F);
}

/// As apply_strictly, except that a function of a constant is a constant, wherever it is taken.
template <std::semiregular Rule, Differentiated T>
[[gnu::always_inline]] inline T apply_rule(const T& x) {
    const auto g = needs_care<Rule>(x.F) ? rule_with_care<Rule>(x) : rule_at<Rule, T>(x.F);
    return chain_rule(x, g.value, g.first, g.second);
}

/// A value of dimension 0 is a constant, and takes the dimension of the other operand.
template <Differentiated T>
[[gnu::noinline]] T widened(const T& x, const T& other) {
    require(x.dim() == other.dim() || x.dim() == 0 || other.dim() == 0,
            "the operands differ in dimension");
    return x.dim() == 0 ? T::constant(x.F, other.dim()) : x;
}

/// The body of std::numeric_limits<T>: the limits of T's own numbers, as constants.
template <class T, std::floating_point Real>
struct LimitsOf : std::numeric_limits<Real> {
    using Plain = std::numeric_limits<Real>;
    static constexpr bool is_iec559 = false;
    static T min() { return Plain::min(); }
    static T max() { return Plain::max(); }
    static T lowest() { return Plain::lowest(); }
    static T epsilon() { return Plain::epsilon(); }
    static T round_error() { return Plain::round_error(); }
    static T infinity() { return Plain::infinity(); }
    static T quiet_NaN() { return Plain::quiet_NaN(); }
    static T signaling_NaN() { return Plain::signaling_NaN(); }
    static T denorm_min() { return Plain::denorm_min(); }
};

}  // namespace detail

// Comparison and output look only at the values.

template <Differentiated T, OperandFor<T> Other>
inline bool operator==(const T& a, const Other& b) {
    return a.F == decltype(T::F)(value_of(b));
}

template <Differentiated T, OperandFor<T> Other>
inline std::partial_ordering operator<=>(const T& a, const Other& b) {
    return a.F <=> decltype(T::F)(value_of(b));
}

template <std::integral Char, Differentiated T>
std::basic_ostream<Char>& operator<<(std::basic_ostream<Char>& stream, const T& x) {
    return stream << x.F;
}

template <Differentiated T, OperandFor<T> Other>
[[gnu::always_inline]] inline T& operator+=(T& a, const Other& b) {
    return a = a + b;
}

template <Differentiated T, OperandFor<T> Other>
[[gnu::always_inline]] inline T& operator-=(T& a, const Other& b) {
    return a = a - b;
}

template <Differentiated T, OperandFor<T> Other>
[[gnu::always_inline]] inline T& operator*=(T& a, const Other& b) {
    return a = a * b;
}

template <Differentiated T, OperandFor<T> Other>
[[gnu::always_inline]] inline T& operator/=(T& a, const Other& b) {
    return a = a / b;
}

}  // namespace cacm
