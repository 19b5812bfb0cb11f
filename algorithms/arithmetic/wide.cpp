#include "wide.hpp"

#include <boost/math/constants/constants.hpp>
#include <cmath>
#include <limits>

#include "decimal_text.hpp"
#include "wide_value.hpp"

namespace cacm {
namespace {

namespace mp = boost::multiprecision;
using Float = detail::WideFloat;
using Limits = std::numeric_limits<Float>;

/// A larger angle has too few digits after the point for its sine to mean anything.
bool is_usable_angle(const Float& x) { return mp::abs(x) < 1e100; }

}  // namespace

Wide::Wide(const Value& value)
    : value_(value.x.is_zero() ? nullptr : std::make_shared<const Value>(value)) {}

Wide::Wide(const Wide& other) = default;
Wide& Wide::operator=(const Wide& other) = default;
Wide& Wide::operator=(Wide&& other) noexcept = default;
Wide::~Wide() = default;

Wide::Value Wide::get() const { return value_ ? *value_ : Value{}; }

Wide Wide::exactly(long long value) { return value == 0 ? Wide() : Wide(Value{Float(value)}); }
Wide Wide::exactly(unsigned long long value) { return Wide(Value{Float(value)}); }
Wide Wide::exactly(double value) { return value == 0 ? Wide() : Wide(Value{Float(value)}); }
Wide Wide::exactly(long double value) { return Wide(Value{Float(value)}); }

Wide::Wide(Literal literal) {
    const Float scale = mp::pow(Float(10), std::abs(literal.exponent));
    *this = Wide(Value{literal.exponent < 0 ? literal.digits / scale : literal.digits * scale});
}

Wide Wide::from_text(std::string_view text) {
    const DecimalText number = split_decimal(text);
    constexpr int decimal_range = 300'000;
    if (number.digits.empty() || number.exponent < -decimal_range) return {};
    const Float size = number.exponent > decimal_range
                           ? Limits::infinity()
                           : Float("0." + number.digits.substr(0, std::size_t{2} * digits) + "e" +
                                   std::to_string(number.exponent));
    return Wide(Value{number.negative ? -size : size});
}

Wide Wide::pi() { return Wide(Value{boost::math::constants::pi<Float>()}); }

double to_double(const Wide& x) { return x.get().x.convert_to<double>(); }
bool is_finite(const Wide& x) { return mp::isfinite(x.get().x); }

std::string to_text(const Wide& x) {
    const Float value = x.get().x;
    std::string shorter = value.str(Wide::digits);
    return !is_finite(x) || Wide::from_text(shorter) == x ? shorter
                                                          : value.str(Limits::max_digits10);
}

std::string to_scientific(const Wide& x, int significant) {
    return x.get().x.str(significant - 1, std::ios_base::scientific);
}

Wide operator-(const Wide& x) { return Wide(Wide::Value{-x.get().x}); }
Wide operator+(const Wide& x, const Wide& y) { return Wide(Wide::Value{x.get().x + y.get().x}); }
Wide operator-(const Wide& x, const Wide& y) { return Wide(Wide::Value{x.get().x - y.get().x}); }
Wide operator*(const Wide& x, const Wide& y) { return Wide(Wide::Value{x.get().x * y.get().x}); }
Wide operator/(const Wide& x, const Wide& y) { return Wide(Wide::Value{x.get().x / y.get().x}); }
bool operator==(const Wide& x, const Wide& y) { return x.get().x == y.get().x; }

std::partial_ordering operator<=>(const Wide& x, const Wide& y) {
    const Float a = x.get().x;
    const Float b = y.get().x;
    if (a < b) return std::partial_ordering::less;
    if (a > b) return std::partial_ordering::greater;
    return a == b ? std::partial_ordering::equivalent : std::partial_ordering::unordered;
}

Wide abs(const Wide& x) { return x.value_ && x.value_->x < 0 ? -x : x; }
Wide sqrt(const Wide& x) { return Wide(Wide::Value{mp::sqrt(x.get().x)}); }

Wide exp(const Wide& x) {
    constexpr int overflows = 693'000;  // About binary_range × ln 2.
    if (x < -overflows) return {};
    return Wide(Wide::Value{x > overflows ? Limits::infinity() : mp::exp(x.get().x)});
}

Wide ln(const Wide& x) {
    const Float value = x.get().x;
    if (!(value > 0.5 && value < 1.5)) return Wide(Wide::Value{mp::log(value)});
    // Near 1 the library's reduction cancels. 2 artanh((x - 1)/(x + 1)) does not.
    const Float z = (value - 1) / (value + 1);
    Float sum = z;
    Float term = z;
    for (int k = 3; mp::abs(term) > Limits::epsilon() * mp::abs(sum); k += 2) {
        term *= z * z;
        sum += term / k;
    }
    return Wide(Wide::Value{2 * sum});
}

Wide sin(const Wide& x) {
    return Wide(Wide::Value{is_usable_angle(x.get().x) ? mp::sin(x.get().x) : Limits::quiet_NaN()});
}

Wide cos(const Wide& x) {
    return Wide(Wide::Value{is_usable_angle(x.get().x) ? mp::cos(x.get().x) : Limits::quiet_NaN()});
}

Wide tan(const Wide& x) { return sin(x) / cos(x); }
Wide arctan(const Wide& x) { return Wide(Wide::Value{mp::atan(x.get().x)}); }

Wide pow(const Wide& x, const Wide& y) {
    if (y == 0) return 1;
    const Float exponent = y.get().x;
    if (!(x < 0 && mp::isfinite(exponent) && mp::floor(exponent) == exponent)) {
        return exp(y * ln(x));
    }
    const Wide size = exp(y * ln(-x));
    return 2 * mp::floor(exponent / 2) == exponent ? size : -size;
}

}  // namespace cacm
