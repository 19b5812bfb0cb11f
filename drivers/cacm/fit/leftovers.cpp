#include "leftovers.hpp"

#include <algorithm>

namespace cacm::drivers {
namespace {

/// No more than plan::rows_of_a_feature of them, evenly spread.
std::vector<int> thinned(const std::vector<int>& rows) {
    std::vector<int> kept;
    for (std::size_t i = 0; i < rows.size(); i += 1 + rows.size() / plan::rows_of_a_feature)
        kept.push_back(rows[i]);
    return kept;
}

void append_rows(Columns<double>& into, const Columns<double>& data,
                 const std::ranges::range auto& rows) {
    into.resize(data.size());
    for (std::size_t j = 0; j < data.size(); ++j) {
        for (const int row : rows) into[j].push_back(data[j][row]);
    }
}

}  // namespace

std::vector<Feature> Leftovers::features_at(const Point& x) {
    const Model& model = context_.model;
    const Point residuals = context_.all_rows.residuals().values(x);
    const Formula right_side = subformula(model.equation, model.equation.nodes.back().right);
    std::vector<Feature> all;
    for (int j = 0; j < std::ssize(model.data); ++j) {
        if (!mentions(right_side, context_.problem.unknowns() + j)) continue;
        std::ranges::move(features_in(residuals, model.data[j], plan::features_to_try),
                          std::back_inserter(all));
    }
    std::ranges::stable_sort(all, std::greater(), &Feature::strength);
    all.resize(std::min<std::size_t>(all.size(), plan::features_to_try));
    return all;
}

Columns<double> Leftovers::rows_in_focus(const std::vector<Feature>& features) {
    Columns<double> rows = context_.few_rows.data();
    if (!context_.few_rows.is_sample()) return rows;
    for (const Feature& feature : features) {
        const std::vector<int> some = thinned(feature.rows);
        feature_rows_.insert(some.begin(), some.end());
    }
    append_rows(rows, context_.model.data, feature_rows_);
    return rows;
}

Candidate Leftovers::move_terms(const Point& x, int count) {
    const std::vector<Feature> features = features_at(x);
    const Columns<double> focus = rows_in_focus(features);
    Rows rows(context_.problem, focus, static_cast<int>(focus[0].size()));
    DampedTaylor on_focus = context_.variable_projection(rows),
                 on_all = context_.variable_projection(context_.all_rows);
    Candidate best;
    const auto try_draws = [&](plan::Effort effort, const std::function<Point()>& draw) {
        effort = context_.affordable(effort);
        drawn_ += effort.starts;
        const Candidate found = best_descent(on_focus, effort, draw);
        if (!std::isfinite(found.S)) return;
        if (const Candidate whole = on_all.evaluate(found.x); whole.S < best.S) best = whole;
    };

    // Starts that are drawn for the feature's rows alone have its place and its width.
    for (const Feature& feature : features) {
        Columns<double> window;
        append_rows(window, context_.model.data, thinned(feature.rows));
        Starts local(context_.formula(), window, static_cast<int>(feature.rows.size()),
                     context_.hints, context_.nonlinear, context_.linear);
        local.skip(drawn_);
        try_draws(plan::for_a_feature, [&] {
            Point moved = x;
            for (int k = 0; k < count; ++k) moved = local.redraw(moved);
            return moved;
        });
    }

    for (const Starts::Wave& wave : starts_.waves()) {
        Point unit = x;
        unit[wave.parameter] = 1;
        const std::vector<Formula> angle{subformula(context_.formula(), wave.product)};
        const auto times_on = [&](const Columns<double>& data) {
            return Residuals<double>(angle, context_.problem.unknowns(), &data).values(unit);
        };
        const Point all_times = times_on(context_.model.data);
        if (!std::isfinite(std::reduce(all_times.begin(), all_times.end()))) continue;
        for (const double frequency : frequencies_in(
                 context_.few_rows.residuals().values(x), times_on(context_.few_rows.data()),
                 periods_resolved_by(all_times), plan::frequencies_to_try))
            try_draws(plan::for_a_frequency,
                      [&] { return starts_.with_frequency(x, wave, frequency); });
    }
    return best;
}

}  // namespace cacm::drivers
