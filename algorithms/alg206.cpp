// Algorithm 206, "ARCCOSSIN", by Misako Konda. Comm. ACM 6, 9 (September 1963), 519. A translation.
//
// The sign of cos θ is the first binary digit of θ/π, and 2x² - 1 doubles the angle to bring up the
// next one. It takes 27 digits, the length of the IBM 7090's fraction.
//
// Departures: the jump to the outside label Alarm is a returned value.
//
// Erratum 206-1: The last line has 1.570963 for π/2, so every arcsine is 0.00017 too large. The
// lines above have it right, as 1.5707963. Found by this project.
#include "alg206.hpp"

#include "support/instantiate.hpp"
#include "support/power.hpp"

namespace cacm {

// begin translation
template <Number Real>
ArccossinExit ARCCOSSIN(REAL<Real> x, Real& arccos, Real& arcsin, Edition edition) {
    require(is_finite(x) || abs(x) > 1, "ARCCOSSIN: x is not a number");

    Real A{}, x1{}, x2{}, a{};
    int r{};
    if (abs(x) > 1) return ArccossinExit::Alarm;     // No angle has this cosine.
    else if (abs(x) > power(Real(2), -27)) goto L1;  // x can be told from 0.
    else {
        arccos = Real(1.5707963_d);
        goto L3;  // At 0 the angle is known.
    }
L1:
    if (x == 1) {
        arccos = 0;
        goto L3;  // At 1 the angle is known.
    } else if (x == -1) {
        arccos = Real(3.1415926_d);
        goto L3;  // At -1 the angle is known.
    } else {
        A = 0;  // The digits of θ/π so far.
        x1 = x;
        for (r = 0; r <= 26; ++r) {
            if (x1 < 0) {
                a = 1;
                x2 = 1 - 2 * power(x1, 2);
            } else {
                a = 0;
                x2 = 2 * power(x1, 2) - 1;
            }
            A = A + a * power(Real(2), -r - 1);
            x1 = x2;
        }
        arccos = Real(3.1415926_d) * A;
    }
L3:
    if (erratum(edition, "206-1")) arcsin = Real(1.5707963_d) - arccos;
    else arcsin = Real(1.570963_d) - arccos;
    return {};
}
// end translation

CACM_INSTANTIATE(ARCCOSSIN);

}  // namespace cacm
