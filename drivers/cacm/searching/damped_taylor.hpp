// Corrected Algorithm 315, with a GAUSS that damps. Späth leaves FUNCTION, DERIVE and GAUSS to the
// user:
//
// - FUNCTION and DERIVE rotate the residuals so that only the first is not 0. That leaves the sum
// of
//   squares and its derivatives as they were, and TAYLOR sees n + 1 rows however long the table is.
// - Unknowns that enter linearly are solved for inside FUNCTION, and TAYLOR does not see them.
// - GAUSS adds Marquardt's λ times the diagonal, and keeps the step within the bounds. λ falls
// after
//   a step that TAYLOR took whole, and rises after one that it had to halve.
#pragma once

#include "common/fitting/residuals.hpp"
#include "guidance.hpp"

namespace cacm::drivers {

struct Candidate {
    Point x;
    double S = INFINITY;  ///< Infinite where the residuals are undefined.
};

class DampedTaylor {
public:
    /// The unknowns in neither list stay as they are.
    DampedTaylor(Residuals<double>& residuals, const Bounds& bounds, std::vector<int> moving,
                 std::vector<int> linear, Run& run);

    /// With the linear unknowns at their best.
    Candidate evaluate(Point x);

    /// The lowest point met. It stops once less than `offset` of the residual lies in the tangent
    /// plane.
    Candidate descend(const Point& start, int iterations, double offset);

    /// Near a minimum, rounding hides the fall of S. This takes whole steps for as long as the
    /// offset falls instead.
    Candidate finish(Point x, double offset);

private:
    /// One call of TAYLOR. Returns where it ended.
    Point run_taylor(Point x, int itmax, double offset);
    /// Of the moving unknowns and the residual, less what the linear ones can do.
    const Triangle<double>& tangent(const Point& x);
    /// The moving unknowns that do not press against a bound, and then the residual.
    std::vector<int> free_columns(const Point& x);
    double offset_at(const Point& x);
    Point damped_step(const Point& x, int halvings);

    Residuals<double>& residuals_;
    const Bounds& bounds_;
    std::vector<int> moving_, linear_;
    Run& run_;
    Point seen_;  // Where tangent_ was taken.
    Triangle<double> tangent_;
    Point scales_;
    double lambda_ = 0;
    Candidate best_;
};

}  // namespace cacm::drivers
