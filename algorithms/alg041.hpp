// Algorithm 41, as revised by Freed: a determinant by triangularization.
#pragma once

#include "arithmetic/number.hpp"
#include "support/array.hpp"
#include "support/edition.hpp"

namespace cacm {

/// The determinant of the leading n × n part of a. Rows are exchanged only for a pivot that is
/// exactly zero, so a tiny pivot can cost every digit.
template <Number Real>
Real determinant(Matrix<Real> a, int n, Edition edition = Edition::printed);

}  // namespace cacm
