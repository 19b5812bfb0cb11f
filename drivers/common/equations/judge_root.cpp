#include "judge_root.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "common/problem/elimination.hpp"
#include "common/problem/linearize.hpp"

namespace cacm::drivers {
namespace {

constexpr double simple_root_tolerance = 1e-6;
constexpr double multiple_root_tolerance = 1e-4;  // Rounding alone costs half the digits or more.
constexpr double loosest_request = 1e-3;
constexpr double nearby = 0.05;
constexpr int most_steps = 700;  // Enough for a root of multiplicity 12.
constexpr int steps_for_a_simple_root = 12;

/// Newton's method from the point in question, with every equation and unknown scaled to size 1.
class Polish {
public:
    explicit Polish(const RootQuestion& question) : question_(question), y_(question.x) {
        for (const Formula& formula : question.formulas) functions_.emplace_back(formula);
        for (std::size_t j = 0; j < y_.size(); ++j) {
            floor_.push_back(question.scale[j] == 0 ? Wide(1) : abs(question.scale[j]));
            unit_.push_back(y_[j] == 0 ? floor_[j] : abs(y_[j]));
            reach_.push_back(std::max(abs(y_[j]), floor_[j]));
        }
        rows_ = linearize(y_);
        for (const Linearization& row : rows_) {
            const Wide weight = row.size + change(row, unit_);
            weights_.push_back(weight == 0 ? Wide(1) : weight);
        }
    }

    Verdict verdict() {
        if (!is_defined(rows_)) return {false, "a function is undefined there"};
        if (std::any_of(rows_.begin(), rows_.end(),
                        [&](const auto& row) { return has_faded(row); })) {
            return {false, "a function only fades toward zero there, without reaching it"};
        }
        const bool within_rounding = is_zero(rows_, 16 * question_.epsilon);
        if (!converge(within_rounding)) return {false, "there is no root near it"};
        const Verdict verdict = measure(within_rounding);
        const std::string doubt = verdict.holds ? doubt_from_whole_size() : "";
        return doubt.empty() ? verdict : Verdict{false, doubt};
    }

private:
    using Rows = std::vector<Linearization>;

    Rows linearize(const WideVector& x) {
        Rows rows;
        for (WideFunction& function : functions_) rows.push_back(function.linearize(x));
        return rows;
    }

    static bool is_defined(const Rows& rows) {
        return std::all_of(rows.begin(), rows.end(),
                           [](const auto& row) { return is_finite(row.value); });
    }

    static bool is_zero(const Rows& rows, double epsilon) {
        return std::all_of(rows.begin(), rows.end(), [&](const auto& row) {
            return abs(row.value) <= Wide(epsilon) * row.size;
        });
    }

    /// How much a function changes when each unknown moves by its step.
    static Wide change(const Linearization& row, const WideVector& steps) {
        Wide sum;
        for (std::size_t j = 0; j < steps.size(); ++j) {
            if (row.slopes[j] != 0) sum = sum + abs(row.slopes[j]) * steps[j];
        }
        return sum;
    }

    /// Far along an asymptote even 120 digits see zero. The slope, tiny but not 0, gives it away.
    bool has_faded(const Linearization& row) const {
        const Wide slope = change(row, reach_);
        return slope == 0 ? row.underflowed : slope < Wide(1e-100) * row.size;
    }

    Wide merit(const Rows& rows) const {
        Wide largest;
        for (std::size_t k = 0; k < rows.size(); ++k) {
            largest = std::max(largest, abs(rows[k].value) / weights_[k]);
        }
        return largest;
    }

    Wide distance(const WideVector& a, const WideVector& b) const {
        Wide largest;
        for (std::size_t j = 0; j < a.size(); ++j)
            largest = std::max(largest, abs(a[j] - b[j]) / reach_[j]);
        return largest;
    }

    WideVector newton_step() const {
        WideMatrix A;
        WideVector b;
        for (const Linearization& row : rows_) {
            const Wide norm = change(row, reach_);
            A.emplace_back(y_.size());
            b.push_back(norm == 0 ? Wide() : -row.value / norm);
            for (std::size_t j = 0; j < y_.size(); ++j) {
                if (row.slopes[j] != 0) A.back()[j] = row.slopes[j] * reach_[j] / norm;
            }
        }
        WideVector step = solve_independent(A, b);
        for (std::size_t j = 0; j < step.size(); ++j) step[j] = step[j] * reach_[j];
        return step;
    }

    /// Moves by `share` of the step, if the merit there is below `ceiling`.
    bool try_move(const WideVector& step, double share, const Wide& ceiling) {
        WideVector next = y_;
        for (std::size_t j = 0; j < next.size(); ++j) next[j] = y_[j] + Wide(share) * step[j];
        Rows rows = linearize(next);
        if (!is_defined(rows) || !(merit(rows) < ceiling)) return false;
        y_ = std::move(next);
        rows_ = std::move(rows);
        return true;
    }

