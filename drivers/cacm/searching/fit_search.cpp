#include "fit_search.hpp"

#include <algorithm>
#include <numbers>

#include "starts.hpp"

namespace cacm::drivers {
namespace {

constexpr int rows_to_search = 400;
constexpr int rows_to_approach = 10'000;

/// About `most` rows, one from each stretch of the table. An even stride could fall in with a wave.
Columns<double> sample_of(const Columns<double>& data, int most) {
    const std::size_t rows = data.front().size();
    if (rows <= static_cast<std::size_t>(most) * 3 / 2) return data;
    Columns<double> sample(data.size());
    for (int k = 0; k < most; ++k) {
        const auto row = static_cast<std::size_t>((k + 1.999 * (1 - std::abs(scatter(k)))) *
                                                  static_cast<double>(rows) / most);
        for (std::size_t j = 0; j < data.size(); ++j) sample[j].push_back(data[j][row]);
    }
    return sample;
}

bool is_same_sum(double a, double b, double share) {
    return std::abs(a - b) <= share * std::min(a, b);
}

class FitSearch {
public:
    FitSearch(const Model& model, const Guidance& guidance, Run& run)
        : model_(model),
          guidance_(guidance),
          run_(run),
          n_(model.problem.unknowns()),
          few_rows_(sample_of(model.data, rows_to_search)),
          many_rows_(sample_of(model.data, rows_to_approach)),
          few_(model.problem.formulas, n_, &few_rows_),
          many_(model.problem.formulas, n_, &many_rows_),
          all_(model.problem.formulas, n_, &model.data),
          free_(indices(n_)) {
        std::erase_if(free_,
                      [&](int j) { return guidance.bounds.lower[j] == guidance.bounds.upper[j]; });
        linear_ = linear_unknowns(model.problem.formulas[0], free_);
        std::ranges::set_difference(free_, linear_, std::back_inserter(moving_));
        // With its linear parameters at 0, a model leaves the data as its residuals.
        Point x = guidance.start_or(1);
        for (const int j : linear_) x[j] = 0;
        for (const double value : few_.values(x))
            exact_ += std::isfinite(value) && !linear_.empty() ? 1e-27 * value * value : 0;
    }

    FoundFit find(bool must_search) {
        const Point start = guidance_.start_or(1);
        if (moving_.empty()) {
            consider(projecting(all_).evaluate(start).x);
            best_.is_linear = true;
            return best_;
        }
        if (guidance_.has_start(free_)) consider(start);
        if (guidance_.has_start(moving_) && !best_.judged.verdict.holds)
            consider(tidied(projecting(many_).descend(start, 200, 1e-6)).x);
        if (!best_.judged.verdict.holds || must_search) search();
        if (lowest_.S < best_.S / 2 && best_.S > exact_)
            best_ = lowest_;  // The fit is a poor local one.
        if (lowest_.S < best_.S * 0.999 && best_.S > exact_) best_.lower_S = lowest_.S;
        best_.starts = drawn_;
        return best_;
    }

private:
    DampedTaylor plain(Residuals<double>& residuals) {
        return {residuals, guidance_.bounds, free_, {}, run_};
    }
    DampedTaylor projecting(Residuals<double>& residuals) {
        return {residuals, guidance_.bounds, moving_, linear_, run_};
    }

    /// Takes a point down to the bottom on all the rows, and has it judged.
    void consider(Point x) {
        const bool is_long = many_.count() < all_.count();
        if (is_long && !moving_.empty()) x = plain(many_).descend(x, 1000, 1e-4).x;
        DampedTaylor taylor = plain(all_);
        FoundFit fit{taylor.finish(taylor.descend(x, is_long ? 30 : 1000, is_long ? 2e-7 : 1e-7).x,
                                   is_long ? 2e-7 : 1e-11)};
        fit.judged = judge_fit({model_.problem,
                                &model_.data,
                                model_.table.get(),
                                {fit.x.begin(), fit.x.end()},
                                WideVector(n_, 1),
                                arithmetic<double>.epsilon,
                                guidance_.bounds.lower,
                                guidance_.bounds.upper});
        if (lowest_.x.empty() || fit.S < lowest_.S) lowest_ = fit;
        const auto rank = [](const FoundFit& each, double share) {
            return std::pair(!each.judged.verdict.holds, each.S * share);
        };
        if (best_.x.empty() || rank(fit, 1 + 1e-9) < rank(best_, 1)) best_ = fit;
    }

    /// Of two fits that are equally good, a person would take the one nearer the start, or else the
    /// one with fewer minus signs and smaller numbers.
    double oddness(const Point& x) const {
        double sum = 0;
        for (int j = 0; j < n_; ++j) {
            const std::optional<double>& start = guidance_.start[j];
            if (start && *start != 0)
                sum += 10 * (std::abs(std::log(std::abs(x[j] / *start) + 1e-9)) +
                             (x[j] * *start < 0 ? 5 : 0));
            else sum += (x[j] < 0 ? 1 : 0) + std::log1p(std::abs(x[j])) / 3;
        }
        return sum;
    }

