#include "damped_taylor.hpp"

#include <algorithm>
#include <cfloat>
#include <utility>

#include "steered_taylor.hpp"

namespace cacm::engine {
namespace {

// A number here with no other reason was chosen on NIST's 27 problems, for the fewest evaluations.

/// The rank tolerance: below it, a column is linearly dependent on the others.
constexpr double rank_tolerance = 1e-14;
/// A run ends after more than this many steps in a row that each reduce S by less than a step at
/// the target offset would.
constexpr int most_stalls = 4;
/// A λ far below the square of R's smallest scaled diagonal element has no effect on the step. So
/// when λ must rise, it rises from at least that square divided by this.
constexpr double negligible_damping_ratio = 30;

// Where no halving of a step helps, a much larger λ may. So TAYLOR is run again with one.
constexpr int most_runs = 3;
constexpr double lambda_factor_for_rerun = 1e4;
/// It is not run again if the offset is below this, since the point is then a minimum already.
constexpr double converged_offset = 1e-6;
/// Nor if the last rerun left more than this fraction of S.
constexpr double slow_progress = 0.999;

/// While polishing, the norm of the residual may rise by this fraction through rounding errors.
constexpr double allowed_rise = 1e-6;
/// A step that was aimed at a bound may miss it by this many roundings.
constexpr double roundings_from_bound = 4;

/// Linear least squares with bounds. R is the factor of [A f], and `columns` lists the columns of A
/// that may be used, and then f's. This returns a z within the bounds that makes ‖A z + f‖ small.
///
/// It solves without the bounds, fixes the variable that exceeds its bound most at that bound, and
/// repeats. A variable whose column depends on the others is fixed as near to 0 as it can be.
Point solve_within_bounds(QrFactor<double> R, const Bounds& bounds, std::vector<int> columns) {
    const int last = R.size() - 1;
    Point z(last);
    while (columns.size() > 1) {
        const int count = static_cast<int>(columns.size()) - 1;
        const QrFactor<double> part = count == last ? R : R.of_columns(columns);
        int to_fix = part.first_dependent_column(count, rank_tolerance);
        if (to_fix == count) {
            const Point coefficients = part.regress_column(count);
            double worst = 0;
            for (int k = 0; k < count; ++k) {
                const int j = columns[k];
                z[j] = std::clamp(0 - coefficients[k], bounds.lower[j], bounds.upper[j]);
                const double excess = std::abs(z[j] + coefficients[k]) * part.column_norm(k);
                if (excess > worst) std::tie(to_fix, worst) = std::pair(k, excess);
            }
            if (to_fix == count) break;
        } else {
            const int j = columns[to_fix];
            z[j] = std::clamp(0.0, bounds.lower[j], bounds.upper[j]);
        }
        // The fixed variable's term becomes part of f.
        const int j = columns[to_fix];
        for (int i = 0; i <= j; ++i) R(i, last) += z[j] * R(i, j);
        columns.erase(columns.begin() + to_fix);
    }
    return z;
}

/// The bounds on a step from x, for some of the unknowns.
Bounds bounds_on_step(const Point& x, const Bounds& bounds, const std::vector<int>& unknowns) {
    Bounds on_step(unknowns.size());
    for (std::size_t k = 0; k < unknowns.size(); ++k) {
        on_step.lower[k] = bounds.lower[unknowns[k]] - x[unknowns[k]];
        on_step.upper[k] = bounds.upper[unknowns[k]] - x[unknowns[k]];
    }
    return on_step;
}

}  // namespace

DampedTaylor::DampedTaylor(LeastSquares problem, const Bounds& bounds, std::vector<int> nonlinear,
                           std::vector<int> linear)
    : problem_(std::move(problem)),
      bounds_(bounds),
      nonlinear_(std::move(nonlinear)),
      linear_(std::move(linear)) {}

Candidate DampedTaylor::evaluate(Point x) {
    const int count = static_cast<int>(linear_.size());
    double S = 0;
    if (linear_.empty() && problem_.factors_each_trial) {
        S = std::pow(projected_factor(x).column_norm(static_cast<int>(nonlinear_.size())), 2);
    } else if (linear_.empty()) {
        S = std::pow(problem_.factor(x, {})(0, 0), 2);
    } else {
        for (const int j : linear_) x[j] = 0;
        const QrFactor<double> R = problem_.factor(x, linear_);
        const Point z =
            solve_within_bounds(R, bounds_on_step(x, bounds_, linear_), indices(count + 1));
        for (int i = 0; i <= count; ++i) {
            double residual = R(i, count);
            for (int k = i; k < count; ++k) residual += R(i, k) * z[k];
            S += residual * residual;
            if (i < count) x[linear_[i]] = z[i];
        }
    }
    Candidate here{std::move(x), std::isnan(S) ? INFINITY : S};
    if (problem_.watch) problem_.watch(here);
    return here;
}

const QrFactor<double>& DampedTaylor::projected_factor(const Point& x) {
    if (x == factored_at_) return factor_;
    factored_at_ = x;
    if (linear_.empty()) return factor_ = problem_.factor(x, nonlinear_);
    // The linear unknowns' columns go first, but for those that were fixed at 0 or at a bound. The
    // trailing block of R is then the factor of what they leave.
    std::vector<int> wanted;
    std::ranges::copy_if(linear_, std::back_inserter(wanted), [&](int j) {
        return x[j] != 0 && x[j] > bounds_.lower[j] && x[j] < bounds_.upper[j];
    });
    const int leading = static_cast<int>(wanted.size());
    wanted.insert(wanted.end(), nonlinear_.begin(), nonlinear_.end());
    const QrFactor<double> whole = problem_.factor(x, wanted);
    factor_ = QrFactor<double>(whole.size() - leading);
    for (int j = 0; j < factor_.size(); ++j)
        std::copy_n(&whole(leading, leading + j), j + 1, &factor_(0, j));
    return factor_;
}

std::vector<int> DampedTaylor::free_columns(const Point& x) {
    const QrFactor<double>& R = projected_factor(x);
    const int n = R.size() - 1;
    std::vector<int> columns = indices(n + 1);
    std::erase_if(columns, [&](int k) {
        if (k == n) return false;
        // The product of column k with the residual is half the derivative of S.
        const int j = nonlinear_[k];
        return (x[j] <= bounds_.lower[j] && R.column_product(k, n) > 0) ||
               (x[j] >= bounds_.upper[j] && R.column_product(k, n) < 0);
    });
    return columns;
}

double DampedTaylor::offset_at(const Point& x) {
    const std::vector<int> columns = free_columns(x);
    const QrFactor<double> R =
        std::ssize(columns) == factor_.size() ? factor_ : factor_.of_columns(columns);
    const int n = R.size() - 1;
    return R.column_norm(n, 0, n) / R.column_norm(n);
}

Point DampedTaylor::damped_step(const Point& x, int halvings) {
    const std::vector<int> columns = free_columns(x);
    QrFactor<double> R = projected_factor(x);
    const int n = R.size() - 1;
    double smallest_diagonal = 1;
    for (int k = 0; k < n; ++k) {
        column_scales_[k] = std::max(column_scales_[k], R.column_norm(k));
        smallest_diagonal = std::min(smallest_diagonal, R(k, k) / column_scales_[k]);
    }
    lambda_ = marquardt::next_lambda(
        lambda_, halvings, smallest_diagonal * smallest_diagonal / negligible_damping_ratio);
    // Appending the rows √λ D to J adds λ D² to the normal equations.
    Point damping_rows(static_cast<std::size_t>(n) * (n + 1));
    for (int k = 0; k < n; ++k)
        damping_rows[static_cast<std::size_t>(k) * (n + 1)] =
            std::sqrt(lambda_) * column_scales_[k];
    R.add_rows(damping_rows.data(), n, n);
    return solve_within_bounds(R, bounds_on_step(x, bounds_, nonlinear_), columns);
}

std::optional<Point> DampedTaylor::run_taylor(Point x, StoppingRule rule) {
    const int n = static_cast<int>(nonlinear_.size());
    Array<double> unknowns(n), f(n + 1);
    for (int k = 0; k < n; ++k) unknowns(k + 1) = x[nonlinear_[k]];
    SteeredTaylor taylor;

    // It keeps x, with all its unknowns, at the point that TAYLOR last tried.
    const auto FUNCTION = [&](const Array<double>& at, Array<double>& values) {
        for (int k = 0; k < n; ++k) {
            const int j = nonlinear_[k];
            const double slack = roundings_from_bound * DBL_EPSILON * std::abs(x[j]);
            x[j] = at(k + 1) <= bounds_.lower[j] + slack   ? bounds_.lower[j]
                   : at(k + 1) >= bounds_.upper[j] - slack ? bounds_.upper[j]
                                                           : at(k + 1);
        }
        const Candidate here = x == best_.x ? best_ : evaluate(x);
        x = here.x;
        values(1) = std::sqrt(here.S);
        if (here.S < best_.S) best_ = here;
    };
    // With the residual's column first, the factorization rotates the residual onto the first axis.
    const auto DERIVE = [&](const Array<double>& /*at*/, Matrix<double>& dfdx) {
        std::vector<int> order = indices(n);
        order.insert(order.begin(), n);
        const QrFactor<double> R = projected_factor(x).of_columns(order);
        for (int k = 1; k <= n; ++k) {
            for (int i = 0; i <= k; ++i) dfdx(i + 1, k) = R(i, k);
        }
    };
    int stalls = 0;
    double last_S = INFINITY;
    const auto GAUSS = [&](Matrix<double>& /*A*/, Array<double>& /*b*/, Array<double>& dx) {
        const double S = f(1) * f(1);
        const bool has_stalled = S > last_S * (1 - rule.offset * rule.offset);
        stalls = has_stalled ? stalls + 1 : 0;
        last_S = S;
        if (!(offset_at(x) > rule.offset) || stalls > most_stalls) return Jump::taken;
        // TAYLOR subtracts dx.
        std::ranges::transform(damped_step(x, taylor.halvings()), dx.begin(), std::negate());
        return Jump::none;
    };

    const int KENN =
        taylor.run(n, n + 1, unknowns, f, {.itmax = rule.iterations, .eps1 = DBL_MIN, .eps2 = 0},
                   FUNCTION, DERIVE, GAUSS);
    if (KENN >= 0) return x;
    lambda_ = std::max(lambda_ * lambda_factor_for_rerun, 1.0);
    return std::nullopt;
}

Candidate DampedTaylor::descend(const Point& start, StoppingRule rule, double first_lambda) {
    best_ = evaluate(start);
    if (nonlinear_.empty() || !std::isfinite(best_.S)) return best_;
    column_scales_.assign(nonlinear_.size(), 0);
    lambda_ = first_lambda;
    for (int runs = 0; runs < most_runs; ++runs) {
        const double before = best_.S;
        if (run_taylor(best_.x, rule) || offset_at(best_.x) < converged_offset) break;
        if (runs > 0 && best_.S > before * slow_progress) break;
    }
    return best_;
}

Candidate DampedTaylor::polish(Point x, StoppingRule rule) {
    const int residual_column = static_cast<int>(nonlinear_.size());
    column_scales_.assign(nonlinear_.size(), 0);
    double offset = nonlinear_.empty() ? 0 : offset_at(x);
    for (int steps = 0; steps < rule.iterations && offset > rule.offset; ++steps) {
        const double norm = projected_factor(x).column_norm(residual_column);
        lambda_ = 0;
        const std::optional<Point> next = run_taylor(x, {.iterations = 1, .offset = 0});
        if (!next) break;
        const double next_offset = offset_at(*next);
        const double next_norm = factor_.column_norm(residual_column);
        if (!(next_offset < offset) || !(next_norm <= norm * (1 + allowed_rise))) break;
        x = *next;
        offset = next_offset;
    }
    return evaluate(x);
}

}  // namespace cacm::engine
