// Algorithm 205, "ATIVE", by J. G. A. Haubrich. Comm. ACM 6, 9 (September 1963), 519.
// A translation.
//
// The print gives only ATIVE, to be put into Algorithm 203, whose other parts are written out here.
//
// Departures: the garbled "× d3x[j]" is read as 3 × dx[j]. The label "end" is end_.
//
// Erratum 205-1: To difference at a bound, ATIVE moves the point inside and takes the higher value
// there for fmin. The next step goes back to the bound and counts as progress, for ever. Put the
// point and fmin back once the derivative is known. Found by this project.
#include "alg205.hpp"

#include "support/instantiate.hpp"
#include "support/power.hpp"

namespace cacm::haubrich {

// begin translation
template <Number Real>
void STEEP1(const Array<Real>& lb, const Array<Real>& xs, const Array<Real>& ub, Array<Real> dx,
            Array<Real>& xmin, Real& fmin, int n, REAL<Real> eps, REAL<Real> relax,
            REAL<Real> dxmax, REAL<Real> eta, REAL<Real> psi, REAL<Real> pmax, REAL<Real> zeta,
            const Procedure<Real(const Array<Real>& x)>& FUNK, Edition edition) {
    require(n >= 1 && all_reach(n, lb, xs, ub, dx, xmin),
            "STEEP1: n must be from 1 to the arrays' length");

    int j{};
    Real alpha{}, p{};
    Array<Real> xstep(n), dfdx(n), dfpr(n);
    // Sets dfdx to the direction of steepest ascent, with length 1.
    const auto ATIVE = [&]() {
        Real beta{}, lambda{};
        bool A{};               // The point was moved off a bound.
        Real xkept{}, fkept{};  // Only for 205-1.
        lambda = 0;
        for (j = 1; j <= n; ++j) {
            if (erratum(edition, "205-1")) {
                xkept = xmin(j);
                fkept = fmin;
            }
            A = false;
            alpha = dx(j);
            if (xmin(j) + alpha > ub(j)) {
                xmin(j) = ub(j) - alpha;
                A = true;
            } else if (xmin(j) - alpha < lb(j)) {
                xmin(j) = lb(j) + alpha;
                A = true;
            }
            xmin(j) = xmin(j) + dx(j);
            alpha = FUNK(xmin);
            xmin(j) = xmin(j) - 2 * dx(j);
            beta = FUNK(xmin);
            xmin(j) = xmin(j) + dx(j);
            if (A) fmin = FUNK(xmin);
            dfdx(j) = (alpha - beta) / (2 * dx(j));
            lambda = lambda + power(dfdx(j), 2);
            if (alpha - fmin > 0 && beta - fmin > 0) goto end_;  // Lower than both: keep dx.
            beta = abs((alpha - beta) / (abs(fmin) < psi ? psi : fmin));
            if (beta > eta) dx(j) = Real(.3_d) * dx(j);
            else {
                dx(j) = 3 * dx(j);
                if (dx(j) > dxmax) dx(j) = dxmax;
            }
        end_:
            if (erratum(edition, "205-1")) {
                if (fmin != fkept) xmin(j) = xkept;
                fmin = fkept;
            }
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

CACM_INSTANTIATE(STEEP1);

}  // namespace cacm::haubrich
