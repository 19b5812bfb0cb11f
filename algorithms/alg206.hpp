// Algorithm 206: arccos and arcsin to about seven places, one binary digit at a time.
#pragma once

#include "arithmetic/number.hpp"
#include "support/edition.hpp"

namespace cacm {

/// The label by which ARCCOSSIN left.
enum class ArccossinExit {
    L3,     ///< The results are set.
    Alarm,  ///< |x| > 1.
};

template <Number Real>
ArccossinExit ARCCOSSIN(REAL<Real> x, Real& arccos, Real& arcsin,
                        Edition edition = Edition::printed);

}  // namespace cacm
