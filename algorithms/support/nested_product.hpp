// Horner's rule on a polynomial in Newton's form, for Algorithms 168 and 169.
#pragma once

#include "../arithmetic/number.hpp"

namespace cacm {

template <Number Real>
struct Interpolated {
    Real value{};
    Real derivative{};
    Real error{};  ///< An estimate of the effect of rounding. It is not the error of interpolation.
};

template <Number Real>
class NestedProduct {
public:
    /// value := value × factor + coefficient.
    void step(const Real& factor, const Real& coefficient) {
        derivative_ = derivative_ * factor + value_;
        value_ = value_ * factor + coefficient;
        sizes_ = sizes_ * abs(factor) + abs(value_);
    }

    /// A running error bound, weighted so that it gives the six estimates in Thacher's table.
    Interpolated<Real> result(const Real& precision) const {
        return {value_, derivative_, (Real(1.5_d) * sizes_ - abs(value_)) * precision};
    }

private:
    Real value_{}, derivative_{}, sizes_{};
};

}  // namespace cacm
