// The arithmetic `pascal-sc`: the REAL of Pascal-SC on the Zilog MCZ-1. It has 12 decimal digits
// and exponents to ±99, and rounds each operation once, ties away from zero. Overflow, division by
// zero and an argument outside a function's domain throw ArithmeticError. Underflow gives zero.
#pragma once

#include <compare>
#include <concepts>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>

#include "literal.hpp"
#include "wide.hpp"

namespace cacm {

class PascalSC {
public:
    PascalSC() = default;
    PascalSC(int value) : PascalSC(Literal{value, 0}) {}
    PascalSC(BuiltInNumber auto value) : PascalSC(from_wide(value)) {}
    explicit PascalSC(Literal literal);

    static PascalSC from_text(std::string_view text);
    static PascalSC from_wide(const Wide& x);

    friend double to_double(PascalSC x);
    friend Wide to_wide(PascalSC x);
    /// As the report prints it: 8.91118701964E-01.
    friend std::string to_text(PascalSC x);
    friend bool is_finite(PascalSC /*x*/) { return true; }

    friend PascalSC operator-(PascalSC x);
    friend PascalSC operator+(PascalSC x, PascalSC y);
    friend PascalSC operator-(PascalSC x, PascalSC y) { return x + -y; }
    friend PascalSC operator*(PascalSC x, PascalSC y);
    friend PascalSC operator/(PascalSC x, PascalSC y);
    friend bool operator==(PascalSC x, PascalSC y) = default;
    friend std::strong_ordering operator<=>(PascalSC x, PascalSC y);

    /// The exact scalar product, rounded once.
    static PascalSC scalar_product(std::span<const PascalSC> a, std::span<const PascalSC> b);

    /// The standard functions are computed in this type, then rounded.
    using Longer = Wide;

private:
    __extension__ using Exact = __int128;
    static PascalSC round(Exact digits, int exponent);

    // The value is digits_ × 10^exponent_, with exactly 12 digits, or both are zero.
    std::int64_t digits_ = 0;
    int exponent_ = 0;
};

}  // namespace cacm
