#include "check_minimum.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cfloat>

#include "common/proof/evidence.hpp"
#include "common/proof/krawczyk.hpp"
#include "common/proof/linear.hpp"
#include "local_search.hpp"

namespace cacm::drivers {
namespace {

using Order = IntervalFunctions::Order;

/// The relative error that docs/judging.md promises. A minimizer finds x to only half the digits of
/// f, and the one-sided differences of Algorithm 204 limit it to about 1e-3.
constexpr double point_tolerance = 2e-3;
/// A point with an error above the first of these must also have achieved nearly all the decrease
/// in f from the start to the minimum: the second is the fraction that may be left.
constexpr double exact_enough = 1e-6, decrease_left = 1e-3;
/// f is indistinguishable from its minimum if the difference is negligible, or is within so many
/// epsilons times the size of f's terms.
constexpr double roundings_in_minimum = 64;
/// In a short arithmetic, the two tolerances are at least these multiples of √ε.
constexpr double short_tolerance = 10, short_flat_tolerance = 50;

class MinimumCheck {
public:
    explicit MinimumCheck(const MinimumQuestion& question)
        : question_(question),
          n_(question.x.size()),
          function_({question.formula}, static_cast<int>(n_),
                    has_hessian(question_) ? Order::second_derivatives : Order::first_derivatives),
          answer_(question.x, typical_sizes()),
          search_(question, answer_, function_) {}

    Verdict verdict() {
        if (!search_.least_value().is_bounded()) return {false, "the function is undefined there"};
        const Interval first = search_.least_value();
        if (!has_hessian(question_)) search_.descend_by_secants();
        search_.descend_by_derivatives();
        std::optional<Intervals> proof = search_.is_near() ? prove() : std::nullopt;
        if (!proof) {
            search_.descend_along_axes();
            proof = search_.is_near() ? prove() : std::nullopt;
        }
        const BoxSearch boxes =
            proof || !search_.is_near() ? BoxSearch::finished : search_.search_boxes();
        if (!search_.is_near() || boxes == BoxSearch::found_a_way_down)
            return {false, "the function goes on falling from there"};
        if (is_on_a_bound_not_given())
            return {false,
                    "the function falls all the way to the huge bound that stands in for none"};
        // With too many unknowns there is no Hessian, and so no reason for doubt.
        if (boxes == BoxSearch::out_of_budget && has_hessian(question_))
            return undecided_because(
                "the function is flat or not smooth there, and the search for a lower point ran "
                "out of its budget");
        // f may still be decreasing here by less than its rounding error, so equal values do not
        // show a minimum. The uncertainty is never quite 0, so that a constant is examined too.
        const std::string reason =
            proof ? ""
                  : why_unreliable(function_, search_.lowest(), answer_.x,
                                   {max(search_.least_value().width(), Interval("1e-1000"))});
        if (!reason.empty()) return {false, reason};
        Verdict verdict = measure_error(first, proof);
        if (!verdict.holds) return verdict;
        if (!is_distinct_from_surroundings(function_, answer_, question_.epsilon,
                                           {search_.least_value()}, search_.bounds()))
            return {false,
                    "the function is above its least by much of its whole size there, or would be "
                    "if x were rounded"};
        verdict.true_point = point_in(proof.value_or(search_.lowest()));
        if (proof)
            record_proof(verdict, answer_, *proof, search_.bounds(),
                         [&](const Intervals& box) { return is_strictly_convex(box); });
        verdict.evidence = evidence_for(verdict.proved, boxes);
        warn_of_a_point_outside(verdict);
        check_fmin(verdict);
        return verdict;
    }

private:
    std::string evidence_for(bool is_proved, BoxSearch boxes) const {
        if (is_proved)
            return "Interval arithmetic proves that the minimum exists, and that it is strict.";
        return fmt::format(
            "It is not proved, since {}. {}",
            has_hessian(question_) ? "the function is flat or not smooth there"
                                   : "there are too many unknowns",
            boxes == BoxSearch::finished
                ? "But a search by intervals finds no lower point near it."
                : "All that was checked is that a further descent from it ends nearby.");
    }

    bool is_on_a_bound_not_given() const {
        for (std::size_t j = 0; j < n_; ++j) {
            if ((!question_.is_lower_given && search_.lowest()[j].meets(search_.lower()[j])) ||
                (!question_.is_upper_given && search_.lowest()[j].meets(search_.upper()[j])))
                return true;
        }
        return false;
    }

    /// Algorithm 129's last check looks beyond the bounds, and can leave its point there.
    void warn_of_a_point_outside(Verdict& verdict) const {
        for (std::size_t j = 0; j < n_; ++j) {
            if ((answer_.x[j] + answer_.x[j] * Interval(-question_.epsilon, question_.epsilon))
                    .meets(search_.bounds()[j]))
                continue;
            verdict.warnings.push_back(
                fmt::format("the procedure left unknown {} outside its bounds. The minimum within "
                            "them has it at {}",
                            j + 1, to_double(verdict.true_point[j])));
        }
    }

    /// A procedure's fmin can belong to an earlier point, or be spoilt by rounding.
    void check_fmin(Verdict& verdict) {
        const Interval value = search_.value_at(answer_.x);
        if (!value.is_bounded()) return;
        function_.evaluate(answer_.x, Order::first_derivatives);
        const Interval allowed =
            abs(value) * exact_enough + DBL_MIN +
            function_.size_of_terms(0) * (roundings_in_minimum * question_.epsilon);
        if (is_finite(question_.fmin) && !(abs(Interval(question_.fmin) - value) > allowed)) return;
        verdict.value_at_answer = to_double(value.wide());
    }

