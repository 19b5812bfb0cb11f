// cacm::fit: a descent from the start, the tests of fit.hpp, and more starts if those fail.
#include "fit.hpp"

#include <cfloat>

#include "engine/users_function.hpp"

namespace cacm {
namespace {

using namespace engine;

/// The descent ends where the parameters are within some 1e-6 of their standard errors.
constexpr StoppingRule descending{.iterations = 300, .offset = 1e-6};
/// A start is usually fair, so the damping begins low. This was chosen on NIST's 54 starts.
constexpr double first_lambda = 1e-3;
/// Undamped steps follow, if that leaves a parameter with a relative error above this.
constexpr double wanted_accuracy = 1e-7;
constexpr int most_polishing_steps = 100;
/// At a minimum, the offset is below this. Differences allow little better.
constexpr double greatest_offset = 1e-5;
/// Or the step changes the residuals by less than this fraction of the parameters' own effect.
constexpr double rounding_of_residuals = 1e-13;
/// Residuals below this fraction of that effect are too small to bend a minimum into a saddle, and
/// the probes for one would meet only rounding error.
constexpr double nearly_exact = 1e-7;
/// Those probes change the residuals by this fraction of their norm.
constexpr double probe_length = 1e-3;
/// A column depends on the others if it is this near their span, relatively. The second figure is
/// a few times the error of a forward difference.
constexpr double exact_rank_tolerance = 1e-12, differenced_rank_tolerance = 2e-7;
/// A column takes part in such a dependence if its share is above this.
constexpr double least_share = 1e-4;
constexpr int most_restarts = 60, iterations_after_restart = 200;
/// The end of one descent replaces that of another if its S is below this fraction of the other's.
constexpr double clearly_lower = 0.999;

/// Exact derivatives, for Lanes parameters at a time.
template <int Lanes>
class Derivatives {
public:
    using T = Gradient<double, Lanes>;
    explicit Derivatives(const detail::OnVectors<T>& function) : function_(function) {}

    /// As UsersFunction::take_differences. Returns false if a derivative does not exist.
    bool fill(UsersFunction& counted, const Point& x, const std::vector<int>& wanted,
              Point& block) {
        const std::size_t rows = counted.rows();
        out_.resize(rows);
        for (std::size_t first = 0; first < wanted.size(); first += Lanes) {
            const int count = std::min<int>(Lanes, static_cast<int>(wanted.size() - first));
            in_.assign(x.begin(), x.end());
            for (int k = 0; k < count; ++k) in_[wanted[first + k]].DF(k + 1) = 1;
            counted.count_call();
            try {
                function_(in_, out_);
            } catch (const ArithmeticError&) {
                return false;
            }
            for (std::size_t i = 0; i < rows; ++i) {
                for (int k = 0; k < count; ++k) block[(first + k) * rows + i] = out_[i].DF(k + 1);
                block[wanted.size() * rows + i] = out_[i].F;
            }
        }
        return std::isfinite(euclidean_norm(block));
    }

private:
    const detail::OnVectors<T>& function_;
    std::vector<T> in_, out_;
};

/// Whether a symmetric matrix is positive definite, by elimination in its lower triangle.
bool is_positive_definite(std::vector<Point> A) {
    for (std::size_t k = 0; k < A.size(); ++k) {
        if (!(A[k][k] > 0)) return false;
        for (std::size_t i = k + 1; i < A.size(); ++i) {
            for (std::size_t j = k + 1; j <= i; ++j) A[i][j] -= A[i][k] / A[k][k] * A[j][k];
        }
    }
    return true;
}

/// The linear model of the residuals at a point, in the parameters that no bound holds.
struct LinearModel {
    std::vector<int> free;
    QrFactor<double> R;          ///< Of [J f].
    std::vector<Point> inverse;  ///< The columns of the inverse of J's factor, if it has full rank.

    int n() const { return static_cast<int>(free.size()); }
    double residual_norm() const { return R.column_norm(n()); }
    /// How much the Gauss-Newton step would change the residuals.
    double step_norm() const { return R.column_norm(n(), 0, n()); }

    /// An element of the inverse of JᵀJ.
    double unscaled_covariance(int i, int j) const {
        double sum = 0;
        for (int k = std::max(i, j); k < n(); ++k) sum += inverse[k][i] * inverse[k][j];
        return sum;
    }
};

class FitSearch {
public:
    FitSearch(UsersFunction& function, UsersFunction::Fill fill, bool is_exact)
        : function_(function),
          problem_(function.as_least_squares(std::move(fill))),
          free_(function.bounds.free_unknowns()),
          rank_tolerance_(is_exact ? exact_rank_tolerance : differenced_rank_tolerance) {
        problem_.factors_each_trial = is_exact && free_.size() <= detail::many_lanes;
        problem_.watch = [this](const Candidate& here) {
            if (here.S < lowest.S) lowest = here;
        };
    }

