#include "judge_minimum.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "common/problem/linearize.hpp"

namespace cacm::drivers {
namespace {

// These methods find x to only half the digits of f, and 204's differences are good to 1e-3.
constexpr double point_tolerance = 2e-3;
constexpr double nearby = 0.05;

using Direction = std::vector<long double>;  // In units of each unknown's scale.

/// Newton's direction for gradient g and Hessian H, or one of negative curvature if there is one.
Direction newton_direction(std::vector<Direction> H, Direction g) {
    const std::size_t n = g.size();
    Direction d(n);
    std::size_t end = n;
    // Otherwise rounding would give a level valley a slope to follow.
    for (std::size_t k = 0; k < n; ++k) H[k][k] += 1e-14L * std::abs(H[k][k]);
    for (std::size_t k = 0; k < end; ++k) {
        if (H[k][k] < 0) {
            d[k] = 1e-3L;
            std::fill(g.begin(), g.end(), 0);
            end = k;
        }
        for (std::size_t i = k + 1; i < n && H[k][k] > 0; ++i) {
            const long double multiple = H[i][k] / H[k][k];
            for (std::size_t j = k; j < n && multiple != 0; ++j) H[i][j] -= multiple * H[k][j];
            g[i] -= multiple * g[k];
        }
    }
    for (std::size_t i = end; i-- > 0;) {
        for (std::size_t j = i + 1; j < n; ++j) g[i] += H[i][j] * d[j];
        d[i] = H[i][i] > 0 ? -g[i] / H[i][i] : 0;
    }
    return d;
}

long double dot(const Direction& a, const Direction& b) {
    return std::inner_product(a.begin(), a.end(), b.begin(), 0.0L);
}

Direction with_length(Direction d, long double length) {
    const long double norm = std::sqrt(dot(d, d));
    for (long double& part : d) part = norm == 0 ? 0 : part * length / norm;
    return d;
}

class MinimumJudge {
public:
    explicit MinimumJudge(const MinimumQuestion& question)
        : q_(question), n_(question.x.size()), function_(question.formula) {
        for (std::size_t j = 0; j < n_; ++j) {
            floor_.push_back(
                std::min(q_.upper[j] - q_.lower[j], q_.start[j] == 0 ? Wide(1) : abs(q_.start[j])));
            scale_.push_back(std::max(floor_[j], abs(q_.x[j])));
        }
        y_ = q_.x;
        y_ = moved(Direction(n_), 0);  // Into the box.
        value_ = function_.value(y_);
    }

    Verdict verdict() {
        const Linearization first = function_.linearize(y_);
        if (!is_finite(first.value)) return {false, "the function is undefined there"};
        noise_ = Wide(1e-112) * first.size;
        if (has_faded(first))
            return {false, "it lies on a plateau, where the slope has only faded away"};
        for (int round = 0; round < 50; ++round) {
            const WideVector before = y_;
            descend();
            if (distance(q_.x, scale_) > nearby ||
                (value_ == 0 && !first.underflowed && function_.linearize(y_).underflowed))
                return {false, "the function goes on falling from there"};
            if (distance(before, scale_) < 1e-13) break;
        }
        return measure(first);
    }

private:
    WideVector moved(const Direction& d, long double t) const {
        WideVector point = y_;
        for (std::size_t j = 0; j < n_; ++j) {
            if (d[j] != 0) point[j] = y_[j] + Wide(t * d[j]) * scale_[j];
            point[j] = std::clamp(point[j], q_.lower[j], q_.upper[j]);
        }
        return point;
    }

    double distance(const WideVector& from, const WideVector& scale) const {
        double largest = 0;
        for (std::size_t j = 0; j < n_; ++j) {
            if (from[j] != y_[j])
                largest = std::max(largest, to_double(abs(from[j] - y_[j]) / scale[j]));
        }
        return largest;
    }

    Direction axis(std::size_t j, long double length) const {
        Direction d(n_);
        d[j] = length;
        return d;
    }

    bool has_faded(const Linearization& first) {
        for (std::size_t j = 0; j < n_; ++j) {
            for (const int sign : {-1, 1}) {
                if (abs(function_.value(moved(axis(j, 1e-3L), sign)) - value_) > noise_)
                    return false;
            }
        }
        for (std::size_t j = 0; j < n_; ++j) {
            if (q_.lower[j] < q_.upper[j] && (first.underflowed || first.slopes[j] != 0))
                return true;
        }
        return false;
    }

    bool try_step(const Direction& d, long double t) {
        WideVector point = moved(d, t);
        const Wide value = function_.value(point);
        if (!(value < value_ - noise_)) return false;
        y_ = std::move(point);
        value_ = value;
        noise_ = std::min(noise_, Wide(1e-112) * function_.linearize(y_).size);
        return true;
    }

    /// Shortens the step until it goes down, then goes on with longer ones for as long as they do.
    void search_along(const Direction& d, int tries) {
        long double t = 1;
        for (; tries > 0 && !try_step(d, t); --tries) t /= 10;
        while (tries > 0 && t < 1e15L && try_step(d, t)) t *= 2;
    }

