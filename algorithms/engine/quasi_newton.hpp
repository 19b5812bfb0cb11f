// A quasi-Newton method with a trust region, made from the corrected Algorithm 315, and the tests
// of solve.hpp for a root. Every root that cacm::solve reports is finished and tested here.
//
// It steers TAYLOR through the three procedures that Späth leaves to the user, as
// steered_taylor.hpp explains. The choice of each step follows Powell (1970), and is not Späth's.
//
// - FUNCTION evaluates the user's equations, and updates the Jacobian by Broyden's formula. If
//   TAYLOR rejects the step and halves it, FUNCTION gives zeros without a call. That ends the run,
//   and another begins, since the updated Jacobian gives a better step than half of the old one.
// - DERIVE computes the Jacobian again, by forward differences, once the updates do poorly.
// - GAUSS solves for Newton's step, and ends the run if that shows the point to be a root.
//   Otherwise it keeps the step within the trust region and the bounds.
#pragma once

#include "users_function.hpp"

namespace cacm::engine {

class QuasiNewton {
public:
    using Vector = Array<double>;

    explicit QuasiNewton(UsersFunction& function);

    /// Runs from a start, and returns whether it ended at a root.
    bool run_from(const Point& start);

    /// Where the last run ended, and the residuals there.
    Point x() const { return {x_.begin(), x_.end()}; }
    Point f() const;
    /// Whether its first step all but solved the equations, as if they were linear.
    bool was_direct() const { return was_direct_; }

    /// Of all the runs, the point with the least residual, and its residuals.
    Point best_x, best_f;

private:
    /// Returns the sum of squares.
    double evaluate(const Vector& x, Vector& f);
    void accept(const Vector& x, const Vector& f);
    void run_taylor();
    bool choose_step(Vector& dx);
    void bend_into_region(Vector& dx);
    void learn_from_trial(const Vector& x, const Vector& f, double S);
    void renew_jacobian();
    void take_differences();
    void update_jacobian(const Vector& x, const Vector& f);
    bool invert_jacobian();

    /// The size against which a change in unknown j is measured.
    double scale(int j) const { return std::max(std::abs(x_(j)), typical_sizes_(j)); }
    double nonzero_scale(int j) const { return scale(j) == 0 ? 1 : scale(j); }

    // These are in root_tests.cpp.
    bool is_root_by_step(const Vector& step);
    bool is_within(const Vector& step, double fraction) const;
    bool is_simple_root(const Vector& step);
    Vector changes_within(double fraction, bool keeps_zeros, bool takes_least = false);
    bool is_multiple_root();
    int exceptions_at_x();

    UsersFunction& function_;
    int n_;
    Point argument_;
    Vector x_, f_;          // x_ is the last point accepted.
    Vector typical_sizes_;  // The largest magnitude that each unknown has had, up to 1.
    Vector step_, point_, values_;
    Matrix<double> jacobian_, inverse_;
    Matrix<double> differenced_;  // The Jacobian from differences, before any update.
    Vector row_, last_step_;
    bool is_differenced_here_ = false;  // The differences were taken at x_.
    bool has_new_jacobian_ = true, has_inverse_ = false;
    double weight_ = 1;  // A power of 2, by which all the residuals are multiplied.
    double S_ = 0, S_at_jacobian_ = 0, least_residual_ = INFINITY;
    double radius_ = 0, step_length_ = 0, predicted_fall_ = 0;
    bool is_root_ = false, is_over_ = false, was_direct_ = false, was_stretched_ = false;
    int overshoots_ = 0, steps_ = 0, failures_ = 0, slow_jacobians_ = 0, slow_steps_ = 0;
};

}  // namespace cacm::engine
