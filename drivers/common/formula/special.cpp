#include "special.hpp"

#include <cacm/support/instantiate.hpp>

namespace cacm::drivers {

template <Number Real>
Real special(Op op, const Real& a, const Real& b) {
    if (op == Op::sign) return a > 0 ? Real(1) : a < 0 ? Real(-1) : a;
    // In a formula, -0 is 0.
    if (op == Op::atan2) return rules::Atan2::value(a == 0 ? Real(0) : a, b == 0 ? Real(0) : b);
    return with_rule(op, [&](auto rule) -> Real { return rule.value(a); });
}

template <Number Real>
Real slope_of(Op op, const Real& x, const Real& value) {
    if (op == Op::sign) return 0;
    if (op == Op::negate) return -1;
    if (op == Op::abs && x == 0) return 1;
    return with_rule(op, [&](auto rule) -> Real { return rule.slope(x, value); });
}

CACM_INSTANTIATE(special);
CACM_INSTANTIATE(slope_of);

}  // namespace cacm::drivers