    /// Convergence means that the steps and the residuals both shrink without end. Along an
    /// asymptote only the residuals do, and at a pole or a cusp only the steps.
    bool converge(bool may_travel) {
        const Wide shrinkage(y_.size() <= largest_wide_order ? 1e-25 : 1e-8);
        const Wide first_merit = merit(rows_);
        Wide first_length;
        int setbacks = 0;
        for (after_one_step_ = y_; steps_ < most_steps; ++steps_) {
            if (is_zero(rows_, 1e-110) && (steps_ < steps_for_a_simple_root || !is_stalled_))
                return true;
            const WideVector before = y_;
            const WideVector step = newton_step();
            const Wide ceiling = Wide(0.99) * merit(rows_);
            bool moved = false;
            for (double share = 1; !moved && share > 0.05; share /= 2)
                moved = try_move(step, share, ceiling);
            if (!moved && (++setbacks > 3 || !try_move(step, 1, Wide(1e300)))) return false;
            if (!may_travel && distance(y_, question_.x) > Wide(nearby)) return false;

            const Wide length = distance(y_, before);
            if (steps_ == 0) after_one_step_ = y_;
            first_length = std::max(first_length, length);
            if (length <= shrinkage * first_length && merit(rows_) <= shrinkage * first_merit)
                return true;
            is_stalled_ = length > first_length / 2;
            if (is_stalled_ && steps_ > 40) return false;
        }
        return false;
    }

    double tolerance() const {
        return std::max(
            {steps_ < steps_for_a_simple_root ? simple_root_tolerance : multiple_root_tolerance,
             100 * question_.epsilon, std::min(question_.requested, loosest_request)});
    }

    /// Where roots lie thick, as those of sin x do at 1e20, every point is relatively near one. So
    /// a function must also be small beside its whole size nearby, and stay so when x is rounded.
    std::string doubt_from_whole_size() {
        const WideVector& x = question_.x;
        for (WideFunction& function : functions_) {
            const Wide whole = function.excursion(x, reach_, 0.3, 0);
            const Wide value = function.value(x);
            const Wide rounding = Wide(64 * question_.epsilon) * function.linearize(x).size;
            if (function.excursion(x, x, question_.epsilon, value) > whole / 20)
                return "rounding x alone changes a function by much of its whole size there";
            if (abs(value) > std::max(1e-3, 30 * tolerance()) * whole &&
                abs(value) > std::min(rounding, whole / 20))
                return fmt::format("a function is still {:.1e} there", to_double(value));
        }
        return "";
    }

    /// Compares the point with the root that was found.
    Verdict measure(bool within_rounding) const {
        double error = 0;          // Of the components that have a size of their own.
        double error_at_zero = 0;  // Of those whose true value is 0.
        for (std::size_t j = 0; j < y_.size(); ++j) {
            const Wide gap = abs(question_.x[j] - y_[j]);
            if (gap == 0) continue;
            if (abs(y_[j]) < Wide(y_.size() <= largest_wide_order ? 1e-15 : 1e-6) * gap) {
                error_at_zero =
                    std::max(error_at_zero, to_double(gap / std::min(floor_[j], Wide(1))));
            } else {
                error = std::max(error, to_double(gap / abs(y_[j])));
            }
        }
        const bool is_simple = steps_ < steps_for_a_simple_root;
        const Wide moved = distance(question_.x, y_);
        const bool is_linear = distance(after_one_step_, y_) <= moved / 100;
        // 0 has no scale of its own, so there the function must look straight too.
        const bool zeros_hold = error_at_zero <= (is_linear || !is_simple ? tolerance() : 1e-12);
        const bool is_best_possible = within_rounding && (is_linear || moved <= Wide(nearby));
        const double worst = std::max(error, error_at_zero);
        if ((error <= tolerance() && zeros_hold) || is_best_possible) return {true, "", worst};
        return {false, fmt::format("it is still a relative {:.1e} away from one", worst)};
    }

    const RootQuestion& question_;
    std::vector<WideFunction> functions_;
    WideVector y_;      // The current iterate.
    WideVector floor_;  // The scale of a component whose true value is 0.
    WideVector unit_;   // The size of each component of the point.
    WideVector reach_;  // The larger of those two.
    Rows rows_;
    WideVector weights_;
    WideVector after_one_step_;
    int steps_ = 0;
    bool is_stalled_ = false;  // The steps have not begun to shrink.
};

}  // namespace

Verdict judge_root(const RootQuestion& question) {
    if (!std::all_of(question.x.begin(), question.x.end(),
                     [](const Wide& x) { return is_finite(x); })) {
        return {false, "it is infinite or undefined"};
    }
    return Polish(question).verdict();
}

}  // namespace cacm::drivers
