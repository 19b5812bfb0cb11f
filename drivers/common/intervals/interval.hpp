// Interval arithmetic, on MPFI. Each operation rounds outward, so its result contains the true one.
#pragma once

#include <mpfi.h>

#include <string>
#include <vector>

#include <cacm/arithmetic/number.hpp>

namespace cacm::drivers {

/// The longest built-in real. On some machines, such as Apple's, long double is no longer than
/// double.
using Extended = std::conditional_t<(sizeof(long double) > sizeof(double)), long double, double>;

class Interval {
public:
    /// 135 digits, which is enough to measure the error of an answer in the arithmetic `wide`.
    static constexpr int bits = 448;

    /// While one of these lives, the intervals that this thread makes have another number of bits.
    class Precision {
    public:
        explicit Precision(int new_bits);
        Precision(const Precision&) = delete;
        Precision& operator=(const Precision&) = delete;
        ~Precision();

    private:
        int outer_bits_;
    };

    Interval(double x = 0);
    explicit Interval(const Wide& x);
    /// A decimal number, as it was typed.
    explicit Interval(const std::string& digits);
    Interval(double low, double high);
    Interval(const Interval& other);
    Interval(Interval&& other) noexcept;
    Interval& operator=(Interval other) noexcept;
    ~Interval();

    static Interval pi();
    static Interval entire();

    // Each of these five returns an interval that is a single number.
    Interval low() const;
    Interval high() const;
    Interval mid() const;
    Interval width() const;
    Interval magnitude() const;  ///< The greatest absolute value.

    /// The midpoint, in the longest built-in type and in 120 digits.
    Extended nearest() const;
    Wide wide() const;
    /// The midpoint, rounded to so many significant digits, without any zeros at their end.
    std::string decimal_digits(int count) const;
    /// The ends, rounded outward to doubles.
    double below() const;
    double above() const;

    bool is_bounded() const;
    bool is_zero() const;  ///< Exactly.
    bool has_zero() const;
    bool has_integer() const;
    bool is_integer() const;
    bool is_within(const Interval& other) const;
    bool is_strictly_within(const Interval& other) const;
    bool meets(const Interval& other) const;

    /// Applies a function of MPFI's, such as mpfi_exp.
    Interval map(int (*function)(mpfi_ptr, mpfi_srcptr)) const;
    /// Applies a monotonic function of MPFR's, such as mpfr_erf.
    Interval map(int (*function)(mpfr_ptr, mpfr_srcptr, mpfr_rnd_t)) const;
    /// The interval raised to a power, which must be a single integer that is not negative.
    Interval raised(const Interval& exponent) const;

    friend Interval operator-(const Interval& a) { return a.map(mpfi_neg); }
    friend Interval operator+(const Interval& a, const Interval& b) { return a.with(b, mpfi_add); }
    friend Interval operator-(const Interval& a, const Interval& b) { return a.with(b, mpfi_sub); }
    friend Interval operator*(const Interval& a, const Interval& b) { return a.with(b, mpfi_mul); }
    /// If b holds 0, the quotient is the entire line.
    friend Interval operator/(const Interval& a, const Interval& b);
    /// A comparison is true only if it holds for every number in a and every number in b.
    friend bool operator<(const Interval& a, const Interval& b);
    friend bool operator>(const Interval& a, const Interval& b) { return b < a; }
    friend bool operator<=(const Interval& a, const Interval& b);

    friend Interval abs(const Interval& a) { return a.map(mpfi_abs); }
    friend Interval hull(const Interval& a, const Interval& b) { return a.with(b, mpfi_union); }
    /// The two intervals must overlap.
    friend Interval intersection(const Interval& a, const Interval& b) {
        return a.with(b, mpfi_intersect);
    }
    friend Interval max(const Interval& a, const Interval& b);
    friend Interval min(const Interval& a, const Interval& b) { return -max(-a, -b); }

private:
    Interval with(const Interval& other,
                  int (*operation)(mpfi_ptr, mpfi_srcptr, mpfi_srcptr)) const;
    static Interval at(mpfr_srcptr number);

    mpfi_t ends_;
};

/// A box, or a point if each side is a single number.
using Intervals = std::vector<Interval>;
using IntervalMatrix = std::vector<Intervals>;

Intervals midpoint_of(Intervals box);

/// The box that extends from a point, both ways, by a fraction of each unknown's scale.
Intervals box_about(Intervals point, const Intervals& scales, double fraction);

}  // namespace cacm::drivers
