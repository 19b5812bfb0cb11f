#include "interval.hpp"

#include <cmath>
#include <utility>

namespace cacm::drivers {

namespace {

thread_local int working_bits = Interval::bits;

}  // namespace

Interval::Precision::Precision(int new_bits) : outer_bits_(std::exchange(working_bits, new_bits)) {}
Interval::Precision::~Precision() { working_bits = outer_bits_; }

Interval::Interval(double x) {
    mpfi_init2(ends_, working_bits);
    mpfi_set_d(ends_, x);
}

Interval::Interval(const Wide& x) : Interval(to_double(x)) {
    if (Wide(to_double(x)) != x) *this = Interval(to_text(x)).mid();
}

Interval::Interval(const std::string& digits) : Interval() {
    mpfr_set_str(&ends_->left, digits.c_str(), 10, MPFR_RNDD);
    mpfr_set_str(&ends_->right, digits.c_str(), 10, MPFR_RNDU);
    if (is_zero()) *this = 0;  // MPFI wants each zero with its own sign.
}

Interval::Interval(double low, double high) : Interval() { mpfi_interv_d(ends_, low, high); }
Interval::Interval(const Interval& other) : Interval() { mpfi_set(ends_, other.ends_); }
Interval::Interval(Interval&& other) noexcept : Interval() { mpfi_swap(ends_, other.ends_); }
Interval::~Interval() { mpfi_clear(ends_); }

Interval& Interval::operator=(Interval other) noexcept {
    mpfi_swap(ends_, other.ends_);
    return *this;
}

Interval Interval::pi() {
    Interval result;
    mpfi_const_pi(result.ends_);
    return result;
}

Interval Interval::entire() { return {-HUGE_VAL, HUGE_VAL}; }

Interval Interval::at(mpfr_srcptr number) {
    Interval result;
    mpfi_set_fr(result.ends_, number);
    return result;
}

Interval Interval::low() const { return at(&ends_->left); }
Interval Interval::high() const { return at(&ends_->right); }
Interval Interval::width() const { return (high() - low()).high(); }
Interval Interval::magnitude() const { return abs(*this).high(); }

Interval Interval::mid() const {
    Interval result;
    mpfi_mid(&result.ends_->left, ends_);
    return at(&result.ends_->left);
}

Extended Interval::nearest() const {
    if constexpr (std::same_as<Extended, double>)
        return mpfr_get_d(&ends_->left, MPFR_RNDN) / 2 + mpfr_get_d(&ends_->right, MPFR_RNDN) / 2;
    return mpfr_get_ld(&ends_->left, MPFR_RNDN) / 2 + mpfr_get_ld(&ends_->right, MPFR_RNDN) / 2;
}

Wide Interval::wide() const { return Wide::from_text(decimal_digits(bits / 3)); }

std::string Interval::decimal_digits(int count) const {
    if (is_zero()) return "0";
    constexpr int room_for_signs_and_exponent = 32;
    std::string digits(count + room_for_signs_and_exponent, '\0');
    const Interval middle = mid();
    digits.resize(mpfr_snprintf(digits.data(), digits.size(), "%.*Rg", count, &middle.ends_->left));
    return digits;
}

double Interval::below() const { return mpfr_get_d(&ends_->left, MPFR_RNDD); }
double Interval::above() const { return mpfr_get_d(&ends_->right, MPFR_RNDU); }

bool Interval::is_bounded() const { return mpfi_bounded_p(ends_) != 0; }
bool Interval::is_zero() const { return mpfr_zero_p(&ends_->left) && mpfr_zero_p(&ends_->right); }
bool Interval::has_zero() const {
    return mpfr_sgn(&ends_->left) <= 0 && mpfr_sgn(&ends_->right) >= 0;
}
bool Interval::has_integer() const { return low().map(mpfr_rint_ceil).low() <= high(); }

bool Interval::is_integer() const {
    return mpfr_integer_p(&ends_->left) != 0 && mpfr_equal_p(&ends_->left, &ends_->right) != 0;
}

bool Interval::is_within(const Interval& other) const {
    return mpfr_lessequal_p(&other.ends_->left, &ends_->left) != 0 &&
           mpfr_lessequal_p(&ends_->right, &other.ends_->right) != 0;
}

bool Interval::is_strictly_within(const Interval& other) const {
    return mpfr_less_p(&other.ends_->left, &ends_->left) != 0 &&
           mpfr_less_p(&ends_->right, &other.ends_->right) != 0;
}

bool Interval::meets(const Interval& other) const { return !(*this < other) && !(other < *this); }

Interval Interval::map(int (*function)(mpfi_ptr, mpfi_srcptr)) const {
    Interval result;
    function(result.ends_, ends_);
    if (mpfi_nan_p(result.ends_) != 0) result = entire();
    return result;
}

Interval Interval::map(int (*function)(mpfr_ptr, mpfr_srcptr, mpfr_rnd_t)) const {
    const auto of = [&](mpfr_srcptr end) {
        Interval value;
        const bool was_rounded = function(&value.ends_->left, end, MPFR_RNDD) != 0;
        mpfr_set(&value.ends_->right, &value.ends_->left, MPFR_RNDU);
        if (was_rounded) mpfr_nextabove(&value.ends_->right);
        return value;
    };
    return hull(of(&ends_->left), of(&ends_->right));
}

Interval Interval::raised(const Interval& exponent) const {
    const Interval base = (exponent / 2).is_integer() ? abs(*this) : *this;
    Interval result;
    mpfr_pow(&result.ends_->left, &base.ends_->left, &exponent.ends_->left, MPFR_RNDD);
    mpfr_pow(&result.ends_->right, &base.ends_->right, &exponent.ends_->left, MPFR_RNDU);
    return result.map(mpfi_set);
}

Interval Interval::with(const Interval& other,
                        int (*operation)(mpfi_ptr, mpfi_srcptr, mpfi_srcptr)) const {
    Interval result;
    operation(result.ends_, ends_, other.ends_);
    if (mpfi_nan_p(result.ends_) != 0) result = entire();
    return result;
}

Interval operator/(const Interval& a, const Interval& b) {
    return b.has_zero() ? Interval::entire() : a.with(b, mpfi_div);
}

bool operator<(const Interval& a, const Interval& b) {
    return mpfr_less_p(&a.ends_->right, &b.ends_->left) != 0;
}
bool operator<=(const Interval& a, const Interval& b) {
    return mpfr_lessequal_p(&a.ends_->right, &b.ends_->left) != 0;
}

Interval max(const Interval& a, const Interval& b) {
    Interval result;
    mpfr_max(&result.ends_->left, &a.ends_->left, &b.ends_->left, MPFR_RNDD);
    mpfr_max(&result.ends_->right, &a.ends_->right, &b.ends_->right, MPFR_RNDU);
    return result.map(mpfi_set);
}

Intervals midpoint_of(Intervals box) {
    for (Interval& side : box) side = side.mid();
    return box;
}

Intervals box_about(Intervals point, const Intervals& scales, double fraction) {
    for (std::size_t j = 0; j < point.size(); ++j)
        point[j] = point[j] + scales[j] * Interval(-fraction, fraction);
    return point;
}

}  // namespace cacm::drivers
