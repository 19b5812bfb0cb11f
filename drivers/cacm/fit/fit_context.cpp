#include "fit_context.hpp"

#include <algorithm>

#include "cacm/search/structure.hpp"

namespace cacm::drivers {
namespace {

/// A sample of `most` rows, or an empty one if that would leave out less than a third of the table.
/// It takes one row at random from each of `most` equal stretches, since evenly spaced rows could
/// alias a periodic signal.
Columns<double> sample_of(const Columns<double>& data, int most) {
    const std::size_t rows = data.front().size();
    if (rows <= static_cast<std::size_t>(most) * 3 / 2) return {};
    Columns<double> sample(data.size());
    for (int k = 0; k < most; ++k) {
        const double place = k + 2 * (1 - std::abs(pseudo_random(k)));
        const auto row = static_cast<std::size_t>(place * static_cast<double>(rows) / most);
        for (std::size_t j = 0; j < data.size(); ++j)
            sample[j].push_back(data[j][std::min(row, rows - 1)]);
    }
    return sample;
}

}  // namespace

Rows::Rows(const Problem& problem, const Columns<double>& all_rows, int most)
    : all_(all_rows),
      sample_(sample_of(all_rows, most)),
      residuals_(problem.formulas, problem.unknowns(), &data()) {}

FitContext::FitContext(const Model& model, const Problem& problem, const SearchHints& hints,
                       CountedRun& run)
    : model(model),
      problem(problem),
      hints(hints),
      run(run),
      few_rows(problem, model.data, plan::rows_to_search),
      many_rows(problem, model.data, plan::rows_to_refine),
      all_rows(problem, model.data, model.rows()),
      free(indices(problem.unknowns())) {
    std::erase_if(free, [&](int j) { return hints.bounds.lower[j] == hints.bounds.upper[j]; });
    linear = linear_unknowns(formula(), free);
    std::ranges::set_difference(free, linear, std::back_inserter(nonlinear));
    // With the linear parameters at 0, the residuals are the data themselves.
    Point x = hints.start_or(1);
    for (const int j : linear) x[j] = 0;
    for (const double value : few_rows.residuals().values(x))
        rounding_level +=
            std::isfinite(value) && !linear.empty() ? plan::exact_fit_fraction * value * value : 0;
}

DampedTaylor FitContext::variable_projection(Rows& rows) {
    return {least_squares(rows.residuals(), run), hints.bounds, nonlinear, linear};
}

plan::Effort FitContext::affordable(plan::Effort effort) {
    const int n = problem.unknowns();
    const double cost = few_rows.residuals().count() * (problem.cost() + n * n / 2.0);
    const double fraction =
        std::clamp(plan::most_cost_for_full_effort / cost, plan::least_effort, 1.0);
    const auto share_of = [&](int count) {
        return std::max(std::min(count, plan::fewest_starts), static_cast<int>(count * fraction));
    };
    return {share_of(effort.starts), share_of(effort.descents)};
}

CheckedFit FitContext::converge_and_check(Point x) {
    const auto plain = [&](Rows& rows) {
        return DampedTaylor(least_squares(rows.residuals(), run), hints.bounds, free, {});
    };
    const bool is_long = many_rows.is_sample();
    if (is_long && !nonlinear.empty()) x = plain(many_rows).descend(x, plan::on_large_sample).x;
    DampedTaylor taylor = plain(all_rows);
    x = taylor.descend(x, is_long ? plan::on_long_table : plan::on_all_rows).x;
    CheckedFit fit{taylor.polish(x, is_long ? plan::on_long_table : plan::polishing)};
    fit.checked = check_fit({.problem = problem,
                             .data = &model.data,
                             .table = model.table.get(),
                             .x = {fit.x.begin(), fit.x.end()},
                             .start = WideVector(x.size(), 1),
                             .epsilon = arithmetic<double>.epsilon,
                             .lower = hints.bounds.lower,
                             .upper = hints.bounds.upper});
    return fit;
}

Candidate best_descent(DampedTaylor& taylor, plan::Effort effort,
                       const std::function<Point()>& draw) {
    std::vector<Candidate> evaluated(effort.starts);
    std::ranges::generate(evaluated, [&] { return taylor.evaluate(draw()); });
    std::ranges::stable_sort(evaluated, {}, &Candidate::S);
    Candidate best;
    for (int k = 0; k < effort.descents && std::isfinite(evaluated[k].S); ++k) {
        const Candidate found = taylor.descend(evaluated[k].x, plan::exploring);
        if (found.S < best.S) best = found;
    }
    return best;
}

}  // namespace cacm::drivers
