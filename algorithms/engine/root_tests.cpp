// The three tests for a root that solve.hpp describes.
#include <cfenv>
#include <cfloat>

#include "quasi_newton.hpp"

namespace cacm::engine {
namespace {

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

/// At a multiple root the test by overshooting always fails, and each try costs a call.
constexpr int most_overshoots = 3;

}  // namespace

bool QuasiNewton::is_root_by_step(const Vector& step) {
    return is_simple_root(step) || (is_within(step, last_bits / 4) && is_multiple_root());
}

bool QuasiNewton::is_within(const Vector& step, double fraction) const {
    for (int j = 1; j <= n_; ++j) {
        if (!(std::abs(step(j)) <= fraction * scale(j))) return false;
    }
    return true;
}

/// The first of the three tests in solve.hpp: Newton's step is small, and far beyond it the
/// residuals are what the linear model predicts.
bool QuasiNewton::is_simple_root(const Vector& step) {
    if (!is_within(step, step_tolerance)) return false;
    double longest = 0;
    for (int j = 1; j <= n_; ++j) longest = std::max(longest, std::abs(step(j)) / nonzero_scale(j));
    if (longest == 0 || ++overshoots_ > most_overshoots) return false;
    // A step smaller than the spacing of doubles must be stretched further, or it would not
    // change x.
    const double stretch = std::max(overshoot, overshoot * DBL_EPSILON / longest);
    for (int j = 1; j <= n_; ++j) point_(j) = x_(j) - stretch * step(j);
    evaluate(point_, values_);
    double size = 0, miss = 0;
    for (int i = 1; i <= n_; ++i) {
        double row_scale = 0;
        for (int j = 1; j <= n_; ++j) row_scale += std::abs(jacobian_(i, j)) * nonzero_scale(j);
        if (!(row_scale > 0) || !std::isfinite(values_(i))) return false;
        // This holds for each equation, however poor the Jacobian may be.
        if (std::abs(values_(i) - f_(i)) < least_growth * std::abs(f_(i))) return false;
        size += std::abs(f_(i)) / row_scale;
        miss += std::abs(values_(i) / (1 - stretch) - f_(i)) / row_scale;
    }
    return miss < size / 2;
}

/// The largest change in each function, on two sides, when the unknowns move by a fraction of
/// their scales. With `keeps_zeros`, an unknown that has always been 0 does not move. With
/// `takes_least`, it is the smaller of the two changes.
Array<double> QuasiNewton::changes_within(double fraction, bool keeps_zeros, bool takes_least) {
    Vector changes(n_);
    for (const int side : {1, 2}) {
        for (int j = 1; j <= n_; ++j) {
            // Each unknown moves by its own amount.
            const double offset = std::sin(side * j * j + 1.0);
            point_(j) = x_(j) + fraction * (keeps_zeros ? scale(j) : nonzero_scale(j)) *
                                    (offset + std::copysign(1, offset)) * (side == 1 ? 0.5 : -0.5);
        }
        evaluate(point_, values_);
        for (int i = 1; i <= n_; ++i) {
            const double change = std::abs(values_(i) - f_(i));
            changes(i) = takes_least && side == 2 ? std::fmin(changes(i), change)
                                                  : std::fmax(changes(i), change);
        }
    }
    return changes;
}

/// The other two tests in solve.hpp: the residuals are exactly 0 with no rounding, or else they
/// are within the effect of x's last bits and grow away from x.
bool QuasiNewton::is_multiple_root() {
    const bool is_zero = std::ranges::all_of(f_, [](double value) { return value == 0; });
    const bool has_zero = std::ranges::count(f_, 0) > 0;
    const int exceptions = has_zero ? exceptions_at_x() : 0;
    if (is_zero && exceptions == 0) return true;
    // Where a function fades to 0 by underflow, it grows on one side only.
    const bool has_underflowed = (exceptions & FE_UNDERFLOW) != 0;
    const Vector by_rounding = is_zero ? f_ : changes_within(last_bits, true);
    for (int i = 1; i <= n_; ++i) {
        if (!(std::abs(f_(i)) <= by_rounding(i))) return false;
    }
    const Vector near = changes_within(near_probe, false, has_underflowed),
                 far = changes_within(far_probe, false);
    for (int i = 1; i <= n_; ++i) {
        const bool grows =
            near(i) > least_growth * std::abs(f_(i)) && far(i) > least_growth * near(i);
        if (!grows) return false;
    }
    return true;
}

/// Which of FE_INEXACT and FE_UNDERFLOW the equations raise at x. This leaves the floating-point
/// flags as if it had not looked at them.
int QuasiNewton::exceptions_at_x() {
    constexpr int watched = FE_INEXACT | FE_UNDERFLOW;
    std::fexcept_t before{};
    std::fegetexceptflag(&before, watched);
    argument_.assign(x_.begin(), x_.end());
    function_.forget();
    std::feclearexcept(watched);
    function_.at(argument_);
    const int raised = std::fetestexcept(watched);
    std::fesetexceptflag(&before, watched & ~raised);
    return raised;
}

}  // namespace cacm::engine
