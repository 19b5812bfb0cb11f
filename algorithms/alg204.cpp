// Algorithm 204, "STEEP2", by E. J. Wasscher. Comm. ACM 6, 9 (September 1963), 519. A translation.
//
// The print gives only the heading and ATIVE, and refers to Algorithm 203 for the rest, which is
// written out here. Its one-sided differences never move the point, so it ends on a bound too.
//
// Departures: a comma is supplied in the list of parameters.
#include "alg204.hpp"

#include "support/instantiate.hpp"
#include "support/power.hpp"

namespace cacm {

// begin translation
template <Number Real>
void STEEP2(const Array<Real>& lb, const Array<Real>& xs, const Array<Real>& ub, REAL<Real> dx,
            Array<Real>& xmin, Real& fmin, int n, REAL<Real> eps, REAL<Real> relax,
            REAL<Real> dxmax, REAL<Real> pmax, REAL<Real> zeta,
            const Procedure<Real(const Array<Real>& x)>& FUNK) {
    require(n >= 1 && all_reach(n, lb, xs, ub, xmin),
            "STEEP2: n must be from 1 to the arrays' length");

    int j{};
    Real alpha{}, p{};
    Array<Real> xstep(n), dfdx(n), dfpr(n);
    // Sets dfdx to the direction of steepest ascent, with length 1.
    const auto ATIVE = [&]() {
        Real beta{}, lambda{};
        lambda = 0;
        for (j = 1; j <= n; ++j) {
            alpha = dx * (abs(xmin(j)) < dxmax ? dxmax : abs(xmin(j)));
            if (xmin(j) + alpha > ub(j)) alpha = -alpha;
            xmin(j) = xmin(j) + alpha;
            beta = FUNK(xmin);
            xmin(j) = xmin(j) - alpha;
            dfdx(j) = (beta - fmin) / alpha;
            lambda = lambda + power(dfdx(j), 2);
        }
        lambda = sqrt(lambda);
        for (j = 1; j <= n; ++j) dfdx(j) = dfdx(j) / lambda;
    };
    const auto STEP = [&]() {
        for (j = 1; j <= n; ++j) {
            alpha = (1 - relax) * dfdx(j) + relax * dfpr(j);  // Blend with the last direction.
            xstep(j) = xmin(j) - p * alpha * (abs(xmin(j)) < zeta ? zeta : abs(xmin(j)));
            dfpr(j) = alpha;
            if (xstep(j) > ub(j)) xstep(j) = ub(j);
            else if (xstep(j) < lb(j)) xstep(j) = lb(j);
        }
    };
    p = 1;  // The step, relative to the size of x.
    for (j = 1; j <= n; ++j) {
        xmin(j) = xs(j);
        dfpr(j) = 0;
    }
    fmin = FUNK(xmin);
deriv:
    ATIVE();
next:
    STEP();
    alpha = FUNK(xstep);
    if (alpha < fmin) {
        fmin = alpha;
        p = Real(1.5_d) * p;
        if (p > pmax) p = pmax;
        for (j = 1; j <= n; ++j) xmin(j) = xstep(j);
        goto deriv;  // A lower point needs a new gradient.
    }
    p = Real(.5_d) * p;
    if (p > eps) goto next;  // Try a shorter step.
}
// end translation

CACM_INSTANTIATE(STEEP2);

}  // namespace cacm
