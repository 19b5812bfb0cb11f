#include "console.hpp"

#include <cmath>

#include "instantiate.hpp"

namespace cacm {

template <Number Real>
std::string pascal_text(const Real& x) {
    if (!is_finite(x)) throw ArithmeticError("a result overflowed or is undefined");
    const int digits = std::same_as<Real, Wide>     ? Wide::digits
                       : std::same_as<Real, double> ? 17
                                                    : 12;
    std::string text = to_scientific(to_wide(x), digits);
    std::replace(text.begin(), text.end(), 'e', 'E');
    return x < 0 ? text : " " + text;
}

CACM_INSTANTIATE(pascal_text);

}  // namespace cacm
