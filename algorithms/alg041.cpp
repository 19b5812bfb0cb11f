// Algorithm 41, "Evaluation of determinant", by Josef G. Solomon, in the revision of Bruce H.
// Freed. Comm. ACM 6, 9 (September 1963), 520. A translation.
//
// It eliminates below the diagonal and multiplies the pivots.
//
// Departures: the value part is put before the specifications, where ALGOL wants it. The print's
// ssign := product := 1 mixes an integer with a real, which the Revised Report forbids; it is read
// as product := 1; ssign := product.
//
// Erratum 41-1: The search for a pivot exchanges each row with its neighbour, so a row more than
// one below never reaches the diagonal, and a regular matrix gets 0. Exchange with row r instead.
// Found by Rotenberg, in his Remark of 1964.
#include "alg041.hpp"

#include "support/instantiate.hpp"
#include "support/power.hpp"

namespace cacm {

// begin translation
template <Number Real>
Real determinant(Matrix<Real> a, int n, Edition edition) {
    require(n >= 1 && a.rows() >= n && a.columns() >= n, "determinant: a has no n × n part");

    Real determinant{};
    Real product{}, factor{}, temp{};
    Matrix<Real> b(n, n);
    int count{}, ssign{}, i{}, j{}, r{}, y{};
    ssign = rounded(product = 1);
    for (i = 1; i <= n; ++i)
        for (j = 1; j <= n; ++j) b(i, j) = a(i, j);
    for (r = 1; r <= n - 1; ++r) {
        count = r - 1;
    zerocheck:
        if (b(r, r) != 0) goto resume;  // The pivot will do.
        if (count < n - 1) count = count + 1;
        else goto zero;  // No row is left to try.
        for (y = r; y <= n; ++y) {
            temp = b(count + 1, y);
            if (erratum(edition, "41-1")) {
                b(count + 1, y) = b(r, y);
                b(r, y) = temp;
            } else {
                b(count + 1, y) = b(count, y);
                b(count, y) = temp;
            }
        }
        ssign = -ssign;
        goto zerocheck;  // Test the new pivot.
    zero:
        determinant = 0;
        goto return_;  // A column of zeros ends it.
    resume:
        for (i = r + 1; i <= n; ++i) {
            factor = b(i, r) / b(r, r);
            for (j = r + 1; j <= n; ++j) b(i, j) = b(i, j) - factor * b(r, j);
        }
    }
    for (i = 1; i <= n; ++i) product = product * b(i, i);
    determinant = ssign * product;
return_:
    return determinant;
}
// end translation

CACM_INSTANTIATE(determinant);
CACM_INSTANTIATE_FOR(Dartmouth, determinant);

}  // namespace cacm
