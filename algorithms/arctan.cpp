// The arithmetic here is fixed-point, on big integers: an integer v stands for v / 2^bits.
#include "arctan.hpp"

#include <algorithm>
#include <boost/multiprecision/cpp_int.hpp>
#include <cmath>

#include "arithmetic/decimal_text.hpp"
#include "support/errors.hpp"

namespace cacm {
namespace {

namespace mp = boost::multiprecision;
using Big = mp::number<mp::cpp_int_backend<>, mp::et_off>;

Big ten_to(int exponent) { return mp::pow(Big(10), static_cast<unsigned>(exponent)); }

/// The square root to within a unit or two, by one Newton step from the root of the upper half of
/// the bits. Boost's own square root finds one bit at a time, which is too slow.
Big square_root(const Big& n) {
    const auto length = static_cast<unsigned>(mp::msb(n));
    if (length < 128) return mp::sqrt(n);
    const unsigned shift = length / 4 - 8;
    const Big rough = square_root(n >> (2 * shift)) << shift;
    return (rough + n / rough) >> 1;
}

Big fixed_arctan(Big x, unsigned bits, unsigned halvings, int terms) {
    const Big one = Big(1) << bits;
    // tan(θ/2) = tan θ / (1 + √(1 + tan² θ))
    for (unsigned i = 0; i < halvings; ++i)
        x = (x << bits) / (one + square_root(one * one + x * x));
    require(x <= one, "arctan: the series diverges, since the angle was not halved");
    const Big square = (x * x) >> bits;
    Big sum = 0;
    for (int k = 1; x != 0 && k < 2 * terms; k += 2) {
        sum += (k % 4 == 1 ? x : -x) / k;
        x = (x * square) >> bits;
    }
    return sum << halvings;
}

}  // namespace

std::string arctan_digits(std::string_view x, int digits, const ArctanScheme& scheme) {
    const DecimalText number = split_decimal(x);
    const int length = static_cast<int>(number.digits.size());
    require(digits >= 1 && digits <= most_arctan_digits,
            "arctan: the digits must be from 1 to 20000");
    require(std::max(length - arctan_guard_digits, std::abs(number.exponent)) <= most_arctan_digits,
            "arctan: the length and the exponent of x are limited to 20000");
    require(scheme.n.value_or(0) >= 0 && scheme.n.value_or(0) <= most_arctan_halvings,
            "arctan: n must be from 0 to 2000");
    const int terms = scheme.M.value_or(most_arctan_terms);
    require(terms >= 1 && terms <= most_arctan_terms, "arctan: M must be from 1 to 50000");
    if (length == 0) return "0." + std::string(digits, '0');

    // A halving of the angle costs about as much as ten terms of the series, and each saves fewer
    // terms than the last. The best number grows as the square root of the digits.
    const int most_places = digits + std::max(0, 1 - number.exponent);
    const auto halvings =
        static_cast<unsigned>(scheme.n.value_or(static_cast<int>(4 + std::sqrt(digits) / 3)));
    // A decimal place takes under 10/3 bits. Each halving loses one bit, and 100 more are guard
    // bits.
    const auto bits = static_cast<unsigned>(most_places * 10 / 3) + halvings + 100;
    const int scale = number.exponent - length;
    const Big argument =
        (Big(number.digits) << bits) * ten_to(std::max(scale, 0)) / ten_to(std::max(-scale, 0));
    const Big angle = fixed_arctan(argument, bits, halvings, terms);

    const int zeros =
        most_places - static_cast<int>(((angle * ten_to(most_places)) >> bits).str().size());
    const int places = digits + std::max(zeros, 0);
    std::string text = ((((angle * ten_to(places)) >> (bits - 1)) + 1) >> 1).str();
    text.insert(0, std::max(0, places + 1 - static_cast<int>(text.size())), '0');
    text.insert(text.size() - places, ".");
    return number.negative ? "-" + text : text;
}

}  // namespace cacm
