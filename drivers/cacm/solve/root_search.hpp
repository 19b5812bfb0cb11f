// The search for a root when there is no start, or a poor one. It runs the damped Algorithm 315
// from one quasi-random start after another.
//
// Every other descent works in logarithms, both of the unknowns and of the ratio between each
// equation's positive and negative terms. A law of mass action or a diode's equation is then nearly
// linear, and a root at 1e-12 is as easy to reach as one at 1.
#pragma once

#include "cacm/search/search_hints.hpp"

namespace cacm::drivers {

class RootSearch {
public:
    /// A descent that needs more iterations is less promising than a new start.
    static constexpr int usual_iterations = 60;

    RootSearch(const Problem& problem, const SearchHints& hints, CountedRun& run);

    /// As many starts as can be tried in a second or two.
    int planned_starts() const;

    /// Descends from the next start. Returns the point if it may be a root.
    std::optional<Point> next();
    /// The same in logarithms, from a start whose unknowns are positive wherever their bounds
    /// allow.
    std::optional<Point> next_positive();

    /// Descends from x without logarithms.
    std::optional<Point> descend(Point x, const Bounds& bounds, int iterations = usual_iterations);

    /// Whether two computed roots are the same root, apart from rounding errors.
    bool is_same_root(const Point& a, const Point& b);

    /// Keeps x as the best point, if its residuals are the least so far.
    void keep_if_best(const Point& x);
    const Point& best() const { return best_.x; }
    int starts() const { return starts_; }

private:
    Point draw(bool is_positive);
    std::optional<Point> descend_in_logarithms(const Point& x);
    /// For each equation, the size of its terms at x, to which its rounding error is proportional.
    Point sizes_of_terms(const Point& x);

    const Problem& problem_;
    const SearchHints& hints_;
    CountedRun& run_;
    int n_;
    std::vector<Formula> weighted_formulas_, logarithmic_formulas_;
    Residuals<double> residuals_, weighted_, logarithmic_;
    std::vector<Tape<double>> tapes_;
    std::vector<int> free_;
    // The magnitudes of the constants in the formulas, which suggest those of the unknowns.
    Point scales_;
    QuasiRandom random_;
    Candidate best_;
    int starts_ = 0;
    // The other solvers start with every unknown at 1, so the first start here is -1.
    bool has_tried_negative_ = false;
};

}  // namespace cacm::drivers
