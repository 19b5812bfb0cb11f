// The arithmetic `larc`: a model of the Remington Rand LARC, fitted to the tables of Algorithm 158.
// It is the best of 8 models, and has been checked against no manual.
//
// It has nine decimal digits, and chops every result. Addition has no guard digit: the smaller term
// is first chopped to the larger one's last place. The range, with exponents to ±99, is our choice.
// Overflow and division by zero throw ArithmeticError, and underflow gives zero.
#pragma once

#include <compare>
#include <cstdint>
#include <string>
#include <string_view>

#include "literal.hpp"
#include "wide.hpp"

namespace cacm {

class Larc {
public:
    Larc() = default;
    Larc(int value) : Larc(Literal{value, 0}) {}
    Larc(BuiltInNumber auto value) : Larc(from_wide(value)) {}
    explicit Larc(Literal literal);

    static Larc from_text(std::string_view text);
    static Larc from_wide(const Wide& x);

    friend double to_double(Larc x);
    friend Wide to_wide(Larc x) { return Wide(Literal{x.digits_, x.exponent_}); }
    friend std::string to_text(Larc x);
    friend bool is_finite(Larc /*x*/) { return true; }

    friend Larc operator-(Larc x) { return Larc(Literal{-x.digits_, x.exponent_}); }
    friend Larc operator+(Larc x, Larc y);
    friend Larc operator-(Larc x, Larc y) { return x + -y; }
    friend Larc operator*(Larc x, Larc y);
    friend Larc operator/(Larc x, Larc y);
    friend bool operator==(Larc x, Larc y) = default;
    friend std::partial_ordering operator<=>(Larc x, Larc y) {
        return to_double(x) <=> to_double(y);
    }

    /// The standard functions are computed in this type, then chopped.
    using Longer = Wide;

private:
    // The value is digits_ × 10^exponent_, with exactly nine digits, or both are zero.
    std::int64_t digits_ = 0;
    int exponent_ = 0;
};

}  // namespace cacm
