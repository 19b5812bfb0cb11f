#include "check_fit.hpp"

#include <cacm/support/power.hpp>
#include <numeric>

#include "common/proof/elimination.hpp"

namespace cacm::drivers {
namespace {

/// The residual counts as perpendicular if its projection on the Jacobian's columns is below this
/// fraction of its norm. That is the relative offset, and this is the default of R's nls.
constexpr double perpendicular = 1e-5;
/// The relative error in the parameters that docs/judging.md promises. A sum of squares fixes its
/// minimum only to about √ε, so a short arithmetic is allowed a multiple of that instead.
constexpr double fit_tolerance = 1e-5, tolerance_in_root_epsilons = 3;
/// The point is rejected at once if the projection is above this fraction of the residual, since a
/// step would then still remove more than a millionth of the sum of squares.
constexpr double residual_over_largest_projection = 1000;
/// Newton's method converges quadratically, so from an acceptable point it needs far fewer steps.
constexpr int most_steps = 10;

/// The rounding error of the residual is taken to be this many epsilons times the size of its
/// terms.
constexpr double roundings_in_residual = 4;
/// The Hessian is tested only if the residual is this many times its rounding error. Below that the
/// fit is exact, and the Hessian is JᵀJ.
constexpr double least_residual_for_curvature = 100;
/// The Hessian is scaled so that JᵀJ is the identity. Its differences are good to about six digits,
/// so a pivot below this cannot be trusted to be positive.
constexpr double least_pivot = 1e-4;
/// The step of those differences changes the model by this fraction of the residual.
constexpr double difference_step_in_double = 1e-6, difference_step_in_wide = 1e-30;
/// In a longer table the Hessian is first estimated from about this many rows.
constexpr int rows_to_estimate_curvature = 20'000;

// The rank tolerance: below it, a column of the Jacobian is linearly dependent on the others. In
// 120 digits it depends on the arithmetic that found the point. It leaves ten of that arithmetic's
// digits to spare, within these two limits.
constexpr double rank_tolerance_in_double = 1e-12;
constexpr double rank_tolerance_in_epsilons = 1e10, least_rank_tolerance = 1e-60,
                 most_rank_tolerance = 1e-15;
/// A column is named as part of a dependence if it contributes more than this fraction to it.
constexpr double least_part_in_dependence = 1e-6;

// The check is repeated in 120 digits if the condition number exceeds the reciprocal of the first
// of these, or if the residual is between the other two multiples of its rounding error.
constexpr double ill_conditioned = 1e-7;
constexpr double nearly_exact_from = 4, nearly_exact_to = 1e4;
/// That takes about a second for this many operations.
constexpr double most_wide_operations = 3e6;

/// The model counts as linear in a parameter over some distance if no column of the Jacobian
/// changes its norm by more than one part in this many.
constexpr double linear_to_one_part_in = 20;

/// Replaces b by the solution of H z = b. Returns false unless H is safely positive definite.
template <Number Real>
bool solve_if_positive_definite(Columns<Real> H, std::vector<Real>& b) {
    const std::size_t n = H.size();
    if (eliminate_symmetric(H, least_pivot, [](const Real& x) { return x == 0; }) < n) return false;
    for (std::size_t k = 0; k < n; ++k) {
        for (std::size_t i = k + 1; i < n; ++i) b[i] = b[i] - H[k][i] / H[k][k] * b[k];
    }
    for (std::size_t i = n; i-- > 0;) {
        for (std::size_t j = i + 1; j < n; ++j) b[i] = b[i] - H[i][j] * b[j];
        b[i] = b[i] / H[i][i];
    }
    return true;
}

template <Number Real>
class FitCheck {
public:
    using Vector = std::vector<Real>;

    FitCheck(const FitQuestion& question, const Columns<Real>* data)
        : question_(question),
          residuals_(question.problem.formulas, question.problem.unknowns(), data),
          tolerance_(
              std::max(fit_tolerance, tolerance_in_root_epsilons * std::sqrt(question.epsilon))) {
        for (const Wide& part : question_.x) x_.push_back(from_wide<Real>(part));
        y_ = x_;
        free_.resize(x_.size());
        std::iota(free_.begin(), free_.end(), 0);
        factor_at_iterate();
        hold_at_bounds();
    }

