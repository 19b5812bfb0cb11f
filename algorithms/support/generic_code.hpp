// The functions of <cmath>, on types HESSIAN and GRADIENT. All of it is ours, and none is in the
// report. hessian.hpp and gradient.hpp include this file, and each has its own exp.
#pragma once

// Unlike <cstdlib>, this makes a plain abs(x) take a double, and not truncate it to an int.
#include <stdlib.h>  // NOLINT(modernize-deprecated-headers)

#include <numeric>

#include "differentiated.hpp"
#include "edition.hpp"

namespace cacm {

// The names go on meaning what they do for plain numbers.
using std::fabs, std::cbrt, std::exp2, std::expm1, std::log, std::log10, std::log2, std::log1p,
    std::asin, std::acos, std::atan, std::atan2, std::sinh, std::cosh, std::tanh, std::asinh,
    std::acosh, std::atanh, std::erf, std::erfc, std::floor, std::ceil, std::trunc, std::round,
    std::isfinite, std::isinf, std::isnan, std::isnormal, std::signbit, std::fpclassify,
    std::isless, std::islessequal, std::isgreater, std::isgreaterequal, std::islessgreater,
    std::isunordered, std::fmin, std::fmax, std::fdim, std::fmod, std::copysign, std::hypot,
    std::fma, std::lerp, std::midpoint, std::ldexp;

namespace detail {

/// x with a value that was computed more exactly.
template <Differentiated T>
T with_value(T x, const decltype(T::F)& value) {
    x.F = value;
    return x;
}

/// The length of a vector, given its value. Dividing by that keeps the squares in range.
template <Differentiated T, std::same_as<T>... More>
T length(const decltype(T::F)& value, const T& first, const More&... more) {
    const auto scale = value > 0 && is_finite(value) ? value : 1;
    const T squares =
        ((first / scale) * (first / scale)) + (... + ((more / scale) * (more / scale)));
    if (value == 0 && !(is_constant(first) && ... && is_constant(more)))
        refuse_derivative("hypot", value);
    return with_value(scale * apply_rule<rules::Sqrt>(squares), value);
}

}  // namespace detail

/// At 0 it takes the derivatives of x, as a branch would. Code that looks for a pivot needs this.
template <Differentiated T>
inline T abs(const T& x) {
    return x.F < 0 ? -x : detail::with_value(x, abs(x.F));
}

// clang-format off
template <Differentiated T> inline T fabs(const T& x) { return abs(x); }
template <Differentiated T> [[gnu::always_inline]] inline T sqrt(const T& x) { return detail::apply_rule<rules::Sqrt>(x); }
template <Differentiated T> [[gnu::always_inline]] inline T cbrt(const T& x) { return detail::apply_rule<rules::Cbrt>(x); }
template <Differentiated T> [[gnu::always_inline]] inline T exp2(const T& x) { return detail::apply_rule<rules::Exp2>(x); }
template <Differentiated T> [[gnu::always_inline]] inline T expm1(const T& x) { return detail::apply_rule<rules::Expm1>(x); }
template <Differentiated T> [[gnu::always_inline]] inline T ln(const T& x) { return detail::apply_rule<rules::Ln>(x); }
template <Differentiated T> [[gnu::always_inline]] inline T log(const T& x) { return detail::apply_rule<rules::Ln>(x); }
template <Differentiated T> [[gnu::always_inline]] inline T log10(const T& x) { return detail::apply_rule<rules::Logarithm<10>>(x); }
template <Differentiated T> [[gnu::always_inline]] inline T log2(const T& x) { return detail::apply_rule<rules::Logarithm<2>>(x); }
template <Differentiated T> [[gnu::always_inline]] inline T log1p(const T& x) { return detail::apply_rule<rules::Log1p>(x); }
template <Differentiated T> [[gnu::always_inline]] inline T sin(const T& x) { return detail::apply_rule<rules::Sin>(x); }
template <Differentiated T> [[gnu::always_inline]] inline T cos(const T& x) { return detail::apply_rule<rules::Cos>(x); }
template <Differentiated T> [[gnu::always_inline]] inline T tan(const T& x) { return detail::apply_rule<rules::Tan>(x); }
template <Differentiated T> [[gnu::always_inline]] inline T asin(const T& x) { return detail::apply_rule<rules::Asin>(x); }
template <Differentiated T> [[gnu::always_inline]] inline T acos(const T& x) { return detail::apply_rule<rules::Acos>(x); }
template <Differentiated T> [[gnu::always_inline]] inline T arctan(const T& x) { return detail::apply_rule<rules::Arctan>(x); }
template <Differentiated T> [[gnu::always_inline]] inline T atan(const T& x) { return detail::apply_rule<rules::Arctan>(x); }
template <Differentiated T> [[gnu::always_inline]] inline T sinh(const T& x) { return detail::apply_rule<rules::Sinh>(x); }
template <Differentiated T> [[gnu::always_inline]] inline T cosh(const T& x) { return detail::apply_rule<rules::Cosh>(x); }
template <Differentiated T> [[gnu::always_inline]] inline T tanh(const T& x) { return detail::apply_rule<rules::Tanh>(x); }
template <Differentiated T> [[gnu::always_inline]] inline T asinh(const T& x) { return detail::apply_rule<rules::Asinh>(x); }
template <Differentiated T> [[gnu::always_inline]] inline T acosh(const T& x) { return detail::apply_rule<rules::Acosh>(x); }
template <Differentiated T> [[gnu::always_inline]] inline T atanh(const T& x) { return detail::apply_rule<rules::Atanh>(x); }
template <Differentiated T> [[gnu::always_inline]] inline T erf(const T& x) { return detail::apply_rule<rules::Erf>(x); }
template <Differentiated T> [[gnu::always_inline]] inline T erfc(const T& x) { return detail::apply_rule<rules::Erfc>(x); }

// A step function is a constant between its steps.
template <Differentiated T> T floor(const T& x) { return T::constant(std::floor(x.F), x.dim()); }
template <Differentiated T> T ceil(const T& x) { return T::constant(std::ceil(x.F), x.dim()); }
template <Differentiated T> T trunc(const T& x) { return T::constant(std::trunc(x.F), x.dim()); }
template <Differentiated T> T round(const T& x) { return T::constant(std::round(x.F), x.dim()); }

// These look only at the values.
template <Differentiated T> bool isfinite(const T& x) { return std::isfinite(x.F); }
template <Differentiated T> bool isinf(const T& x) { return std::isinf(x.F); }
template <Differentiated T> bool isnan(const T& x) { return std::isnan(x.F); }
template <Differentiated T> bool isnormal(const T& x) { return std::isnormal(x.F); }
template <Differentiated T> bool signbit(const T& x) { return std::signbit(x.F); }
template <Differentiated T> int fpclassify(const T& x) { return std::fpclassify(x.F); }

template <class A, class B> requires AnyDifferentiated<A, B>
bool isless(const A& a, const B& b) { return a < b; }

template <class A, class B> requires AnyDifferentiated<A, B>
bool islessequal(const A& a, const B& b) { return a <= b; }

template <class A, class B> requires AnyDifferentiated<A, B>
bool isgreater(const A& a, const B& b) { return a > b; }

template <class A, class B> requires AnyDifferentiated<A, B>
bool isgreaterequal(const A& a, const B& b) { return a >= b; }

template <class A, class B> requires AnyDifferentiated<A, B>
bool islessgreater(const A& a, const B& b) { return a < b || a > b; }

template <class A, class B> requires AnyDifferentiated<A, B>
bool isunordered(const A& a, const B& b) { return (a <=> b) == std::partial_ordering::unordered; }

/// fmin and fmax pass over a NaN. Where the values are equal, they take the derivatives of the first.
template <class A, class B> requires AnyDifferentiated<A, B>
std::common_type_t<A, B> fmin(const A& a, const B& b) {
    using T = std::common_type_t<A, B>;
    return b < a || isunordered(T(a), 0) ? detail::widened<T>(b, a) : detail::widened<T>(a, b);
}

template <class A, class B> requires AnyDifferentiated<A, B>
std::common_type_t<A, B> fmax(const A& a, const B& b) {
    using T = std::common_type_t<A, B>;
    return b > a || isunordered(T(a), 0) ? detail::widened<T>(b, a) : detail::widened<T>(a, b);
}

template <class A, class B> requires AnyDifferentiated<A, B>
std::common_type_t<A, B> fdim(const A& a, const B& b) {
    return a <= b ? chain_rule(a - b, 0, 0, 0) : a - b;
}

template <class A, class B> requires AnyDifferentiated<A, B>
std::common_type_t<A, B> fmod(const A& a, const B& b) {
    using T = std::common_type_t<A, B>;
    const auto x = T(a).F, y = T(b).F, rest = std::fmod(x, y);
    return detail::with_value(T(a) - std::round((x - rest) / y) * T(b), rest);
}

template <class A, class B> requires AnyDifferentiated<A, B>
std::common_type_t<A, B> copysign(const A& a, const B& b) {
    using T = std::common_type_t<A, B>;
    return signbit(T(a)) == signbit(T(b)) ? T(a) : -T(a);
}

/// atan2 differs from an arctangent by a constant, so the two have the same derivatives.
template <class A, class B> requires AnyDifferentiated<A, B>
std::common_type_t<A, B> atan2(const A& a, const B& b) {
    using T = std::common_type_t<A, B>;
    const T &y = a, &x = b;
    const auto angle = rules::Atan2::value(y.F, x.F);
    if (detail::is_constant(y) && detail::is_constant(x)) return T::constant(angle, (y + x).dim());
    if (y == 0 && x == 0) throw ArithmeticError("atan2 has no derivative at 0, 0");
    return detail::with_value(abs(y.F) <= abs(x.F) ? arctan(y / x) : -arctan(x / y), angle);
}

template <class A, class B> requires AnyDifferentiated<A, B>
std::common_type_t<A, B> hypot(const A& a, const B& b) {
    using T = std::common_type_t<A, B>;
    return detail::length(std::hypot(T(a).F, T(b).F), T(a), T(b));
}

template <class A, class B, class C> requires AnyDifferentiated<A, B, C>
std::common_type_t<A, B, C> hypot(const A& a, const B& b, const C& c) {
    using T = std::common_type_t<A, B, C>;
    return detail::length(std::hypot(T(a).F, T(b).F, T(c).F), T(a), T(b), T(c));
}

template <class A, class B, class C> requires AnyDifferentiated<A, B, C>
std::common_type_t<A, B, C> fma(const A& a, const B& b, const C& c) {
    using T = std::common_type_t<A, B, C>;
    return detail::with_value(T(a) * b + c, std::fma(T(a).F, T(b).F, T(c).F));
}

template <class A, class B, class C> requires AnyDifferentiated<A, B, C>
std::common_type_t<A, B, C> lerp(const A& a, const B& b, const C& c) {
    using T = std::common_type_t<A, B, C>;
    return detail::with_value(a + c * (T(b) - a), std::lerp(T(a).F, T(b).F, T(c).F));
}

template <class A, class B> requires AnyDifferentiated<A, B>
std::common_type_t<A, B> midpoint(const A& a, const B& b) {
    using T = std::common_type_t<A, B>;
    return detail::with_value(T(a) / 2 + T(b) / 2, std::midpoint(T(a).F, T(b).F));
}
// clang-format on

template <Differentiated T>
T ldexp(const T& x, int exponent) {
    return chain_rule(x, std::ldexp(x.F, exponent), std::ldexp(decltype(T::F)(1), exponent), 0);
}

/// The square, as for a complex number.
template <Differentiated T>
T norm(const T& x) {
    return x * x;
}

// ---- Powers ----

namespace detail {

/// The power of a constant. An old machine stops where it has none.
template <Number Real>
Real plain_power(const Real& base, const Real& exponent) {
    return base == 0 && exponent == 0 ? Real(1) : power(base, exponent);
}

/// x to a constant power, which throws ArithmeticError wherever that has no derivative.
template <Differentiated T>
T power_strictly(const T& x, const decltype(T::F)& R) {
    constexpr int order = SecondOrder<T> ? 2 : 1;
    const bool is_whole = whole_value(R, INT_MAX).has_value();
    if ((x.F < 0 && !is_whole) || (x.F == 0 && R < order && R != 1))
        throw ArithmeticError("x ** " + to_text(R) + " has no " + (order == 2 ? "second " : "") +
                              "derivative at " + to_text(x.F));
    const auto value = power(x.F, R);
    const auto slope = rules::Power::by_left(x.F, R, value);
    if constexpr (SecondOrder<T>)
        return chain_rule(x, value, slope, R * (R - 1) * power(x.F, R - 2));
    else return chain_rule(x, value, slope);
}

/// The same, except that any power of a constant is a constant, and x⁰ is 1.
template <Differentiated T>
[[gnu::noinline]] T power_carefully(const T x, const decltype(T::F)& R) {
    if (R == 0 || is_constant(x)) return T::constant(plain_power(x.F, R), x.dim());
    if constexpr (SecondOrder<T>) return pow(x, R, Edition::corrected);  // The report's **.
    else return power_strictly(x, R);
}

}  // namespace detail

template <Differentiated T, ConstantOf<decltype(T::F)> Constant>
[[gnu::always_inline]] inline T pow(const T& x, const Constant& exponent) {
    const decltype(T::F) R(exponent);
    return R == 2 ? chain_rule(x, x.F * x.F, 2 * x.F, 2) : detail::power_carefully(x, R);
}

template <Differentiated T, ConstantOf<decltype(T::F)> Constant>
T pow(const Constant& base, const T& x) {
    const decltype(T::F) R(base);
    if ((R == 0 && x.F > 0) || detail::is_constant(x))
        return T::constant(detail::plain_power(R, x.F), x.dim());
    if (R == 0 && x.F == 0) throw ArithmeticError("EXPONENTIATION ERROR 0**0");
    if (R <= 0) throw ArithmeticError(to_text(R) + " ** x has no derivative");
    const auto value = power(R, x.F);
    const auto slope = rules::Power::by_right(R, x.F, value);
    return chain_rule(x, value, slope, detail::SecondOrder<T> ? slope * ln(R) : slope);
}

template <Differentiated T>
T pow(const T& a, const T& b) {
    if (detail::is_constant(b)) return detail::widened(pow(a, b.F), b);
    if (detail::is_constant(a)) return pow(a.F, b);
    if (a.F == 0 && b.F == 0) throw ArithmeticError("EXPONENTIATION ERROR 0**0");
    if (a.F == 0 && b.F > 0 && !detail::SecondOrder<T>) return pow(a, b.F);
    if (a.F <= 0) throw ArithmeticError("x ** y has no derivative at x = " + to_text(a.F));
    const auto value = power(a.F, b.F);
    return chain_rule(b * ln(a), value, value, value);
}

}  // namespace cacm
