#include "root_finder.hpp"

#include <algorithm>

#include "alg315.hpp"
#include "common/proof/evidence.hpp"
#include "halsys.hpp"

namespace cacm::drivers {
namespace {

/// A search stops at this many roots. A bisection lists all that it proves.
constexpr std::size_t most_roots = 1'000;
/// A search also stops after this many points have failed the check. The check is slow, and an
/// asymptote can supply such points for ever.
constexpr int most_rejections = 60;
/// In an undecided region, this many unproved roots are enough to show that there is a curve of
/// them.
constexpr int most_in_a_region = 10;
/// If the two solvers that run from the start take more steps than these, the search is quicker.
constexpr int taylor_steps = 100, hyperbola_steps = 200;
/// The tangent hyperbolas are left out if one step would take more operations than this.
constexpr double most_hessian_operations = 1e7;
/// With no start, the first 1/20 of the planned starts look only for a positive root.
constexpr int starts_per_positive_start = 20;
/// Another root replaces the one in hand if its distance from the start is below this fraction of
/// that one's. A root that the start led to directly is given up only for a much nearer one.
constexpr double much_nearer = 0.5, nearer = 0.9;
/// With no start, a root beyond this size is taken to be a far one, and a nearer one is sought.
constexpr double moderate_size = 10;
/// A descent only approaches a root at 0. If all else fails, components below this are tried as 0.
constexpr double nearly_zero = 1e-20;
/// A point this near one that failed the check, relatively, is not checked or counted again.
constexpr double same_point = 1e-9;

Point point_of(const WideVector& x) {
    const Array<double> narrowed = narrow(x);
    return {narrowed.begin(), narrowed.end()};
}

}  // namespace

RootFinder::RootFinder(const Problem& problem, const SearchHints& hints, EnclosedBounds bounds,
                       const RunSettings& settings)
    : problem_(problem),
      hints_(hints),
      bounds_(std::move(bounds)),
      settings_(settings),
      run_(run_for_search(settings)),
      search_(problem, hints, run_) {}

void RootFinder::find_one() {
    run_solvers(1);
    if (roots.empty()) return;
    const bool has_start = hints_.has_start(indices(problem_.unknowns()));
    const bool is_far =
        std::ranges::any_of(roots[0].point, [](double x) { return std::abs(x) > moderate_size; });
    try {
        if (has_start || is_far) look_for_nearer_root(has_start);
    } catch (const CallLimitReached&) {
        return;  // The root in hand will do.
    }
}

void RootFinder::find_all() {
    const Intervals box = bounds_.outer_box();
    if (std::ranges::all_of(box, &Interval::is_bounded)) {
        const RootsInBox found = find_all_roots(problem_.formulas, box);
        undecided = found.undecided;
        IntervalFunctions functions(problem_.formulas, problem_.unknowns());
        for (const Intervals& proved : found.roots) take_proved(proved, functions);
        is_complete = undecided.empty();
        for (std::size_t i = 0; i < undecided.size() && rejections_ <= most_rejections; ++i) {
            Point middle;
            for (const Interval& side : undecided[i])
                middle.push_back(static_cast<double>(side.nearest()));
            take_searched(search_.descend(hints_.bounds.clamped(middle), hints_.bounds),
                          "an undecided region");
        }
    }
    if (!is_complete) run_solvers(roots.size() + most_roots);
    std::ranges::sort(roots, {}, &Root::point);
}

/// Takes a root from the bisection. A box that cannot be made narrow is left undecided.
void RootFinder::take_proved(const Intervals& box, IntervalFunctions& functions) {
    const auto [truth, place] = refine_root(problem_.formulas, box, bounds_);
    if (place == Place::outside) return;
    if (!is_usable_enclosure(truth)) return undecided.push_back(truth);
    const WideVector x = point_in(truth);
    Root root{
        point_of(x), at(x), {.holds = true, .true_point = x}, "bisection, with Krawczyk's test"};
    const ScaledPoint answer(root.solution.point, x);
    root.verdict.error = error_of(answer, truth);
    record_proof(root.verdict, answer, truth, bounds_.outer_box(),
                 [&](const Intervals& wider) { return has_at_most_one_root(functions, wider); });
    roots.push_back(root);
}

void RootFinder::run_solvers(std::size_t wanted) {
    rejections_ = 0;
    const auto is_done = [&] { return roots.size() >= wanted || rejections_ > most_rejections; };
    const auto lattice = [&] {
        return fmt::format("point {} of SNTO's lattice", search_.starts());
    };
    const int planned = search_.planned_starts();
    // Most physical unknowns are positive, and the other roots of their equations have no meaning.
    // So with no start, positive roots are sought first.
    const bool has_no_start =
        std::ranges::none_of(hints_.start, [](const auto& given) { return given.has_value(); });
    while (has_no_start && search_.starts() < planned / starts_per_positive_start && !is_done()) {
        const std::optional<Point> x = search_.next_positive();
        take_searched(x, lattice());
    }
    const Problem started = problem_from(hints_.start_or(1));
    const int n = problem_.unknowns();
    if (!is_done() && problem_.equations() >= n)
        take(alg315::run(started, alg315::full_precision_settings(settings_for_remaining_calls(),
                                                                  taylor_steps)),
             "Algorithm 315, corrected", true);
    if (!is_done() && problem_.equations() == n &&
        problem_.cost() * n * n < most_hessian_operations) {
        halsys::Settings hyperbolas = halsys::default_settings(settings_for_remaining_calls());
        hyperbolas.method = Method::hyperbolas;
        hyperbolas.maxit = hyperbola_steps;
        take(halsys::run(started, hyperbolas), "the tangent hyperbolas of Cuyt and Rall's report");
    }
    while (search_.starts() < planned && !is_done()) {
        const std::optional<Point> x = search_.next();
        take_searched(x, lattice());
    }
    if (roots.empty()) try_best_point_with_zeros();
}

void RootFinder::try_best_point_with_zeros() {
    Point x = search_.best();
    std::ranges::replace_if(
        x, [](double part) { return std::abs(part) < nearly_zero; }, 0);
    if (x != search_.best()) take_searched(x, "the best point, with its tiny components made 0");
}

/// Where the functions are nearly flat at the start, the first step can jump to a distant root. So
/// this searches again, in a box about the start that is too small to hold the root in hand. With
/// no start, a positive root is given up only for another.
void RootFinder::look_for_nearer_root(bool has_start) {
    const Point start = hints_.start_or(1);
    const auto is_positive = [](const Root& root) {
        return std::ranges::all_of(root.point, [](double x) { return x > 0; });
    };
    const bool must_be_positive = !has_start && is_positive(roots[0]);
    for (bool has_another = true; has_another;) {
        double distance = 0;
        for (std::size_t j = 0; j < start.size(); ++j)
            distance = std::max(distance, std::abs(roots[0].point[j] - start[j]));
        const double radius =
            distance * (has_start && roots[0].is_from_start ? much_nearer : nearer);
        if (radius == 0 ||
            (!roots[0].verdict.proved && problem_.equations() != problem_.unknowns()))
            return;
        for (int k = 0; k < search_.planned_tries_near() && roots.size() == 1; ++k) {
            take_searched(search_.next_near(start, radius, k), "a point near the start");
            if (must_be_positive && !is_positive(roots.back())) roots.pop_back();
        }
        has_another = roots.size() > 1 && roots.back().verdict.proved;
        if (has_another) roots.erase(roots.begin());
        roots.resize(1);
    }
}

Solution RootFinder::at(const WideVector& x) const {
    Solution solution;
    in_arithmetic(settings_.arithmetic, [&]<Number Real>(const Real&) {
        Array<Real> point(problem_.unknowns());
        std::ranges::transform(x, point.begin(), from_wide<Real>);
        solution.x = any_reals(point);
        solution.point = widen(point);
        solution.f = residuals_at(problem_, point);
    });
    const Point start = hints_.start_or(1);
    solution.start.assign(start.begin(), start.end());
    solution.epsilon = settings_.arithmetic.epsilon;
    return solution;
}

Problem RootFinder::problem_from(const Point& start) const {
    return {problem_.names, as_start(start), problem_.formulas};
}

RunSettings RootFinder::settings_for_remaining_calls() const {
    RunSettings settings = settings_;
    if (settings.max_calls)
        settings.max_calls = std::max<std::int64_t>(0, *settings.max_calls - calls());
    return settings;
}

bool RootFinder::is_known(const Point& x) {
    return std::ranges::any_of(
        roots, [&](const Root& root) { return search_.is_same_root(root.point, x); });
}

/// Points about a multiple root can be far apart, relatively, in a component that should be 0. The
/// check takes them all to the same root, to many more digits than `x` has.
bool RootFinder::leads_to_a_known_root(const Point& x, const Verdict& verdict) const {
    if (verdict.proved) return false;
    return std::ranges::any_of(roots, [&](const Root& known) {
        for (std::size_t j = 0; j < x.size(); ++j) {
            const double gap = to_double(abs(verdict.true_point[j] - known.verdict.true_point[j]));
            if (gap > same_point * std::max(std::abs(x[j]), std::abs(known.point[j]))) return false;
        }
        return true;
    });
}

bool RootFinder::was_rejected(const Point& x) const {
    return std::ranges::any_of(rejected_, [&](const Point& earlier) {
        return std::ranges::equal(x, earlier, [](double a, double b) {
            return std::abs(a - b) <= same_point * std::abs(b);
        });
    });
}

/// The search works in double, whatever the arithmetic.
void RootFinder::take_searched(const std::optional<Point>& x, const std::string& origin) {
    if (!x || std::ranges::any_of(*x, [&](double part) {
            return std::abs(part) > to_double(Wide::from_text(settings_.arithmetic.largest));
        }))
        return;
    Solution solution = at({x->begin(), x->end()});
    solution.epsilon = std::max(solution.epsilon, arithmetic<double>.epsilon);
    take(solution, "Algorithm 315, corrected, with a damped GAUSS, from " + origin);
}

void RootFinder::take(const Solution& solution, const std::string& algorithms, bool is_from_start) {
    other_calls_ += solution.calls;
    if (solution.end == Outcome::End::out_of_calls && settings_.max_calls)
        throw CallLimitReached(*settings_.max_calls);
    const Point x = point_of(solution.point);
    if (!std::ranges::all_of(x, [](double part) { return std::isfinite(part); }) || is_known(x) ||
        was_rejected(x))
        return;
    const Point inside = hints_.bounds.clamped(x);
    // A short arithmetic may round a root on a bound to just beyond it.
    for (std::size_t j = 0; j < x.size(); ++j) {
        if (std::abs(x[j] - inside[j]) > solution.epsilon * std::abs(x[j])) return;
    }
    search_.keep_if_best(inside);
    Root root{x, solution, check_root(problem_, solution, bounds_), algorithms, is_from_start};
    if (!root.verdict.true_point.empty()) root = polished(root);
    if (root.verdict.holds && !is_known(root.point) && !leads_to_a_known_root(x, root.verdict) &&
        has_room_for(root))
        return roots.push_back(root);
    ++rejections_;
    if (!root.verdict.holds) rejected_.push_back(x);
}

/// The more accurate root that the check itself found, rounded to the arithmetic, if that passes
/// the check too. Otherwise the root as it is.
Root RootFinder::polished(const Root& root) const {
    const Point truth = point_of(root.verdict.true_point);
    if (!hints_.bounds.contain(truth)) return root;
    const Solution solution = at(root.verdict.true_point);
    if (solution.point == root.solution.point) return root;
    const Verdict verdict = check_root(problem_, solution, bounds_);
    return verdict.holds ? Root{truth, solution, verdict, root.algorithms, root.is_from_start}
                         : root;
}

/// False for an unproved root in an undecided region that has enough of them already.
bool RootFinder::has_room_for(const Root& root) const {
    return root.verdict.proved || std::ranges::none_of(undecided, [&](const Intervals& region) {
               const auto is_there = [&](const Root& each) {
                   return !each.verdict.proved &&
                          std::ranges::equal(
                              region, each.point,
                              [](const Interval& side, double x) { return side.meets(x); });
               };
               return is_there(root) && std::ranges::count_if(roots, is_there) >= most_in_a_region;
           });
}

}  // namespace cacm::drivers
