#include "starts.hpp"

#include <algorithm>

namespace cacm::drivers {
namespace {

/// The rows at which each column has its extremes and its quantiles.
Columns<double> representative_rows(const Columns<double>& data) {
    std::set<int> rows;
    for (const Point& column : data) {
        std::vector<int> order = indices(static_cast<int>(column.size()));
        std::ranges::stable_sort(order, {}, [&](int row) { return column[row]; });
        for (std::size_t k = 0; k <= plan::quantiles;
             k += rows.size() < plan::most_quantile_rows ? 1 : plan::quantiles)
            rows.insert(order[k * (order.size() - 1) / plan::quantiles]);
    }
    Columns<double> few_rows(data.size());
    for (std::size_t j = 0; j < data.size(); ++j) {
        for (const int row : rows) few_rows[j].push_back(data[j][row]);
    }
    return few_rows;
}

/// The quantile at u of some sorted values, by linear interpolation.
double quantile(const Point& sorted, double u) {
    const double place = u * static_cast<double>(sorted.size() - 1);
    const auto below = static_cast<std::size_t>(place);
    return std::lerp(sorted[below], sorted[std::min(below + 1, sorted.size() - 1)],
                     place - std::floor(place));
}

}  // namespace

Starts::Starts(const Formula& formula, const Columns<double>& data, int rows,
               const SearchHints& hints, const std::vector<int>& nonlinear,
               const std::vector<int>& linear)
    : formula_(formula),
      hints_(hints),
      unknowns_(static_cast<int>(hints.start.size())),
      rows_(rows),
      tree_(formula, unknowns_),
      few_rows_(representative_rows(data)),
      tape_(formula, unknowns_, &few_rows_),
      uses_(unknowns_),
      order_(nonlinear),
      random_(static_cast<int>(nonlinear.size())) {
    std::vector<std::size_t> dependencies(unknowns_);
    for (int leaf = 0; leaf < std::ssize(formula.nodes); ++leaf) {
        const Node& node = formula.nodes[leaf];
        if (node.op != Op::variable || node.left >= unknowns_) continue;
        const Use use = use_at(leaf);
        // If the product has a linear parameter as a factor, that absorbs any size, so this
        // occurrence tells nothing.
        const std::set<int> factors = unknowns_under(formula, tree_, use.product, unknowns_);
        if (std::ranges::any_of(linear, [&](int j) { return factors.contains(j); })) continue;
        uses_[node.left].push_back(use);
        dependencies[node.left] = std::max(
            dependencies[node.left], 2 * use.others.size() + (tree_.has_data[use.product] ? 0 : 1));
    }
    std::ranges::stable_sort(order_, {}, [&](int j) { return dependencies[j]; });
}

Starts::Use Starts::use_at(int leaf) const {
    Use use{leaf, leaf};
    for (int above = tree_.parent[leaf]; above >= 0; above = tree_.parent[above]) {
        const Node& node = formula_.nodes[above];
        const bool is_base =
            node.op == Op::power && node.left == use.product && !tree_.has_data[node.right];
        if (node.op == Op::add || node.op == Op::subtract)
            use.other_term = node.left == use.product ? node.right : node.left;
        if (!is_base && node.op != Op::multiply && node.op != Op::divide && node.op != Op::negate &&
            node.op != Op::sqrt && node.op != Op::abs)
            break;
        use.product = above;
    }
    for (int above = tree_.parent[use.product]; above >= 0; above = tree_.parent[above]) {
        const Op op = formula_.nodes[above].op;
        use.is_in_periodic_function = is_periodic(op);
        if (!is_binary(op) && op != Op::negate) break;
    }
    use.others = unknowns_under(
        formula_, tree_, use.other_term < 0 ? use.product : tree_.parent[use.product], unknowns_);
    use.others.erase(formula_.nodes[leaf].left);
    return use;
}

Point Starts::values_of(int node) const {
    Point values(tape_.values(node), tape_.values(node) + tape_.width());
    std::erase_if(values, [](double value) { return !std::isfinite(value); });
    if (values.empty()) values.push_back(1);
    std::ranges::sort(values);
    return values;
}

double Starts::parameter_for_ratio(const Use& use, double ratio) const {
    double exponent = 1;
    for (int node = use.leaf; node != use.product; node = tree_.parent[node]) {
        const Node& above = formula_.nodes[tree_.parent[node]];
        if (above.op == Op::divide && above.right == node) exponent = -exponent;
        if (above.op == Op::sqrt) exponent /= 2;
        if (above.op == Op::power) exponent *= *tape_.values(above.right);
    }
    const bool is_odd = std::abs(std::fmod(exponent, 2)) == 1;
    return std::pow(std::abs(ratio), 1 / exponent) * (is_odd && ratio < 0 ? -1 : 1);
}

double Starts::value_from_other_term(const Use& use, double u) {
    const double cancelling_sign = formula_.nodes[tree_.parent[use.product]].op == Op::add ? -1 : 1;
    const double kind = random_.uniform();
    if (tree_.has_data[use.product] || !tree_.has_data[use.other_term]) {
        const std::size_t row = random_.random_index(tape_.width());
        const double ratio = tape_.values(use.other_term)[row] / tape_.values(use.product)[row];
        return parameter_for_ratio(
            use, (kind < plan::p_opposite_sign ? cancelling_sign : -cancelling_sign) * ratio *
                     plan::ratio_of_terms.at(u));
    }
    const Point other_term = values_of(use.other_term);
    const double range = other_term.back() - other_term.front();
    double place = quantile(other_term, u);
    if (use.is_in_periodic_function && kind < plan::p_phase && range > full_turn &&
        tree_.first[use.other_term] != use.other_term)
        place = std::lerp(-full_turn / 2, full_turn / 2, u);
    else if (kind < (cancelling_sign < 0 ? plan::p_scale_if_added : plan::p_scale_if_subtracted))
        place = -quantile(other_term, random_.uniform()) * plan::ratio_to_datum.at(u);
    else if (1 - kind < plan::p_below_data)
        place = other_term.front() - range * plan::distance_outside_data.at(u);
    else if (1 - kind < plan::p_below_data + plan::p_above_data)
        place = other_term.back() + range * plan::distance_outside_data.at(u);
    return parameter_for_ratio(use, cancelling_sign * place / *tape_.values(use.product));
}

double Starts::value_under_function(const Use& use, double u) {
    const Point product = values_of(use.product);
    const double range = product.back() - product.front();
    const double kind = random_.uniform();
    if (use.is_in_periodic_function && range > 0) {
        const double most = std::clamp(rows_ / 2.0, 2.0, plan::most_periods);  // Nyquist's limit.
        const double periods = kind < plan::p_uniform_frequency
                                   ? most * u
                                   : plan::LogUniform{plan::fewest_periods, most}.at(u);
        return parameter_for_ratio(use, full_turn * periods / range);
    }
    const int above = tree_.parent[use.product];
    const Node& function = formula_.nodes[above < 0 ? use.product : above];
    if (function.op == Op::power && function.left == use.product) {  // b^x is exp(x ln b).
        const Point exponent = values_of(function.right);
        return parameter_for_ratio(use, std::exp(random_.random_sign() * plan::log_growth.at(u) /
                                                 (exponent.back() - exponent.front())) /
                                            product[0]);
    }
    if (function.op == Op::power && range == 0) {
        const Point base = values_of(function.left);
        const double spread =
            kind < plan::p_exponent_scaled_to_base && base.front() > 0 && base.back() > base.front()
                ? std::log(base.back() / base.front())
                : 1;
        return parameter_for_ratio(use, (random_.uniform() < plan::p_positive_exponent ? 1 : -1) *
                                            plan::exponent_size.at(u) / spread /
                                            std::abs(product[0]));
    }
    double degree = 1;  // In exp(-(x - m)^2/w), the product varies as the square.
    for (int node = tree_.first[use.product]; node <= use.product; ++node) {
        const Node& each = formula_.nodes[node];
        if (each.op == Op::power && tree_.has_data[each.left] && !tree_.has_data[each.right])
            degree = std::clamp(std::abs(*tape_.values(each.right)), degree, plan::highest_power);
    }
    const double sign = random_.uniform() < plan::p_positive_rate ? 1 : -1;
    if (range == 0 || kind < plan::p_scaled_to_one_row)
        return parameter_for_ratio(use, sign * plan::size_at_one_row.at(u) /
                                            std::abs(quantile(product, random_.uniform())));
    return parameter_for_ratio(use, sign * std::pow(plan::change_over_data.at(u), degree) / range);
}

double Starts::value_for(int j, Point& x, const std::set<int>& undrawn, double u) {
    const Bounds& bounds = hints_.bounds;
    for (int tries = 0; tries < plan::most_draws; ++tries, u = random_.uniform()) {
        double value = random_.random_sign() * plan::any_size.at(u);
        if (bounds.is_finite(j) && random_.uniform() < plan::p_between_bounds) break;
        if (!uses_[j].empty() && random_.uniform() > plan::p_ignore_formula) {
            const Use& use = uses_[j][random_.random_index(uses_[j].size())];
            x[j] = 1;
            tape_.set(x);
            tape_.forward(0, tape_.width());
            const std::set<int> in_other_term =
                use.other_term < 0 ? std::set<int>()
                                   : unknowns_under(formula_, tree_, use.other_term, unknowns_);
            const bool has_other_term =
                use.other_term >= 0 && std::ranges::none_of(in_other_term, [&](int k) {
                    return undrawn.contains(k) || uses_[k].empty();
                });
            // A constant that is added to the angle of a periodic function is its phase, and tells
            // nothing about its frequency.
            const bool is_frequency = use.is_in_periodic_function && tree_.has_data[use.product];
            value = has_other_term && !is_frequency ? value_from_other_term(use, u)
                                                    : value_under_function(use, u);
        }
        if (std::isfinite(value) && value >= bounds.lower[j] && value <= bounds.upper[j])
            return value;
    }
    if (bounds.is_finite(j)) return std::lerp(bounds.lower[j], bounds.upper[j], u);
    const double edge = std::isfinite(bounds.lower[j])   ? bounds.lower[j]
                        : std::isfinite(bounds.upper[j]) ? bounds.upper[j]
                                                         : 0;
    return edge + (edge == bounds.upper[j] ? -1 : 1) * (edge == 0 ? 1 : std::abs(edge)) *
                      plan::distance_from_bound.at(u);
}

Point Starts::fill(Point x, std::set<int> undrawn) {
    random_.next();
    for (std::size_t k = 0; k < order_.size(); ++k) {
        if (undrawn.erase(order_[k]) > 0)
            x[order_[k]] = value_for(order_[k], x, undrawn, random_.coordinate(k));
    }
    return hints_.bounds.clamped(x);
}

std::vector<Starts::Wave> Starts::waves() const {
    std::vector<Wave> all;
    for (const int j : order_) {
        const auto use = std::ranges::find_if(uses_[j], [&](const Use& each) {
            return each.is_in_periodic_function && tree_.has_data[each.product];
        });
        if (use != uses_[j].end()) all.push_back({j, use->leaf, use->product});
    }
    return all;
}

Point Starts::with_frequency(Point x, const Wave& wave, double ratio) {
    tape_.set(x);
    tape_.forward(0, tape_.width());
    const Use use = use_at(wave.leaf);
    x[wave.parameter] = parameter_for_ratio(use, ratio);
    return fill(std::move(x), use.others);
}

Point Starts::draw() {
    Point x = hints_.start_or(1);
    const double kind = random_.uniform();
    std::set<int> undrawn;
    for (const int j : order_) {
        if (!hints_.start[j] || kind > plan::p_keep_start + plan::p_perturb_start)
            undrawn.insert(j);
        else if (kind > plan::p_keep_start || hints_.has_start(order_))
            x[j] *= plan::perturbation.at(random_.uniform());
    }
    return fill(x, undrawn);
}

Point Starts::redraw(Point x) {
    const int chosen = order_[random_.random_index(order_.size())];
    std::set<int> undrawn{chosen};
    const bool is_alone = random_.uniform() < plan::p_redraw_alone;
    for (const int j : order_) {
        for (const Use& use : uses_[j]) {
            if (!is_alone && (use.others.contains(chosen) || j == chosen)) {
                undrawn.insert(j);
                undrawn.insert(use.others.begin(), use.others.end());
            }
        }
    }
    return fill(std::move(x), undrawn);
}

}  // namespace cacm::drivers
