#include "users_function.hpp"

#include <cfloat>

namespace cacm::engine {
namespace {

/// A difference is taken again, with a longer step, if it changed the values by less than this
/// fraction of their size. It would have only some four correct digits.
constexpr double least_change = 1e4 * DBL_EPSILON;
constexpr double step_growth = 1e4;
constexpr int most_longer_steps = 3;

/// The relative step of a central difference: about the cube root of ε, less a margin for
/// curvature.
constexpr double central_step = 0x1p-19;

/// A block of this many rows stays in the processor's first cache while it is factorized.
constexpr int rows_at_once = 256;

}  // namespace

UsersFunction::UsersFunction(const detail::OnVectors<double>& values, int rows, const Point& start,
                             const Options& options)
    : bounds(start.size()),
      values_(values),
      rows_(rows),
      most_calls_(options.most_calls),
      typical_sizes_(start),
      last_values_(rows) {
    require(!start.empty(), "the start must not be empty");
    require(options.most_calls >= 0, "most_calls must not be negative");
    if (!options.lower.empty()) bounds.lower = options.lower;
    if (!options.upper.empty()) bounds.upper = options.upper;
    require(bounds.lower.size() == start.size() && bounds.upper.size() == start.size(),
            "lower and upper must each be empty, or have a bound for every unknown");
    for (std::size_t j = 0; j < start.size(); ++j) {
        require(std::isfinite(start[j]), "the start must be finite");
        require(bounds.lower[j] <= bounds.upper[j],
                "a lower bound is above its upper bound, or is NaN");
        require(bounds.clamped(j, start[j]) == start[j], "the start must lie within the bounds");
        typical_sizes_[j] =
            start[j] != 0 ? std::abs(start[j]) : std::min(1.0, bounds.upper[j] - bounds.lower[j]);
    }
}

void UsersFunction::count_call() {
    if (calls_ >= most_calls_) throw OutOfCalls();
    ++calls_;
}

const Point& UsersFunction::at(const Point& x) {
    if (x == last_x_) return last_values_;
    forget();
    if (!std::ranges::all_of(x, [](double part) { return std::isfinite(part); })) {
        last_values_.assign(rows_, NAN);
        return last_values_;
    }
    count_call();
    try {
        values_(x, last_values_);
    } catch (const ArithmeticError&) {
        last_values_.assign(rows_, NAN);
    }
    last_x_ = x;
    return last_values_;
}

double UsersFunction::neighbour(int j, double x, double step) const {
    const double above = bounds.upper[j] - x, below = x - bounds.lower[j];
    return bounds.clamped(j, above >= std::min(step, below) ? x + step : x - step);
}

void UsersFunction::take_differences(const Point& x, const std::vector<int>& wanted, Point& block) {
    double* const f = &block[wanted.size() * rows_];
    std::ranges::copy(at(x), f);
    const double size = euclidean_norm(f, rows_);
    Point moved = x;
    for (std::size_t k = 0; k < wanted.size(); ++k) {
        const int j = wanted[k];
        double* const column = &block[k * rows_];
        double step = (wants_accuracy ? central_step : difference_step) *
                      (x[j] != 0 ? std::abs(x[j]) : typical_sizes_[j]);
        for (int tries = 0; tries <= most_longer_steps; ++tries, step *= step_growth) {
            moved[j] = neighbour(j, x[j], step);
            const Point& values = at(moved);
            const double per_step = 1 / (moved[j] - x[j]);
            detail::generate<dynamic>(column, rows_,
                                      [&](int i) { return (values[i] - f[i]) * per_step; });
            if (!(euclidean_norm(column, rows_) <= least_change * size * std::abs(per_step)) ||
                step > std::max(std::abs(x[j]), typical_sizes_[j]) / step_growth)
                break;
        }
        if (const double opposite = 2 * x[j] - moved[j];
            wants_accuracy && bounds.clamped(j, opposite) == opposite) {
            moved[j] = opposite;
            const Point& values = at(moved);
            for (int i = 0; i < rows_; ++i)
                column[i] = (column[i] + (values[i] - f[i]) / (opposite - x[j])) / 2;
        }
        moved[j] = x[j];
    }
}

LeastSquares UsersFunction::as_least_squares(Fill fill) {
    return {
        .factor = [this, fill = std::move(fill)](const Point& x, const std::vector<int>& wanted) {
            QrFactor<double> R(static_cast<int>(wanted.size()) + 1);
            if (wanted.empty()) {
                R(0, 0) = euclidean_norm(at(x));
                return R;
            }
            block_.resize((wanted.size() + 1) * rows_);
            fill(x, wanted, block_);
            for (int first = 0; first < rows_; first += rows_at_once)
                R.add_rows(&block_[first], rows_, std::min(rows_at_once, rows_ - first));
            return R;
        }};
}

Point UsersFunction::another_start(const Point& start, int k) {
    constexpr int lattice_points = 61;  // As many as any search takes.
    if (!random_) random_.emplace(static_cast<int>(start.size()), lattice_points);
    random_->next();
    // Starts of three kinds take turns, and the reach of the first two grows with each round.
    constexpr int kinds = 3;
    constexpr double growth = 1.5, greatest_factor = 100;
    const int round = k / kinds;
    const double reach = 2 * std::pow(growth, round);
    Point x = start;
    for (std::size_t j = 0; j < x.size(); ++j) {
        const double u = random_->coordinate(j), size = typical_sizes_[j];
        const double factor = std::min(reach, greatest_factor);
        if (k % kinds == 0) x[j] += (2 * u - 1) * size * reach;
        else if (k % kinds == 1)
            x[j] = std::copysign(size, x[j]) * log_uniform(1 / factor, factor, u);
        else x[j] = bounds.is_finite(j) ? NAN : 2 * u - 1;
        if (x[j] >= bounds.lower[j] && x[j] <= bounds.upper[j]) continue;
        x[j] = bounds.is_finite(j) ? std::lerp(bounds.lower[j], bounds.upper[j], u)
                                   : bounds.clamped(j, 2 * bounds.clamped(j, x[j]) - x[j]);
    }
    return x;
}

}  // namespace cacm::engine
