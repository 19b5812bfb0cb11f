#include "solve.hpp"

#include <cfenv>
#include <cfloat>

#include "alg315.hpp"
#include "pascal/iterations.hpp"
#include "support/marquardt.hpp"

namespace cacm {
namespace {

using detail::OnVectors;
using Vector = Array<double>;

constexpr double difference_step = 0x1p-26;  // The root of epsilon, which balances its two errors.
constexpr double least_difference = 1.0 / 64;  // Of an unknown's scale, when it is near 0.
constexpr double goal = 1e-10;                 // For Newton's step, beside each unknown.
constexpr double overshoot = 1e5;  // So many such steps are clear of rounding, and still short.
constexpr double last_bits = 8 * DBL_EPSILON;
// Between these two distances from a root a function grows a hundredfold or more. Noise does not.
constexpr double near_probe = 1e-4, far_probe = 1e-2, least_growth = 16;

// The rest were chosen on the 55 standard cases. After these limits, another way is quicker.
constexpr int most_halvings = 200, most_steps = 200, most_damped_steps = 120,
              most_hyperbolas = 1000;
constexpr int trials_on_fresh_slopes = 8, trials_on_updated_slopes = 2;
constexpr int most_overshoots = 3;  // At a multiple root each fails, and costs a call.
// Fresh differences follow a step that leaves more than this share of the sum of squares.
constexpr double plain_progress = 0.5, damped_progress = 0.9;

struct OutOfCalls {};

/// The user's equations: counted, and with the best point kept.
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

    void consider(const Vector& x, const Vector& f) {
        double largest = 0;
        for (int i = 1; i <= x.size(); ++i) {
            if (!std::isfinite(x(i)) || !std::isfinite(f(i))) return;
            largest = std::max(largest, std::abs(f(i)));
        }
        if (largest < least_) keep(x, f);
        least_ = std::min(least_, largest);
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
    double least_ = INFINITY;
};

class Chain {
public:
    explicit Chain(Equations& equations)
        : equations_(equations),
          n_(static_cast<int>(equations.best.x.size())),
          start_(n_),
          x_(n_),
          f_(n_),
          floor_(n_),
          step_(n_),
          point_(n_),
          values_(n_),
          slopes_(n_, n_) {
        std::copy(equations.best.x.begin(), equations.best.x.end(), start_.begin());
    }

    bool by_taylor(bool is_damped) {
        begin_at(start_);
        steps_ = is_damped ? most_damped_steps : most_steps;
        halvings_ = 0;
        // A step that fails on updated slopes is tried again on fresh ones.
        do {
            run_taylor(is_damped);
        } while (!is_root_ && !is_fresh_ && steps_ > 0 && halvings_ <= most_halvings);
        return is_root_ || is_multiple_root();
    }

    bool by_hyperbolas(const OnVectors<Hessian<double>>& with_derivatives) {
        Vector x = start_;
        std::vector<Hessian<double>> in(n_, Hessian<double>(n_)), out = in;
        for (int j = 1; j <= n_; ++j) in[j - 1].DF(j) = 1;
        const auto FCOMP = [&](const System<double>& X, System<double>& F, int) {
            equations_.count();
            for (int j = 1; j <= n_; ++j) in[j - 1].F = X(j).F;
            with_derivatives(in, out);
            for (int i = 1; i <= n_; ++i) {
                values_(i) = out[i - 1].F;
                for (int j = 1; j <= n_; ++j) slopes_(i, j) = out[i - 1].DF(j);
            }
            equations_.consider(x, values_);
            std::swap_ranges(out.begin(), out.end(), F.begin());
        };
        int iterations = 0;
        try {
            iterate<double>(Method::hyperbolas, FCOMP, most_hyperbolas, x, iterations);
        } catch (const ArithmeticError&) {
            // A singular matrix may be met at the root itself.
        }
        begin_at(x);
        Matrix<double> A = slopes_;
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
            floor_(j) = std::min(std::max(floor_(j), std::abs(x(j))), 1.0);
        equations_.consider(x_, f_);
    }

    double scale(int j) const { return std::max(std::abs(x_(j)), floor_(j)); }
    double unit(int j) const { return scale(j) == 0 ? 1 : scale(j); }

    /// With `is_damped`, a last equation 0 = 0 makes TAYLOR form the normal equations, and GAUSS
    /// adds Marquardt's λ to them.
    void run_taylor(bool is_damped) {
        int trials = -1;  // Since the last step was chosen.
        bool is_over = false;
        double S = S_, lambda = marquardt::first_lambda;
        const auto FUNCTION = [&](const Vector& x, Vector& f) {
            if (trials < 0) std::copy(f_.begin(), f_.end(), f.begin());
            // NaN makes TAYLOR give up, at no cost in calls.
            else if (is_over ||
                     trials >= (is_fresh_ ? trials_on_fresh_slopes : trials_on_updated_slopes))
                f(1) = NAN;
            else S = equations_.evaluate(x, f);
            ++trials;
        };
        const auto DERIVE = [&](const Vector& x, Matrix<double>& dfdx, const Vector& f) {
            is_fresh_ = trials == 0 || !(S < S_ * (is_damped ? damped_progress : plain_progress));
            if (!is_fresh_) update_slopes(x, f);
            accept(x, f);
            S_ = S;
            if (is_fresh_) take_differences();
            std::copy_n(&slopes_(1, 1), n_ * n_, &dfdx(1, 1));
        };
        const auto GAUSS = [&](int n, Matrix<double>& A, Vector& b, Vector& dx) {
            halvings_ += std::max(trials - 1, 0);
            if (is_damped) damp(A, lambda = marquardt::next_lambda(lambda, trials - 1));
            trials = 0;
            is_over = steps_-- <= 0 || halvings_ > most_halvings ||
                      cacm::GAUSS(n, A, b, dx) == Jump::taken;
            is_root_ = !is_over &&
                       (is_simple_root(dx) || (is_within(dx, last_bits / 4) && is_multiple_root()));
            return is_over || is_root_ ? Jump::taken : Jump::none;
        };
        Vector x = x_, f(n_ + 1);
        int itmax = INT32_MAX, KENN = 0;
        double largest = DBL_MAX;
        is_fresh_ = true;
        const auto slopes_at = [&](const Vector& at, Matrix<double>& dfdx) { DERIVE(at, dfdx, f); };
        TAYLOR<double>(n_, is_damped ? n_ + 1 : n_, x, {}, f, itmax, 0, DBL_EPSILON, true, largest,
                       KENN, std::cref(FUNCTION), std::cref(slopes_at), Edition::corrected,
                       std::cref(GAUSS));
    }

