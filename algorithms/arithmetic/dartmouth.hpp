// A model of the LGP-30 under Dartmouth's SCALP compiler, on which Algorithms 41, 45, 163 and 167
// to 169 were certified. We found no description of its numbers, so the model was fitted to the
// printed figures: docs/arithmetics.md says how, and how far it can be trusted.
//
// A variable has a fraction of 22 bits. The result of an operation stays in an accumulator of 30
// bits, where the next operation may take it as its left operand. Any other use stores it first.
// So in (a + b) / (c + d), the first sum keeps 30 bits and the second is cut to 22. Every cut is
// toward minus infinity, as masking a two's-complement word is.
//
// The range, overflow and underflow are as in chopped.hpp.
#pragma once

#include <compare>
#include <concepts>
#include <string>
#include <string_view>

#include "literal.hpp"
#include "wide.hpp"

namespace cacm {

class Dartmouth {
public:
    Dartmouth() = default;
    Dartmouth(int value) : Dartmouth(static_cast<double>(value)) {}
    Dartmouth(double value);
    Dartmouth(BuiltInNumber auto value) : Dartmouth(from_wide(value)) {}
    explicit Dartmouth(Literal literal);

    Dartmouth(const Dartmouth&) = default;
    ~Dartmouth() = default;
    /// An assignment stores the number.
    Dartmouth& operator=(const Dartmouth& other);

    /// A decimal number gains a quarter of a unit in its last place, is cut, and then takes its
    /// sign.
    static Dartmouth from_text(std::string_view text) {
        return from_decimal(Wide::from_text(text));
    }
    static Dartmouth from_wide(const Wide& x);

    friend double to_double(Dartmouth x) { return x.stored(); }
    friend Wide to_wide(Dartmouth x) { return Wide(x.stored()); }
    friend std::string to_text(Dartmouth x) { return x.text(); }
    friend bool is_finite(Dartmouth /*x*/) { return true; }

    // A left operand that has a name is a variable, and so has been stored.
    friend Dartmouth operator+(const Dartmouth& x, Dartmouth y) {
        return add(x.stored(), y.stored());
    }
    friend Dartmouth operator-(const Dartmouth& x, Dartmouth y) {
        return add(x.stored(), -y.stored());
    }
    friend Dartmouth operator*(const Dartmouth& x, Dartmouth y) {
        return multiply(x.stored(), y.stored());
    }
    friend Dartmouth operator/(const Dartmouth& x, Dartmouth y) {
        return divide(x.stored(), y.stored());
    }

    // One that has no name is the last operation's result, and is still in the accumulator.
    // NOLINTBEGIN(cppcoreguidelines-rvalue-reference-param-not-moved): && only picks the overload
    friend Dartmouth operator+(Dartmouth&& x, Dartmouth y) {
        return add(x.accumulator_, y.stored());
    }
    friend Dartmouth operator-(Dartmouth&& x, Dartmouth y) {
        return add(x.accumulator_, -y.stored());
    }
    friend Dartmouth operator*(Dartmouth&& x, Dartmouth y) {
        return multiply(x.accumulator_, y.stored());
    }
    friend Dartmouth operator/(Dartmouth&& x, Dartmouth y) {
        return divide(x.accumulator_, y.stored());
    }
    // NOLINTEND(cppcoreguidelines-rvalue-reference-param-not-moved)

    friend Dartmouth operator-(Dartmouth x) { return Dartmouth(-x.stored()); }
    friend bool operator==(Dartmouth x, Dartmouth y) { return x.stored() == y.stored(); }
    friend std::partial_ordering operator<=>(Dartmouth x, Dartmouth y) {
        return x.stored() <=> y.stored();
    }

    /// This number ↑ k, by repeated squaring. None of the products on the way is stored.
    Dartmouth raised_to(int k) const;

    /// The standard functions are computed in this type, then cut.
    using Longer = double;

private:
    /// The number as a variable holds it.
    double stored() const;
    /// The result `nearest` + `error`, where `nearest` is that sum rounded to a double.
    static Dartmouth in_accumulator(double nearest, double error);
    static Dartmouth from_decimal(const Wide& x);
    static Dartmouth add(double x, double y);
    static Dartmouth multiply(double x, double y);
    static Dartmouth divide(double x, double y);
    std::string text() const;

    double accumulator_ = 0;
};

}  // namespace cacm
