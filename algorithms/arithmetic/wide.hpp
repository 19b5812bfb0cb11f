// The arithmetic `wide`: binary floating point good for 120 decimal digits, with exponents to about
// ±300,000, and with infinities and NaN as in IEEE. It holds every value of the binary arithmetics
// exactly, so the drivers also use it to check answers from any of them.
//
// A double converts to its exact value, so Wide(0.1) is a tenth to only 17 digits. For all 120,
// write Wide(0.1_d), or use from_text.
#pragma once

#include <compare>
#include <concepts>
#include <limits>
#include <memory>
#include <string>
#include <string_view>

#include "built_in.hpp"
#include "literal.hpp"

namespace cacm {

class Wide {
public:
    static constexpr int digits = 120;

    Wide() = default;
    Wide(int value) : Wide(exactly(static_cast<long long>(value))) {}
    template <BuiltInNumber T>
    Wide(T value) : Wide(exactly(static_cast<Widest<T>>(value))) {
        static_assert(std::numeric_limits<T>::digits <= std::numeric_limits<Widest<T>>::digits,
                      "this type is too long to be converted exactly; use from_text");
    }
    explicit Wide(Literal literal);

    // Out of line, since counting references at every use would double the code of each entry.
    Wide(const Wide& other);
    Wide(Wide&& other) noexcept = default;
    Wide& operator=(const Wide& other);
    Wide& operator=(Wide&& other) noexcept;
    ~Wide();

    static Wide from_text(std::string_view text);
    static Wide pi();

    friend double to_double(const Wide& x);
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
    friend Wide log10(const Wide& x);
    friend Wide log2(const Wide& x);
    friend Wide sinh(const Wide& x);
    friend Wide cosh(const Wide& x);
    friend Wide tanh(const Wide& x);
    friend Wide asin(const Wide& x);
    friend Wide acos(const Wide& x);
    friend Wide erf(const Wide& x);
    friend Wide erfc(const Wide& x);
    friend Wide atan2(const Wide& y, const Wide& x);

private:
    // Boost.Multiprecision stays behind this pointer, so that only the library pays to compile it.
    struct Value;
    explicit Wide(const Value& value);
    /// The type that holds every value of T. A long double may be no longer than a double.
    template <BuiltInNumber T>
    using Widest =
        std::conditional_t<std::integral<T>,
                           std::conditional_t<std::is_signed_v<T>, long long, unsigned long long>,
                           std::conditional_t<(sizeof(T) > sizeof(double)), long double, double>>;
    static Wide exactly(long long value);
    static Wide exactly(unsigned long long value);
    static Wide exactly(double value);
    static Wide exactly(long double value);
    Value get() const;

    std::shared_ptr<const Value> value_;  // Null for zero.
};

}  // namespace cacm
