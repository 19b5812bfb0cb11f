// cacm::solve tries three methods in turn: a quasi-Newton method, the same with Marquardt's
// damping, and the method of tangent hyperbolas. solve.hpp says what it promises.
//
// The first two are the corrected Algorithm 315, steered through the three procedures that Späth
// leaves to the user. alg315/steered_taylor.hpp explains how that is possible. Here:
//
// - FUNCTION evaluates the user's equations. Once a step has been halved a few times it returns NaN
//   without a call, so TAYLOR soon gives up, and is started again on a new Jacobian.
// - DERIVE records the accepted point. It updates the Jacobian by Broyden's formula if the step did
//   well, and otherwise computes it again by forward differences.
// - GAUSS solves for the step, and ends the run if that step shows the point to be a root. For the
//   damped method, an extra equation 0 = 0 makes TAYLOR form the normal equations, as it does
//   whenever m > n, and GAUSS adds Marquardt's λ to their diagonal.
#include "solve.hpp"

#include <cfenv>
#include <cfloat>

#include "alg315/steered_taylor.hpp"
#include "pascal/iterations.hpp"
#include "support/marquardt.hpp"

namespace cacm {
namespace {

using detail::OnVectors;
using Vector = Array<double>;

/// The relative step of a forward difference. It is √ε, which balances the truncation error against
/// the rounding error.
constexpr double difference_step = 0x1p-26;
/// For an unknown near 0, that step is relative to at least this fraction of its scale.
constexpr double least_difference = 1.0 / 64;

/// At a simple root, Newton's step is below this fraction of each unknown's scale.
constexpr double step_tolerance = 1e-10;
/// To confirm such a root, the step is taken this many times over. That is far enough for the
/// residuals to exceed their rounding errors, and near enough for them still to be linear.
constexpr double overshoot = 1e5;
/// A relative change in x that affects only its last three bits.
constexpr double last_bits = 8 * DBL_EPSILON;
/// Two relative distances from a multiple root. Between them a function that is 0 there grows at
/// least a hundredfold, and rounding noise does not grow. The test asks for `least_growth`.
constexpr double near_probe = 1e-4, far_probe = 1e-2, least_growth = 16;

// The rest were chosen on the 55 test cases of Moré, Garbow and Hillstrom.

/// Beyond these limits, it is quicker to go on to the next method.
constexpr int most_halvings = 200, most_steps = 200, most_damped_steps = 120,
              most_hyperbola_steps = 1000;
/// How many times a step may be tried, with a Jacobian from differences and with an updated one.
constexpr int trials_with_new_jacobian = 8, trials_with_updated_jacobian = 2;
/// At a multiple root the test by overshooting always fails, and each try costs a call.
constexpr int most_overshoots = 3;
/// The Jacobian is computed again after a step that leaves more than this fraction of the sum of
/// squares.
constexpr double undamped_progress = 0.5, damped_progress = 0.9;

struct OutOfCalls {};

/// The user's equations. This counts their calls, and keeps the point with the least residual.
class Equations {
public:
    Equations(const OnVectors<double>& values, std::vector<double> start, std::int64_t most_calls)
        : values_(values), most_calls_(most_calls), in_(start), out_(start.size()) {
        best.f.assign(start.size(), NAN);
        best.x = std::move(start);
    }

    void count() {
        if (best.calls >= most_calls_) throw OutOfCalls();
        ++best.calls;
    }

    /// Returns the sum of squares.
    double evaluate(const Vector& x, Vector& f) {
        count();
        std::copy(x.begin(), x.end(), in_.begin());
        try {
            values_(in_, out_);
        } catch (const ArithmeticError&) {
            out_.assign(in_.size(), NAN);
        }
        double S = 0;
        for (int i = 1; i <= x.size(); ++i) {
            f(i) = out_[i - 1];
            S += f(i) * f(i);
        }
        return S;
    }

    void keep_if_best(const Vector& x, const Vector& f) {
        double largest = 0;
        for (int i = 1; i <= x.size(); ++i) {
            if (!std::isfinite(x(i)) || !std::isfinite(f(i))) return;
            largest = std::max(largest, std::abs(f(i)));
        }
        if (largest < least_residual_) keep(x, f);
        least_residual_ = std::min(least_residual_, largest);
    }