    /// Descends from a start, and judges where it ended.
    Fitted descend_from(const Point& start, int iterations) {
        function_.wants_accuracy = false;
        DampedTaylor taylor(problem_, function_.bounds, free_, {});
        Candidate end = taylor.descend(start, {iterations, descending.offset}, first_lambda);
        if (!std::isfinite(end.S)) return {.x = end.x, .reason = Fitted::Reason::undefined};
        LinearModel model = model_at(taylor, end.x);
        if (const double offset = offset_for_accuracy(model, end.x);
            model.step_norm() > offset * model.residual_norm()) {
            function_.wants_accuracy = true;
            DampedTaylor finer(problem_, function_.bounds, free_, {});
            end = finer.polish(end.x, {most_polishing_steps, offset});
            model = model_at(finer, end.x);
        }
        Fitted found{.x = end.x, .S = end.S, .undetermined = undetermined_in(model)};
        if (!found.undetermined.empty()) found.reason = Fitted::Reason::undetermined;
        else if (is_minimum(model, end.x)) add_covariance(found, model);
        return found;
    }

    /// Where a descent from the start ends, if the parameters that enter linearly are solved for at
    /// each point. That straightens the valleys in which a plain descent is slow.
    Point by_variable_projection(const Point& start) {
        std::vector<int> linear, nonlinear;
        for (const int j : free_) {
            linear.push_back(j);
            if (is_linear_in(linear, start)) continue;
            linear.pop_back();
            nonlinear.push_back(j);
        }
        return DampedTaylor(problem_, function_.bounds, nonlinear, linear)
            .descend(start, descending)
            .x;
    }

    Candidate lowest;

private:
    /// Whether the residuals' second difference is 0, along a line on which these parameters
    /// change. A parameter is set to 0 while it is solved for, so its bounds must allow that.
    bool is_linear_in(const std::vector<int>& chosen, const Point& x) {
        Point halfway = x, end = x;
        for (const int j : chosen) {
            if (function_.bounds.clamped(j, 0) != 0) return false;
            end[j] = function_.neighbour(j, x[j], (x[j] == 0 ? 1 : std::abs(x[j])) / (2 + j));
            halfway[j] = std::midpoint(x[j], end[j]);
        }
        Point change = function_.at(end), bend = change;
        detail::add_multiple(change.data(), -1.0, function_.at(x).data(), function_.rows());
        detail::add_multiple(bend.data(), 1.0, function_.at(x).data(), function_.rows());
        detail::add_multiple(bend.data(), -2.0, function_.at(halfway).data(), function_.rows());
        return euclidean_norm(bend) < difference_step * euclidean_norm(change);
    }

    LinearModel model_at(DampedTaylor& taylor, const Point& x) const {
        LinearModel model{{}, QrFactor<double>(1), {}};
        if (free_.empty()) return model;
        const std::vector<int> columns = taylor.free_columns(x);
        for (std::size_t k = 0; k + 1 < columns.size(); ++k)
            model.free.push_back(free_[columns[k]]);
        model.R = taylor.projected_factor(x).of_columns(columns);
        if (model.R.first_dependent_column(model.n(), rank_tolerance_) < model.n()) return model;
        for (int k = 0; k < model.n(); ++k) {
            Point& column = model.inverse.emplace_back(model.R.regress_column(k));
            column.push_back(-1);
            for (double& part : column) part /= -model.R(k, k);
        }
        return model;
    }

    static double offset_for_accuracy(const LinearModel& model, const Point& x) {
        double offset = descending.offset;
        for (int k = 0; k < std::ssize(model.inverse); ++k) {
            const double reach = model.residual_norm() * std::sqrt(model.unscaled_covariance(k, k));
            offset = std::min(offset, wanted_accuracy * std::abs(x[model.free[k]]) / reach);
        }
        return offset;
    }

    /// The parameters whose columns take part in a linear dependence.
    std::vector<int> undetermined_in(const LinearModel& model) const {
        if (std::ssize(model.inverse) == model.n() || !std::isfinite(model.step_norm())) return {};
        std::vector<int> independent, open;
        for (int k = 0; k < model.n(); ++k) {
            independent.push_back(k);
            const int last = static_cast<int>(independent.size()) - 1;
            const QrFactor<double> part = model.R.of_columns(independent);
            if (part.first_dependent_column(last + 1, rank_tolerance_) > last) continue;
            independent.pop_back();
            open.push_back(model.free[k]);
            const Point shares = part.regress_column(last);
            for (int i = 0; i < last; ++i) {
                if (std::abs(shares[i]) * part.column_norm(i) >
                    least_share * part.column_norm(last))
                    open.push_back(model.free[independent[i]]);
            }
        }
        std::ranges::sort(open);
        open.erase(std::unique(open.begin(), open.end()), open.end());
        return open;
    }

    bool is_minimum(const LinearModel& model, const Point& x) {
        if (std::ssize(model.inverse) < model.n()) return false;
        double effect = 0;
        for (int k = 0; k < model.n(); ++k)
            effect = std::max(effect, model.R.column_norm(k) * std::abs(x[model.free[k]]));
        const double norm = model.residual_norm();
        return model.step_norm() <=
                   std::max(greatest_offset * norm, rounding_of_residuals * effect) &&
               (model.n() == 0 || norm <= nearly_exact * effect || curves_upward(model, x));
    }

