#include "fit_search.hpp"

#include <algorithm>

#include "breakpoints.hpp"
#include "common/fitting/statistics.hpp"
#include "equal_fits.hpp"
#include "leftovers.hpp"

namespace cacm::drivers {
namespace {

class FitSearch {
public:
    FitSearch(const Model& model, const SearchHints& hints, CountedRun& run)
        : context_(model, model.problem, hints, run), hints_(hints) {}

    FoundFit find(bool must_search) {
        if (context_.nonlinear.empty()) {
            solve_linear_model();
        } else {
            follow_the_start();
            if (must_search || !best_.holds() || explains_nothing(context_.model, best_.checked)) {
                Starts starts = make_starts();
                keep_a_partial_start(starts);
                explore(starts);
                redraw_some_parameters(starts);
                sweep_breakpoints();
                refine_and_check();
                if (explain_the_residuals(starts)) search_with_one_sign();
            }
        }
        return result();
    }

private:
    void solve_linear_model() {
        consider(context_.variable_projection(context_.all_rows).evaluate(hints_.start_or(1)).x);
    }

    /// Descends from the start in all the parameters. If that gives no fit, it descends again with
    /// the linear parameters solved for.
    void follow_the_start() {
        const Point start = hints_.start_or(1);
        if (hints_.has_start(context_.free)) consider(start);
        if (hints_.has_start(context_.nonlinear) && !best_.holds()) {
            const Point x = context_.variable_projection(context_.many_rows)
                                .descend(start, plan::from_users_start)
                                .x;
            consider(simplest_equivalent(context_, x));
        }
    }

    /// If the user gave a start for some of the nonlinear parameters, this searches the others with
    /// those held, and then lets them go.
    void keep_a_partial_start(Starts& starts) {
        std::vector<int> rest = context_.nonlinear;
        if (std::erase_if(rest, [&](int j) { return hints_.start[j].has_value(); }) == 0 ||
            rest.empty())
            return;
        DampedTaylor held(least_squares(context_.many_rows.residuals(), context_.run),
                          hints_.bounds, rest, context_.linear);
        const plan::Effort effort = context_.affordable(plan::for_the_rest);
        const Candidate best = best_descent(held, effort, [&] {
            return starts.fill(hints_.start_or(1), {rest.begin(), rest.end()});
        });
        drawn_ += effort.starts;
        if (!std::isfinite(best.S)) return;
        consider(simplest_equivalent(context_, context_.variable_projection(context_.many_rows)
                                                   .descend(best.x, plan::from_users_start)
                                                   .x));
    }

    /// Moves one term after another to what the residuals still show, for as long as that helps.
    /// Returns whether they show something even then.
    bool explain_the_residuals(Starts& starts) {
        Leftovers leftovers(context_, starts);
        const int most_idle_rounds =
            context_.nonlinear.size() > plan::parameters_of_one_peak ? plan::most_idle_moves : 1;
        int idle_rounds = 0;
        for (int round = 0; round < plan::most_moves && idle_rounds < most_idle_rounds; ++round) {
            const Candidate fit = lowest_;
            if (!std::isfinite(fit.S) || fit.S <= context_.rounding_level) break;
            // If moving one term did not help, two may be wrong together.
            const Candidate moved = leftovers.move_terms(fit.x, 1 + idle_rounds % 2);
            if (!std::isfinite(moved.S)) break;
            idle_rounds = moved.S < fit.S * plan::slow_progress ? 0 : idle_rounds + 1;
            if (idle_rounds > 0) continue;
            const Point x =
                context_.variable_projection(context_.all_rows).descend(moved.x, plan::refining).x;
            consider(simplest_equivalent(context_, x));
        }
        drawn_ += leftovers.drawn();
        return idle_rounds == most_idle_rounds;
    }