    void keep(const Vector& x, const Vector& f) {
        std::copy(x.begin(), x.end(), best.x.begin());
        std::copy_n(f.begin(), x.size(), best.f.begin());
    }

    Solved best;

private:
    const OnVectors<double>& values_;
    std::int64_t most_calls_;
    std::vector<double> in_, out_;
    double least_residual_ = INFINITY;
};

class ChainOfMethods {
public:
    explicit ChainOfMethods(Equations& equations)
        : equations_(equations),
          n_(static_cast<int>(equations.best.x.size())),
          start_(n_),
          x_(n_),
          f_(n_),
          typical_sizes_(n_),
          step_(n_),
          point_(n_),
          values_(n_),
          jacobian_(n_, n_) {
        std::copy(equations.best.x.begin(), equations.best.x.end(), start_.begin());
    }

    bool by_taylor(bool is_damped) {
        begin_at(start_);
        steps_ = is_damped ? most_damped_steps : most_steps;
        halvings_ = 0;
        // If a run gave up with an updated Jacobian, it may yet succeed with a new one.
        do {
            run_taylor(is_damped);
        } while (!is_root_ && !has_new_jacobian_ && steps_ > 0 && halvings_ <= most_halvings);
        return is_root_ || is_multiple_root();
    }

    bool by_hyperbolas(const OnVectors<Hessian<double>>& with_derivatives) {
        Vector x = start_;
        std::vector<Hessian<double>> in(n_, Hessian<double>::constant(0, n_)), out = in;
        for (int j = 1; j <= n_; ++j) in[j - 1].DF(j) = 1;
        const auto FCOMP = [&](const System<double>& X, System<double>& F, int) {
            equations_.count();
            for (int j = 1; j <= n_; ++j) in[j - 1].F = X(j).F;
            with_derivatives(in, out);
            for (int i = 1; i <= n_; ++i) {
                out[i - 1] = detail::widened(out[i - 1], in[0]);  // It may be a constant.
                values_(i) = out[i - 1].F;
                for (int j = 1; j <= n_; ++j) jacobian_(i, j) = out[i - 1].DF(j);
            }
            equations_.keep_if_best(x, values_);
            std::swap_ranges(out.begin(), out.end(), F.begin());
        };
        int iterations = 0;
        try {
            iterate<double>(Method::hyperbolas, FCOMP, most_hyperbola_steps, x, iterations);
        } catch (const ArithmeticError&) {
            // A singular matrix may be met at the root itself.
        }
        begin_at(x);
        Matrix<double> A = jacobian_;
        return (GAUSS(n_, A, f_, step_) == Jump::none && is_simple_root(step_)) ||
               is_multiple_root();
    }

    void keep_root() { equations_.keep(x_, f_); }

private:
    void begin_at(const Vector& x) {
        overshoots_ = 0;
        S_ = equations_.evaluate(x, values_);
        accept(x, values_);
    }

    void accept(const Vector& x, const Vector& f) {
        x_ = x;
        std::copy_n(f.begin(), n_, f_.begin());
        for (int j = 1; j <= n_; ++j)
            typical_sizes_(j) = std::min(std::max(typical_sizes_(j), std::abs(x(j))), 1.0);
        equations_.keep_if_best(x_, f_);
    }

    /// The size against which a change in unknown j is measured.
    double scale(int j) const { return std::max(std::abs(x_(j)), typical_sizes_(j)); }
    double nonzero_scale(int j) const { return scale(j) == 0 ? 1 : scale(j); }

