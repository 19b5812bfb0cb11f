#include "quasi_newton.hpp"

#include <cfloat>

#include "steered_taylor.hpp"

namespace cacm::engine {
namespace {

// These were chosen on the 55 test cases of Moré, Garbow and Hillstrom.

/// For an unknown near 0, a difference is relative to at least this fraction of its scale.
constexpr double least_difference = 1.0 / 64;
constexpr int most_steps = 1000;
/// The first trust region has this radius, relative to the start, as in MINPACK.
constexpr double first_radius = 100;
/// A step fails if S falls by less than the first of these fractions of what was predicted, and the
/// region then shrinks. Above the second it grows.
constexpr double poor_agreement = 0.3, good_agreement = 0.5;
constexpr double shrinks = 0.5, grows = 3;
/// The Jacobian is computed again after so many failures in a row, or after so many steps for each
/// unknown that did not halve S.
constexpr int most_failures = 3, most_slow_steps = 2;
/// A run ends after so many Jacobians in a row, over each of which S kept this fraction.
constexpr int most_slow_jacobians = 3;
constexpr double little_progress = 0.8;
/// Far from a root, or near a multiple one, the steps keep their direction and shrink slowly, like
/// a geometric series. With this cosine and at least this ratio, every second one is stretched.
constexpr double same_direction = 0.97, slow_shrinking = 0.4, stretch = 2.5;
/// The residuals are scaled into this many binary orders about 1, so that S stays in range.
constexpr int residual_orders = 100;
/// A first step that leaves less than this fraction of S found the equations to be nearly linear.
constexpr double direct_progress = 1e-4;

double dot(const Array<double>& a, const Array<double>& b) {
    return detail::dot(a.begin(), b.begin(), a.size());
}

void multiply(const Matrix<double>& A, const Array<double>& v, Array<double>& product) {
    for (int i = 1; i <= v.size(); ++i) product(i) = detail::dot(&A(i, 1), v.begin(), v.size());
}

void multiply_transposed(const Matrix<double>& A, const Array<double>& v, Array<double>& product) {
    std::ranges::fill(product, 0);
    for (int i = 1; i <= v.size(); ++i)
        detail::add_multiple(product.begin(), v(i), &A(i, 1), v.size());
}

}  // namespace

QuasiNewton::QuasiNewton(UsersFunction& function)
    : function_(function),
      n_(function.rows()),
      argument_(n_),
      x_(n_),
      f_(n_),
      typical_sizes_(n_),
      step_(n_),
      point_(n_),
      values_(n_),
      jacobian_(n_, n_),
      inverse_(n_, n_),
      differenced_(n_, n_),
      row_(n_),
      last_step_(n_) {}

bool QuasiNewton::run_from(const Point& start) {
    std::ranges::copy(start, point_.begin());
    steps_ = slow_jacobians_ = 0;
    is_root_ = was_direct_ = false;
    const double norm = euclidean_norm(function_.at(function_.bounds.clamped(start)));
    if (!std::isfinite(norm)) return false;
    const int order = norm == 0 ? 0 : std::ilogb(norm);
    weight_ = std::ldexp(1.0, std::clamp(order, -residual_orders, residual_orders) - order);
    S_ = evaluate(point_, values_);
    accept(point_, values_);
    radius_ = first_radius * std::max(euclidean_norm(start), 1.0);
    failures_ = most_failures;
    S_at_jacobian_ = INFINITY;
    is_over_ = false;
    while (!is_over_) run_taylor();
    return is_root_ || is_multiple_root();
}

Point QuasiNewton::f() const {
    Point values(f_.begin(), f_.end());
    for (double& value : values) value /= weight_;
    return values;
}

double QuasiNewton::evaluate(const Vector& x, Vector& f) {
    for (int j = 0; j < n_; ++j) argument_[j] = function_.bounds.clamped(j, x(j + 1));
    const Point& values = function_.at(argument_);
    double S = 0;
    for (int i = 1; i <= n_; ++i) {
        f(i) = values[i - 1] * weight_;
        S += f(i) * f(i);
    }
    return S;
}

void QuasiNewton::accept(const Vector& x, const Vector& f) {
    is_differenced_here_ = false;
    double largest = 0;
    for (int j = 1; j <= n_; ++j) {
        x_(j) = function_.bounds.clamped(j - 1, x(j));
        f_(j) = f(j);
        typical_sizes_(j) = std::min(std::max(typical_sizes_(j), std::abs(x_(j))), 1.0);
        largest = std::isfinite(f(j)) ? std::max(largest, std::abs(f(j)) / weight_) : INFINITY;
    }
    if (!(largest < least_residual_)) return;
    least_residual_ = largest;
    best_x.assign(x_.begin(), x_.end());
    best_f.assign(f_.begin(), f_.end());
    for (double& value : best_f) value /= weight_;
}

void QuasiNewton::run_taylor() {
    SteeredTaylor taylor;
    Vector x = x_, f(n_);
    const auto FUNCTION = [&](const Vector& at, Vector& values) {
        if (taylor.is_at_start()) std::ranges::copy(f_, values.begin());
        else if (taylor.trials() == 0) learn_from_trial(at, values, evaluate(at, values));
        else std::ranges::fill(values, 0);
    };
    const auto DERIVE = [&](const Vector& /*at*/, Matrix<double>& /*dfdx*/) {
        if (failures_ >= most_failures || slow_steps_ > most_slow_steps * n_) renew_jacobian();
    };
    const auto GAUSS = [&](Matrix<double>& /*A*/, Vector& b, Vector& dx) {
        if (has_inverse_) multiply(inverse_, b, dx);
        else std::ranges::fill(dx, NAN);
        is_root_ = is_root_by_step(dx);
        is_over_ = is_root_ || ++steps_ > most_steps || slow_jacobians_ >= most_slow_jacobians ||
                   !choose_step(dx);
        return is_over_ ? Jump::taken : Jump::none;
    };
    const int steps_before = steps_;
    taylor.run(n_, n_, x, f, {.itmax = INT32_MAX, .eps1 = DBL_TRUE_MIN, .eps2 = 0}, FUNCTION,
               DERIVE, GAUSS);
    is_over_ = is_over_ || steps_ == steps_before;
}

/// Changes Newton's step into the one to take, which TAYLOR subtracts. Returns false if no step is
/// left that could help.
bool QuasiNewton::choose_step(Vector& dx) {
    const double length = std::sqrt(dot(dx, dx));
    bool is_whole = length <= radius_;
    if (!is_whole) bend_into_region(dx);
    was_stretched_ = is_whole && !was_stretched_ && failures_ == 0 && steps_ > 2 &&
                     length < step_length_ && length > slow_shrinking * step_length_ &&
                     dot(dx, last_step_) > same_direction * length * step_length_;
    bool moves = false;
    for (int j = 1; j <= n_; ++j) {
        const double wanted = was_stretched_ ? stretch * dx(j) : dx(j);
        dx(j) = std::clamp(wanted, x_(j) - function_.bounds.upper[j - 1],
                           x_(j) - function_.bounds.lower[j - 1]);
        is_whole = is_whole && dx(j) == wanted;
        moves = moves || std::abs(x_(j) - dx(j) - x_(j)) > 0;
    }
    last_step_ = dx;
    step_length_ = std::sqrt(dot(dx, dx));
    if (!is_whole) multiply(jacobian_, dx, values_);
    predicted_fall_ = is_whole ? S_ : 2 * dot(values_, f_) - dot(values_, values_);
    if (moves || has_new_jacobian_) return moves;
    failures_ = most_failures;  // The updates may have spoilt the Jacobian.
    return true;
}

/// Powell's dogleg: down the gradient to the lowest point of the linear model, and from there
/// toward Newton's point, as far as the trust region allows.
void QuasiNewton::bend_into_region(Vector& dx) {
    Vector& downhill = step_;
    multiply_transposed(jacobian_, f_, downhill);
    const double slope = euclidean_norm(downhill.begin(), n_);
    for (double& part : downhill) part /= slope;
    multiply(jacobian_, downhill, values_);
    const double length = std::min(slope / dot(values_, values_), radius_);
    for (int j = 1; j <= n_; ++j) {
        downhill(j) *= length;
        dx(j) -= downhill(j);
    }
    const double along = dot(downhill, dx), room = (radius_ - length) * (radius_ + length);
    const double share = room / (along + std::sqrt(along * along + dot(dx, dx) * room));
    for (int j = 1; j <= n_; ++j) dx(j) = downhill(j) + (share > 0 ? share * dx(j) : 0);
}

/// Adjusts the trust region and the Jacobian to the values f at x, and moves there if S is lower.
void QuasiNewton::learn_from_trial(const Vector& x, const Vector& f, double S) {
    if (steps_ == 1) was_direct_ = S < S_ * direct_progress;
    if (!(S < S_ / 2)) ++slow_steps_;
    const double agreement = predicted_fall_ > 0 ? (S_ - S) / predicted_fall_ : 0;
    failures_ = agreement >= poor_agreement ? 0 : failures_ + 1;
    if (agreement >= good_agreement) radius_ = std::max(radius_, grows * step_length_);
    if (!(step_length_ > 0)) return;
    if (steps_ == 1 || !std::isfinite(S))
        radius_ = failures_ > 0 ? std::min(radius_, step_length_) : radius_;
    if (failures_ > 0) radius_ *= shrinks;
    if (std::isfinite(S)) update_jacobian(x, f);
    else if (has_new_jacobian_) failures_ = 0;  // The step left the domain, and taught nothing.
    if (!(S < S_)) return;
    accept(x, f);
    S_ = S;
}

void QuasiNewton::renew_jacobian() {
    slow_jacobians_ = S_ > little_progress * S_at_jacobian_ ? slow_jacobians_ + 1 : 0;
    S_at_jacobian_ = S_;
    failures_ = overshoots_ = slow_steps_ = 0;
    if (!is_differenced_here_) take_differences();
    is_differenced_here_ = has_new_jacobian_ = true;
    jacobian_ = differenced_;
    has_inverse_ = invert_jacobian();
}

void QuasiNewton::take_differences() {
    // If all the unknowns tend to 0 together, the steps must shrink with them.
    double shrinkage = 0;
    for (int j = 1; j <= n_; ++j)
        shrinkage = std::max(shrinkage, std::abs(x_(j)) / nonzero_scale(j));
    const double least = least_difference * (shrinkage == 0 ? 1 : shrinkage);
    point_ = x_;
    for (int j = 1; j <= n_; ++j) {
        point_(j) = function_.neighbour(
            j - 1, x_(j), difference_step * std::max(std::abs(x_(j)), nonzero_scale(j) * least));
        evaluate(point_, values_);
        const double per_step = 1 / (std::exchange(point_(j), x_(j)) - x_(j));
        for (int i = 1; i <= n_; ++i)
            differenced_(i, j) = values_(i) == f_(i) ? 0 : (values_(i) - f_(i)) * per_step;
    }
}

/// Gauss-Jordan elimination with partial pivoting, in place. Returns false at a zero pivot. The
/// inverse makes each later step cost n² operations, and an error in it only slows the iteration.
bool QuasiNewton::invert_jacobian() {
    Matrix<double>& A = inverse_ = jacobian_;
    Array<int> pivots(n_);
    for (int k = 1; k <= n_; ++k) {
        int& p = pivots(k) = k;
        for (int i = k + 1; i <= n_; ++i) {
            if (std::abs(A(i, k)) > std::abs(A(p, k))) p = i;
        }
        if (!(std::abs(A(p, k)) > 0)) return false;
        double* const top = &A(k, 1);
        if (p != k) std::swap_ranges(top, top + n_, &A(p, 1));
        const double reciprocal = 1 / std::exchange(A(k, k), 1);
        for (int j = 0; j < n_; ++j) top[j] *= reciprocal;
        for (int i = 1; i <= n_; ++i) {
            if (i == k || A(i, k) == 0) continue;
            const double multiple = A(i, k);
            detail::add_multiple(&A(i, 1), -multiple, top, n_);
            A(i, k) = -multiple * reciprocal;
        }
    }
    for (int k = n_; k >= 1; --k) {
        for (int i = 1; i <= n_ && pivots(k) != k; ++i) std::swap(A(i, k), A(i, pivots(k)));
    }
    return true;
}

/// Broyden's update: the least change to the Jacobian that makes it agree with the step to x. The
/// formula of Sherman and Morrison carries it to the inverse.
void QuasiNewton::update_jacobian(const Vector& x, const Vector& f) {
    has_new_jacobian_ = false;
    for (int j = 1; j <= n_; ++j) {
        step_(j) = x(j) - x_(j);
        values_(j) = f(j) - f_(j);
    }
    const auto correct = [&](Matrix<double>& A, const Vector& from, const Vector& to,
                             const Vector& row) {
        const double reciprocal = 1 / dot(row, from);
        for (int i = 1; i <= n_; ++i) {
            const double miss = to(i) - detail::dot(&A(i, 1), from.begin(), n_);
            detail::add_multiple(&A(i, 1), miss * reciprocal, row.begin(), n_);
        }
    };
    correct(jacobian_, step_, values_, step_);
    multiply_transposed(inverse_, step_, row_);
    correct(inverse_, values_, step_, row_);
}

}  // namespace cacm::engine
