#include "local_search.hpp"

#include <algorithm>
#include <map>

#include "common/proof/linear.hpp"

namespace cacm::drivers {
namespace {

using Order = IntervalFunctions::Order;

/// A line search tries steps from the first of these down to the second, relative to the scales.
constexpr double first_move = 1e-3, last_move = 1e-13;
/// At a minimum like that of x¹⁶, a Newton step removes only a sixteenth of the error.
constexpr int most_rounds = 200;
/// The budget of each search without derivatives: some tenths of a second.
constexpr double operations_to_search = 3e5;
/// The secant method's first step serves only to measure the curvature, so it is short.
constexpr double first_secant_move = 1e-6;

}  // namespace

Intervals part_of(const Intervals& all, const std::vector<std::size_t>& free) {
    Intervals part;
    for (const std::size_t j : free) part.push_back(all[j]);
    return part;
}

Intervals with_part(Intervals all, const Intervals& part, const std::vector<std::size_t>& free) {
    for (std::size_t i = 0; i < free.size(); ++i) all[free[i]] = part[i];
    return all;
}

LocalSearch::LocalSearch(const MinimumQuestion& question, const ScaledPoint& answer,
                         IntervalFunctions& function)
    : question_(question), answer_(answer), function_(function), n_(question.x.size()) {
    for (std::size_t j = 0; j < n_; ++j) {
        lower_.emplace_back(question_.lower[j]);
        upper_.emplace_back(question_.upper[j]);
        bounds_.push_back(hull(lower_[j], upper_[j]));
    }
    lowest_ = within_bounds(answer_.x);
    value_ = value_at(lowest_);
}

Intervals LocalSearch::within_bounds(Intervals point) const {
    for (std::size_t j = 0; j < n_; ++j) {
        if (!(point[j] > lower_[j])) point[j] = lower_[j];
        else if (!(point[j] < upper_[j])) point[j] = upper_[j];
    }
    return point;
}

Interval LocalSearch::value_at(const Intervals& point) {
    function_.evaluate(point, Order::values);
    spent_ += static_cast<double>(function_.cost(Order::values) + n_);
    return function_.value(0).continuity >= Continuity::jumps ? Interval::entire()
                                                              : function_.value(0).values;
}

bool LocalSearch::try_point(const Intervals& point) {
    const Interval value = value_at(point);
    if (!(value < value_)) return false;
    lowest_ = point;
    value_ = value;
    return true;
}

bool LocalSearch::try_step(const Intervals& direction, double length) {
    Intervals point = lowest_;
    for (std::size_t j = 0; j < n_; ++j) {
        if (!direction[j].is_zero()) point[j] = (lowest_[j] + length * direction[j]).mid();
    }
    return try_point(within_bounds(point));
}

bool LocalSearch::step_and_extend(const Intervals& direction, double length) {
    if (!try_step(direction, length)) return false;
    while (is_near() && try_step(direction, length *= 2)) continue;
    return true;
}

double LocalSearch::length_of(const Intervals& direction) const {
    double largest = 0;
    for (std::size_t j = 0; j < n_; ++j)
        largest = std::max(largest, abs(direction[j] / answer_.scale[j]).above());
    return largest;
}

double LocalSearch::search_along(const Intervals& direction, double longest) {
    const double unit = length_of(direction);
    if (!std::isnormal(unit)) return 0;
    for (double length = std::min(longest, first_move); length >= std::min(longest, last_move);
         length /= 4) {
        if (step_and_extend(direction, length / unit) || step_and_extend(direction, -length / unit))
            return length;
    }
    return 0;
}

std::vector<std::size_t> LocalSearch::free_unknowns() const {
    std::vector<std::size_t> free;
    const Intervals gradient_values = function_.jacobian()[0];
    for (std::size_t j = 0; j < n_; ++j) {
        const bool is_low = lowest_[j].meets(lower_[j]), is_high = lowest_[j].meets(upper_[j]);
        if (!(is_low && (is_high || gradient_values[j] > 0)) &&
            !(is_high && gradient_values[j] < 0))
            free.push_back(j);
    }
    return free;
}

IntervalMatrix LocalSearch::hessian_of(const std::vector<std::size_t>& free) const {
    const IntervalMatrix all = function_.hessian();
    IntervalMatrix part;
    for (const std::size_t i : free) part.push_back(part_of(all[i], free));
    return part;
}

void LocalSearch::descend_by_derivatives() {
    spent_ = 0;
    for (int round = 0; round < most_rounds && is_near(); ++round) {
        if (!has_hessian(question_) && spent_ > operations_to_search) return;
        function_.evaluate(
            lowest_, has_hessian(question_) ? Order::second_derivatives : Order::first_derivatives);
        const std::vector<std::size_t> free = free_unknowns();
        if (free.empty() || !function_.is_smooth()) return;
        const Intervals zeros(n_), scales = part_of(answer_.scale, free);
        Intervals gradient_values = part_of(function_.jacobian()[0], free);
        double moved = 0;
        if (has_hessian(question_)) {
            const IntervalMatrix H = hessian_of(free);
            const Intervals step = with_part(zeros, newton_step(gradient_values, H, scales), free);
            if (length_of(step) < farthest_move && step_and_extend(step, 1))
                moved = length_of(step);
            else moved = search_along(step, length_of(step));
            if (const auto doubtful = direction_of_doubtful_curvature(H))
                moved =
                    std::max(moved, search_along(with_part(zeros, *doubtful, free), first_move));
        }
        for (std::size_t i = 0; i < free.size(); ++i)
            gradient_values[i] = (gradient_values[i] * scales[i] * scales[i]).mid();
        if (moved == 0) moved = search_along(with_part(zeros, gradient_values, free), first_move);
        if (moved < last_move * last_move) return;
    }
}

void LocalSearch::descend_by_secants() {
    Intervals point = lowest_, last_point, last_gradient;
    for (int round = 0; round < most_rounds && answer_.distance_to(point) <= farthest_move;
         ++round) {
        function_.evaluate(point, Order::first_derivatives);
        if (!function_.is_smooth()) return;
        const Intervals gradient_values = midpoint_of(function_.jacobian()[0]);
        Interval squares, curvature;
        for (std::size_t j = 0; j < last_point.size(); ++j) {
            const Interval move = point[j] - last_point[j];
            squares = squares + move * move;
            curvature = curvature + move * (gradient_values[j] - last_gradient[j]);
        }
        const double size = length_of(gradient_values);
        if (!std::isnormal(size) || (round > 0 && !(curvature > 0))) return;
        const Interval length =
            round == 0 ? Interval(first_secant_move / size) : squares / curvature;
        if (length * size < last_move * last_move) return;
        last_point = point;
        last_gradient = gradient_values;
        for (std::size_t j = 0; j < n_; ++j)
            point[j] = (point[j] - length * gradient_values[j]).mid();
        point = within_bounds(point);
        try_point(point);
    }
}

void LocalSearch::descend_along_axes() {
    spent_ = 0;
    for (bool has_moved = true; has_moved && is_near() && spent_ < operations_to_search;) {
        has_moved = false;
        for (std::size_t j = 0; j < n_ && spent_ < operations_to_search; ++j)
            has_moved =
                search_along(with_part(Intervals(n_), {1}, {j}), first_move) > 0 || has_moved;
    }
    descend_by_derivatives();
}

Interval LocalSearch::values_over(const Intervals& box) {
    const Intervals middle = midpoint_of(box);
    Interval mean_value_form = value_at(middle);
    function_.evaluate(box, Order::first_derivatives);
    spent_ += static_cast<double>(function_.cost(Order::first_derivatives));
    const Range& range = function_.value(0);
    if (range.continuity != Continuity::continuous)
        return range.continuity == Continuity::undefined ? Interval(HUGE_VAL) : range.values;
    const Intervals gradient_values = function_.jacobian()[0];
    for (std::size_t j = 0; j < n_; ++j)
        mean_value_form = mean_value_form + gradient_values[j] * (box[j] - middle[j]);
    return intersection(mean_value_form, range.values);
}

Interval LocalSearch::whole_decrease() {
    return (value_at(Intervals(question_.start.begin(), question_.start.end())) - value_).high();
}

Intervals LocalSearch::bounded_box(double fraction) const {
    Intervals box = box_about(lowest_, answer_.scale, fraction);
    for (std::size_t j = 0; j < n_; ++j) box[j] = intersection(box[j], bounds_[j]);
    return box;
}

bool LocalSearch::is_convex_enough(const Intervals& box, const Interval& slack) {
    if (!has_hessian(question_)) return false;
    // The slope may use half of the allowance, and negative curvature the other half.
    const Interval allowance =
        max(slack, abs(value_) * Interval("1e-100") + Interval("1e-1000")).low();
    function_.evaluate(lowest_, Order::first_derivatives);
    const Intervals gradient_values = function_.jacobian()[0];
    Interval fall_by_slope, squares;
    for (std::size_t j = 0; j < n_; ++j) {
        fall_by_slope = fall_by_slope - gradient_values[j] * (box[j] - lowest_[j]);
        squares = squares + box[j].width() * box[j].width();
    }
    function_.evaluate(box, Order::second_derivatives);
    IntervalMatrix shifted = function_.hessian();
    for (std::size_t j = 0; j < n_; ++j) shifted[j][j] = shifted[j][j] + allowance / squares;
    return function_.is_smooth() && 2 * fall_by_slope <= allowance &&
           !direction_of_doubtful_curvature(shifted);
}

BoxSearch LocalSearch::search_boxes() {
    const Intervals centre = lowest_;
    // The point is known only to about the last move, so a lower value must beat that whole
    // box.
    // A dip that is negligible beside the whole decrease does not count, or the boxes along a
    // line of minima could never be dismissed.
    const Interval decrease = whole_decrease();
    const Interval slack =
        decrease.is_bounded() ? max(decrease, 0) * negligible_decrease : Interval();
    Interval value_to_beat = (values_over(bounded_box(4 * last_move)) - slack).low();
    if (is_convex_enough(bounded_box(2 * flat_tolerance), slack)) return BoxSearch::finished;
    std::multimap<Extended, Intervals> boxes{{0, bounded_box(2 * flat_tolerance)}};
    for (spent_ = 0; !boxes.empty() && spent_ < operations_to_search;) {
        const Intervals box = boxes.extract(boxes.begin()).mapped();
        std::size_t widest = 0;
        for (std::size_t j = 1; j < n_; ++j) {
            if (box[j].width() * answer_.scale[widest] > box[widest].width() * answer_.scale[j])
                widest = j;
        }
        for (const Interval& end : {box[widest].low(), box[widest].high()}) {
            const Intervals half = with_part(box, {hull(end, box[widest].mid())}, {widest});
            const Interval least = values_over(half).low();
            if (!(least < value_to_beat)) continue;
            boxes.emplace_hint(boxes.begin(), (least - value_.mid()).nearest(), half);
            if (value_at(midpoint_of(half)) < value_to_beat && try_point(midpoint_of(half)))
                value_to_beat = (value_ - slack).low();
        }
    }
    descend_by_derivatives();
    Intervals displacement = lowest_;
    for (std::size_t j = 0; j < n_; ++j) displacement[j] = lowest_[j] - centre[j];
    if (!is_near() || length_of(displacement) > flat_tolerance) return BoxSearch::found_a_way_down;
    return boxes.empty() ? BoxSearch::finished : BoxSearch::out_of_budget;
}

}  // namespace cacm::drivers
