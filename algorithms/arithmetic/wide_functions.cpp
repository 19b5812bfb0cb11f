// The functions of Wide that ALGOL does not have. Boost supplies them, and the tests here keep it
// from arguments at which it would throw or overflow on the way.
#include <boost/math/special_functions/erf.hpp>

#include "wide_value.hpp"

namespace cacm {

namespace mp = boost::multiprecision;

Wide log10(const Wide& x) { return ln(x) / ln(Wide(10)); }
Wide log2(const Wide& x) { return ln(x) / ln(Wide(2)); }
Wide cosh(const Wide& x) { return (exp(x) + exp(-x)) / 2; }
Wide sinh(const Wide& x) {
    return abs(x) < 1 ? Wide(Wide::Value{mp::sinh(x.get().x)}) : (exp(x) - exp(-x)) / 2;
}
Wide tanh(const Wide& x) { return abs(x) > 200 ? Wide(x > 0 ? 1 : -1) : sinh(x) / cosh(x); }
Wide asin(const Wide& x) { return atan2(x, sqrt((1 - x) * (1 + x))); }
Wide acos(const Wide& x) { return atan2(sqrt((1 - x) * (1 + x)), x); }

Wide atan2(const Wide& y, const Wide& x) {
    if (mp::isnan(x.get().x) || mp::isnan(y.get().x)) return x + y;
    return Wide(Wide::Value{mp::atan2(y.get().x, x.get().x)});
}

Wide erf(const Wide& x) {
    if (abs(x) > 20) return x > 0 ? 1 : -1;
    return is_finite(x) ? Wide(Wide::Value{boost::math::erf(x.get().x)}) : x;
}

Wide erfc(const Wide& x) {
    if (abs(x) > 800) return x > 0 ? 0 : 2;
    return is_finite(x) ? Wide(Wide::Value{boost::math::erfc(x.get().x)}) : x;
}

}  // namespace cacm
