#include "bisection.hpp"

#include <algorithm>
#include <cfloat>
#include <deque>

#include "common/cli/progress.hpp"
#include "krawczyk.hpp"

namespace cacm::drivers {
namespace {

using Order = IntervalFunctions::Order;

/// Some seconds' worth of interval operations. It is a count and not a time, so that a run gives
/// the same result on any machine.
constexpr double budget_of_operations = 3e6;
/// A function such as sin takes as long as many operations, so their work has a limit too.
constexpr double budget_of_work = 1e7;
constexpr double operations_in_a_box = 40;  // The overhead of handling one box.
/// Krawczyk's test needs a root to be in the interior of a box. So each box is widened by this
/// fraction for the test, in case a root lies exactly on a cut.
constexpr double overlap = 0.125;
/// A side is not halved below the spacing of doubles. Near 0, where there is no such limit, it is
/// not halved below this fraction of its first width.
constexpr double least_fraction = 1e-40;
/// The most Krawczyk steps with which a proved box is narrowed. They soon converge quadratically.
constexpr int most_contractions = 100;

bool touch(const Intervals& a, const Intervals& b) {
    return std::ranges::equal(a, b,
                              [](const Interval& x, const Interval& y) { return x.meets(y); });
}

std::vector<Intervals> merged(const std::deque<Intervals>& boxes) {
    std::vector<Intervals> regions;
    for (Intervals box : boxes) {
        // A region that has grown may touch one that it did not before.
        for (std::size_t i = regions.size(); i-- > 0;) {
            if (!touch(regions[i], box)) continue;
            for (std::size_t j = 0; j < box.size(); ++j) box[j] = hull(box[j], regions[i][j]);
            std::swap(regions[i], regions.back());
            regions.pop_back();
            i = regions.size();
        }
        regions.push_back(box);
    }
    return regions;
}

class Bisection {
public:
    Bisection(const std::vector<Formula>& formulas, const Intervals& box)
        : whole_(box),
          n_(box.size()),
          functions_(formulas, static_cast<int>(n_)),
          budget_(std::min(budget_of_operations,
                           budget_of_work *
                               static_cast<double>(functions_.cost(Order::first_derivatives)) /
                               functions_.work(Order::first_derivatives))) {}

    RootsInBox run() {
        // The search is breadth first, so that a curve of roots cannot use up the budget before an
        // isolated root elsewhere is found.
        for (open_.push_back(whole_); !open_.empty() && spent_ < budget_;) {
            const Intervals box = std::move(open_.front());
            open_.pop_front();
            if (is_progress_due()) tell_progress(std::to_string(roots_.size()) + " roots proved");
            spent_ += operations_in_a_box + static_cast<double>(functions_.cost(Order::values));
            if (!functions_.has_no_root(box)) decide(box);
        }
        open_.insert(open_.end(), too_small_.begin(), too_small_.end());
        std::ranges::sort(open_, {}, [](const Intervals& box) { return box[0].below(); });
        return {roots_, merged(open_)};
    }

private:
    /// The values at the midpoint of a box, and the Jacobian over the box. The Jacobian is empty
    /// unless the functions are smooth there.
    std::pair<Intervals, IntervalMatrix> linearize(const Intervals& box) {
        spent_ += static_cast<double>(2 * functions_.cost(Order::first_derivatives) +
                                      3 * n_ * n_ * (n_ + 3));
        functions_.evaluate(midpoint_of(box), Order::values);
        const Intervals values = functions_.values();
        functions_.evaluate(box, Order::first_derivatives);
        const IntervalMatrix jacobian = functions_.jacobian();
        const bool is_usable =
            functions_.is_smooth() && std::ranges::all_of(jacobian, [](const Intervals& row) {
                return std::ranges::all_of(row, &Interval::is_bounded);
            });
        return {values, is_usable ? jacobian : IntervalMatrix()};
    }

    void decide(Intervals box) {
        Intervals wider = box;
        for (Interval& side : wider)
            side = side +
                   (side.width() * overlap + abs(side) * DBL_EPSILON + DBL_MIN) * Interval(-1, 1);
        const auto [values, jacobian] = linearize(wider);
        for (std::size_t k = 0; k < jacobian.size(); ++k) {
            Interval mean_value_form = values[k];
            for (std::size_t j = 0; j < n_; ++j)
                mean_value_form = mean_value_form + jacobian[k][j] * (box[j] - wider[j].mid());
            if (!mean_value_form.has_zero()) return;
        }
        if (jacobian.size() == n_ && n_ <= most_proved_unknowns) {
            const Intervals image = krawczyk_image(wider, values, jacobian);
            if (!touch(image, box)) return;
            if (lies_strictly_within(image, wider)) return take_root(image, wider);
            for (std::size_t j = 0; j < n_; ++j) box[j] = intersection(box[j], image[j]);
        }
        halve(box, jacobian);
    }

    void take_root(Intervals root, const Intervals& box_of_uniqueness) {
        const auto is_the_same = [&](const Intervals& known) {
            return lies_strictly_within(known, box_of_uniqueness);
        };
        if (std::ranges::any_of(roots_, is_the_same)) return;
        for (int step = 0; step < most_contractions; ++step) {
            const auto [values, jacobian] = linearize(root);
            if (jacobian.empty()) break;
            const Intervals image = krawczyk_image(root, values, jacobian);
            bool is_narrower = false;
            for (std::size_t j = 0; j < n_; ++j) {
                const Interval side = intersection(root[j], image[j]);
                const bool is_narrow_enough =
                    side.width() <
                    (abs(side).magnitude() + least_fraction * least_fraction) * least_fraction;
                is_narrower = is_narrower || (!is_narrow_enough && side.width() < root[j].width());
                root[j] = side;
            }
            if (!is_narrower) break;
        }
        if (touch(root, whole_) && std::ranges::none_of(roots_, [&](const Intervals& known) {
                return touch(known, root);
            }))
            roots_.push_back(root);
    }

    /// Halves the side that contributes most to the width of the functions' ranges. With no
    /// Jacobian, it halves the side that has been reduced least.
    void halve(const Intervals& box, const IntervalMatrix& jacobian) {
        std::vector<Extended> scores(n_);
        for (const Intervals& row : jacobian) {
            Interval sum;
            for (std::size_t j = 0; j < n_; ++j) sum = sum + row[j].magnitude() * box[j].width();
            for (std::size_t j = 0; j < n_ && sum > 0; ++j)
                scores[j] += (row[j].magnitude() * box[j].width() / sum).nearest();
        }
        for (std::size_t j = 0; j < n_; ++j) {
            const Interval width = box[j].width();
            const bool is_too_narrow = !(width > abs(box[j]) * DBL_EPSILON) ||
                                       !(width > min(whole_[j].width(), 1) * least_fraction);
            scores[j] = is_too_narrow      ? -1
                        : jacobian.empty() ? (width / whole_[j].width()).nearest()
                                           : scores[j];
        }
        const auto j = std::ranges::max_element(scores) - scores.begin();
        if (scores[j] < 0) return too_small_.push_back(box);
        for (const Interval& end : {box[j].low(), box[j].high()})
            open_.emplace_back(box)[j] = hull(end, box[j].mid());
    }

    const Intervals& whole_;
    std::size_t n_;
    IntervalFunctions functions_;
    double budget_;
    std::deque<Intervals> open_;
    std::vector<Intervals> roots_, too_small_;
    double spent_ = 0;
};

}  // namespace

RootsInBox find_all_roots(const std::vector<Formula>& formulas, const Intervals& box) {
    return Bisection(formulas, box).run();
}

}  // namespace cacm::drivers
