// The arctangent at any precision, by Wen-Hwa Chu and Donald R. Saathoff's semi-iterative scheme.
//
// A reconstruction. We have seen only the last paragraph of their note, Comm. ACM 6, 9 (September
// 1963), 517, and no listing. It reduces the argument by square roots, then sums a short Taylor
// series.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace cacm {

inline constexpr int most_arctan_digits = 20'000;
/// An argument that was itself computed may carry this many digits more than the result.
inline constexpr int arctan_guard_digits = 30;

inline constexpr int most_arctan_halvings = 2'000, most_arctan_terms = 50'000;

/// The two numbers that the note leaves to the programmer, as we read them. Each that is left out
/// is chosen to suit the digits. With too few terms the result is the sum so far, and is not arctan
/// x.
struct ArctanScheme {
    std::optional<int> n = {};  ///< How many times the angle is halved, by a square root.
    std::optional<int> M = {};  ///< How many terms of the series are summed.
};

/// arctan x for a decimal number x, rounded to `digits` places, not counting any zeros that come
/// straight after the point. The digits and the exponent of x may be at most most_arctan_digits,
/// and so may the length of x, not counting its guard digits.
std::string arctan_digits(std::string_view x, int digits, const ArctanScheme& scheme = {});

}  // namespace cacm