    /// Tries changes of sign, whole and half turns, and exchanges, which leave many models as they
    /// were.
    Candidate tidied(const Candidate& found) {
        DampedTaylor taylor = projecting(few_);
        Candidate best = taylor.evaluate(found.x);
        const double S = best.S;
        const auto attempt = [&](int i, double first, int j, double second) {
            Point x = best.x;
            x[j] = second;
            x[i] = first;
            if (!guidance_.bounds.contain(x)) return;
            const Candidate other = taylor.evaluate(x);
            if (std::abs(other.S - S) <= 1e-7 * S + 100 * exact_ &&
                oddness(other.x) < oddness(best.x) - 1e-9)
                best = other;
        };
        constexpr double pi = std::numbers::pi;
        for (int pass = 0; pass < 2 && moving_.size() <= 20; ++pass) {
            for (const int i : moving_) {
                attempt(i, std::remainder(best.x[i], 2 * pi), i, 0);
                attempt(i, std::remainder(best.x[i] + pi, 2 * pi), i, 0);
                for (const int j : moving_) {
                    if (j <= i) attempt(i, -best.x[i], j, -best.x[j]);
                    if (j < i) attempt(i, best.x[j], j, best.x[i]);
                }
            }
        }
        return best;
    }

    /// Screens `count` starts, and descends from the best.
    void descend_from(int count, int descents, const std::function<Point()>& draw) {
        DampedTaylor taylor = projecting(few_);
        std::vector<Candidate> screened;
        screened.reserve(count);
        for (int k = 0; k < count; ++k) screened.push_back(taylor.evaluate(draw()));
        drawn_ += count;
        std::ranges::stable_sort(screened, {}, &Candidate::S);
        // The best may all lie in one basin, so half the descents start further down the list.
        for (int k = 0; k < descents; ++k) {
            const int beyond = std::max(0, k - descents / 2);
            const Candidate& start =
                screened[std::min(count - 1, k + beyond * beyond * count / (descents * descents))];
            if (std::isfinite(start.S)) keep(taylor.descend(start.x, 30, 1e-4));
        }
    }

    /// Keeps the minima in order, each once.
    void keep(const Candidate& found) {
        const auto same = std::ranges::find_if(
            minima_, [&](const Candidate& each) { return is_same_sum(each.S, found.S, 1e-6); });
        if (same == minima_.end()) minima_.push_back(found);
        else if (oddness(found.x) < oddness(same->x)) *same = found;
        std::ranges::stable_sort(minima_, {}, &Candidate::S);
    }

    void search() {
        const int unknowns = static_cast<int>(moving_.size());
        const double cost = few_.count() * (model_.problem.cost() + n_ * n_ / 2.0);
        const double share = std::clamp(3e4 / cost, 0.02, 1.0);
        const auto planned = [&](int count) {
            return std::max(4, static_cast<int>(count * share));
        };
        Starts starts(model_.problem.formulas[0], few_rows_, model_.rows(), guidance_, moving_,
                      linear_);
        descend_from(planned(unknowns == 1 ? 1000 : 4001), planned(unknowns == 1 ? 20 : 50),
                     [&] { return starts.draw(); });
        // Often one peak or one wave is right already. So keep most of a good fit, and draw the
        // rest.
        for (int round = 0, idle = 0;
             round < 8 && idle < (unknowns > 3 ? 2 : 1) && unknowns > 1 && !minima_.empty();
             ++round) {
            const std::vector<Candidate> leaders(
                minima_.begin(),
                minima_.begin() + std::min<std::ptrdiff_t>(3, std::ssize(minima_)));
            if (leaders[0].S <= exact_) break;
            for (const Candidate& leader : leaders)
                descend_from(planned(400), planned(10), [&] { return starts.redraw(leader.x); });
            idle = minima_[0].S < leaders[0].S * 0.999 ? 0 : idle + 1;
        }
        if (minima_.empty()) return consider(guidance_.start_or(1));
        conclude();
    }

    /// Finishes the best few on more rows, and has them judged in order until one holds.
    void conclude() {
        minima_.resize(std::min<std::size_t>(minima_.size(), 6));
        for (const Candidate& each : std::exchange(minima_, {}))
            keep(projecting(many_).descend(each.x, 200, 1e-7));
        for (const Candidate& each : minima_) {
            if (each.S > 2 * minima_[0].S + exact_) break;
            const double before = best_.judged.verdict.holds ? best_.S : INFINITY;
            consider(projecting(many_).evaluate(tidied(each).x).x);
            if (best_.judged.verdict.holds && (best_.S < before || many_.count() < all_.count() ||
                                               each.S >= best_.S * (1 - 1e-9)))
                break;
        }
    }

    const Model& model_;
    const Guidance& guidance_;
    Run& run_;
    int n_;
    Columns<double> few_rows_, many_rows_;
    Residuals<double> few_, many_, all_;
    std::vector<int> free_, linear_, moving_;
    double exact_ = 0;  // A sum of squares below this is only rounding.
    std::vector<Candidate> minima_;
    FoundFit best_, lowest_;
    int drawn_ = 0;
};

}  // namespace

FoundFit find_fit(const Model& model, const Guidance& guidance, bool must_search, Run& run) {
    return FitSearch(model, guidance, run).find(must_search);
}

}  // namespace cacm::drivers
