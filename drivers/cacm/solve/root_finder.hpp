// The strategy of `cacm solve`. For one root, it calls the library's cacm::solve, and searches by
// the structure of the formulas until a point passes the check. For all the roots in a box, it
// first bisects the box with intervals.
#pragma once

#include "common/equations/equations.hpp"
#include "common/proof/bisection.hpp"
#include "root_search.hpp"

namespace cacm::drivers {

struct Root {
    Point point;
    Solution solution;
    Verdict verdict;
    std::string algorithms;  ///< How it was found, in words for the report.
    /// The library found it from the user's start, so it is the root that the library gives.
    bool is_from_start = false;
};

class RootFinder {
public:
    RootFinder(const Problem& problem, const SearchHints& hints, EnclosedBounds bounds,
               const RunSettings& settings);

    /// Finds one root. It prefers one near the start, or with no start, one of moderate size.
    void find_one();
    /// Finds all the roots by bisection, if every unknown has both bounds, and then searches
    /// whatever that leaves undecided.
    void find_all();

    /// A point and its residuals, rounded to the user's arithmetic.
    Solution at(const WideVector& x) const;
    const RootSearch& search() const { return search_; }
    std::int64_t calls() const { return run_.calls(); }

    std::vector<Root> roots;
    std::vector<Intervals> undecided;
    bool is_complete = false;  ///< It is proved that the box holds no other root.

private:
    void run_solvers(std::size_t wanted);
    void take_proved(const Intervals& box, IntervalFunctions& functions);
    void try_best_point_with_zeros();
    void solve_within(const Bounds& bounds);
    void look_for_nearer_root();
    bool leads_to_a_known_root(const Point& x, const Verdict& verdict) const;
    bool was_rejected(const Point& x) const;
    bool fits_the_arithmetic(const Point& x) const;
    bool is_known(const Point& x);
    void take_searched(const std::optional<Point>& x, const std::string& origin);
    /// Checks a solver's last point, and keeps it if it is a new root within the bounds.
    void take(const Point& found, const std::string& algorithms);
    Root polished(const Root& root) const;
    bool has_room_for(const Root& root) const;

    const Problem& problem_;
    const SearchHints& hints_;
    EnclosedBounds bounds_;
    RunSettings settings_;
    CountedRun run_;
    RootSearch search_;
    int rejections_ = 0;
    std::vector<Point> rejected_;
};

}  // namespace cacm::drivers
