#include "enclose_derivatives.hpp"

#include <algorithm>
#include <cfloat>

#include "common/intervals/precision.hpp"
#include "common/proof/interval_functions.hpp"

namespace cacm::drivers::systest {
namespace {

using Order = IntervalFunctions::Order;

/// The operations on intervals that all the enclosures may take: some seconds' worth.
constexpr double budget_for_enclosures = 3e6;
/// The formula for one row of the Hessian has about this many times the function's operations.
constexpr double growth_of_a_derivative = 10;
/// A short arithmetic has only about seven digits to begin with, so it must keep three.
constexpr double tolerance_if_short = 1e-3;
/// A number near one of its own zeros cannot have a small relative error. Its error is measured
/// against its size at a neighbouring point, this fraction of x away. A number that is 0 everywhere
/// is measured against the same fraction of the function's terms.
constexpr double nearby = 1e-3;
/// No more numbers than this are named in a message.
constexpr std::size_t most_named = 3;

/// The value, the gradient, and the Hessian row by row, as one list.
Intervals enclose_at(IntervalFunctions& function, const Intervals& point) {
    function.evaluate(point, Order::second_derivatives);
    Intervals all = function.values();
    std::ranges::move(function.jacobian()[0], std::back_inserter(all));
    for (Intervals& row : function.hessian()) std::ranges::move(row, std::back_inserter(all));
    return all;
}

/// The name of an item of that list, as the driver prints it.
std::string name_of_number(const std::vector<std::string>& names, std::size_t place) {
    const std::size_t n = names.size();
    if (place == 0) return "the value";
    if (place <= n) return "d/d" + names[place - 1];
    const std::size_t row = (place - 1 - n) / n, column = (place - 1 - n) % n;
    return fmt::format("d2/d{} d{}", names[std::max(row, column)], names[std::min(row, column)]);
}

struct Enclosures {
    Intervals here, at_neighbour;  ///< Lists as from `enclose_at`.
    Intervals scales_if_zero;
    bool is_smooth = true;
};

Intervals scales_for_zeros(const Interval& terms, const Intervals& x) {
    Intervals scales{terms * nearby};
    for (const Interval& side : x) scales.push_back(scales[0] / max(abs(side), 1));
    for (std::size_t j = 1; j <= x.size(); ++j) {
        for (const Interval& side : x) scales.push_back(scales[j] / max(abs(side), 1));
    }
    return scales;
}

Enclosures enclose_with(int bits, const Formula& formula, const Problem& problem) {
    const Interval::Precision precision(bits);
    IntervalFunctions function({formula}, problem.unknowns(), Order::second_derivatives);
    const Interval last_place = Interval(0.5).raised(bits) * Interval(-1, 1);
    Intervals x, around, neighbour;
    for (int j = 1; j <= problem.unknowns(); ++j) {
        const Interval& side = x.emplace_back(problem.start.digits(j));
        around.push_back(side + (side.is_zero() ? 1 : side) * last_place);
        neighbour.push_back(side + (side.is_zero() ? 1 : side) * (nearby * pseudo_random(j)));
    }
    Enclosures result;
    result.at_neighbour = enclose_at(function, neighbour);
    // A corner shows only in a box, since sign(0) is a plain 0.
    result.here = enclose_at(function, around);
    result.is_smooth = function.is_smooth();
    if (result.is_smooth) result.here = enclose_at(function, x);
    result.scales_if_zero = scales_for_zeros(function.size_of_terms(0), x);
    return result;
}

double operations_to_enclose(const Formula& formula, int unknowns) {
    std::vector<bool> is_used(unknowns);
    for (const Node& node : formula.nodes) {
        if (node.op == Op::variable) is_used[node.left] = true;
    }
    const auto rows = static_cast<double>(1 + std::ranges::count(is_used, true));
    return growth_of_a_derivative *
           (static_cast<double>(formula.nodes.size()) * rows + unknowns * unknowns);
}

double operations_to_enclose(const Problem& problem) {
    double sum = 0;
    for (const Formula& formula : problem.formulas)
        sum += operations_to_enclose(formula, problem.unknowns());
    return sum;
}

Enclosures enclose_narrowly(const Formula& formula, const Problem& problem, double operations) {
    Enclosures best;
    for (const int bits : rising_precisions) {
        if (operations * slowdown_at(bits) > budget_for_enclosures) break;
        best = enclose_with(bits, formula, problem);
        if (std::ranges::all_of(best.here, is_narrow)) break;
    }
    return best;
}

std::string some_of(std::vector<std::string> numbers) {
    if (numbers.size() > most_named) {
        const std::size_t more = numbers.size() - most_named;
        numbers.resize(most_named);
        numbers.push_back(fmt::format("{} more", more));
    }
    return join(numbers, "; ");
}

}  // namespace

bool can_enclose(const Problem& problem) {
    return operations_to_enclose(problem) <= budget_for_enclosures;
}

void check_by_enclosures(const Problem& problem, const Arithmetic& used,
                         const std::vector<Derivatives>& functions, Report& report) {
    const double tolerance = is_short(used) ? tolerance_if_short : digits_tolerance;
    const double operations = operations_to_enclose(problem);
    double worst = 0, worst_relative = 0;
    std::string worst_number;
    std::vector<std::string> at_corners, near_zeros;
    for (int i = 0; i < problem.equations(); ++i) {
        const AnyReals printed = functions[i].all();
        const Enclosures truth = enclose_narrowly(problem.formulas[i], problem, operations);
        for (std::size_t place = 0; place < printed.size(); ++place) {
            const Interval& enclosure = truth.here[place];
            const Interval gap = abs(Interval(printed[place].wide()) - enclosure);
            if (gap.is_zero()) continue;
            const std::string name =
                fmt::format("{} of f{}", name_of_number(problem.names, place), i + 1);
            const auto with_true_value = [&] {
                if (!enclosure.is_bounded()) return name + ", which could not be enclosed";
                return fmt::format("{}, which {}", name,
                                   enclosure.has_zero()
                                       ? "cannot be told from 0"
                                       : "is " + to_scientific(enclosure.wide(), 7));
            };
            const auto note_once = [](std::vector<std::string>& list, const std::string& item) {
                if (std::ranges::count(list, item) == 0) list.push_back(item);
            };
            // A smooth function's enclosure shrinks with the box. One that stays wide has a jump.
            if (!truth.is_smooth && !is_narrow(enclosure) &&
                Interval(printed[place].wide()).meets(enclosure)) {
                note_once(at_corners, name);
                continue;
            }
            if (printed[place].wide() == 0 && gap < DBL_MIN)
                continue;  // A 0, or an underflow to it.
            double error = (gap / abs(enclosure)).above();
            worst_relative = std::max(worst_relative, std::isnan(error) ? 1 : error);
            if (!(error <= tolerance)) {
                const Interval& neighbour = truth.at_neighbour[place];
                const bool is_zero_everywhere = enclosure.has_zero() && neighbour.has_zero();
                error = (gap / (is_zero_everywhere ? truth.scales_if_zero[place] : abs(neighbour)))
                            .above();
                if (error <= tolerance) note_once(near_zeros, with_true_value());
            }
            if (error > worst) std::tie(worst, worst_number) = std::pair(error, with_true_value());
        }
    }
    if (!at_corners.empty())
        return report.fail(
            "no answer: a function has a corner or a jump at this point, so these derivatives may "
            "not exist: " +
            some_of(at_corners));
    if (!near_zeros.empty())
        report.warn(
            "these are so near 0 that rounding shows in their digits, and only their absolute "
            "error is small: " +
            some_of(near_zeros));
    report_digits(worst, tolerance, worst_number, used, report);
    report.set("digits", correct_digits(worst_relative, used));
}

}  // namespace cacm::drivers::systest