    void run_taylor(bool is_damped) {
        detail::SteeredTaylor taylor;
        Vector x = x_, f(n_ + 1);
        bool must_stop = false;
        double S = S_, lambda = marquardt::first_lambda;
        const auto FUNCTION = [&](const Vector& at, Vector& values) {
            const int most_trials =
                has_new_jacobian_ ? trials_with_new_jacobian : trials_with_updated_jacobian;
            if (taylor.is_at_start()) std::copy(f_.begin(), f_.end(), values.begin());
            else if (must_stop || taylor.trials() >= most_trials) values(1) = NAN;
            else S = equations_.evaluate(at, values);
        };
        const auto DERIVE = [&](const Vector& at, Matrix<double>& dfdx) {
            const bool did_well = S < S_ * (is_damped ? damped_progress : undamped_progress);
            has_new_jacobian_ = taylor.is_at_start() || !did_well;
            if (!has_new_jacobian_) update_jacobian(at, f);
            accept(at, f);
            S_ = S;
            if (has_new_jacobian_) take_differences();
            std::copy_n(&jacobian_(1, 1), n_ * n_, &dfdx(1, 1));
        };
        const auto GAUSS = [&](Matrix<double>& A, Vector& b, Vector& dx) {
            halvings_ += taylor.halvings();
            if (is_damped) {
                lambda = marquardt::next_lambda(lambda, taylor.halvings());
                damp(A, lambda);
            }
            must_stop = steps_-- <= 0 || halvings_ > most_halvings ||
                        cacm::GAUSS(n_, A, b, dx) == Jump::taken;
            is_root_ = !must_stop &&
                       (is_simple_root(dx) || (is_within(dx, last_bits / 4) && is_multiple_root()));
            return must_stop || is_root_ ? Jump::taken : Jump::none;
        };
        has_new_jacobian_ = true;
        taylor.run(n_, is_damped ? n_ + 1 : n_, x, f,
                   {.itmax = INT32_MAX, .eps1 = 0, .eps2 = DBL_EPSILON}, FUNCTION, DERIVE, GAUSS);
    }

    /// Adds λ to the diagonal, in unknowns that are divided by their scales.
    void damp(Matrix<double>& A, double lambda) const {
        double largest = 0;
        for (int j = 1; j <= n_; ++j)
            largest = std::max(largest, A(j, j) * nonzero_scale(j) * nonzero_scale(j));
        for (int j = 1; j <= n_; ++j)
            A(j, j) += lambda * largest / (nonzero_scale(j) * nonzero_scale(j));
    }

    void take_differences() {
        // If all the unknowns tend to 0 together, the steps must shrink with them.
        double shrinkage = 0;
        for (int j = 1; j <= n_; ++j)
            shrinkage = std::max(shrinkage, std::abs(x_(j)) / nonzero_scale(j));
        const double least = least_difference * (shrinkage == 0 ? 1 : shrinkage);
        point_ = x_;
        for (int j = 1; j <= n_; ++j) {
            point_(j) =
                x_(j) + difference_step * std::max(std::abs(x_(j)), nonzero_scale(j) * least);
            equations_.evaluate(point_, values_);
            const double per_step = 1 / (std::exchange(point_(j), x_(j)) - x_(j));
            for (int i = 1; i <= n_; ++i) jacobian_(i, j) = (values_(i) - f_(i)) * per_step;
        }
    }

    /// Broyden's update: the least change to the Jacobian that makes it agree with the step to x.
    void update_jacobian(const Vector& x, const Vector& f) {
        double length = 0;
        for (int j = 1; j <= n_; ++j) {
            step_(j) = x(j) - x_(j);
            length += step_(j) * step_(j);
        }
        for (int i = 1; i <= n_; ++i) {
            double miss = f(i) - f_(i);
            for (int j = 1; j <= n_; ++j) miss -= jacobian_(i, j) * step_(j);
            miss /= length;
            for (int j = 1; j <= n_; ++j) jacobian_(i, j) += miss * step_(j);
        }
    }

    bool is_within(const Vector& step, double fraction) const {
        for (int j = 1; j <= n_; ++j) {
            if (!(std::abs(step(j)) <= fraction * scale(j))) return false;
        }
        return true;
    }

    /// The first of the three tests in solve.hpp: Newton's step is small, and far beyond it the
    /// residuals are what the linear model predicts.
    bool is_simple_root(const Vector& step) {
        if (!is_within(step, step_tolerance)) return false;
        double longest = 0;
        for (int j = 1; j <= n_; ++j)
            longest = std::max(longest, std::abs(step(j)) / nonzero_scale(j));
        if (longest == 0 || ++overshoots_ > most_overshoots) return false;
        // A step smaller than the spacing of doubles must be stretched further, or it would not
        // change x.
        const double stretch = std::max(overshoot, overshoot * DBL_EPSILON / longest);
        for (int j = 1; j <= n_; ++j) point_(j) = x_(j) - stretch * step(j);
        equations_.evaluate(point_, values_);
        double size = 0, miss = 0;
        for (int i = 1; i <= n_; ++i) {
            double row_scale = 0;
            for (int j = 1; j <= n_; ++j) row_scale += std::abs(jacobian_(i, j)) * nonzero_scale(j);
            if (!(row_scale > 0) || !std::isfinite(values_(i))) return false;
            size += std::abs(f_(i)) / row_scale;
            miss += std::abs(values_(i) / (1 - stretch) - f_(i)) / row_scale;
        }
        return miss < size / 2;
    }