    /// Along the columns of the inverse factor, JᵀJ is the identity. Half the Hessian of S is that,
    /// plus the residuals times their second differences.
    bool curves_upward(const LinearModel& model, const Point& x) {
        const Point f = function_.at(x);
        const int n = model.n();
        double length = probe_length * model.residual_norm();
        for (int k = 0; k < n; ++k) {
            for (int i = 0; i <= k; ++i) {
                const int j = model.free[i];
                const double room =
                    std::min(x[j] - function_.bounds.lower[j], function_.bounds.upper[j] - x[j]);
                length = std::min(length, room / 2 / std::abs(model.inverse[k][i]));
            }
        }
        // A minimum that a bound all but holds leaves no room for the probes.
        if (length < probe_length * probe_length * model.residual_norm()) return true;

        bool has_fallen = false;
        Point moved;
        // The product of f with its change, after a step along column k and one along column l.
        const auto change = [&](int k, double by_k, int l, double by_l) {
            moved = x;
            for (int i = 0; i <= k; ++i)
                moved[model.free[i]] += by_k * length * model.inverse[k][i];
            for (int i = 0; i <= l; ++i)
                moved[model.free[i]] += by_l * length * model.inverse[l][i];
            const Point& values = function_.at(moved);
            double product = 0, square = 0;
            for (std::size_t i = 0; i < f.size(); ++i) {
                const double difference = values[i] - f[i];
                product += f[i] * difference;
                square += difference * difference;
            }
            has_fallen = has_fallen || !(2 * product + square > 0);
            return product / (length * length);
        };
        Point ahead(n);
        std::vector<Point> hessian(n, Point(n));
        for (int k = 0; k < n; ++k) {
            ahead[k] = change(k, 1, k, 0);
            hessian[k][k] = 1 + ahead[k] + change(k, -1, k, 0);
            for (int l = 0; l < k; ++l) hessian[k][l] = change(k, 1, l, 1) - ahead[k] - ahead[l];
        }
        return !has_fallen && is_positive_definite(std::move(hessian));
    }

    void add_covariance(Fitted& found, const LinearModel& model) const {
        found.converged = true;
        found.reason = Fitted::Reason::converged;
        const int freedom = function_.rows() - model.n();
        found.covariance.assign(found.x.size(), Point(found.x.size(), NAN));
        for (int i = 0; i < model.n() && freedom > 0; ++i) {
            for (int j = 0; j < model.n(); ++j)
                found.covariance[model.free[i]][model.free[j]] =
                    model.unscaled_covariance(i, j) * found.S / freedom;
        }
    }

    UsersFunction& function_;
    LeastSquares problem_;
    std::vector<int> free_;
    double rank_tolerance_;
};

}  // namespace

Fitted detail::fit(const OnVectors<double>& values,
                   const OnVectors<Gradient<double, few_lanes>>& with_few,
                   const OnVectors<Gradient<double, many_lanes>>& with_many, int rows,
                   const std::vector<double>& start, const Options& options) {
    UsersFunction function(values, rows, start, options);
    Derivatives<few_lanes> few(with_few);
    Derivatives<many_lanes> many(with_many);
    const auto fill = [&](const Point& x, const std::vector<int>& wanted, Point& block) {
        const bool is_exact = with_many && (wanted.size() > few_lanes || !with_few)
                                  ? many.fill(function, x, wanted, block)
                                  : with_few && few.fill(function, x, wanted, block);
        if (!is_exact) function.take_differences(x, wanted, block);
    };
    FitSearch search(function, std::cref(fill), with_few || with_many);

    Fitted best{.x = start};
    int restarts = 0;
    try {
        best = search.descend_from(start, descending.iterations);
        if (!best.converged) {
            const Fitted found =
                search.descend_from(search.by_variable_projection(start), descending.iterations);
            if (found.S * clearly_lower <= best.S) best = found;
        }
        // Away from the user's start, the first minimum may be a poor one. So the search goes on
        // until it has met its lowest minimum twice.
        for (bool is_confirmed = best.converged; !is_confirmed && restarts < most_restarts;) {
            const Fitted found = search.descend_from(function.another_start(start, restarts++),
                                                     iterations_after_restart);
            const bool is_lower =
                found.S < best.S * clearly_lower || (std::isnan(best.S) && found.S >= 0);
            const bool is_as_low = found.converged && found.S * clearly_lower <= best.S;
            is_confirmed = is_as_low && !is_lower && best.converged;
            if (is_lower || (is_as_low && !best.converged)) best = found;
        }
    } catch (const OutOfCalls&) {
        if (!best.converged) best = {.x = start, .reason = Fitted::Reason::out_of_calls};
        if (!best.converged && std::isfinite(search.lowest.S))
            std::tie(best.x, best.S) = std::pair(search.lowest.x, search.lowest.S);
    }
    best.calls = function.calls();
    best.restarts = restarts;
    best.covariance.resize(start.size(), Point(start.size(), NAN));
    for (std::size_t j = 0; j < start.size(); ++j)
        best.standard_errors.push_back(std::sqrt(best.covariance[j][j]));
    return best;
}

}  // namespace cacm
