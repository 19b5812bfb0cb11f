// What every arithmetic offers: the four operations, ALGOL's standard functions, and conversions.
#pragma once

#include <array>
#include <charconv>
#include <cmath>
#include <concepts>
#include <string>
#include <string_view>
#include <type_traits>

#include "../support/errors.hpp"
#include "chopped.hpp"
#include "dartmouth.hpp"
#include "larc.hpp"
#include "literal.hpp"
#include "pascal_sc.hpp"
#include "wide.hpp"

namespace cacm {

/// An arithmetic of an old machine.
template <class T>
concept OldMachine = std::same_as<T, PascalSC> || std::same_as<T, Lgp30> ||
    std::same_as<T, Ibm7090> || std::same_as<T, Dartmouth> || std::same_as<T, Larc>;

/// An arithmetic for which the library's entries are compiled. Dartmouth and Larc serve only the
/// entries that ran on those machines.
template <class T>
concept Number =
    std::same_as<T, double> || std::same_as<T, float> || std::same_as<T, Wide> || OldMachine<T>;

/// A real parameter that takes no part in deducing the arithmetic, so that 0 or 1e-6 may be passed.
template <Number Real>
using REAL = std::type_identity_t<Real>;

struct Arithmetic {
    std::string_view name;
    double epsilon;            ///< The largest relative gap between neighbours.
    std::string_view largest;  ///< The greatest number that it stores, or just below.
};

template <Number Real>
inline constexpr Arithmetic arithmetic{"double", 0x1p-52, "1.7976931348623157e308"};
template <>
inline constexpr Arithmetic arithmetic<float>{"single", 0x1p-23, "3.4028234e38"};
template <>
inline constexpr Arithmetic arithmetic<PascalSC>{"pascal-sc", 1e-11, "9.99999999999e99"};
template <>
inline constexpr Arithmetic arithmetic<Lgp30>{"lgp30", 0x1p-23, "1.7014117e38"};
template <>
inline constexpr Arithmetic arithmetic<Ibm7090>{"ibm7090", 0x1p-26, "1.7014118e38"};
template <>
inline constexpr Arithmetic arithmetic<Dartmouth>{"dartmouth", 0x1p-21, "1.7014114e38"};
template <>
inline constexpr Arithmetic arithmetic<Larc>{"larc", 1e-8, "9.99999999e99"};
template <>
inline constexpr Arithmetic arithmetic<Wide>{"wide", 1e-120, "1e299999"};

/// Reads a decimal number, rounding once and whatever the locale. Throws std::invalid_argument for
/// other text, and ArithmeticError for a number that is too large.
template <Number Real>
Real from_text(std::string_view text);

template <Number Real>
Real from_wide(const Wide& x);

namespace detail {

template <std::floating_point Float>
std::string shortest_text(Float x) {
    if (std::isnan(x)) return "nan";  // Its sign differs between processors.
    std::array<char, 32> buffer{};
    return {buffer.data(), std::to_chars(buffer.data(), buffer.data() + buffer.size(), x).ptr};
}

}  // namespace detail

/// The shortest digits that read back as x.
inline std::string to_text(double x) { return detail::shortest_text(x); }
inline std::string to_text(float x) { return detail::shortest_text(x); }

constexpr double to_double(double x) { return x; }
inline Wide to_wide(double x) { return Wide(x); }
inline Wide to_wide(const Wide& x) { return x; }
inline bool is_finite(double x) { return std::isfinite(x); }

using std::abs, std::sqrt, std::exp, std::sin, std::cos, std::tan, std::pow;

template <std::floating_point Float>
Float ln(Float x) {
    return std::log(x);
}

template <std::floating_point Float>
Float arctan(Float x) {
    return std::atan(x);
}

namespace detail {

template <OldMachine Real>
typename Real::Longer lengthen(Real x) {
    if constexpr (std::same_as<typename Real::Longer, Wide>) {
        return to_wide(x);
    } else {
        return to_double(x);
    }
}

template <OldMachine Real>
Real shorten(const typename Real::Longer& x) {
    return Real::from_wide(to_wide(x));
}

}  // namespace detail

template <OldMachine Real>
Real abs(Real x) {
    return x < 0 ? -x : x;
}

template <OldMachine Real>
Real sqrt(Real x) {
    if (x < 0) throw ArithmeticError("sqrt of a negative number");
    return detail::shorten<Real>(sqrt(detail::lengthen(x)));
}

template <OldMachine Real>
Real exp(Real x) {
    return detail::shorten<Real>(exp(detail::lengthen(x)));
}

template <OldMachine Real>
Real ln(Real x) {
    if (x <= 0) throw ArithmeticError("ln of a number that is not positive");
    return detail::shorten<Real>(ln(detail::lengthen(x)));
}

template <OldMachine Real>
Real sin(Real x) {
    return detail::shorten<Real>(sin(detail::lengthen(x)));
}

template <OldMachine Real>
Real cos(Real x) {
    return detail::shorten<Real>(cos(detail::lengthen(x)));
}

template <OldMachine Real>
Real tan(Real x) {
    return detail::shorten<Real>(tan(detail::lengthen(x)));
}

template <OldMachine Real>
Real arctan(Real x) {
    return detail::shorten<Real>(arctan(detail::lengthen(x)));
}

template <OldMachine Real>
Real pow(Real x, Real y) {
    return detail::shorten<Real>(pow(detail::lengthen(x), detail::lengthen(y)));
}

}  // namespace cacm