    /// Whether double may have too few digits for a sound verdict.
    bool needs_more_digits() const {
        const Real residual = R_.column_norm(n());
        const bool is_near_rounding = residual > nearly_exact_from * rounding_error() &&
                                      residual < nearly_exact_to * rounding_error();
        return is_defined() &&
               (is_near_rounding || R_.first_dependent_column(n(), ill_conditioned) < n());
    }

    FitVerdict verdict() {
        const Real first_length = R_.column_norm(n());
        for (int steps = 0;; ++steps) {
            if (!is_defined()) return {{false, "the functions are undefined or overflow there"}};
            if (R_.first_dependent_column(n(), rank_tolerance()) < n())
                return undetermined(dependent_unknowns());
            invert_factor();
            // z is the projection of the residual on the Jacobian's columns. The Gauss-Newton step
            // is -W z.
            Vector z(&R_(0, n()), &R_(0, n()) + n());
            const Real residual = R_.column_norm(n());
            const Real negligible = std::max({residual / residual_over_largest_projection,
                                              tolerance_ * size_of_sides_, residual_of_zero_fit_});
            if (euclidean_norm(z) > negligible + rounding(question_.epsilon) ||
                steps == most_steps) {
                return {{false,
                         fmt::format("the residual is not perpendicular to the model: another "
                                     "step would remove {:.3g}% of the sum of squares",
                                     100 * to_double(power(euclidean_norm(z) / first_length, 2)))}};
            }
            if (std::max(euclidean_norm(z), rounding(arithmetic<Real>.epsilon)) > negligible)
                return {{false, "rounding alone changes the model too much there"}};
            // While much of the residual can still be removed, the Hessian here tells nothing about
            // the Hessian at the minimum.
            const bool is_positive_definite =
                euclidean_norm(z) > residual / 4 ||
                residual <= least_residual_for_curvature * rounding_error() || make_newton_step(z);
            if (!is_positive_definite &&
                euclidean_norm(z) <= std::max(perpendicular * residual, rounding_error()))
                return {
                    {false, "the sum of squares is level there, but does not rise on every side"}};
            move(y_, z, -1);
            if (euclidean_norm(z) <= std::max(perpendicular * residual, rounding_error()))
                return measure_error();
            factor_at_iterate();
        }
    }

private:
    int n() const { return static_cast<int>(free_.size()); }
    Real rounding(double epsilon) const { return roundings_in_residual * epsilon * size_of_terms_; }
    Real rounding_error() const {
        return rounding(arithmetic<Real>.epsilon) + residual_of_zero_fit_;
    }
    double rank_tolerance() const {
        return std::same_as<Real, Wide> ? std::clamp(question_.epsilon * rank_tolerance_in_epsilons,
                                                     least_rank_tolerance, most_rank_tolerance)
                                        : rank_tolerance_in_double;
    }

    void factor_at_iterate() {
        ResidualScales<Real> scales;
        R_ = residuals_.factor_jacobian(y_, free_, &scales);
        size_of_sides_ = sqrt(scales.sides);
        size_of_terms_ = sqrt(scales.terms);
        // If the data are all 0, so are the best parameters, and nothing in the problem has a
        // scale. Two more steps would then square an error of ε, so a parameter below about ε²
        // times its start counts as 0. The residual that such parameters leave counts as rounding
        // error.
        residual_of_zero_fit_ = 0;
        for (int j = 0; j < n(); ++j) {
            const Real start = std::min(abs(from_wide<Real>(question_.start[free_[j]])), Real(1));
            constexpr double safety_factor = 100;
            const Real negligible_value =
                safety_factor * question_.epsilon * question_.epsilon * start;
            if (abs(y_[free_[j]]) <= negligible_value && is_linear_over(j, negligible_value))
                residual_of_zero_fit_ =
                    residual_of_zero_fit_ + negligible_value * R_.column_norm(j);
        }
        if (residual_of_zero_fit_ < size_of_sides_) residual_of_zero_fit_ = 0;
    }

