#include "breakpoints.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "cacm/search/structure.hpp"
#include "common/formula/functions.hpp"

namespace cacm::drivers {
namespace {

/// For each min, max or abs of data and parameters, a formula that changes sign at its break.
std::vector<Formula> switches_of(const FitContext& context) {
    const Formula& formula = context.formula();
    const Tree tree(formula, context.problem.unknowns());
    std::vector<Formula> switches;
    for (int i = 0; i < std::ssize(formula.nodes); ++i) {
        const Op op = formula.nodes[i].op;
        if ((op != Op::min && op != Op::max && op != Op::abs) || !tree.has_data[i]) continue;
        Formula part = subformula(formula, i);
        if (op == Op::abs) part.nodes.pop_back();
        else part.nodes.back().op = Op::subtract;
        if (std::ranges::any_of(context.nonlinear, [&](int j) { return mentions(part, j); }))
            switches.push_back(std::move(part));
    }
    return switches;
}

/// The value of a parameter at which a break falls on a row.
struct Crossing {
    double value;
    int row;
};

/// The crossings of parameter j, sorted and without repeats, with the other parameters as they are
/// in x.
std::vector<Crossing> crossings_of(const Formula& switching, const Columns<double>& data,
                                   const Point& x, int j) {
    Array<double> point(static_cast<int>(x.size()));
    std::ranges::copy(x, point.begin());
    const std::vector<Formula> formulas{switching};
    Functions<double> functions(formulas, point.size(), &data);
    std::vector<Crossing> found;
    for (int row = 0; row < functions.count(); ++row) {
        const auto at = [&](double value) {
            point(j + 1) = value;
            return functions.value(point, row + 1);
        };
        double last = x[j], now = x[j] + plan::first_secant_step * (x[j] == 0 ? 1 : x[j]);
        const double first = at(last);
        double f_last = first, f = at(now);
        for (int step = 0; step < plan::most_secant_steps && f != 0 && f != f_last; ++step) {
            last = std::exchange(now, now - f * (now - last) / (f - f_last));
            f_last = std::exchange(f, at(now));
        }
        const bool is_met =
            f == 0 ? f_last != 0
                   : std::abs(now - last) <= plan::same_but_for_rounding * std::abs(now);
        if (is_met && std::isfinite(now)) found.push_back({now, row});
    }
    std::ranges::stable_sort(found, {}, &Crossing::value);
    const auto is_same = [](const Crossing& a, const Crossing& b) {
        return b.value - a.value <= plan::same_but_for_rounding * std::abs(a.value);
    };
    found.erase(std::unique(found.begin(), found.end(), is_same), found.end());
    return found;
}

/// A break, and the parameter that moves it past the most rows.
struct Break {
    int parameter = 0;
    std::vector<Crossing> crossings;

    Break(const FitContext& context, const Formula& switching, const Rows& rows, const Point& x) {
        for (const int j : context.nonlinear) {
            if (!mentions(switching, j)) continue;
            std::vector<Crossing> each = crossings_of(switching, rows.data(), x, j);
            if (each.size() >= crossings.size())
                std::tie(parameter, crossings) = std::pair(j, each);
        }
    }

