// cacm::solve tries its methods in turn. solve.hpp says what it promises.
#include "solve.hpp"

#include "engine/quasi_newton.hpp"
#include "pascal/iterations.hpp"

namespace cacm {
namespace {

using namespace engine;

/// A descent only has to come near a root. There the relative offset stays near 1, and if it falls
/// to this, the descent is ending at a minimum of the sum of squares that is not 0.
constexpr StoppingRule towards_a_root{.iterations = 60, .offset = 1e-2};
constexpr int most_hyperbola_steps = 1000;
/// The number of further starts is this divided by n³, the cost of a step, but at most the second.
constexpr double work_for_restarts = 2e5, most_starts = 45;
/// A root is far if it is this many times the start's size from the start, or from a start below 1
/// this far. Where the equations are nearly flat, one step can jump past many nearer ones.
constexpr double far_distance = 4;
/// A nearer root is sought within this fraction of that distance, from so many starts: on both
/// sides, at four distances.
constexpr double much_nearer = 0.5;
constexpr int tries_nearer = 8;

class ChainOfMethods {
public:
    ChainOfMethods(UsersFunction& function, const Point& start)
        : newton(function), function_(function), start_(start) {}

    void find(const detail::OnVectors<Hessian<double>>& with_derivatives) {
        if (!by_315(start_) && with_derivatives &&
            newton.run_from(after_hyperbolas(with_derivatives)))
            keep_root(Solved::By::hyperbolas);
        const double starts = std::min(most_starts, work_for_restarts / std::pow(start_.size(), 3));
        while (!found.converged && found.restarts < starts)
            by_315(function_.another_start(start_, found.restarts++));
        if (found.converged && !(found.restarts == 0 && newton.was_direct())) look_nearer();
    }

    Solved found;
    QuasiNewton newton;

private:
    /// The quasi-Newton method, and if that fails, a damped descent from the same start.
    bool by_315(const Point& start) {
        if (!newton.run_from(start) && !newton.run_from(after_descent(start))) return false;
        keep_root(Solved::By::alg315);
        return true;
    }

    void keep_root(Solved::By by) {
        found.x = newton.x();
        found.f = newton.f();
        found.by = by;
        found.converged = true;
        found.reason = Solved::Reason::converged;
    }

    Point after_descent(const Point& start) {
        const LeastSquares problem = function_.as_least_squares(
            std::bind_front(&UsersFunction::take_differences, &function_));
        return DampedTaylor(problem, function_.bounds, function_.bounds.free_unknowns(), {})
            .descend(start, towards_a_root)
            .x;
    }

    Point after_hyperbolas(const detail::OnVectors<Hessian<double>>& with_derivatives) {
        const int n = function_.rows();
        Array<double> x(n);
        std::ranges::copy(start_, x.begin());
        std::vector<Hessian<double>> in, out(n);
        for (int j = 1; j <= n; ++j) in.push_back(Hessian<double>::variable(0, j, n));
        const auto FCOMP = [&](const System<double>& X, System<double>& F, int) {
            for (int j = 0; j < n; ++j) {
                in[j].F = X(j + 1).F;
                if (function_.bounds.clamped(j, in[j].F) != in[j].F)
                    throw ArithmeticError("the step left the bounds");
            }
            function_.count_call();
            with_derivatives(in, out);
            for (int i = 0; i < n; ++i)
                F(i + 1) = detail::widened(out[i], in[0]);  // It may be a constant.
        };
        int iterations = 0;
        try {
            iterate<double>(Method::hyperbolas, FCOMP, most_hyperbola_steps, x, iterations);
        } catch (const ArithmeticError&) {
            // A singular matrix may be met at the root itself.
        }
        return {x.begin(), x.end()};
    }

    /// Searches again, in a box about the start that is too small to hold the root in hand.
    void look_nearer() {
        const Bounds whole = function_.bounds;
        for (bool has_another = true; has_another;) {
            double distance = 0, size = 1;
            for (std::size_t j = 0; j < start_.size(); ++j) {
                distance = std::max(distance, std::abs(found.x[j] - start_[j]));
                size = std::max(size, std::abs(start_[j]));
            }
            if (distance < far_distance * size) return;
            has_another = false;
            for (int k = 0; k < tries_nearer && !has_another; ++k)
                has_another = try_within(whole, distance * much_nearer, k);
        }
    }

    bool try_within(const Bounds& whole, double radius, int k) {
        Point x = start_;
        const int level = tries_nearer / 2 - 1 - k / 2;
        for (std::size_t j = 0; j < x.size(); ++j) {
            function_.bounds.lower[j] = std::max(whole.lower[j], x[j] - radius);
            function_.bounds.upper[j] = std::min(whole.upper[j], x[j] + radius);
            x[j] += (k % 2 == 0 ? -radius : radius) / std::pow(far_distance, level);
        }
        if (!newton.run_from(function_.bounds.clamped(x))) return false;
        keep_root(found.by);
        return true;
    }

    UsersFunction& function_;
    const Point& start_;
};

}  // namespace

Solved detail::solve(const OnVectors<double>& values,
                     const OnVectors<Hessian<double>>& with_derivatives,
                     const std::vector<double>& start, const Options& options) {
    UsersFunction function(values, static_cast<int>(start.size()), start, options);
    ChainOfMethods search(function, start);
    Solved& found = search.found;
    try {
        search.find(with_derivatives);
        if (search.newton.best_x.empty()) found.reason = Solved::Reason::undefined;
    } catch (const OutOfCalls&) {
        if (!found.converged) found.reason = Solved::Reason::out_of_calls;
    }
    if (!found.converged) {
        const bool has_none = search.newton.best_x.empty();
        found.x = has_none ? start : search.newton.best_x;
        found.f = has_none ? Point(start.size(), NAN) : search.newton.best_f;
    }
    found.calls = function.calls();
    return std::move(found);
}

}  // namespace cacm
