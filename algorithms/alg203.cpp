// Algorithm 203, "STEEP1", by E. J. Wasscher. Comm. ACM 6, 9 (September 1963), 517-519.
// A translation.
//
// Steepest descent with a step that grows by half on success and halves on failure. The derivatives
// are central differences, whose intervals are tuned afresh at every point.
//
// Departures: a semicolon is supplied before comp, and "begin ATIVE:" is read as one label.
//
// Erratum 203-1: To difference at a bound, ATIVE moves the point inside and takes the higher value
// there for fmin. The next step goes back to the bound and counts as progress, for ever. Put the
// point and fmin back once the derivative is known. Found by this project.
#include "alg203.hpp"

#include "support/instantiate.hpp"
#include "support/power.hpp"

namespace cacm {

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
        Real beta{}, gamma{}, lambda{};
        bool A{}, B{};  // A: the point was moved off a bound. B: it is lower than both neighbours.
        Real xkept{}, fkept{};  // Only for 203-1.
    beginATIVE:
        lambda = 0;
        for (j = 1; j <= n; ++j) {
            if (erratum(edition, "203-1")) {
                xkept = xmin(j);
                fkept = fmin;
            }
        large:
            A = B = false;
            if (xmin(j) + dx(j) > ub(j)) {
                xmin(j) = ub(j) - dx(j);
                A = true;
            } else if (xmin(j) - dx(j) < lb(j)) {
                xmin(j) = lb(j) + dx(j);
                A = true;
            }
        small:
            xmin(j) = xmin(j) + dx(j);
            alpha = FUNK(xmin);
            xmin(j) = xmin(j) - 2 * dx(j);
            beta = FUNK(xmin);
            xmin(j) = xmin(j) + dx(j);
            if (A) fmin = FUNK(xmin);
            A = false;
            if (alpha - fmin > 0 && beta - fmin > 0) {
                B = true;
                goto comp;  // Both sides are higher, so dx will do.
            }
            gamma = abs((alpha - beta) / (abs(fmin) < psi ? psi : fmin));
            if (gamma > 100 * eta) {
                dx(j) = Real(.2_d) * dx(j);
                goto small;  // The function changed too much.
            }
            if (gamma < eta) {
                dx(j) = 2 * dx(j);
                if (dx(j) < dxmax) goto large;  // It changed too little.
                else dx(j) = dxmax;
            }
        comp:
            dfdx(j) = (alpha - beta) / (2 * dx(j));
            lambda = lambda + power(dfdx(j), 2);
            if (!B) dx(j) = Real(.5_d) * dx(j);
            if (erratum(edition, "203-1")) {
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

}  // namespace cacm
