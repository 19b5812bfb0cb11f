// Models of the binary machines that chopped: each result is the exact one, cut toward zero to a
// fraction of `Bits` bits. They are models, not emulators: guard digits, decimal conversion and the
// library functions of the real machines are not reproduced. Sizes run from 2^-129 to 2^127, as on
// the 7090. Overflow and division by zero throw ArithmeticError, and underflow gives zero.
#pragma once

#include <compare>
#include <concepts>
#include <string>
#include <string_view>

#include "literal.hpp"
#include "wide.hpp"

namespace cacm {

template <int Bits>
class Chopped {
    static_assert(Bits == 24 || Bits == 27, "chopped.cpp compiles these lengths");

public:
    Chopped() = default;
    Chopped(int value) : value_(chop(value, 0)) {}
    Chopped(double value) : value_(chop(value, 0)) {}
    Chopped(BuiltInNumber auto value) : Chopped(from_wide(value)) {}
    explicit Chopped(Literal literal) : value_(chop(literal.nearest, literal.rest)) {}

    static Chopped from_text(std::string_view text) { return from_wide(Wide::from_text(text)); }
    static Chopped from_wide(const Wide& x);

    friend double to_double(Chopped x) { return x.value_; }
    friend Wide to_wide(Chopped x) { return Wide(x.value_); }
    friend std::string to_text(Chopped x) { return x.text(); }
    friend bool is_finite(Chopped /*x*/) { return true; }

    friend Chopped operator-(Chopped x) { return Chopped(-x.value_); }
    friend Chopped operator+(Chopped x, Chopped y) { return add(x.value_, y.value_); }
    friend Chopped operator-(Chopped x, Chopped y) { return add(x.value_, -y.value_); }
    friend Chopped operator*(Chopped x, Chopped y) { return multiply(x.value_, y.value_); }
    friend Chopped operator/(Chopped x, Chopped y) { return divide(x.value_, y.value_); }
    friend std::partial_ordering operator<=>(Chopped x, Chopped y) = default;

    /// The standard functions are computed in this type, then chopped.
    using Longer = double;

private:
    /// Chops `nearest` + `error`, where `nearest` is that sum rounded to a double.
    static double chop(double nearest, double error);
    static Chopped add(double x, double y);
    static Chopped multiply(double x, double y);
    static Chopped divide(double x, double y);
    std::string text() const;

    double value_ = 0;
};

using Lgp30 = Chopped<24>;    ///< A plain guess at the LGP-30. Dartmouth is the fitted model.
using Ibm7090 = Chopped<27>;  ///< The IBM 7090, and the 704 before it.

}  // namespace cacm
