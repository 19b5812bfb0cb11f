// Decimal literals that keep their printed digits. `Real(.2_d)` is two tenths rounded once in the
// arithmetic of Real, so a decimal machine never sees a binary rounding.
#pragma once

#include <array>
#include <cstdint>
#include <stdexcept>
#include <string_view>

namespace cacm {

namespace detail {

/// `nearest` + `rest` as a float, where `nearest` is that sum rounded to a double. If that rounding
/// lands halfway between two floats, only the rest can tell which is nearer.
constexpr float to_float(double nearest, double rest) {
    const auto one = static_cast<float>(nearest);
    const double other = 2 * nearest - one;
    const bool is_tie = one > -0x1p128 && one < 0x1p128 && static_cast<float>(other) == other;
    return is_tie && (other > one ? rest > 0 : rest < 0) ? static_cast<float>(other) : one;
}

}  // namespace detail

/// The number digits × 10^exponent.
struct Literal {
    std::int64_t digits = 0;
    int exponent = 0;
    double nearest = 0;  ///< The same, correctly rounded.
    double rest = 0;     ///< What that rounding dropped.

    constexpr explicit operator double() const { return nearest; }
    constexpr explicit operator float() const { return detail::to_float(nearest, rest); }
};

namespace detail {

/// What a × b loses in rounding, by Dekker's splitting: fma is not constexpr.
constexpr double product_error(double a, double b) {
    const auto upper_half = [](double x) {
        const double spread = x * (0x1p27 + 1);
        return spread - (spread - x);
    };
    const double a1 = upper_half(a), a2 = a - a1;
    const double b1 = upper_half(b), b2 = b - b1;
    return a1 * b1 - a * b + a1 * b2 + a2 * b1 + a2 * b2;
}

/// Throws, and so fails to compile, for a literal that it cannot give exactly.
constexpr Literal read_literal(std::string_view text) {
    const bool is_octal =
        text.size() > 1 && text.front() == '0' && text.find_first_of(".eE") == text.npos;
    if (is_octal || text.find_first_of("xX") != text.npos)
        throw std::range_error("a _d literal must be decimal");

    Literal literal;
    bool in_fraction = false;
    for (; !text.empty() && text.front() != 'e' && text.front() != 'E'; text.remove_prefix(1)) {
        if (text.front() == '.') {
            in_fraction = true;
        } else if (text.front() != '\'') {
            literal.digits = 10 * literal.digits + (text.front() - '0');
            literal.exponent -= in_fraction ? 1 : 0;
        }
    }
    int scale = 0;
    for (const char c : text) scale = c >= '0' && c <= '9' ? 10 * scale + (c - '0') : scale;
    literal.exponent += text.find('-') == text.npos ? scale : -scale;

    // One operation on two exact doubles rounds correctly, and 10^22 is the last exact power.
    for (; literal.exponent > 22; --literal.exponent) literal.digits *= 10;
    if (literal.exponent < -22 || literal.digits > (std::int64_t{1} << 53)) {
        throw std::range_error("this literal cannot be rounded correctly at compile time");
    }
    double ten_power = 1;
    for (int i = 0; i < literal.exponent || i < -literal.exponent; ++i) ten_power *= 10;
    const auto digits = static_cast<double>(literal.digits);
    literal.nearest = literal.exponent < 0 ? digits / ten_power : digits * ten_power;
    literal.rest =
        literal.exponent < 0
            ? (digits - literal.nearest * ten_power - product_error(literal.nearest, ten_power)) /
                  ten_power
            : product_error(digits, ten_power);
    return literal;
}

}  // namespace detail

template <char... Characters>
constexpr Literal operator""_d() {
    constexpr std::array<char, sizeof...(Characters)> text{Characters...};
    constexpr Literal literal = detail::read_literal({text.data(), text.size()});
    return literal;
}

}  // namespace cacm