    void damp(Matrix<double>& A, double lambda) const {
        double largest = 0;
        for (int j = 1; j <= n_; ++j) largest = std::max(largest, A(j, j) * unit(j) * unit(j));
        for (int j = 1; j <= n_; ++j) A(j, j) += lambda * largest / (unit(j) * unit(j));
    }

    void take_differences() {
        // Where all the unknowns tend to 0 together, so do the differences.
        double shrinkage = 0;
        for (int j = 1; j <= n_; ++j) shrinkage = std::max(shrinkage, std::abs(x_(j)) / unit(j));
        const double least = least_difference * (shrinkage == 0 ? 1 : shrinkage);
        point_ = x_;
        for (int j = 1; j <= n_; ++j) {
            point_(j) = x_(j) + difference_step * std::max(std::abs(x_(j)), unit(j) * least);
            equations_.evaluate(point_, values_);
            const double per_step = 1 / (std::exchange(point_(j), x_(j)) - x_(j));
            for (int i = 1; i <= n_; ++i) slopes_(i, j) = (values_(i) - f_(i)) * per_step;
        }
    }

    /// Broyden's rule: the least change that makes the slopes fit the step to x.
    void update_slopes(const Vector& x, const Vector& f) {
        double length = 0;
        for (int j = 1; j <= n_; ++j) {
            step_(j) = x(j) - x_(j);
            length += step_(j) * step_(j);
        }
        for (int i = 1; i <= n_; ++i) {
            double miss = f(i) - f_(i);
            for (int j = 1; j <= n_; ++j) miss -= slopes_(i, j) * step_(j);
            miss /= length;
            for (int j = 1; j <= n_; ++j) slopes_(i, j) += miss * step_(j);
        }
    }

    bool is_within(const Vector& step, double share) const {
        for (int j = 1; j <= n_; ++j) {
            if (!(std::abs(step(j)) <= share * scale(j))) return false;
        }
        return true;
    }

    /// The first of the header's three signs.
    bool is_simple_root(const Vector& step) {
        if (!is_within(step, goal)) return false;
        double longest = 0;
        for (int j = 1; j <= n_; ++j) longest = std::max(longest, std::abs(step(j)) / unit(j));
        if (longest == 0 || ++overshoots_ > most_overshoots) return false;
        // A step that is only rounding must be stretched further, to show at all.
        const double stretch = std::max(overshoot, overshoot * DBL_EPSILON / longest);
        for (int j = 1; j <= n_; ++j) point_(j) = x_(j) - stretch * step(j);
        equations_.evaluate(point_, values_);
        double size = 0, miss = 0;
        for (int i = 1; i <= n_; ++i) {
            double swing = 0;
            for (int j = 1; j <= n_; ++j) swing += std::abs(slopes_(i, j)) * unit(j);
            if (!(swing > 0) || !std::isfinite(values_(i))) return false;
            size += std::abs(f_(i)) / swing;
            miss += std::abs(values_(i) / (1 - stretch) - f_(i)) / swing;
        }
        return miss < size / 2;
    }

    /// The largest change in each function when the unknowns move by `share` of their scales.
    Vector changes_within(double share, bool keeps_zeros) {
        Vector changes(n_);
        for (const int side : {1, 2}) {
            for (int j = 1; j <= n_; ++j) {
                const double wave = std::sin(side * j * j + 1.0);  // No two unknowns move alike.
                point_(j) = x_(j) + share * (keeps_zeros ? scale(j) : unit(j)) *
                                        (wave + std::copysign(1, wave)) * (side == 1 ? 0.5 : -0.5);
            }
            equations_.evaluate(point_, values_);
            for (int i = 1; i <= n_; ++i)
                changes(i) = std::fmax(changes(i), std::abs(values_(i) - f_(i)));
        }
        return changes;
    }

    /// The other two signs.
    bool is_multiple_root() {
        const bool is_zero = std::ranges::all_of(f_, [](double value) { return value == 0; });
        if (is_zero && is_exact()) return true;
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

    bool is_exact() {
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
    Vector floor_;          // The largest size of each unknown, up to 1.
    Vector step_, point_, values_;
    Matrix<double> slopes_;
    double S_ = 0;
    bool is_fresh_ = true;  // The slopes are differences taken at x_.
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
        Chain chain(equations);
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
