#include "dartmouth.hpp"

#include <cmath>
#include <cstdint>
#include <cstdlib>

#include "../support/errors.hpp"
#include "number.hpp"

namespace cacm {
namespace {

/// Both lengths were fitted to the printed figures. An accumulator of 26 bits fits them as well.
constexpr int bits_of_a_variable = 22, bits_of_the_accumulator = 30;

/// The range is assumed. It is that of the other binary models.
constexpr double least_size = 0x1p-129, size_that_overflows = 0x1p127;

double cut_toward_minus_infinity(double x, int bits) {
    int exponent = 0;
    const double fraction = std::frexp(x, &exponent);
    return std::ldexp(std::floor(std::ldexp(fraction, bits)), exponent - bits);
}

}  // namespace

Dartmouth::Dartmouth(double value) : accumulator_(in_accumulator(value, 0).stored()) {}

Dartmouth::Dartmouth(Literal literal) : Dartmouth(from_decimal(Wide(literal))) {}

Dartmouth& Dartmouth::operator=(const Dartmouth& other) {  // NOLINT(cert-oop54-cpp): owns nothing
    accumulator_ = other.stored();
    return *this;
}

double Dartmouth::stored() const {
    return cut_toward_minus_infinity(accumulator_, bits_of_a_variable);
}

Dartmouth Dartmouth::in_accumulator(double nearest, double error) {
    if (!std::isfinite(nearest)) throw ArithmeticError("overflow or an undefined result");
    if (std::abs(nearest) < least_size) return {};
    // Rounding may have carried the result upward, onto a value that the cut would keep.
    if (error < 0) nearest = std::nextafter(nearest, -INFINITY);
    Dartmouth result;
    result.accumulator_ = cut_toward_minus_infinity(nearest, bits_of_the_accumulator);
    if (std::abs(result.stored()) >= size_that_overflows) throw ArithmeticError("overflow");
    if (std::abs(result.accumulator_) < least_size) return {};
    return result;
}

Dartmouth Dartmouth::add(double x, double y) {
    const double sum = x + y;
    const double part_of_y = sum - x;
    return in_accumulator(sum, (x - (sum - part_of_y)) + (y - part_of_y));
}

Dartmouth Dartmouth::multiply(double x, double y) {
    const double product = x * y;
    return in_accumulator(product, std::fma(x, y, -product));
}

Dartmouth Dartmouth::divide(double x, double y) {
    if (y == 0) throw ArithmeticError("division by zero");
    const double quotient = x / y;
    return in_accumulator(quotient, std::fma(-quotient, y, x) / y);
}

Dartmouth Dartmouth::raised_to(int k) const {
    double product = 1;
    double square = stored();
    for (std::int64_t factors = std::abs(std::int64_t{k}); factors > 0; factors /= 2) {
        if (factors % 2 == 1) product = multiply(product, square).accumulator_;
        if (factors > 1) square = multiply(square, square).accumulator_;
    }
    return k < 0 ? divide(1, product) : in_accumulator(product, 0);
}

Dartmouth Dartmouth::from_wide(const Wide& x) {
    const double nearest = to_double(x);
    if (!std::isfinite(nearest)) throw ArithmeticError("overflow or an undefined result");
    return in_accumulator(nearest, to_double(x - Wide(nearest))).stored();
}

Dartmouth Dartmouth::from_decimal(const Wide& x) {
    if (x == 0) return {};
    int exponent = 0;
    std::frexp(to_double(x), &exponent);
    const Dartmouth size = from_wide(abs(x) + std::ldexp(0.25, exponent - bits_of_a_variable));
    return x < 0 ? -size : size;
}

std::string Dartmouth::text() const { return to_text(stored()); }

}  // namespace cacm