    /// Terms of opposite signs can imitate two peaks, or grow without end while they cancel, and no
    /// move of one term leads out of that. So this searches again, with the coefficients of all the
    /// nonlinear terms kept to the sign that most of them have, and then lets them go.
    void search_with_one_sign() {
        std::vector<int> coefficients = coefficients_of_terms(
            context_.formula(), context_.problem.unknowns(), context_.linear, context_.nonlinear);
        std::erase_if(coefficients, [&](int j) {
            return std::isfinite(hints_.bounds.lower[j]) || std::isfinite(hints_.bounds.upper[j]);
        });
        const auto negatives =
            std::ranges::count_if(coefficients, [&](int j) { return lowest_.x[j] < 0; });
        if (negatives == 0 || negatives == std::ssize(coefficients)) return;
        SearchHints signed_hints = hints_;
        for (const int j : coefficients)
            (2 * negatives > std::ssize(coefficients) ? signed_hints.bounds.upper
                                                      : signed_hints.bounds.lower)[j] = 0;
        const FoundFit found = FitSearch(context_.model, signed_hints, context_.run).find(true);
        drawn_ += found.starts;
        if (found.S < lowest_.S * plan::slow_progress || !best_.holds()) consider(found.x);
    }

    void explore(Starts& starts) {
        descend_from(
            context_.nonlinear.size() == 1 ? plan::for_one_parameter : plan::for_several_parameters,
            [&] { return starts.draw(); });
    }

    /// In a sum of peaks or waves, the best minima often have some of them right already. So this
    /// keeps most parameters of each, and draws new starts for the rest.
    void redraw_some_parameters(Starts& starts) {
        if (context_.nonlinear.size() == 1 || minima_.empty()) return;
        const int most_idle_rounds =
            context_.nonlinear.size() > plan::parameters_of_one_peak ? 2 : 1;
        for (int round = 0, idle_rounds = 0;
             round < plan::most_rounds && idle_rounds < most_idle_rounds; ++round) {
            const std::vector<Candidate> best_few = lowest_minima(plan::minima_to_redraw);
            if (best_few[0].S <= context_.rounding_level) break;
            for (const Candidate& minimum : best_few)
                descend_from(plan::for_redrawing, [&] { return starts.redraw(minimum.x); });
            idle_rounds = minima_[0].S < best_few[0].S * plan::slow_progress ? 0 : idle_rounds + 1;
        }
    }

    void sweep_breakpoints() {
        if (minima_.empty() || !has_breaks(context_)) return;
        Candidate best = best_over_gaps(context_, context_.few_rows, minima_[0].x);
        if (context_.few_rows.is_sample()) {
            best = context_.variable_projection(context_.all_rows).descend(best.x, plan::exploring);
            best = best_over_gaps(context_, context_.all_rows, best.x);
        }
        consider(simplest_equivalent(context_, best.x));
    }

    /// Refines the lowest minima on more rows, and checks them in order until one is accepted.
    void refine_and_check() {
        if (minima_.empty()) return consider(hints_.start_or(1));
        const std::vector<Candidate> lowest = lowest_minima(plan::minima_to_refine);
        minima_.clear();
        for (const Candidate& each : lowest)
            keep(context_.variable_projection(context_.many_rows).descend(each.x, plan::refining));
        for (const Candidate& each : minima_) {
            if (each.S > plan::much_worse * minima_[0].S + context_.rounding_level) break;
            const double before = best_.holds() ? best_.S : INFINITY;
            consider(simplest_equivalent(context_, each.x));
            const bool is_no_lower = each.S >= best_.S * (1 - plan::same_after_polishing);
            if (best_.holds() &&
                (best_.S < before || context_.many_rows.is_sample() || is_no_lower))
                break;
        }
    }

    FoundFit result() {
        const bool is_exact = best_.S <= context_.rounding_level;
        const bool is_poor = !is_exact && lowest_.S * plan::much_worse < best_.S;
        FoundFit fit{is_poor ? lowest_ : best_, drawn_, context_.nonlinear.empty()};
        if (!is_exact && lowest_.S < fit.S * plan::slow_progress) fit.lower_S = lowest_.S;
        if (!fit.holds()) fit.undefined_row = undefined_row(std::isfinite(fit.S));
        return fit;
    }