    /// The slopes at a point, in scaled unknowns, with 0 for those that press against a bound.
    WideVector gradient_at(const WideVector& point, const std::vector<bool>& held) {
        WideVector slopes = function_.linearize(point).slopes;
        for (std::size_t j = 0; j < n_; ++j) slopes[j] = held[j] ? Wide() : slopes[j] * scale_[j];
        return slopes;
    }

    static Direction narrow(const WideVector& vector) {
        Direction d;
        for (const Wide& part : vector) d.push_back(to_long_double(part));
        return d;
    }

    void descend_by_derivatives() {
        std::vector<bool> held(n_);
        const WideVector free_slopes = gradient_at(y_, held);
        for (std::size_t j = 0; j < n_; ++j)
            held[j] = q_.lower[j] == q_.upper[j] ||
                      (free_slopes[j] > 0 ? y_[j] == q_.lower[j]
                                          : free_slopes[j] < 0 && y_[j] == q_.upper[j]);
        const WideVector slopes = gradient_at(y_, held);
        const Direction g = narrow(slopes);

        std::vector<Direction> H(n_, Direction(n_));
        for (std::size_t j = 0; j < n_; ++j) {
            if (held[j]) continue;
            WideVector point = y_;
            point[j] = point[j] + Wide(1e-40) * scale_[j];
            const WideVector shifted = gradient_at(point, held);
            for (std::size_t i = 0; i < n_; ++i)
                H[j][i] = to_long_double(shifted[i] - slopes[i]) * 1e40L;
        }
        // Along a crease the way down is the shortest blend of the gradients on its two sides.
        const Direction across = narrow(gradient_at(moved(with_length(g, 1e-4L), -1), held));
        Direction blend(n_);
        for (std::size_t j = 0; j < n_; ++j) blend[j] = across[j] - g[j];
        const long double share =
            dot(blend, blend) == 0 ? 0 : std::clamp(-dot(g, blend) / dot(blend, blend), 0.0L, 1.0L);
        for (std::size_t j = 0; j < n_; ++j) blend[j] = g[j] + share * blend[j];

        const Direction newton = newton_direction(H, g);
        const long double length = std::min(std::sqrt(dot(newton, newton)), 1e-2L);
        search_along(with_length(newton, length), 8);
        search_along(with_length(newton, -length), 1);
        search_along(with_length(blend, -1e-3L), 10);
    }

    /// Derivatives first. Then the axes and diagonals, which show a saddle or an inflection.
    void descend() {
        descend_by_derivatives();
        for (std::size_t i = 0; i < n_; ++i) {
            for (const long double step : {-1e-3L, 1e-3L}) {
                search_along(axis(i, step), 3);
                for (std::size_t j = 0; j < i && n_ <= 8; ++j) {
                    for (const long double other : {-1e-3L, 1e-3L}) {
                        Direction diagonal = axis(i, step);
                        diagonal[j] = other;
                        search_along(diagonal, 1);
                    }
                }
            }
        }
    }

    Verdict measure(const Linearization& first) {
        // A coordinate near 0 is measured beside its start or its box, but beside no more than 1.
        WideVector size;
        for (std::size_t j = 0; j < n_; ++j)
            size.push_back(std::max(abs(y_[j]), std::min(floor_[j], Wide(1))));
        const double error = distance(q_.x, size);
        const Wide gap = first.value - value_;
        const Wide fall = function_.value(q_.start) - value_;
        const double tolerance = std::max(point_tolerance, 10 * std::sqrt(q_.epsilon));
        const bool is_close = error <= tolerance && (error <= 1e-6 || !(gap > fall / 1000));
        // A flat minimum, or a short arithmetic, cannot place x so well.
        const bool is_level =
            gap <= Wide(1e-12) * fall || gap <= Wide(64 * q_.epsilon) * first.size;
        // Where minima lie thick, every point is relatively near one.
        const auto into_box = [&](WideVector& point) {
            for (std::size_t j = 0; j < n_; ++j)
                point[j] = std::clamp(point[j], q_.lower[j], q_.upper[j]);
        };
        const Wide whole = function_.excursion(y_, scale_, 0.3, value_, into_box);
        if (function_.excursion(y_, y_, q_.epsilon, value_, into_box) > whole / 20 + noise_)
            return {false, "rounding x alone changes the function by much of its whole size there"};
        const bool is_low = gap <= whole / 100 || gap <= Wide(64 * q_.epsilon) * abs(value_);
        if (is_low && (is_close || (is_level && distance(q_.x, scale_) <= 5 * tolerance)))
            return {true, "", error};
        return {false,
                fmt::format("the function is lower by {:.1e} at a relative distance of {:.1e}",
                            to_double(gap), error)};
    }

    const MinimumQuestion& q_;
    std::size_t n_;
    WideFunction function_;
    WideVector floor_;  // The scale of a coordinate that is near 0.
    WideVector scale_;
    WideVector y_;  // The lowest point so far.
    Wide value_;
    Wide noise_;  // The rounding of wide itself.
};

}  // namespace

Verdict judge_minimum(const MinimumQuestion& question) {
    if (!std::all_of(question.x.begin(), question.x.end(),
                     [](const Wide& x) { return is_finite(x); })) {
        return {false, "it is infinite or undefined"};
    }
    return MinimumJudge(question).verdict();
}

}  // namespace cacm::drivers