    /// The largest change in each function, on two sides, when the unknowns move by a fraction of
    /// their scales. With `keeps_zeros`, an unknown that has always been 0 does not move.
    Vector changes_within(double fraction, bool keeps_zeros) {
        Vector changes(n_);
        for (const int side : {1, 2}) {
            for (int j = 1; j <= n_; ++j) {
                // Each unknown moves by its own amount.
                const double offset = std::sin(side * j * j + 1.0);
                point_(j) = x_(j) + fraction * (keeps_zeros ? scale(j) : nonzero_scale(j)) *
                                        (offset + std::copysign(1, offset)) *
                                        (side == 1 ? 0.5 : -0.5);
            }
            equations_.evaluate(point_, values_);
            for (int i = 1; i <= n_; ++i)
                changes(i) = std::fmax(changes(i), std::abs(values_(i) - f_(i)));
        }
        return changes;
    }

    /// The other two tests in solve.hpp: the residuals are exactly 0 with no rounding, or else they
    /// are within the effect of x's last bits and grow away from x.
    bool is_multiple_root() {
        const bool is_zero = std::ranges::all_of(f_, [](double value) { return value == 0; });
        if (is_zero && is_evaluated_exactly()) return true;
        const Vector by_rounding = is_zero ? f_ : changes_within(last_bits, true);
        for (int i = 1; i <= n_; ++i) {
            if (!(std::abs(f_(i)) <= by_rounding(i))) return false;
        }
        const Vector near = changes_within(near_probe, false),
                     far = changes_within(far_probe, false);
        for (int i = 1; i <= n_; ++i) {
            const bool grows =
                near(i) > least_growth * std::abs(f_(i)) && far(i) > least_growth * near(i);
            if (!grows) return false;
        }
        return true;
    }

    /// Whether the equations can be evaluated at x with no rounding. This leaves the floating-point
    /// flags as if it had not looked at them.
    bool is_evaluated_exactly() {
        std::fexcept_t before{};
        std::fegetexceptflag(&before, FE_INEXACT);
        std::feclearexcept(FE_INEXACT);
        equations_.evaluate(x_, values_);
        const bool was_rounded = std::fetestexcept(FE_INEXACT) != 0;
        if (!was_rounded) std::fesetexceptflag(&before, FE_INEXACT);
        return !was_rounded;
    }

    Equations& equations_;
    int n_;
    Vector start_, x_, f_;  // x_ is the last point accepted.
    Vector typical_sizes_;  // The largest magnitude that each unknown has had, up to 1.
    Vector step_, point_, values_;
    Matrix<double> jacobian_;
    double S_ = 0;
    bool has_new_jacobian_ = true;  // The Jacobian is from differences at x_, with no update.
    bool is_root_ = false;
    int overshoots_ = 0, steps_ = 0, halvings_ = 0;
};

}  // namespace

Solved detail::solve(const OnVectors<double>& values,
                     const OnVectors<Hessian<double>>& with_derivatives, std::vector<double> start,
                     std::int64_t most_calls) {
    require(!start.empty(), "solve: the start must not be empty");
    Equations equations(values, std::move(start), most_calls);
    Solved& found = equations.best;
    try {
        ChainOfMethods chain(equations);
        if (chain.by_taylor(false) || chain.by_taylor(true)) found.by = Solved::By::alg315;
        else if (chain.by_hyperbolas(with_derivatives)) found.by = Solved::By::hyperbolas;
        found.converged = found.by != Solved::By::none;
        if (found.converged) chain.keep_root();
        found.reason = found.converged          ? Solved::Reason::converged
                       : std::isnan(found.f[0]) ? Solved::Reason::undefined
                                                : Solved::Reason::stalled;
    } catch (const OutOfCalls&) {
        found.reason = Solved::Reason::out_of_calls;
    }
    return std::move(found);
}

}  // namespace cacm
