// Algorithm 314, "Finding a solution of N functional equations in N unknowns", by D. B. Dulley and
// M. L. V. Pitteway. Comm. ACM 10, 11 (November 1967), 726. A translation.
//
// It keeps the last n + 1 points as differences from the newest, and steps to the root of the
// linear function through them.
//
// Departures: the global procedure eqnsolve is a parameter, and the jump to the outside label fails
// is a returned value.
//
// Erratum 314-1: The first table of function differences is filled transposed. Everything after it
// keeps one point to a column, so the first step is wrong unless the Jacobian is symmetric. Found
// by this project.
#include "alg314.hpp"

#include "support/instantiate.hpp"

namespace cacm {

// begin translation
// By name in the print: initstep, error, cycles.
// Global in the print: eqnsolve.
template <Number Real>
NdinvExit ndinv(const Procedure<void(Array<Real>& f, const Array<Real>& x)>& functions,
                REAL<Real> initstep, REAL<Real> error, int cycles, Array<Real>& x, Array<Real>& f,
                Array<Real>& accest, int n, Edition edition,
                const Procedure<Jump(Matrix<Real>& A, Array<Real>& b, int n)>& eqnsolve) {
    require(n >= 1, "ndinv: n must be at least 1");
    require(all_reach(n, x, f, accest), "ndinv: an array is too short");

    Real work{}, sumsqres{}, prevres{};
    int i{}, j{}, count{};
    bool switch_{};
    Array<Real> prevf(n);
    Matrix<Real> copydelf(n, n), delx(n, n + 1), delf(n, n + 1);
    functions(prevf, x);
    // The first n neighbours lie one initstep along each axis.
    for (i = 1; i <= n; ++i) {
        x(i) = x(i) + initstep;
        functions(f, x);
        for (j = 1; j <= n; ++j) {
            if (erratum(edition, "314-1")) delf(j, i) = f(j) - prevf(j);
            else delf(i, j) = f(j) - prevf(j);
            delx(i, j) = 0;
        }
        delx(i, i) = initstep;
        x(i) = x(i) - initstep;
    }
    sumsqres = Real(1.0e30_d);
    count = 0;
iterate:
    switch_ = true;
    prevres = sumsqres;
tryagain:
    for (i = 1; i <= n; ++i) {
        f(i) = prevf(i);
        for (j = 1; j <= n; ++j) copydelf(i, j) = delf(i, j);
    }
    // f becomes the weights with which the differences add up to the residual.
    if (eqnsolve(copydelf, f, n) == Jump::taken) goto inline_;  // The table is singular.
    sumsqres = 0;                                               // Of the step, despite its name.
    for (i = 1; i <= n; ++i) {
        work = 0;
        for (j = 1; j <= n; ++j) work = work - delx(i, j) * f(j);
        accest(i) = work;
        x(i) = x(i) + work;
        sumsqres = sumsqres + work * work;
    }
    count = count + 1;
    functions(f, x);
    if (count > cycles || sumsqres < error * error && (error > 0 || sumsqres > prevres))
        goto exit;  // The cycles have run out, or the step is short enough.
    // Measure every point from the new one. The oldest moves to the spare column, n + 1.
    for (i = 1; i <= n; ++i) {
        work = f(i) - prevf(i);
        prevf(i) = f(i);
        for (j = n; j >= 1; --j) {
            delx(i, j + 1) = delx(i, j) - accest(i);
            delf(i, j + 1) = delf(i, j) - work;
        }
        delx(i, 1) = -accest(i);
        delf(i, 1) = -work;
    }
    goto iterate;  // Step again, from the new point.
inline_:
    // The points are in line. Try once more, with the spare point for the oldest.
    for (i = 1; i <= n; ++i) {
        delx(i, n) = delx(i, n + 1);
        delf(i, n) = delf(i, n + 1);
    }
    switch_ = !switch_;
    if (switch_) return NdinvExit::fails;  // The spare did not help.
    else goto tryagain;                    // Solve with the spare point.
exit:
    return {};
}
// end translation

CACM_INSTANTIATE(ndinv);

}  // namespace cacm
