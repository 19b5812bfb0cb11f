// The arithmetic `wide`: binary floating point good for 120 decimal digits, with exponents to about
// ±300,000, and with infinities and NaN as in IEEE. It holds every value of the binary arithmetics
// exactly, so it is also the common ground on which answers are judged.
#pragma once

#include <compare>
#include <concepts>
#include <memory>
#include <string>
#include <string_view>

#include "literal.hpp"

namespace cacm {

class Wide {
public:
    static constexpr int digits = 120;

    Wide() = default;
    Wide(int value) : Wide(static_cast<double>(value)) {}
    explicit Wide(Literal literal);
    template <std::floating_point Float>
    explicit Wide(Float value) : Wide(from_long_double(value)) {}

    static Wide from_text(std::string_view text);
    static Wide pi();

    friend double to_double(const Wide& x);
    friend long double to_long_double(const Wide& x);
    /// Digits enough to read back as the same number.
    friend std::string to_text(const Wide& x);
    /// d.ddd…e±xx, with `significant` digits.
    friend std::string to_scientific(const Wide& x, int significant);
    friend bool is_finite(const Wide& x);

    friend Wide operator-(const Wide& x);
    friend Wide operator+(const Wide& x, const Wide& y);
    friend Wide operator-(const Wide& x, const Wide& y);
    friend Wide operator*(const Wide& x, const Wide& y);
    friend Wide operator/(const Wide& x, const Wide& y);
    friend bool operator==(const Wide& x, const Wide& y);
    friend std::partial_ordering operator<=>(const Wide& x, const Wide& y);

    friend Wide abs(const Wide& x);
    friend Wide sqrt(const Wide& x);
    friend Wide exp(const Wide& x);
    friend Wide ln(const Wide& x);
    friend Wide sin(const Wide& x);
    friend Wide cos(const Wide& x);
    friend Wide tan(const Wide& x);
    friend Wide arctan(const Wide& x);
    friend Wide pow(const Wide& x, const Wide& y);

private:
    // Boost.Multiprecision stays behind this pointer, so that only wide.cpp pays to compile it.
    struct Value;
    explicit Wide(const Value& value);
    static Wide from_long_double(long double value);
    Value get() const;

    std::shared_ptr<const Value> value_;  // Null for zero.
};

}  // namespace cacm
