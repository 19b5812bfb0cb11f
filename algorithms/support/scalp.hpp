// Pascal-SC's scalar product.
#pragma once

#include <span>

#include "../arithmetic/number.hpp"
#include "rvector.hpp"

namespace cacm {

/// In pascal-sc, the exact sum of products with one final rounding. In the binary arithmetics it
/// is accumulated in twice the length of a double, and in wide it is an ordinary sum.
template <Number Real>
Real scalar_product(std::span<const Real> a, std::span<const Real> b);

/// The same as the report calls it. `rounding` must be 0, which asks for the nearest number.
template <Number Real>
Real SCALP(const RVector<Real>& A, const RVector<Real>& B, int rounding) {
    require(rounding == 0, "SCALP: only rounding to nearest, 0, is provided");
    return scalar_product<Real>({A.begin(), A.end()}, {B.begin(), B.end()});
}

}  // namespace cacm
