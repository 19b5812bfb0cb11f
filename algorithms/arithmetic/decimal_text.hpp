// The one syntax of a decimal number that every arithmetic reads: [sign] digits [. digits] [e int].
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace cacm {

/// The number ±0.digits × 10^exponent. The digits have no leading zero, and are empty for zero.
struct DecimalText {
    bool negative = false;
    std::string digits;
    int exponent = 0;
};

/// Splits `text`, or returns nothing if it is not a number. An absurd exponent saturates.
std::optional<DecimalText> try_split_decimal(std::string_view text);

/// The same, but throws std::invalid_argument.
DecimalText split_decimal(std::string_view text);

}  // namespace cacm
