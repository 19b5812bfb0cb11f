#include "root_finder.hpp"

#include <algorithm>
#include <cacm/solve.hpp>
#include <cfloat>

#include "cacm/search/structure.hpp"
#include "common/formula/functions.hpp"
#include "common/proof/evidence.hpp"

namespace cacm::drivers {
namespace {

/// A search stops at this many roots. A bisection lists all that it proves.
constexpr double most_roots = 1'000;
/// With a long formula it stops sooner: at this work divided by that of one Jacobian in intervals,
/// of which a check takes dozens. But it goes on to the second number.
constexpr double work_for_checks = 5e5, fewest_roots = 10;
/// A search also stops after this many points have failed the check. The check is slow, and an
/// asymptote can supply such points for ever.
constexpr int most_rejections = 60;
/// In an undecided region, this many unproved roots are enough to show that there is a curve of
/// them.
constexpr int most_in_a_region = 10;
/// The tangent hyperbolas are left out if one step would take more operations than this.
constexpr double most_hessian_operations = 1e7;
/// With no start, the first 1/20 of the planned starts look only for a positive root.
constexpr int starts_per_positive_start = 20;
/// A root that the search found gives way to one within this fraction of its distance from the
/// start.
constexpr double nearer = 0.9;
/// A descent only approaches a root at 0. If all else fails, components below this are tried as 0.
constexpr double nearly_zero = 1e-20;
/// A point this near one that failed the check, relatively, is not checked or counted again.
constexpr double same_point = 1e-9;

bool is_any_periodic(const std::vector<Formula>& formulas) {
    return std::ranges::any_of(formulas, [](const Formula& formula) {
        return std::ranges::any_of(formula.nodes, is_periodic, &Node::op);
    });
}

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
    if (roots.empty() || roots[0].is_from_start) return;
    try {
        look_for_nearer_root();
    } catch (const CallLimitReached&) {
        return;  // The root in hand will do.
    }
}

void RootFinder::find_all() {
    const Intervals box = bounds_.outer_box();
    IntervalFunctions functions(problem_.formulas, problem_.unknowns());
    auto wanted = static_cast<std::size_t>(
        std::clamp(work_for_checks / functions.work(IntervalFunctions::Order::first_derivatives),
                   fewest_roots, most_roots));
    if (std::ranges::all_of(box, &Interval::is_bounded)) {
        const RootsInBox found = find_all_roots(problem_.formulas, box);
        undecided = found.undecided;
        for (const Intervals& proved : found.roots) take_proved(proved, functions);
        is_complete = undecided.empty();
        wanted += roots.size();
        for (std::size_t i = 0;
             i < undecided.size() && roots.size() < wanted && rejections_ <= most_rejections; ++i) {
            Point middle;
            for (const Interval& side : undecided[i])
                middle.push_back(static_cast<double>(side.nearest()));
            take_searched(search_.descend(hints_.bounds.clamped(middle), hints_.bounds),
                          "an undecided region");
        }
    }
    if (!is_complete) run_solvers(wanted);
    std::ranges::sort(roots, {}, &Root::point);
}

/// Takes a root from the bisection. A box that cannot be made narrow is left undecided.
void RootFinder::take_proved(const Intervals& box, IntervalFunctions& functions) {
    const auto [truth, place] = refine_root(problem_.formulas, box, bounds_);
    if (place == Place::outside) return;
    if (!is_usable_enclosure(truth)) return undecided.push_back(truth);
    const WideVector x = point_in(truth);
    if (!fits_the_arithmetic(point_of(x))) return undecided.push_back(truth);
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
    if (!is_done()) {
        solve_within(hints_.bounds);
        if (!roots.empty()) roots.back().is_from_start = !has_no_start;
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

/// The library's cacm::solve, from the start. With more or fewer equations than unknowns, which it
/// does not take, this is one of the engine's descents instead.
void RootFinder::solve_within(const Bounds& bounds) {
    const int n = problem_.unknowns();
    const Point start = hints_.start_or(1);
    if (problem_.equations() != n)
        return take_searched(search_.descend(start, bounds), "the start");

    Functions<double> functions(problem_.formulas, n);
    Array<double> point(n), values(n);
    const auto on_doubles = [&](const Point& x, Point& f) {
        run_.count_call();
        std::ranges::copy(x, point.begin());
        functions.values(point, values);
        f.assign(values.begin(), values.end());
        if (run_.is_traced()) run_.trace(any_reals(x), {{"f", any_reals(f)}});
    };
    using Hessians = std::vector<Hessian<double>>;
    std::optional<Evaluator<double, Hessian<double>>> evaluator;
    cacm::detail::OnVectors<Hessian<double>> on_hessians = [&](const Hessians& x, Hessians& f) {
        run_.count_call();
        if (!evaluator) evaluator.emplace(problem_.formulas, n);
        for (int j = 0; j < n; ++j) evaluator->unknown(j) = x[j];
        for (int i = 0; i < n; ++i) f[i] = evaluator->evaluate(i);
    };
    if (problem_.cost() * n * n > most_hessian_operations) on_hessians = nullptr;

    const Solved found = cacm::detail::solve(on_doubles, on_hessians, start,
                                             {.lower = bounds.lower, .upper = bounds.upper});
    take(found.x, found.by == Solved::By::hyperbolas
                      ? "the tangent hyperbolas of Cuyt and Rall's report"
                  : found.restarts == 0
                      ? "Algorithm 315, corrected"
                      : fmt::format("Algorithm 315, corrected, from point {} of SNTO's lattice",
                                    found.restarts));
}

/// The search takes no account of the start. So this solves again, in a box about the start that is
/// too small to hold the root in hand. With no start, a positive root is given up only for another,
/// unless the equations are periodic: an angle may well be negative.
void RootFinder::look_for_nearer_root() {
    const bool has_start = hints_.has_start(indices(problem_.unknowns()));
    const Point start = hints_.start_or(1);
    while (problem_.equations() == problem_.unknowns()) {
        const Point& root = roots[0].point;
        double distance = 0;
        for (std::size_t j = 0; j < start.size(); ++j)
            distance = std::max(distance, std::abs(root[j] - start[j]));
        if (distance <= (has_start ? 0 : 1)) return;
        const bool must_be_positive =
            !has_start && std::ranges::min(root) > 0 && !is_any_periodic(problem_.formulas);
        Bounds box = hints_.bounds;
        for (std::size_t j = 0; j < start.size(); ++j) {
            box.lower[j] = std::max(box.lower[j], start[j] - nearer * distance);
            box.upper[j] = std::min(box.upper[j], start[j] + nearer * distance);
            if (must_be_positive)
                box.lower[j] = std::max(box.lower[j], std::min(DBL_MIN, start[j]));
        }
        solve_within(box);
        const bool has_another =
            roots.size() > 1 && roots.back().verdict.proved &&
            (!must_be_positive || std::ranges::min(roots.back().point) > DBL_MIN);
        if (has_another) roots.erase(roots.begin());
        roots.resize(1);
        if (!has_another) return;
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

void RootFinder::take_searched(const std::optional<Point>& x, const std::string& origin) {
    if (x) take(*x, "Algorithm 315, corrected, with a damped GAUSS, from " + origin);
}

bool RootFinder::fits_the_arithmetic(const Point& x) const {
    const double largest = to_double(Wide::from_text(settings_.arithmetic.largest));
    return std::ranges::all_of(x, [&](double part) { return std::abs(part) <= largest; });
}

/// The search works in double, whatever the arithmetic.
void RootFinder::take(const Point& found, const std::string& algorithms) {
    if (!fits_the_arithmetic(found)) return;
    Solution solution = at({found.begin(), found.end()});
    solution.epsilon = std::max(solution.epsilon, arithmetic<double>.epsilon);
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
    Root root{x, solution, check_root(problem_, solution, bounds_), algorithms};
    if (!root.verdict.holds) {
        // The check looks about the point on the scale of the start, which may dwarf a tiny root.
        for (std::size_t j = 0; j < x.size(); ++j) {
            if (x[j] != 0)
                solution.start[j] = std::min(abs(solution.start[j]), abs(solution.point[j]));
        }
        if (solution.start != root.solution.start) {
            if (const Verdict nearer_look = check_root(problem_, solution, bounds_);
                nearer_look.holds)
                root = {x, solution, nearer_look, algorithms};
        }
    }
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