    /// The row on which the model is most often undefined, over some random starts. If the model is
    /// defined on all the rows at some point, a row counts only if it fails at every start, as one
    /// with a negative x does in x^b.
    std::optional<int> undefined_row(bool is_defined_somewhere) {
        Starts starts = make_starts();
        std::vector<int> failures(context_.model.rows());
        for (int trial = 0; trial < plan::starts_to_find_undefined_row; ++trial) {
            const Point values = context_.all_rows.residuals().values(starts.draw());
            for (std::size_t i = 0; i < values.size(); ++i)
                failures[i] += std::isfinite(values[i]) ? 0 : 1;
        }
        const auto worst = std::ranges::max_element(failures);
        if (*worst < (is_defined_somewhere ? plan::starts_to_find_undefined_row : 1))
            return std::nullopt;
        return static_cast<int>(worst - failures.begin());
    }

    Starts make_starts() const {
        return {context_.formula(), context_.few_rows.data(), context_.model.rows(), hints_,
                context_.nonlinear, context_.linear};
    }

    /// Converges from x and checks the result. A fit that holds replaces any that does not, and
    /// otherwise the lower sum of squares wins.
    void consider(const Point& x) {
        CheckedFit fit = context_.converge_and_check(x);
        if (!fit.holds() && std::isfinite(fit.S))
            fit = settle_on_corner(context_, fit.x).value_or(fit);
        if (lowest_.x.empty() || fit.S < lowest_.S) lowest_ = fit;
        if (best_.x.empty() || std::pair(!fit.holds(), fit.S * (1 + plan::same_after_polishing)) <
                                   std::pair(!best_.holds(), best_.S))
            best_ = fit;
    }

    /// Evaluates the sum of squares at many starts, and descends from some of the best.
    void descend_from(plan::Effort effort, const std::function<Point()>& draw) {
        const auto [count, descents] = context_.affordable(effort);
        DampedTaylor taylor = context_.variable_projection(context_.few_rows);
        std::vector<Candidate> evaluated(count);
        std::ranges::generate(evaluated, [&] { return taylor.evaluate(draw()); });
        drawn_ += count;
        std::ranges::stable_sort(evaluated, {}, &Candidate::S);
        // The best starts may all lie in one basin. So only half of the descents take them in
        // order, and the rest skip ever further down the list.
        for (int k = 0; k < descents; ++k) {
            const int beyond = std::max(0, k - descents / 2);
            const Candidate& start =
                evaluated[std::min(count - 1, k + beyond * beyond * count / (descents * descents))];
            if (std::isfinite(start.S)) keep(taylor.descend(start.x, plan::exploring));
        }
    }

    /// Adds a minimum to the list, which is sorted by S. Of two with the same S, the more plausible
    /// stays.
    void keep(const Candidate& found) {
        const auto same = std::ranges::find_if(minima_, [&](const Candidate& each) {
            return std::abs(each.S - found.S) <= plan::same_minimum * std::min(each.S, found.S);
        });
        if (same == minima_.end()) minima_.push_back(found);
        else if (implausibility(hints_, found.x) < implausibility(hints_, same->x)) *same = found;
        std::ranges::stable_sort(minima_, {}, &Candidate::S);
    }

    std::vector<Candidate> lowest_minima(std::ptrdiff_t most) const {
        return {minima_.begin(), minima_.begin() + std::min(most, std::ssize(minima_))};
    }

    FitContext context_;
    const SearchHints& hints_;
    std::vector<Candidate> minima_;
    CheckedFit best_, lowest_;  // lowest_ has the least S, even if it is not a fit.
    int drawn_ = 0;
};

}  // namespace

FoundFit find_fit(const Model& model, const SearchHints& hints, bool must_search, CountedRun& run) {
    return FitSearch(model, hints, run).find(must_search);
}

}  // namespace cacm::drivers