    /// Whether f has no second minimum in a box about the proved one.
    bool is_strictly_convex(const Intervals& box) {
        function_.evaluate(search_.lowest(), Order::first_derivatives);
        const std::vector<std::size_t> free = search_.free_unknowns();
        function_.evaluate(box, Order::second_derivatives);
        return function_.is_smooth() && search_.free_unknowns() == free &&
               !direction_of_doubtful_curvature(search_.hessian_of(free));
    }

    /// The error of an unknown near 0 is measured against the size of its start, or against the
    /// width of its bounds if that is smaller.
    WideVector typical_sizes() const {
        WideVector all;
        for (std::size_t j = 0; j < question_.x.size(); ++j) {
            const Wide width =
                Wide::from_text(question_.upper[j]) - Wide::from_text(question_.lower[j]);
            all.push_back(
                std::min(width, question_.start[j] == 0 ? Wide(1) : abs(question_.start[j])));
        }
        return all;
    }

    /// Encloses a zero of the gradient near the lowest point, and shows that the Hessian is
    /// positive definite there. Returns the enclosure, or nothing if either fails.
    std::optional<Intervals> prove() {
        if (!has_hessian(question_)) return std::nullopt;
        function_.evaluate(search_.lowest(), Order::second_derivatives);
        const std::vector<std::size_t> free = search_.free_unknowns();
        const Intervals gradient_values = part_of(function_.jacobian()[0], free);
        const bool is_exact = std::ranges::all_of(gradient_values, &Interval::is_zero);
        const auto gradient_at = [&](const Intervals& point) {
            function_.evaluate(with_part(search_.lowest(), point, free), Order::first_derivatives);
            return part_of(function_.jacobian()[0], free);
        };
        const auto hessian_over = [&](const Intervals& box) {
            function_.evaluate(with_part(search_.lowest(), box, free), Order::second_derivatives);
            return function_.is_smooth() ? std::optional(search_.hessian_of(free)) : std::nullopt;
        };
        const SquareSystem gradient{gradient_at, hessian_over};
        const std::optional<Intervals> root =
            is_exact ? part_of(search_.lowest(), free)
                     : prove_root(gradient, midpoint_of(part_of(search_.lowest(), free)),
                                  part_of(answer_.scale, free));
        if (!root) return std::nullopt;
        const Intervals truth = with_part(search_.lowest(), *root, free);
        // The box is given some width, so that a corner exactly at the point shows as a
        // discontinuity.
        function_.evaluate(box_about(truth, answer_.scale, std::ldexp(1, -Interval::bits)),
                           Order::second_derivatives);
        const auto is_inside = [&](std::size_t j) {
            return search_.lower()[j] <= truth[j] && truth[j] <= search_.upper()[j];
        };
        if (!function_.is_smooth() || search_.free_unknowns() != free ||
            !std::ranges::all_of(free, is_inside) ||
            direction_of_doubtful_curvature(search_.hessian_of(free)))
            return std::nullopt;
        return truth;
    }

    /// Compares the point in question with the minimum that was reached. `first` is f at that
    /// point, after it was moved within the bounds.
    Verdict measure_error(const Interval& first, const std::optional<Intervals>& proof) {
        double error = 0;
        for (std::size_t j = 0; j < n_; ++j) {
            const Interval scale = min(answer_.scale_at_zero[j], 1),
                           truth = abs(search_.lowest()[j]);
            // Without a proof, the minimum is known only to about this part of the scale.
            const bool is_zero = proof ? (*proof)[j].has_zero() : truth < scale * exact_enough;
            const Interval size = is_zero ? scale : truth;
            error = std::max(error, abs((answer_.x[j] - search_.lowest()[j].mid()) / size).above());
        }
        const Interval gap = (first - search_.least_value()).low();
        const Interval decrease = search_.whole_decrease();
        const Interval there = search_.value_at(answer_.x);  // Beyond a bound, f may be lower.
        const Interval apart = abs(there - search_.least_value()).low();
        function_.evaluate(answer_.x, Order::first_derivatives);
        const bool is_close =
            error <= std::max(point_tolerance, short_tolerance * std::sqrt(question_.epsilon)) &&
            (error <= exact_enough || !(gap > decrease * decrease_left));
        const bool is_as_low =
            (decrease.is_bounded() && apart <= decrease * negligible_decrease) ||
            apart <= function_.size_of_terms(0) * (roundings_in_minimum * question_.epsilon);
        if (is_close ||
            (is_as_low && error <= std::max(flat_tolerance,
                                            short_flat_tolerance * std::sqrt(question_.epsilon))))
            return {true, "", error};
        if (there < search_.least_value())
            return {false, fmt::format("it is outside the bounds, by {:.1e} of its size", error)};
        return {false,
                fmt::format("the function is lower by {:.1e} at a relative distance of {:.1e}",
                            gap.above(), error),
                error};
    }

    const MinimumQuestion& question_;
    std::size_t n_;
    IntervalFunctions function_;
    ScaledPoint answer_;
    LocalSearch search_;
};

}  // namespace

Verdict check_minimum(const MinimumQuestion& question) {
    if (!std::ranges::all_of(question.x, [](const Wide& x) { return is_finite(x); }))
        return {false, "it is infinite or undefined"};
    return MinimumCheck(question).verdict();
}

}  // namespace cacm::drivers