    double distance(const Point& x, std::size_t i) const {
        return std::abs(crossings[i].value - x[parameter]);
    }
};

/// A formula to substitute for parameter j, so that j becomes the distance from the crossing,
/// wherever the other parameters move that. For the model min(a + b*x, c), c becomes a + b*x[row] +
/// c. Holding the new c at 0 then holds the break on that row.
Formula relative_to_corner(const Crossing& crossing, double gap, int j, const Formula& switching,
                           const FitContext& context) {
    Formula sum;
    const int unknowns = context.problem.unknowns();
    const auto number = [&](double value) {
        return add_node(sum, {Op::number, 0, 0, 0, to_text(value)});
    };
    const auto apply = [&](Op op, int left, int right) { return add_node(sum, {op, left, right}); };
    const auto switching_at = [&](double value) {
        return append(sum, switching, [&](const Node& leaf) {
            if (leaf.left >= unknowns)
                return number(context.model.data[leaf.left - unknowns][crossing.row]);
            return leaf.left == j ? number(value) : add_node(sum, leaf);
        });
    };
    // One step of the secant method.
    const int from = number(crossing.value);
    const int width = number(gap);
    const int rise = apply(Op::multiply, width, switching_at(crossing.value));
    const int next = switching_at(crossing.value + gap);
    const int step =
        apply(Op::divide, rise, apply(Op::subtract, next, switching_at(crossing.value)));
    const int corner = apply(Op::subtract, from, step);
    apply(Op::add, corner, add_node(sum, {Op::variable, j, j}));
    return sum;
}

/// Fits with the break held on its row, where `sum` is substituted for parameter j, and tests that
/// the sum of squares rises on both sides.
std::optional<CheckedFit> settle_at(FitContext& context, Point x, int j, const Formula& sum,
                                    double gap) {
    Problem problem = context.problem;
    Formula& on_corner = problem.formulas[0] = {};
    append(on_corner, context.formula(), [&](const Node& leaf) {
        return leaf.left == j ? append(on_corner, sum) : add_node(on_corner, leaf);
    });
    const auto held_at = [&](double offset) {
        SearchHints hints = context.hints;
        hints.start[j] = hints.bounds.lower[j] = hints.bounds.upper[j] = x[j] = offset;
        FitContext held(context.model, problem, hints, context.run);
        const CheckedFit fit = held.converge_and_check(x);
        return fit.holds() ? fit : settle_on_corner(held, fit.x).value_or(fit);
    };
    CheckedFit fit = held_at(0);
    if (!fit.holds()) return std::nullopt;
    Residuals<double> residuals(problem.formulas, problem.unknowns(), &context.model.data);
    for (const double side : {-gap, gap}) {
        x = fit.x;
        x[j] = side * plan::at_corner;
        const bool slopes_up = side * residuals.factor_jacobian(x, {j}).column_product(0, 1) > 0;
        // If the other parameters can compensate for a move of the break, the data do not locate
        // it.
        if (!slopes_up ||
            !(held_at(side * plan::beside_corner).S > fit.S * (1 + plan::same_but_for_rounding)))
            return std::nullopt;
    }
    fit.x[j] = Residuals<double>({sum}, problem.unknowns(), nullptr).values(fit.x)[0];
    std::erase(fit.checked.at_bound, j);
    fit.checked.on_corner.push_back(j);
    fit.checked.freedom -= 1;
    if (fit.checked.freedom < 0 || !context.hints.bounds.contain(fit.x)) return std::nullopt;
    return fit;
}

}  // namespace

bool has_breaks(const FitContext& context) { return !switches_of(context).empty(); }

Candidate best_over_gaps(FitContext& context, Rows& rows, const Point& x) {
    DampedTaylor taylor = context.variable_projection(rows);
    Candidate best = taylor.evaluate(x);
    const auto most = std::max<std::size_t>(
        plan::fewest_gaps, static_cast<std::size_t>(plan::sweep_budget / rows.residuals().count()));
    double before = INFINITY;
    for (int round = 0; round < plan::most_rounds && best.S < before * (1 - plan::same_minimum);
         ++round) {
        before = best.S;
        for (const Formula& switching : switches_of(context)) {
            const Point from = best.x;
            const Break moved(context, switching, rows, from);
            std::vector<int> gaps =
                indices(std::max(0, static_cast<int>(moved.crossings.size()) - 1));
            std::ranges::stable_sort(gaps, {}, [&](int i) { return moved.distance(from, i); });
            gaps.resize(std::min(gaps.size(), most));
            for (const int i : gaps) {
                // Bounds keep each descent in its own gap, and let it end on a corner.
                const int j = moved.parameter;
                Bounds gap = context.hints.bounds;
                gap.lower[j] = std::max(gap.lower[j], moved.crossings[i].value);
                gap.upper[j] = std::min(gap.upper[j], moved.crossings[i + 1].value);
                if (gap.lower[j] > gap.upper[j]) continue;
                Point start = from;
                start[j] = std::midpoint(gap.lower[j], gap.upper[j]);
                const bool gap_moves = std::ranges::any_of(
                    context.nonlinear, [&](int k) { return k != j && mentions(switching, k); });
                const Candidate found = DampedTaylor(least_squares(rows.residuals(), context.run),
                                                     gap_moves ? context.hints.bounds : gap,
                                                     context.nonlinear, context.linear)
                                            .descend(start, plan::exploring);
                if (found.S < best.S) best = found;
            }
        }
    }
    return best;
}

std::optional<CheckedFit> settle_on_corner(FitContext& context, const Point& x) {
    for (const Formula& switching : switches_of(context)) {
        const Break moved(context, switching, context.all_rows, x);
        const std::vector<Crossing>& crossings = moved.crossings;
        if (crossings.size() < 3) continue;  // A corner has rows on both sides.
        const int i = std::ranges::min(indices(static_cast<int>(crossings.size())), {},
                                       [&](int k) { return moved.distance(x, k); });
        if (i == 0 || i + 1 == std::ssize(crossings)) continue;
        const double gap = std::min(crossings[i].value - crossings[i - 1].value,
                                    crossings[i + 1].value - crossings[i].value);
        if (moved.distance(x, i) > plan::beside_corner * gap) continue;
        const Formula sum =
            relative_to_corner(crossings[i], gap, moved.parameter, switching, context);
        if (auto fit = settle_at(context, x, moved.parameter, sum, gap)) return fit;
    }
    return std::nullopt;
}

}  // namespace cacm::drivers
