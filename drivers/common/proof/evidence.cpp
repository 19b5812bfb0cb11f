#include "evidence.hpp"

#include <algorithm>
#include <cmath>

namespace cacm::drivers {
namespace {

/// The widest enclosure that is reported: relative to the unknown, or absolute if it may be 0.
constexpr double enclosure_width = 1e-6;
constexpr double enclosure_width_at_zero = 1e-9;

/// How far each function gets from its level, at a few points within a fraction of the scales from
/// x.
Intervals largest_deviations(IntervalFunctions& functions, const Intervals& x,
                             const Intervals& scales, double fraction, const Intervals& levels,
                             const Intervals& bounds) {
    Intervals largest(levels.size());
    int index = 0;
    // The points lie on both sides. Some are much nearer, in case the domain is narrow.
    for (const double part : {1.0, -1.0, 0.9, -0.8, 0.1, -0.1, 0.01, -0.01}) {
        Intervals point = x;
        for (std::size_t j = 0; j < x.size(); ++j) {
            const double side = j == 0 ? std::abs(pseudo_random(++index)) : pseudo_random(++index);
            point[j] = (x[j] + scales[j] * (fraction * part * side)).mid();
            if (!bounds.empty() && !point[j].meets(bounds[j]))
                point[j] = point[j] < bounds[j] ? bounds[j].low() : bounds[j].high();
        }
        functions.evaluate(point, IntervalFunctions::Order::values);
        for (int k = 0; k < functions.count(); ++k) {
            if (functions.value(k).continuity < Continuity::broken)
                largest[k] = max(largest[k], abs(functions.value(k).values - levels[k]).low());
        }
    }
    return largest;
}

/// A side of an enclosure as it is printed, and an interval that holds what the digits mean.
struct PrintedSide {
    AnyReals ends;
    Interval meaning;
};

/// The ends in 120 digits, moved outward by more than their rounding.
PrintedSide in_long_digits(const Interval& side) {
    const Interval margin = abs(side) * Interval("1e-117") * Interval(-1, 1);
    const Interval wider = side + margin;
    return {{wider.low().wide(), wider.high().wide()}, wider + margin};
}

/// Each end moves outward by one more double, to allow for the rounding of its decimal digits. It
/// does not go beyond `limits`.
PrintedSide in_doubles(const Interval& side, const Interval& limits) {
    if (!side.has_zero() && !(std::isnormal(side.below()) && std::isnormal(side.above())))
        return in_long_digits(side);
    const auto outward = [](double end, double toward) {
        return end == 0 ? 0 : std::nextafter(end, toward);
    };
    const double low = std::max(outward(side.below(), -HUGE_VAL), limits.below());
    const double high = std::min(outward(side.above(), HUGE_VAL), limits.above());
    return {{low, high}, Interval(outward(low, -HUGE_VAL), outward(high, HUGE_VAL))};
}

}  // namespace

ScaledPoint::ScaledPoint(const WideVector& point, const WideVector& typical_sizes) {
    for (std::size_t j = 0; j < point.size(); ++j) {
        x.emplace_back(point[j]);
        scale_at_zero.emplace_back(typical_sizes[j] == 0 ? Wide(1) : abs(typical_sizes[j]));
        scale.push_back(max(abs(x[j]), scale_at_zero[j]));
    }
}

double ScaledPoint::distance_to(const Intervals& point) const {
    double largest = 0;
    for (std::size_t j = 0; j < x.size(); ++j)
        largest = std::max(largest, abs((x[j] - point[j]) / scale[j]).above());
    return largest;
}

std::string why_unreliable(IntervalFunctions& functions, const Intervals& point,
                           const Intervals& scales, const Intervals& uncertainty,
                           bool jumps_are_closed) {
    mpfr_clear_underflow();
    functions.evaluate(box_about(point, scales, neighbourhood),
                       IntervalFunctions::Order::first_derivatives);
    for (int k = 0; k < functions.count(); ++k) {
        if (uncertainty[k].is_zero()) continue;
        if (functions.value(k).continuity >=
            (jumps_are_closed ? Continuity::broken : Continuity::jumps))
            return "a function has a pole, a hole or a jump there";
        const auto is_lost = [&](const Interval& term) {
            return !term.has_zero() && abs(term) < uncertainty[k];
        };
        if (std::ranges::any_of(functions.terms(k), is_lost) || mpfr_underflow_p() != 0)
            return "a term of a function is lost in rounding there, though it is not 0";
    }
    return "";
}

bool is_distinct_from_surroundings(IntervalFunctions& functions, const ScaledPoint& answer,
                                   double epsilon, const Intervals& levels,
                                   const Intervals& bounds) {
    // The points further away are within this fraction of the scale.
    constexpr double elsewhere = 0.3;
    // The deviation at x may be this fraction of the deviation there. For a linear function, an
    // answer with the loosest tolerance, 1e-3, passes with a margin of about ten.
    constexpr double contrast = 0.03;
    const Intervals here =
        largest_deviations(functions, answer.x, answer.x, epsilon, levels, bounds);
    const Intervals whole =
        largest_deviations(functions, answer.x, answer.scale, elsewhere, levels, bounds);
    return std::ranges::equal(here, whole, [](const Interval& a, const Interval& b) {
        return a <= (b * contrast).high();
    });
}

bool is_usable_enclosure(const Intervals& truth) {
    return std::ranges::all_of(truth, [](const Interval& side) {
        return side.width() <
               (side.has_zero() ? Interval(enclosure_width_at_zero) : abs(side)) * neighbourhood;
    });
}

WideVector point_in(const Intervals& truth) {
    WideVector point;
    for (const Interval& side : truth) point.push_back(side.has_zero() ? Wide() : side.wide());
    return point;
}

double error_of(const ScaledPoint& answer, const Intervals& truth) {
    double error = 0;
    for (std::size_t j = 0; j < truth.size(); ++j) {
        const Interval size = truth[j].has_zero() ? min(answer.scale_at_zero[j], 1) : truth[j];
        error = std::max(error, abs((answer.x[j] - truth[j]) / size).above());
    }
    return error;
}

void record_proof(Verdict& verdict, const ScaledPoint& answer, const Intervals& truth,
                  const Intervals& bounds,
                  const std::function<bool(const Intervals&)>& has_no_other) {
    // The three forms, from the most convenient to the narrowest.
    enum class Form { with_the_answer, in_doubles, in_long_digits };
    const auto side_in = [&](Form form, std::size_t j) {
        if (form == Form::in_long_digits) return in_long_digits(truth[j]);
        const Interval both = hull(truth[j], answer.x[j]);
        const Interval allowed = truth[j].has_zero() ? Interval(enclosure_width_at_zero)
                                                     : abs(truth[j]) * enclosure_width;
        const bool takes_answer = form == Form::with_the_answer && 2 * both.width() < allowed;
        return in_doubles(takes_answer ? both : truth[j],
                          bounds.empty() ? Interval::entire() : hull(bounds[j], truth[j]));
    };
    for (const Form form : {Form::with_the_answer, Form::in_doubles, Form::in_long_digits}) {
        std::vector<AnyReals> enclosure;
        Intervals box;
        for (std::size_t j = 0; j < truth.size(); ++j) {
            PrintedSide side = side_in(form, j);
            enclosure.push_back(std::move(side.ends));
            box.push_back(std::move(side.meaning));
        }
        if (!has_no_other(box)) continue;
        verdict.proved = true;
        verdict.enclosure = std::move(enclosure);
        return;
    }
}

}  // namespace cacm::drivers
