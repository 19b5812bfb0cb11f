// Algorithm 129: the minimum of a function in a box, by Newton steps in one variable at a time.
// The print has the digit 1 for the letter l in its names, and so has this.
#pragma once

#include "arithmetic/number.hpp"
#include "support/array.hpp"
#include "support/edition.hpp"
#include "support/procedure.hpp"

namespace cacm {

/// Minimizes GFUN between b1 and t1, from the centre, in at most about ncnt steps.
///
/// k1 receives 1 if no neighbour at distance eps is lower, 2 if one is, and 3 if none is but the
/// steps ran out. With 2, xmin is that neighbour, and fmin is still the value beside it. As
/// printed k1 is read before it is set: pass 0. Edition::corrected is Wasscher's Remark.
template <Number Real>
void MINIFUN(Array<Real> t1, Array<Real> b1, Array<Real> eps, int n, int ncnt, Real& fmin,
             Array<Real>& xmin, int& k1, const Procedure<Real(const Array<Real>& x)>& GFUN,
             Edition edition = Edition::printed);

}  // namespace cacm
