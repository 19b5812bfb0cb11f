#include "pascal_sc.hpp"

#include <algorithm>
#include <boost/multiprecision/cpp_int.hpp>
#include <cstdlib>
#include <utility>

#include "../support/errors.hpp"
#include "decimal_text.hpp"
#include "number.hpp"

namespace cacm {
namespace {

constexpr int places = 11;  // After the point, in d.ddddddddddd × 10^e.
constexpr int largest_exponent = 99;
constexpr std::int64_t smallest_digits = 100'000'000'000;
constexpr std::int64_t too_many_digits = 10 * smallest_digits;

}  // namespace

// With ties away from zero the 13th digit alone decides, so callers may truncate anything below it.
PascalSC PascalSC::round(Exact digits, int exponent) {
    if (digits == 0) return {};
    Exact size = digits < 0 ? -digits : digits;
    for (; size >= Exact{10} * too_many_digits; ++exponent) size /= 10;
    for (; size < too_many_digits; --exponent) size *= 10;
    std::int64_t kept = (static_cast<std::int64_t>(size) + 5) / 10;
    ++exponent;
    if (kept == too_many_digits) {
        kept = smallest_digits;
        ++exponent;
    }
    if (exponent + places > largest_exponent) throw ArithmeticError("overflow in pascal-sc");
    if (exponent + places < -largest_exponent) return {};
    PascalSC result;
    result.digits_ = digits < 0 ? -kept : kept;
    result.exponent_ = exponent;
    return result;
}

PascalSC::PascalSC(Literal literal) : PascalSC(round(literal.digits, literal.exponent)) {}

PascalSC PascalSC::from_text(std::string_view text) {
    const DecimalText number = split_decimal(text);
    if (number.digits.empty()) return {};
    const std::string leading = number.digits.substr(0, places + 2);
    const std::int64_t size = std::stoll(leading);
    return round(number.negative ? -size : size,
                 number.exponent - static_cast<int>(leading.size()));
}

PascalSC PascalSC::from_wide(const Wide& x) {
    if (!is_finite(x)) throw ArithmeticError("overflow or an undefined result in pascal-sc");
    return from_text(to_scientific(x, 60));
}

std::string to_text(PascalSC x) {
    if (x.digits_ == 0) return "0.00000000000E+00";
    const std::string digits = std::to_string(std::abs(x.digits_));
    const int exponent = x.exponent_ + places;
    return std::string(x.digits_ < 0 ? "-" : "") + digits.front() + "." + digits.substr(1) +
           (exponent < 0 ? "E-" : "E+") + (std::abs(exponent) < 10 ? "0" : "") +
           std::to_string(std::abs(exponent));
}

double to_double(PascalSC x) { return from_text<double>(to_text(x)); }
Wide to_wide(PascalSC x) { return Wide(Literal{x.digits_, x.exponent_}); }

PascalSC operator-(PascalSC x) {
    x.digits_ = -x.digits_;
    return x;
}

PascalSC operator+(PascalSC x, PascalSC y) {
    if (x.digits_ == 0) return y;
    if (y.digits_ == 0) return x;
    if (x.exponent_ < y.exponent_) std::swap(x, y);
    if (x.exponent_ - y.exponent_ > 20) return x;  // y is far below half a unit of x.
    PascalSC::Exact aligned = x.digits_;
    for (int e = x.exponent_; e > y.exponent_; --e) aligned *= 10;
    return PascalSC::round(aligned + y.digits_, y.exponent_);
}

PascalSC operator*(PascalSC x, PascalSC y) {
    return PascalSC::round(PascalSC::Exact{x.digits_} * y.digits_, x.exponent_ + y.exponent_);
}

PascalSC operator/(PascalSC x, PascalSC y) {
    if (y.digits_ == 0) throw ArithmeticError("division by zero in pascal-sc");
    constexpr std::int64_t ten_to_13 = 10 * too_many_digits;
    return PascalSC::round(PascalSC::Exact{x.digits_} * ten_to_13 / y.digits_,
                           x.exponent_ - y.exponent_ - 13);
}

std::strong_ordering operator<=>(PascalSC x, PascalSC y) {
    const bool same_sign = (x.digits_ > 0 && y.digits_ > 0) || (x.digits_ < 0 && y.digits_ < 0);
    if (!same_sign || x.exponent_ == y.exponent_) return x.digits_ <=> y.digits_;
    return x.digits_ > 0 ? x.exponent_ <=> y.exponent_ : y.exponent_ <=> x.exponent_;
}

PascalSC PascalSC::scalar_product(std::span<const PascalSC> a, std::span<const PascalSC> b) {
    require(a.size() == b.size(), "SCALP: the vectors differ in length");
    namespace mp = boost::multiprecision;
    using Long = mp::number<mp::cpp_int_backend<>, mp::et_off>;
    int lowest = 0;
    for (std::size_t i = 0; i < a.size(); ++i) {
        lowest = std::min(lowest, a[i].exponent_ + b[i].exponent_);
    }
    Long sum = 0;
    for (std::size_t i = 0; i < a.size(); ++i) {
        const auto shift = static_cast<unsigned>(a[i].exponent_ + b[i].exponent_ - lowest);
        sum += Long(a[i].digits_) * b[i].digits_ * mp::pow(Long(10), shift);
    }
    return from_text(sum.str() + "e" + std::to_string(lowest));
}

}  // namespace cacm