    bool is_defined() const {
        Real sum = size_of_terms_;
        for (int j = 0; j <= n(); ++j) sum = sum + R_.column_norm(j);
        return is_finite(sum);
    }

    /// An unknown is held at its bound if the sum of squares decreases outward there.
    void hold_at_bounds() {
        if (question_.lower.empty()) return;
        const int all = n();
        std::erase_if(free_, [&](int j) {
            const Real slope = R_.column_product(j, all);
            const bool is_held = (x_[j] <= question_.lower[j] && slope > 0) ||
                                 (x_[j] >= question_.upper[j] && slope < 0) ||
                                 question_.lower[j] == question_.upper[j];
            if (is_held) at_bound_.push_back(j);
            return is_held;
        });
        if (n() < all) factor_at_iterate();
    }

    /// The unknowns whose columns of the Jacobian take part in a linear dependence.
    std::vector<int> dependent_unknowns() const {
        std::vector<int> kept(n()), found;
        std::iota(kept.begin(), kept.end(), 0);
        for (QrFactor<Real> R = R_;; R = R_.of_columns(kept)) {
            const int k = R.first_dependent_column(static_cast<int>(kept.size()), rank_tolerance());
            if (k == std::ssize(kept)) break;
            const Vector multiples = R.regress_column(k);
            for (int j = 0; j <= k; ++j) {
                if (j == k || abs(multiples[j]) * R.column_norm(j) >
                                  least_part_in_dependence * R.column_norm(k))
                    found.push_back(free_[kept[j]]);
            }
            kept.erase(kept.begin() + k);
        }
        std::ranges::sort(found);
        found.erase(std::unique(found.begin(), found.end()), found.end());
        return found;
    }

    FitVerdict undetermined(const std::vector<int>& unknowns) const {
        std::vector<std::string> names;
        names.reserve(unknowns.size());
        for (const int j : unknowns) names.push_back(question_.problem.names[j]);
        return {{false, "the data do not determine " + join(names, ", ") + " there"}, unknowns};
    }

    /// Sets W to the inverse of R. A step W z then changes the model by the norm of z.
    void invert_factor() {
        W_.assign(n(), Vector(n()));
        for (int j = 0; j < n(); ++j) {
            const Vector multiples = R_.regress_column(j);
            for (int i = 0; i < j; ++i) W_[i][j] = -multiples[i] / R_(j, j);
            W_[j][j] = 1 / R_(j, j);
        }
    }

    void move(Vector& point, const Vector& z, const Real& multiple_of_step) const {
        for (int j = 0; j < n(); ++j)
            point[free_[j]] =
                point[free_[j]] +
                multiple_of_step * std::inner_product(z.begin(), z.end(), W_[j].begin(), Real(0));
    }

    /// Turns the Gauss-Newton step into Newton's, with a Hessian from differences of the gradient.
    /// Returns false if that is not positive definite. In a long table it first tries a sample of
    /// the rows.
    bool make_newton_step(Vector& z) {
        const Vector weights = residuals_.values(y_);
        const Real step_length =
            (std::same_as<Real, Wide> ? difference_step_in_wide : difference_step_in_double) *
            R_.column_norm(n());
        for (int stride = 1 + residuals_.count() / rows_to_estimate_curvature;; stride = 1) {
            const Vector gradient = residuals_.weighted_gradient(y_, free_, weights, stride);
            Columns<Real> H(n(), Vector(n()));
            for (int k = 0; k < n(); ++k) {
                H[k][k] = 1;
                Vector point = y_;
                move(point, H[k], step_length);
                const Vector moved = residuals_.weighted_gradient(point, free_, weights, stride);
                for (int i = 0; i < n(); ++i) {
                    for (int j = 0; j <= i; ++j)
                        H[k][i] = H[k][i] + W_[j][i] * (moved[j] - gradient[j]) / step_length;
                }
            }
            Vector step = z;
            const bool is_positive = solve_if_positive_definite(H, step);
            if (is_positive) z = step;
            if (is_positive || stride == 1) return is_positive;
        }
    }

