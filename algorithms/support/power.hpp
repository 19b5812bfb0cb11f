// ALGOL's ↑ and sign, and its conversion of a real to an integer.
#pragma once

#include <climits>
#include <cmath>
#include <cstdint>
#include <cstdlib>
#include <optional>

#include "../arithmetic/number.hpp"

namespace cacm {

/// x ↑ k by repeated squaring, as many ALGOL compilers form it.
template <Number Real>
Real power_by_squaring(Real x, std::same_as<int> auto k) {
    if constexpr (std::same_as<Real, Dartmouth>) return x.raised_to(k);
    Real product = 1;
    for (std::int64_t factors = std::abs(std::int64_t{k}); factors > 0; factors /= 2) {
        if (factors % 2 == 1) product = product * x;
        if (factors > 1) x = x * x;
    }
    return k < 0 ? 1 / product : product;
}

/// x ↑ k as the ALGOL report defines it: x × x × … × x from the left, and the reciprocal of that
/// for negative k. Beyond 64 factors it uses repeated squaring instead, so that a huge k cannot
/// take for ever. So does Dartmouth, which has its own way of forming a power.
template <Number Real>
Real power(Real x, std::same_as<int> auto k) {
    constexpr int most_factors = 64;
    if (k < -most_factors || k > most_factors || std::same_as<Real, Dartmouth>)
        return power_by_squaring(x, k);
    Real product = 1;
    for (int factors = std::abs(k); factors > 0; --factors) product = product * x;
    return k < 0 ? 1 / product : product;
}

/// x as an int, if it is exactly a whole number of size at most `limit`.
template <Number Real>
std::optional<int> whole_value(const Real& x, int limit = 1 << 24) {
    const double nearest = to_double(x);
    if (!(std::abs(nearest) <= limit)) return std::nullopt;
    const int k = static_cast<int>(nearest);
    return Real(k) == x ? std::optional(k) : std::nullopt;
}

/// x ↑ y for a real y. A whole y is multiplied out, so that a negative x is allowed.
template <Number Real>
Real power(const Real& x, const Real& y) {
    if (const auto k = whole_value(y)) return power(x, *k);
    return pow(x, y);
}

/// 1, 0 or -1.
template <class T>
requires Number<T> || std::same_as<T, int>
int sign(const T& x) { return x > 0 ? 1 : x < 0 ? -1 : 0; }

/// The greatest integer that is not above x. Throws ArithmeticError if an int cannot hold it.
template <Number Real>
int entier(const Real& x) {
    const double whole = std::floor(to_double(x));
    if (!(std::abs(whole) <= INT_MAX)) throw ArithmeticError("overflow of an integer");
    const int k = static_cast<int>(whole);
    return std::same_as<Real, Wide> && x < k ? k - 1 : k;
}

/// What ALGOL stores when a real is assigned to an integer variable.
template <Number Real>
int rounded(const Real& x) {
    return entier(to_double(x) + 0.5);
}

}  // namespace cacm
