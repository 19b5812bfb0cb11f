#include "decimal_text.hpp"

#include <algorithm>
#include <stdexcept>

namespace cacm {
namespace {

constexpr int saturated_exponent = 100'000'000;

/// Removes a leading sign, and says whether it was a minus.
bool take_sign(std::string_view& text) {
    const bool negative = text.starts_with('-');
    if (negative || text.starts_with('+')) text.remove_prefix(1);
    return negative;
}

std::string_view take_digits(std::string_view& text) {
    std::size_t count = 0;
    while (count < text.size() && text[count] >= '0' && text[count] <= '9') ++count;
    const std::string_view digits = text.substr(0, count);
    text.remove_prefix(count);
    return digits;
}

}  // namespace

std::optional<DecimalText> try_split_decimal(std::string_view text) {
    if (text.size() > saturated_exponent) return std::nullopt;
    DecimalText number;
    number.negative = take_sign(text);
    number.digits = take_digits(text);
    number.exponent = static_cast<int>(number.digits.size());
    if (text.starts_with('.')) {
        text.remove_prefix(1);
        number.digits += take_digits(text);
    }
    if (number.digits.empty()) return std::nullopt;

    if (text.starts_with('e') || text.starts_with('E')) {
        text.remove_prefix(1);
        const bool negative = take_sign(text);
        const std::string_view digits = take_digits(text);
        if (digits.empty()) return std::nullopt;
        int scale = 0;
        for (const char c : digits) scale = std::min(10 * scale + (c - '0'), saturated_exponent);
        number.exponent += negative ? -scale : scale;
    }
    if (!text.empty()) return std::nullopt;

    const std::size_t zeros = std::min(number.digits.find_first_not_of('0'), number.digits.size());
    number.digits.erase(0, zeros);
    number.exponent = number.digits.empty() ? 0 : number.exponent - static_cast<int>(zeros);
    return number;
}

DecimalText split_decimal(std::string_view text) {
    if (auto number = try_split_decimal(text)) return *std::move(number);
    throw std::invalid_argument("'" + std::string(text) + "' is not a number");
}

}  // namespace cacm
