// Runs the corrected TAYLOR under the control of the three procedures that Späth leaves to the
// user. This is ours, and internal: every descent of the engine is built on it.
//
// No printed statement of TAYLOR changes. In each iteration it calls
//
//     DERIVE    once, for the Jacobian at the point that it has just accepted;
//     GAUSS     once, for the step;
//     FUNCTION  at the end of the step, and again each time that it halves the step.
//
// So a GAUSS can choose any step that it likes, such as one with Marquardt's damping, and can end
// the run by taking its jump. To set the damping it must know how well the last step did. TAYLOR
// does not say, but the number of calls of FUNCTION tells, and this class counts them.
#pragma once

#include <algorithm>
#include <cfloat>
#include <concepts>

#include "../alg315.hpp"

namespace cacm::engine {

class SteeredTaylor {
public:
    /// TAYLOR's own tests for the end of a run.
    struct Limits {
        int itmax;
        double eps1, eps2;
    };

    // The three procedures may ask these.

    /// Whether no step has been chosen yet, so that TAYLOR is still at its starting point.
    bool is_at_start() const { return is_at_start_; }
    /// How many times FUNCTION has been called for the last step.
    int trials() const { return trials_; }
    /// How many times TAYLOR halved the last step before it accepted it.
    int halvings() const { return std::max(trials_ - 1, 0); }

    /// Returns KENN, which is -1 if no halving of some step reduced the sum of squares.
    template <std::invocable<const Array<double>&, Array<double>&> Function,
              std::invocable<const Array<double>&, Matrix<double>&> Derive,
              std::invocable<Matrix<double>&, Array<double>&, Array<double>&> Gauss>
    int run(int n, int m, Array<double>& x, Array<double>& f, Limits limits,
            const Function& FUNCTION, const Derive& DERIVE, const Gauss& GAUSS) {
        const auto counted_function = [&](const Array<double>& at, Array<double>& values) {
            FUNCTION(at, values);
            if (!is_at_start_) ++trials_;
        };
        const auto counted_gauss = [&](int /*n*/, Matrix<double>& A, Array<double>& b,
                                       Array<double>& dx) {
            const Jump jump = GAUSS(A, b, dx);
            is_at_start_ = false;
            trials_ = 0;
            return jump;
        };
        double S = DBL_MAX;
        int KENN = 0;
        // With std::cref, making each std::function allocates nothing.
        TAYLOR<double>(n, m, x, {}, f, limits.itmax, limits.eps1, limits.eps2, true, S, KENN,
                       std::cref(counted_function), std::cref(DERIVE), Edition::corrected,
                       std::cref(counted_gauss));
        return KENN;
    }

private:
    bool is_at_start_ = true;
    int trials_ = 0;
};

}  // namespace cacm::engine
