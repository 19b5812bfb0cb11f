// A Levenberg-Marquardt method with bounds, made from the corrected Algorithm 315. The library and
// the commands use it for every damped descent.
//
// It steers TAYLOR through the three procedures that Späth leaves to the user.
// steered_taylor.hpp explains how that is possible. Here:
//
// - FUNCTION moves the point inside the bounds, and solves for the unknowns that enter linearly,
//   which TAYLOR never sees (variable projection). It gives TAYLOR the residual vector rotated onto
//   the first axis: (‖f‖, 0, …, 0).
// - DERIVE gives the Jacobian in the same rotated coordinates, from its QR factorization. A
//   rotation changes neither the sum of squares nor its derivatives, so TAYLOR works on n + 1 rows
//   however long the table is.
// - GAUSS ignores TAYLOR's normal equations, which would square the condition number. It solves for
//   the step from the QR factorization, with Marquardt's damping λ and within the bounds. It ends
//   the run when the relative offset is small enough, or when the sum of squares has stalled.
//
// The relative offset (Bates and Watts, 1981) is the fraction of the residual vector that lies in
// the column space of the Jacobian. It is 0 at a minimum, and a Gauss-Newton step predicts that the
// sum of squares S will fall by S times its square.
#pragma once

#include <functional>
#include <optional>

#include "../support/qr_factor.hpp"
#include "bounds.hpp"
#include "marquardt.hpp"

namespace cacm::engine {

/// A point, with its sum of squares.
struct Candidate {
    Point x;
    double S = INFINITY;  ///< Infinite where the residuals are undefined.
};

/// What a descent needs to know of the residuals.
struct LeastSquares {
    /// The R of the QR factorization of [J f], where f is the residual vector and J is its Jacobian
    /// by the `wanted` unknowns, of which there may be none.
    std::function<QrFactor<double>(const Point& x, const std::vector<int>& wanted)> factor;
    /// Whether to get S at a trial point from the whole factor, which the next step needs anyway.
    bool factors_each_trial = false;
    /// If given, it is told of each point that is tried.
    std::function<void(const Candidate&)> watch = {};
};

/// A descent ends after so many iterations, or once the relative offset is this small.
struct StoppingRule {
    int iterations;
    double offset;
};

class DampedTaylor {
public:
    /// TAYLOR iterates on the `nonlinear` unknowns, and the `linear` ones are solved for at each
    /// point. An unknown in neither list keeps its value. All are counted from 0.
    DampedTaylor(LeastSquares problem, const Bounds& bounds, std::vector<int> nonlinear,
                 std::vector<int> linear);

    /// The point x with the best values of the linear unknowns, and its sum of squares.
    Candidate evaluate(Point x);

    /// Descends from a start, and returns the lowest point that it met.
    Candidate descend(const Point& start, StoppingRule rule,
                      double first_lambda = marquardt::first_lambda);

    /// Very near a minimum the decrease in S is below its rounding error, so TAYLOR cannot tell a
    /// good step from a bad one. This takes undamped steps for as long as the offset decreases.
    Candidate polish(Point x, StoppingRule rule);

    /// The R of [J f], where J is the Jacobian by the nonlinear unknowns and f is the residual,
    /// each with its component in the span of the linear unknowns' columns removed.
    const QrFactor<double>& projected_factor(const Point& x);
    /// The columns of that factor whose unknowns a bound does not hold, and then the residual's.
    std::vector<int> free_columns(const Point& x);

private:
    /// One call of TAYLOR. Returns where it ended, or nothing if no halving of a step helped.
    std::optional<Point> run_taylor(Point x, StoppingRule rule);
    double offset_at(const Point& x);
    /// Updates λ from the `halvings` that the last step needed, and solves for the next step.
    Point damped_step(const Point& x, int halvings);

    LeastSquares problem_;
    const Bounds& bounds_;
    std::vector<int> nonlinear_, linear_;
    Point factored_at_;  // The point at which factor_ was computed.
    QrFactor<double> factor_;
    Point column_scales_;  // The largest norm that each column of J has had, as in MINPACK.
    double lambda_ = 0;
    Candidate best_;
};

}  // namespace cacm::engine
