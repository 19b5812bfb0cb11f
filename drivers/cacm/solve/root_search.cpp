#include "root_search.hpp"

#include <algorithm>
#include <utility>

#include "cacm/search/structure.hpp"

namespace cacm::drivers {
namespace {

// None of these numbers decides whether a point is accepted as a root: only check_root does that.
// They decide where the search looks, and which points are worth the cost of that check.

/// The number of starts is this many operations divided by the cost of one step, within two limits.
constexpr double operations_per_round_of_steps = 1e7;
constexpr double fewest_starts = 2, most_starts = 6000;

/// At a root the relative offset stays near 1. If it falls to this, the descent is ending at a
/// minimum of the sum of squares that is not 0.
constexpr double offset_of_a_minimum = 1e-3;
/// Each equation is divided by the size of its terms. Those change on the way, so a descent that
/// brings the sum of squares below this is repeated with new weights, up to so many times.
constexpr double promising_sum = 1e-10;
constexpr int most_weightings = 3;
/// A point is worth checking if each residual is below this fraction of its terms: eleven digits
/// have cancelled. At a root where the terms vanish too, it must have fallen by the second factor.
constexpr double cancelled_residual = 1e-11, vanished_residual = 1e-25;

/// In logarithms the unknowns stay within these magnitudes, so that their products cannot overflow.
constexpr double least_magnitude = 1e-150, greatest_magnitude = 1e150;
/// Below this sum of squares the two sides of each equation agree to three digits, and a few
/// iterations without logarithms finish the descent.
constexpr double promising_sum_in_logarithms = 1e-6;
constexpr int iterations_after_logarithms = 30;

// How starts are drawn. A name that begins with p_ is a probability.

/// The start is near the user's, within 0.1 to 10 times its size. This is added to that size, so
/// that a start of 0 moves too.
constexpr double p_near_users_start = 0.4, least_size_of_start = 0.1;
/// Otherwise the unknowns are below 10 in magnitude, or are spread from 1e-4 to 1e3, or in the
/// remaining draws are within a factor of 30 of some constant in the formulas.
constexpr double p_moderate = 0.4, p_moderate_or_spread = 0.7;
/// An unknown with two bounds is uniform between them instead.
constexpr double p_between_bounds = 0.6;
/// All the unknowns are equal. In a large system that suits the equations more often than
/// scattered values do.
constexpr double p_all_equal = 0.15;

// Two computed roots are different if they are farther apart than the first of these relative
// distances, and the same if they are nearer than the second. In between, they are the same if the
// residuals do not rise above their rounding errors between them, as at a multiple root.
constexpr double certainly_apart = 1e-3, certainly_same = 1e-9;
constexpr double rounding_of_terms = 1e-15;
/// That is tested at the golden section, since a third root may lie at the midpoint by symmetry.
constexpr double golden_section = 0.38;

int add(Formula& formula, Op op, int left, int right) {
    formula.nodes.push_back({op, left, right});
    return static_cast<int>(formula.nodes.size()) - 1;
}

int add_zero(Formula& formula) {
    formula.nodes.push_back({Op::number, 0, 0, 0, "0"});
    return static_cast<int>(formula.nodes.size()) - 1;
}

/// The equations with weights: equation k is divided by the extra variable n + k.
std::vector<Formula> weighted(const Problem& problem) {
    std::vector<Formula> formulas = problem.formulas;
    int variable = problem.unknowns();
    for (Formula& formula : formulas) {
        const int result = static_cast<int>(formula.nodes.size()) - 1;
        add(formula, Op::divide, result, add(formula, Op::variable, variable, variable));
        ++variable;
    }
    return formulas;
}

/// The terms of the outermost sum, each with whether it is subtracted.
std::vector<std::pair<int, bool>> terms_of(const Formula& formula) {
    std::vector<std::pair<int, bool>> terms, open{{formula.nodes.size() - 1, false}};
    while (!open.empty()) {
        const auto [index, is_minus] = open.back();
        open.pop_back();
        const Node& node = formula.nodes[index];
        if (node.op == Op::add || node.op == Op::subtract) open.emplace_back(node.left, is_minus);
        if (node.op == Op::add || node.op == Op::subtract || node.op == Op::negate)
            open.emplace_back(node.right, is_minus != (node.op != Op::add));
        else terms.emplace_back(index, is_minus);
    }
    return terms;
}

/// Copies a subtree, and replaces each unknown x by s exp(u). The logarithm u takes x's number j,
/// and the sign s is the extra variable n + j.
int copy_in_logarithms(const Formula& from, int first, int last, int n, Formula& into) {
    std::vector<int> places;
    for (int i = first; i <= last; ++i) {
        const Node& node = from.nodes[i];
        if (node.op == Op::variable) {
            const int logarithm = add(into, Op::variable, node.left, node.left);
            const int size = add(into, Op::exp, logarithm, logarithm);
            add(into, Op::multiply, size, add(into, Op::variable, n + node.left, n + node.left));
        } else if (is_leaf(node.op)) {
            into.nodes.push_back(node);
        } else {
            add(into, node.op, places[node.left - first], places[node.right - first]);
        }
        places.push_back(static_cast<int>(into.nodes.size()) - 1);
    }
    return places.back();
}

/// The equation as ln(the sum of its positive terms) - ln(the magnitude of the sum of the rest).
Formula in_logarithms(const Formula& formula, int n) {
    const Tree tree(formula, n);
    Formula result{formula.text, {}};
    std::vector<std::pair<int, bool>> terms = terms_of(formula);
    std::erase_if(terms, [&](const auto& term) { return formula.nodes[term.first].digits == "0"; });
    if (terms.size() < 2) {  // A single term has nothing to be compared with.
        copy_in_logarithms(formula, 0, static_cast<int>(formula.nodes.size()) - 1, n, result);
        return result;
    }
    const auto side = [&](bool is_negative) {
        int sum = add_zero(result);
        for (const auto& [index, is_minus] : terms) {
            int term = copy_in_logarithms(formula, tree.first[index], index, n, result);
            if (is_minus != is_negative) term = add(result, Op::negate, term, term);
            sum = add(result, Op::add, sum, add(result, Op::max, term, add_zero(result)));
        }
        return add(result, Op::ln, sum, sum);
    };
    const int positive = side(false);
    add(result, Op::subtract, positive, side(true));
    return result;
}

std::vector<Formula> in_logarithms(const Problem& problem) {
    std::vector<Formula> formulas;
    formulas.reserve(problem.formulas.size());
    for (const Formula& formula : problem.formulas)
        formulas.push_back(in_logarithms(formula, problem.unknowns()));
    return formulas;
}

}  // namespace

RootSearch::RootSearch(const Problem& problem, const SearchHints& hints, CountedRun& run)
    : problem_(problem),
      hints_(hints),
      run_(run),
      n_(problem.unknowns()),
      weighted_formulas_(weighted(problem)),
      logarithmic_formulas_(in_logarithms(problem)),
      residuals_(problem.formulas, n_, nullptr),
      weighted_(weighted_formulas_, n_ + problem.equations(), nullptr),
      logarithmic_(logarithmic_formulas_, 2 * n_, nullptr),
      free_(indices(n_)),
      scales_{1},
      random_(n_) {
    std::erase_if(free_, [&](int j) { return hints.bounds.lower[j] == hints.bounds.upper[j]; });
    for (const Formula& formula : problem.formulas) {
        tapes_.emplace_back(formula, n_, nullptr).choose(indices(n_));
        for (const Node& node : formula.nodes) {
            const double size =
                node.op == Op::number ? std::abs(from_text<double>(node.digits)) : 0;
            if (size > 0) scales_.insert(scales_.end(), {size, size, std::sqrt(size), 1 / size});
        }
    }
    keep_if_best(hints.start_or(1));
}

int RootSearch::planned_starts() const {
    // Rough weights for a step's fixed overhead, its evaluations, and its QR factorization.
    const double per_step =
        400 + 10 * problem_.cost() + n_ * n_ * (n_ + problem_.equations()) / 4.0;
    return static_cast<int>(
        std::clamp(operations_per_round_of_steps / per_step, fewest_starts, most_starts));
}

void RootSearch::keep_if_best(const Point& x) {
    double S = 0;
    for (const double value : residuals_.values(x)) S += value * value;
    if (best_.x.empty() || S < best_.S) best_ = {x, std::isnan(S) ? INFINITY : S};
}

Point RootSearch::sizes_of_terms(const Point& x) {
    Point sizes, slopes(n_);
    for (Tape<double>& tape : tapes_) {
        ResidualScales<double> scales;
        tape.set(x);
        tape.forward(0, 1);
        tape.backward(1, slopes.data());
        tape.add_scales(1, scales);
        sizes.push_back(scales.terms > 0 && std::isfinite(scales.terms) ? std::sqrt(scales.terms)
                                                                        : 1);
    }
    return sizes;
}

Point RootSearch::draw(bool is_positive) {
    random_.next();
    const Bounds& bounds = hints_.bounds;
    const double kind = random_.uniform();
    const bool keeps_start = random_.uniform() < p_near_users_start;
    Point x(n_);
    for (int j = 0; j < n_; ++j) {
        const double u = random_.coordinate(j);
        const double sign = is_positive ? 1 : random_.random_sign();
        if (keeps_start && hints_.start[j])
            x[j] = *hints_.start[j] + (u - 0.5) *
                                          (std::abs(*hints_.start[j]) + least_size_of_start) *
                                          log_uniform(0.1, 10, kind);
        else if (kind < p_moderate)
            x[j] = (is_positive ? u : 2 * u - 1) * log_uniform(1, 10, kind / p_moderate);
        else if (kind < p_moderate_or_spread) x[j] = sign * log_uniform(1e-4, 1e3, u);
        else x[j] = sign * scales_[random_.random_index(scales_.size())] * log_uniform(0.03, 30, u);
        const bool is_outside = !(x[j] >= bounds.lower[j] && x[j] <= bounds.upper[j]);
        if (bounds.is_finite(j) && (is_outside || (!is_positive && kind < p_between_bounds)))
            x[j] = std::lerp(bounds.lower[j], bounds.upper[j], u);
        else if (is_outside)
            x[j] = std::isfinite(bounds.lower[j]) ? bounds.lower[j] + std::abs(x[j])
                                                  : bounds.upper[j] - std::abs(x[j]);
    }
    if (!keeps_start && random_.uniform() < p_all_equal) x.assign(n_, x[0]);
    return bounds.clamped(x);
}

std::optional<Point> RootSearch::descend(Point x, const Bounds& bounds, int iterations) {
    const Point first_values = residuals_.values(x);
    for (int pass = 0; pass < most_weightings; ++pass) {
        const Point sizes = sizes_of_terms(x);
        x.insert(x.end(), sizes.begin(), sizes.end());
        const Candidate found = DampedTaylor(least_squares(weighted_, run_), bounds, free_, {})
                                    .descend(x, {iterations, offset_of_a_minimum});
        x.assign(found.x.begin(), found.x.begin() + n_);
        if (!(found.S < promising_sum)) break;
    }
    keep_if_best(x);
    const Point values = residuals_.values(x);
    const Point sizes = sizes_of_terms(x);
    for (std::size_t k = 0; k < values.size(); ++k) {
        if (!(std::abs(values[k]) <= std::max(cancelled_residual * sizes[k],
                                              vanished_residual * std::abs(first_values[k]))))
            return std::nullopt;
    }
    return x;
}

std::optional<Point> RootSearch::descend_in_logarithms(const Point& x) {
    Point u(2 * x.size());
    Bounds bounds(u.size());
    for (int j = 0; j < n_; ++j) {
        const double sign = u[n_ + j] = x[j] < 0 ? -1 : 1;
        const auto [low, high] =
            std::minmax({sign * hints_.bounds.lower[j], sign * hints_.bounds.upper[j]});
        bounds.lower[j] = std::log(std::max(low, least_magnitude));
        bounds.upper[j] = std::max(bounds.lower[j], std::log(std::min(high, greatest_magnitude)));
        u[j] = std::clamp(std::log(std::abs(x[j])), bounds.lower[j], bounds.upper[j]);
    }
    const Candidate found = DampedTaylor(least_squares(logarithmic_, run_), bounds, free_, {})
                                .descend(u, {usual_iterations, offset_of_a_minimum});
    if (!(found.S < promising_sum_in_logarithms)) return std::nullopt;
    Point near(n_);
    for (int j = 0; j < n_; ++j) near[j] = u[n_ + j] * std::exp(found.x[j]);
    return descend(hints_.bounds.clamped(near), hints_.bounds, iterations_after_logarithms);
}

std::optional<Point> RootSearch::next_positive() {
    ++starts_;
    return descend_in_logarithms(draw(true));
}

std::optional<Point> RootSearch::next() {
    if (!std::exchange(has_tried_negative_, true)) {
        ++starts_;
        return descend(hints_.start_or(-1), hints_.bounds);
    }
    // Of every four starts, two are without logarithms, one is with them, and one is also positive.
    if (starts_ % 4 == 3) return next_positive();
    return ++starts_ % 4 == 2 ? descend_in_logarithms(draw(false))
                              : descend(draw(false), hints_.bounds);
}

bool RootSearch::is_same_root(const Point& a, const Point& b) {
    Point between(n_);
    bool is_close = true;
    for (int j = 0; j < n_; ++j) {
        const double gap = std::abs(a[j] - b[j]);
        const double size = std::max(std::abs(a[j]), std::abs(b[j]));
        if (gap > certainly_apart * std::max(size, 1.0)) return false;
        is_close = is_close && gap <= certainly_same * size;
        between[j] = std::lerp(a[j], b[j], golden_section);
    }
    const Point at_a = residuals_.values(a), at_b = residuals_.values(b),
                values = residuals_.values(between), sizes = sizes_of_terms(between);
    for (std::size_t k = 0; k < values.size() && !is_close; ++k) {
        if (!(std::abs(values[k]) <=
              2 * (std::abs(at_a[k]) + std::abs(at_b[k])) + rounding_of_terms * sizes[k]))
            return false;
    }
    return true;
}

}  // namespace cacm::drivers
