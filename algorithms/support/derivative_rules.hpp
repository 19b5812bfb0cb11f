// The rules of differentiation, one type for each function. This code is ours. Types HESSIAN and
// GRADIENT use these rules, and so do the formulas of the command line, on numbers and on
// intervals.
//
// A rule for a function of one variable has:
//
//     value(x)            the function;
//     slope(x, v)         its derivative, where its value is v;
//     curvature(x, v, s)  its second derivative, where its slope is s;
//     is_smooth(x)        whether those exist.
//
// A rule for a function of two has the partial derivatives by_left(a, b, v) and by_right(a, b, v).
#pragma once

#include <numbers>

#include "power.hpp"

namespace cacm::rules {

/// A number, or anything else with the four operations, such as a formula that is being built.
template <class T>
concept Algebraic = requires(const T& x) {
    T((1 + x) * (x - 1) / -x);
};

using std::log10, std::log2, std::sinh, std::cosh, std::tanh, std::asin, std::acos, std::erf,
    std::erfc, std::atan2;

/// For an old machine, `function` is computed in a longer arithmetic, and then rounded once.
template <Number Real, std::copy_constructible Function, std::same_as<Real>... More>
inline Real rounded_once(Function function, const Real& x, const More&... more) {
    if constexpr (OldMachine<Real>) {
        const auto value = function(detail::lengthen(x), detail::lengthen(more)...);
        if (!is_finite(value))
            throw ArithmeticError("a function overflows or is undefined at " + to_text(x));
        return detail::shorten<Real>(value);
    } else {
        return function(x, more...);
    }
}

// What the slopes need besides the usual functions. An Algebraic that is no Number has its own.

template <OldMachine Real>
Real sinh(const Real& x) {
    return rounded_once([](const auto& y) { return sinh(y); }, x);
}

template <OldMachine Real>
Real cosh(const Real& x) {
    return rounded_once([](const auto& y) { return cosh(y); }, x);
}

template <Number Real>
inline Real square(const Real& x) {
    return x * x;
}

/// 1/cosh² x, in a form that cannot overflow.
template <Number Real>
inline Real sech_squared(const Real& x) {
    const Real small = exp(-2 * abs(x));
    return 4 * small / square(1 + small);
}

/// 2/√π, in the arithmetic of the argument.
template <Number Real>
inline Real two_over_root_pi(const Real& /*like*/) {
    if constexpr (std::floating_point<Real>) {
        return 2 * std::numbers::inv_sqrtpi_v<Real>;
    } else {
        static const Real value = from_wide<Real>(2 / sqrt(Wide::pi()));
        return value;
    }
}

/// A whole number, in the arithmetic of `like`.
template <Number Real>
inline Real whole(int number, const Real& /*like*/) {
    return Real(number);
}

// ---- Where a function is smooth ----

struct Everywhere {
    static bool is_smooth(const Number auto& /*x*/) { return true; }
};

// A NaN passes these tests, so that it spreads as it does among plain numbers.

struct ExceptAtZero {
    static bool is_smooth(const Number auto& x) { return x != 0; }
};

template <int Least>
struct Above {
    static bool is_smooth(const Number auto& x) { return !(x <= Least); }
};

struct WithinOne {
    static bool is_smooth(const Number auto& x) { return !(abs(x) >= 1); }
};

// ---- Functions of one variable ----

// clang-format off
struct Abs : ExceptAtZero {
    static constexpr const char* name = "abs";
    static auto value(Number auto x) { return abs(x); }
    static auto slope(Algebraic auto x, Algebraic auto /*v*/) { return decltype(x)(sign(x)); }
    static auto curvature(Number auto x, Number auto /*v*/, Number auto /*s*/) { return whole(0, x); }
};

struct Sqrt : Above<0> {
    static constexpr const char* name = "sqrt";
    static auto value(Number auto x) { return sqrt(x); }
    static auto slope(Algebraic auto /*x*/, Algebraic auto v) { return 1 / (2 * v); }
    static auto curvature(Number auto x, Number auto /*v*/, Number auto s) { return -s / (2 * x); }
};

struct Exp : Everywhere {
    static constexpr const char* name = "exp";
    static auto value(Number auto x) { return exp(x); }
    static auto slope(Algebraic auto /*x*/, Algebraic auto v) { return v; }
    static auto curvature(Number auto /*x*/, Number auto v, Number auto /*s*/) { return v; }
};

struct Ln : Above<0> {
    static constexpr const char* name = "ln";
    static auto value(Number auto x) { return ln(x); }
    static auto slope(Algebraic auto x, Algebraic auto /*v*/) { return 1 / x; }
    static auto curvature(Number auto /*x*/, Number auto /*v*/, Number auto s) { return -s * s; }
};

template <int Base>
requires(Base == 2 || Base == 10)
struct Logarithm : Above<0> {
    static constexpr const char* name = "a logarithm";
    static auto value(Number auto x) {
        return rounded_once([](auto y) { return Base == 2 ? log2(y) : log10(y); }, x);
    }
    static auto slope(Algebraic auto x, Algebraic auto /*v*/) { return 1 / ln(whole(Base, x)) / x; }
    static auto curvature(Number auto x, Number auto /*v*/, Number auto s) { return -s / x; }
};

struct Sin : Everywhere {
    static constexpr const char* name = "sin";
    static auto value(Number auto x) { return sin(x); }
    static auto slope(Algebraic auto x, Algebraic auto /*v*/) { return cos(x); }
    static auto curvature(Number auto /*x*/, Number auto v, Number auto /*s*/) { return -v; }
};

struct Cos : Everywhere {
    static constexpr const char* name = "cos";
    static auto value(Number auto x) { return cos(x); }
    static auto slope(Algebraic auto x, Algebraic auto /*v*/) { return -sin(x); }
    static auto curvature(Number auto /*x*/, Number auto v, Number auto /*s*/) { return -v; }
};

struct Tan : Everywhere {
    static constexpr const char* name = "tan";
    static auto value(Number auto x) { return tan(x); }
    static auto slope(Algebraic auto /*x*/, Algebraic auto v) { return 1 + square(v); }
    static auto curvature(Number auto /*x*/, Number auto v, Number auto s) { return 2 * v * s; }
};

struct Asin : WithinOne {
    static constexpr const char* name = "asin";
    static auto value(Number auto x) { return rounded_once([](auto y) { return asin(y); }, x); }
    static auto slope(Algebraic auto x, Algebraic auto /*v*/) { return 1 / sqrt((1 - x) * (1 + x)); }
    static auto curvature(Number auto x, Number auto /*v*/, Number auto s) { return x * s * s * s; }
};

struct Acos : Asin {
    static constexpr const char* name = "acos";
    static auto value(Number auto x) { return rounded_once([](auto y) { return acos(y); }, x); }
    static auto slope(Algebraic auto x, Algebraic auto v) { return -Asin::slope(x, v); }
};

struct Arctan : Everywhere {
    static constexpr const char* name = "arctan";
    static auto value(Number auto x) { return arctan(x); }
    static auto slope(Algebraic auto x, Algebraic auto /*v*/) { return 1 / (1 + square(x)); }
    static auto curvature(Number auto x, Number auto /*v*/, Number auto s) { return -2 * x * s * s; }
};

struct Sinh : Exp {
    static constexpr const char* name = "sinh";
    static auto value(Number auto x) { return sinh(x); }
    static auto slope(Algebraic auto x, Algebraic auto /*v*/) { return cosh(x); }
};

struct Cosh : Exp {
    static constexpr const char* name = "cosh";
    static auto value(Number auto x) { return cosh(x); }
    static auto slope(Algebraic auto x, Algebraic auto /*v*/) { return sinh(x); }
};

struct Tanh : Everywhere {
    static constexpr const char* name = "tanh";
    static auto value(Number auto x) { return rounded_once([](auto y) { return tanh(y); }, x); }
    static auto slope(Algebraic auto x, Algebraic auto /*v*/) { return sech_squared(x); }
    static auto curvature(Number auto /*x*/, Number auto v, Number auto s) { return -2 * v * s; }
};

struct Erf : Everywhere {
    static constexpr const char* name = "erf";
    static auto value(Number auto x) { return rounded_once([](auto y) { return erf(y); }, x); }
    static auto slope(Algebraic auto x, Algebraic auto /*v*/) {
        return two_over_root_pi(x) * exp(-square(x));
    }
    static auto curvature(Number auto x, Number auto /*v*/, Number auto s) { return -2 * x * s; }
};

struct Erfc : Erf {
    static constexpr const char* name = "erfc";
    static auto value(Number auto x) { return rounded_once([](auto y) { return erfc(y); }, x); }
    static auto slope(Algebraic auto x, Algebraic auto v) { return -Erf::slope(x, v); }
};

// The rest are for double and float, since formulas do not have them.

struct Cbrt : ExceptAtZero {
    static constexpr const char* name = "cbrt";
    static auto value(std::floating_point auto x) { return std::cbrt(x); }
    static auto slope(Number auto /*x*/, Number auto v) { return 1 / (3 * v * v); }
    static auto curvature(Number auto x, Number auto /*v*/, Number auto s) { return -2 * s / (3 * x); }
};

struct Exp2 : Everywhere {
    static constexpr const char* name = "exp2";
    static auto value(std::floating_point auto x) { return std::exp2(x); }
    static auto slope(Number auto x, Number auto v) { return v * ln(whole(2, x)); }
    static auto curvature(Number auto x, Number auto /*v*/, Number auto s) { return slope(x, s); }
};

struct Expm1 : Everywhere {
    static constexpr const char* name = "expm1";
    static auto value(std::floating_point auto x) { return std::expm1(x); }
    static auto slope(Number auto x, Number auto /*v*/) { return exp(x); }
    static auto curvature(Number auto /*x*/, Number auto /*v*/, Number auto s) { return s; }
};

struct Log1p : Above<-1> {
    static constexpr const char* name = "log1p";
    static auto value(std::floating_point auto x) { return std::log1p(x); }
    static auto slope(Number auto x, Number auto /*v*/) { return 1 / (1 + x); }
    static auto curvature(Number auto /*x*/, Number auto /*v*/, Number auto s) { return -s * s; }
};

struct Asinh : Everywhere {
    static constexpr const char* name = "asinh";
    static auto value(std::floating_point auto x) { return std::asinh(x); }
    static auto slope(Number auto x, Number auto /*v*/) { return 1 / std::hypot(whole(1, x), x); }
    static auto curvature(Number auto x, Number auto /*v*/, Number auto s) { return -x * s * s * s; }
};

struct Acosh : Above<1> {
    static constexpr const char* name = "acosh";
    static auto value(std::floating_point auto x) { return std::acosh(x); }
    static auto slope(Number auto x, Number auto /*v*/) { return 1 / (sqrt(x - 1) * sqrt(x + 1)); }
    static auto curvature(Number auto x, Number auto /*v*/, Number auto s) { return -x * s * s * s; }
};

struct Atanh : WithinOne {
    static constexpr const char* name = "atanh";
    static auto value(std::floating_point auto x) { return std::atanh(x); }
    static auto slope(Number auto x, Number auto /*v*/) { return 1 / ((1 - x) * (1 + x)); }
    static auto curvature(Number auto x, Number auto /*v*/, Number auto s) { return 2 * x * s * s; }
};

// ---- Functions of two ----

struct Quotient {
    static auto by_left(Algebraic auto /*a*/, Algebraic auto b, Algebraic auto /*v*/) { return 1 / b; }
    static auto by_right(Algebraic auto /*a*/, Algebraic auto b, Algebraic auto v) { return -v / b; }
};

struct Power {
    static auto by_left(Algebraic auto a, Algebraic auto b, Algebraic auto /*v*/) {
        return b * power(a, b - 1);
    }
    static auto by_right(Algebraic auto a, Algebraic auto /*b*/, Algebraic auto v) { return v * ln(a); }
};

struct Atan2 {
    static auto value(Number auto a, Number auto b) {
        return rounded_once([](auto y, auto x) { return atan2(y, x); }, a, b);
    }
    static auto by_left(Algebraic auto a, Algebraic auto b, Algebraic auto /*v*/) {
        return b / (square(a) + square(b));
    }
    static auto by_right(Algebraic auto a, Algebraic auto b, Algebraic auto v) { return -by_left(b, a, v); }
};
// clang-format on

}  // namespace cacm::rules