    /// An unknown may be uncertain by more than its size for two reasons. It may just be near 0,
    /// and the Jacobian then hardly changes over that distance. Or the model may have flattened
    /// out, and then the Jacobian does change, and the data do not determine the unknown.
    bool is_linear_over(int j, const Real& distance) {
        Vector point = y_;
        point[free_[j]] = point[free_[j]] + distance;
        const QrFactor<Real> R = residuals_.factor_jacobian(point, free_);
        for (int k = 0; k < n(); ++k) {
            if (!(abs(R.column_norm(k) - R_.column_norm(k)) <=
                  R_.column_norm(k) / linear_to_one_part_in))
                return false;
        }
        return true;
    }

    /// Compares the point in question with the minimum that was reached, and gives the statistics.
    FitVerdict measure_error() {
        const Real floor =
            R_.column_norm(n()) + (rounding(question_.epsilon) + rounding_error()) / tolerance_;
        double error = 0;
        for (int j = 0; j < n(); ++j) {
            const Real unscaled_error = euclidean_norm(W_[j]);
            const Real size = abs(y_[free_[j]]);
            const Real gap = abs(x_[free_[j]] - y_[free_[j]]);
            const Real uncertainty =
                gap +
                (rounding(std::max(question_.epsilon, arithmetic<Real>.epsilon))) * unscaled_error;
            if (uncertainty > tolerance_ * size && !is_linear_over(j, uncertainty))
                return undetermined({free_[j]});
            if (gap > 0)
                error = std::max(error, to_double(gap / std::max(size, floor * unscaled_error)));
        }
        if (!(error <= tolerance_))
            return {{false, fmt::format("it is still a relative {:.1e} away from one", error)}};
        const int all = question_.problem.unknowns();
        FitVerdict result{.verdict = {.holds = true, .error = error},
                          .at_bound = at_bound_,
                          .unscaled_covariance = Matrix<double>(all, all),
                          .unscaled_errors = std::vector<double>(all),
                          .S = to_double(power(R_(n(), n()), 2)),
                          .freedom = residuals_.count() - n(),
                          .correlation = Columns<double>(all, std::vector<double>(all, NAN))};
        for (int i = 0; i < n(); ++i) {
            result.unscaled_errors[free_[i]] = to_double(euclidean_norm(W_[i]));
            for (int j = 0; j < n(); ++j)
                result.unscaled_covariance(free_[i] + 1, free_[j] + 1) = to_double(
                    std::inner_product(W_[i].begin(), W_[i].end(), W_[j].begin(), Real(0)));
        }
        for (Vector& row : W_) {
            const Real length = euclidean_norm(row);
            for (Real& part : row) part = part / length;
        }
        for (int i = 0; i < n(); ++i) {
            for (int j = 0; j < n(); ++j) {
                const Real cosine =
                    std::inner_product(W_[i].begin(), W_[i].end(), W_[j].begin(), Real(0));
                result.correlation[free_[i]][free_[j]] =
                    i == j ? 1 : std::clamp(to_double(cosine), -1.0, 1.0);
            }
        }
        return result;
    }

    const FitQuestion& question_;
    Residuals<Real> residuals_;
    double tolerance_;
    Vector x_, y_;  // The point in question, and the current iterate.
    std::vector<int> free_, at_bound_;
    QrFactor<Real> R_;  // Of the Jacobian by the free unknowns, with the residual as a last column.
    Columns<Real> W_;   // The inverse of the Jacobian's part of R_, by rows.
    Real size_of_sides_, size_of_terms_, residual_of_zero_fit_;
};

}  // namespace

bool is_small_enough_for_wide(const Problem& problem, const Columns<double>* data) {
    const double rows = data ? static_cast<double>(data->front().size()) : 1;
    const double n = problem.unknowns();
    return rows * (problem.cost() + n * n * problem.equations()) * (n + 3) < most_wide_operations;
}

FitVerdict check_fit(const FitQuestion& question) {
    FitCheck<double> in_double(question, question.data);
    if (!in_double.needs_more_digits() ||
        !is_small_enough_for_wide(question.problem, question.data))
        return in_double.verdict();
    const Columns<Wide> data = question.table ? question.table->columns<Wide>() : Columns<Wide>();
    return FitCheck<Wide>(question, question.table ? &data : nullptr).verdict();
}

}  // namespace cacm::drivers
