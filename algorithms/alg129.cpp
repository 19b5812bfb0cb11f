// Algorithm 129, "MINIFUN", by V. W. Whitley. Comm. ACM 5, 11 (November 1962), 550-551, with the
// Remark of E. J. Wasscher, Comm. ACM 6, 9 (September 1963), 521. A translation.
//
// For each variable it keeps an interval, and first and second differences from four points in it.
// It takes a Newton step in the steepest variable, then renews that variable's interval.
//
// Departures, all from the Remark: xmin is not declared again in the block head, where it would
// hide the result; dxmn is read as dxmin, and 1bdchk as lbdchk.
//
// Erratum 129-1: The search for the steepest variable starts from the last winner's old slope, so
// it can stay on one variable for good. Start it afresh at each step, and give k1 a first value.
// Found by Wasscher, in his Remark.
//
// Erratum 129-2: wnew is set once, and then serves both as the previous point and as half the
// interval. Keep it as the previous point, undo a step that fails, and make the intervals shrink.
// Found by Wasscher, in his Remark.
#include "alg129.hpp"

#include "support/instantiate.hpp"
#include "support/power.hpp"

namespace cacm {

// begin translation
template <Number Real>
void MINIFUN(Array<Real> t1, Array<Real> b1, Array<Real> eps, int n, int ncnt, Real& fmin,
             Array<Real>& xmin, int& k1, const Procedure<Real(const Array<Real>& x)>& GFUN,
             Edition edition) {
    require(n >= 1 && all_reach(n, t1, b1, eps, xmin),
            "MINIFUN: n must be from 1 to the arrays' length");

    int j{}, i{}, icnt{}, k{};
    Real w{}, dmax{}, a1amb{}, ft{};
    Array<Real> wnew(n), xt(n), x1b(n), xub(n), de1x(n), d12x(n);
    Matrix<Real> x(n, 4), g(n, 4);
    Array<Real> dxmin(n), d2xmn(n);
    for (j = 1; j <= n; ++j) {
        wnew(j) = (t1(j) + b1(j)) / 2;
        xt(j) = wnew(j);
        xub(j) = t1(j);
        x1b(j) = b1(j);
        de1x(j) = (xub(j) - x1b(j)) / 5;
        d12x(j) = power(de1x(j), 2);
        xmin(j) = xt(j);
    }
    fmin = GFUN(xmin);
    for (j = 1; j <= n; ++j) {
        w = xt(j);
        for (i = 1; i <= 4; ++i) {
            x(j, i) = x1b(j) + i * de1x(j);
            xt(j) = x(j, i);
            g(j, i) = GFUN(xt);
        }
        xt(j) = w;
        dxmin(j) = (g(j, 3) - g(j, 2)) / de1x(j);
        // This is twice the second derivative, so each Newton step goes half way.
        d2xmn(j) = (g(j, 4) - g(j, 3) - g(j, 2) + g(j, 1)) / d12x(j);
    }
    icnt = 0;
    if (erratum(edition, "129-1")) {
        k1 = 1;
    } else {
        dmax = dxmin(1);
        k = 1;
    }
nustep:
    if (erratum(edition, "129-1")) {
        dmax = dxmin(1);
        k = 1;
    }
    for (j = 2; j <= n; ++j) {
        if (abs(dmax) < abs(dxmin(j))) {
            dmax = dxmin(j);
            k = j;
        }
    }
    if (erratum(edition, "129-2")) wnew(k) = xt(k);
    a1amb = dxmin(k) / d2xmn(k);
    w = xt(k) - a1amb;
    if (w < b1(k)) w = b1(k);
    else if (w > t1(k)) w = t1(k);
    xt(k) = w;
    ft = GFUN(xt);
    if (ft < fmin) goto check;  // The step found a lower point.
    else if (erratum(edition, "129-2")) xt(k) = wnew(k);
restart:
    if (erratum(edition, "129-2")) {
        if (xt(k) < wnew(k)) goto lbdchk;    // The step was toward b1.
        if (xt(k) == wnew(k)) goto stnubds;  // There was no step.
        if (xt(k) < t1(k)) goto nupbds;      // The step was toward t1.
        xt(k) = Real(0.5_d) * (wnew(k) + t1(k));
    } else {
        if (xt(k) < wnew(k)) goto lbdchk;         // The step was toward b1.
        else if (xt(k) == wnew(k)) goto stnubds;  // There was no step.
        else if (t1(k) > xt(k)) goto nupbds;      // The step was toward t1.
        else xt(k) = Real(1.5_d) * wnew(k);
    }
nupbds:
    xub(k) = t1(k);  // An interval about xt that reaches the upper bound.
    x1b(k) = 2 * xt(k) - t1(k);
    goto newde1;  // The interval is chosen.
stnubds:
    if (erratum(edition, "129-2")) {
        x1b(k) = xt(k) - Real(0.5_d) * (wnew(k) - x1b(k));
        xub(k) = xt(k) + Real(0.5_d) * (wnew(k) - x1b(k));
    } else {
        x1b(k) = xt(k) - Real(0.5_d) * wnew(k);
        xub(k) = xt(k) + Real(0.5_d) * wnew(k);
    }
newde1:
    de1x(k) = Real(0.2_d) * (xub(k) - x1b(k));
    d12x(k) = power(de1x(k), 2);
    for (i = 1; i <= 4; ++i) {
        x(k, i) = x1b(k) + i * de1x(k);
        w = xt(k);
        xt(k) = x(k, i);
        g(k, i) = GFUN(xt);
        xt(k) = w;
    }
    dxmin(k) = (g(k, 3) - g(k, 2)) / de1x(k);
    d2xmn(k) = (g(k, 4) - g(k, 3) - g(k, 2) + g(k, 1)) / d12x(k);
    icnt = icnt + 1;
    if (icnt > ncnt) goto outcd;  // The steps have run out.
    else goto nustep;             // Take another step.
lbdchk:
    // An interval about xt that reaches the lower bound.
    if (erratum(edition, "129-2")) {
        if (xt(k) == b1(k)) xt(k) = Real(0.5_d) * (wnew(k) + b1(k));
        x1b(k) = b1(k);
    } else {
        if (xt(k) <= b1(k)) xt(k) = Real(0.5_d) * wnew(k);
        else x1b(k) = b1(k);
    }
    xub(k) = Real(2.0_d) * xt(k) - b1(k);
    goto newde1;  // The interval is chosen.
check:
    fmin = ft;
    xmin(k) = xt(k);
    for (j = 1; j <= n; ++j)
        if (de1x(j) > eps(j)) goto restart;  // An interval is still wide.
recheck:
    for (j = 1; j <= n; ++j) {
        w = xmin(j);
        xmin(j) = w + eps(j);
        ft = GFUN(xmin);
        if (ft < fmin) goto set2;  // The neighbour above is lower.
        xmin(j) = w - eps(j);
        ft = GFUN(xmin);
        if (ft < fmin) goto set2;  // The neighbour below is lower.
        xmin(j) = w;
    }
    if (k1 < 3) k1 = 1;
    goto bgend;  // No neighbour is lower.
set2:
    k1 = 2;
    goto bgend;  // The lower neighbour is left in xmin.
outcd:
    k1 = 3;
    goto recheck;  // Try the neighbours all the same.
bgend:;
}
// end translation

CACM_INSTANTIATE(MINIFUN);

}  // namespace cacm
