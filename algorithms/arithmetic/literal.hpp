// Decimal literals that keep their printed digits. `Real(.2_d)` is two tenths rounded once in the
// arithmetic of Real, so a decimal machine never sees a binary rounding.
#pragma once

#include <array>
#include <cstdint>
#include <stdexcept>
#include <string_view>

namespace cacm {

/// The number digits × 10^exponent.
struct Literal {
    std::int64_t digits = 0;
    int exponent = 0;
    double nearest = 0;  ///< The same, correctly rounded.

    constexpr explicit operator double() const { return nearest; }
    constexpr explicit operator float() const { return static_cast<float>(nearest); }
};

namespace detail {

constexpr Literal read_literal(std::string_view text) {
    Literal literal;
    bool in_fraction = false;
    for (; !text.empty() && text.front() != 'e'; text.remove_prefix(1)) {
        if (text.front() == '.') {
            in_fraction = true;
        } else {
            literal.digits = 10 * literal.digits + (text.front() - '0');
            literal.exponent -= in_fraction ? 1 : 0;
        }
    }
    int scale = 0;
    for (const char c : text) scale = c >= '0' && c <= '9' ? 10 * scale + (c - '0') : scale;
    literal.exponent += text.starts_with("e-") ? -scale : scale;

    // One operation on two exact doubles rounds correctly, and 10^22 is the last exact power.
    for (; literal.exponent > 22; --literal.exponent) literal.digits *= 10;
    if (literal.exponent < -22 || literal.digits > (std::int64_t{1} << 53)) {
        throw std::range_error("this literal cannot be rounded correctly at compile time");
    }
    double ten_power = 1;
    for (int i = 0; i < literal.exponent || i < -literal.exponent; ++i) ten_power *= 10;
    const auto digits = static_cast<double>(literal.digits);
    literal.nearest = literal.exponent < 0 ? digits / ten_power : digits * ten_power;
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
