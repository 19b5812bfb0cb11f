// Is a point a least sum of squares? The judge takes one Newton step from it, by orthogonal
// factors and with the true curvature, and asks that the step be tiny and the curvature positive.
#pragma once

#include "common/formula/functions.hpp"
#include "common/problem/verdict.hpp"

namespace cacm::drivers {

struct FitVerdict {
    Verdict verdict;
    /// Of the parameters. Empty unless the fit holds and there are more functions than parameters.
    std::vector<double> standard_errors = {};
};

/// `epsilon` is that of the arithmetic that found x.
FitVerdict judge_fit(Functions<double>& functions, const Array<double>& x,
                     const Array<double>& start, double epsilon);

}  // namespace cacm::drivers
