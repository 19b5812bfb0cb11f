#include "judge_determinant.hpp"

#include <algorithm>
#include <cmath>

namespace cacm::drivers {

Verdict judge_determinant(WideMatrix A, const Wide& value, double epsilon) {
    const Wide truth = determinant_of(A);
    const Wide error = abs(value - truth);
    if (error <= Wide(std::max(1e-6, 1e3 * epsilon)) * abs(truth)) return {true, ""};

    // Near a singular matrix no method has a small relative error. The answer is then as good as
    // can be if rounding the elements would move the determinant as far.
    Wide sensitivity;
    const Wide rounding(std::max(epsilon, A.size() > largest_wide_order ? 1e-18 : 0));
    unsigned state = 1;
    for (int trial = 0; trial < 2; ++trial) {
        for (WideVector& row : A) {
            for (Wide& element : row) {
                state = state * 1'664'525U + 1'013'904'223U;
                element = element + element * rounding * Wide(state * 0x1p-31 - 1);
            }
        }
        sensitivity = std::max(sensitivity, abs(determinant_of(A) - truth));
    }
    if (is_finite(value) && error <= 100 * sensitivity) return {true, ""};
    return {false,
            "elimination with complete pivoting gives " + to_scientific(truth, 10) +
                ". This procedure overflowed, underflowed, missed a pivot or took a tiny one"};
}

}  // namespace cacm::drivers
