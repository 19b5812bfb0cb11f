#include "quantizer.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>
#include <numeric>

#include "../support/errors.hpp"

namespace cacm::snto {
namespace {

using Points = std::vector<double>;
constexpr double infinity = std::numeric_limits<double>::infinity();

/// Calls `take(i, moments)` for the cell of each point. The first cell begins at `edge`.
void for_each_cell(In x, double edge, const auto& below, const auto& take) {
    Moments left = below(edge);
    for (std::size_t i = 0; i < x.size(); ++i) {
        const Moments right = below(i + 1 < x.size() ? (x[i] + x[i + 1]) / 2 : infinity);
        take(i, Moments{right[0] - left[0], right[1] - left[1], right[2] - left[2]});
        left = right;
    }
}

/// The moments of the standard normal distribution below x, less those of the whole, so that they
/// keep their accuracy in the upper tail.
Moments normal_below(double x) {
    if (x == infinity) return {};
    const double tail = std::erfc(x / std::numbers::sqrt2) / 2;
    const double density = std::exp(-x * x / 2) * (std::numbers::inv_sqrtpi / std::numbers::sqrt2);
    return {-tail, -density, -tail - x * density};
}

/// The cells of the positive points. For odd n, the point at 0 has a cell below them.
void for_each_normal_cell(int n, In x, const auto& take) {
    for_each_cell(x, n % 2 == 0 ? 0 : x[0] / 2, normal_below, take);
}

void for_each_cell_of(const Density& density, In x, const auto& take) {
    for_each_cell(
        x, -infinity, [&](double t) { return density.below(t); }, take);
}

/// The paper's equation divided by the cell's probability.
double gap_to_centroid(const Moments& cell, double point) {
    return cell[0] > 1e-10 ? cell[1] / cell[0] - point : infinity;
}

double squared_error(const Moments& cell, double point) {
    return cell[2] - 2 * point * cell[1] + point * point * cell[0];
}

/// `for_cells(x, take)` must visit the cells, with moments about `origin`.
double distance_to_lloyd(const Points& found, double origin, double deviation,
                         const auto& for_cells) {
    Points x = found;
    Points next = x;
    for (int round = 0; round < 200'000; ++round) {
        for_cells(
            x, [&](std::size_t i, const Moments& cell) { next[i] = origin + cell[1] / cell[0]; });
        double change = 0;
        for (std::size_t i = 0; i < x.size(); ++i) change += std::abs(next[i] - x[i]);
        if (!std::isfinite(change)) return infinity;
        x = next;
        if (change < 1e-13 * deviation) break;
    }
    double distance = 0;
    for (std::size_t i = 0; i < x.size(); ++i)
        distance = std::max(distance, std::abs(x[i] - found[i]));
    return distance / deviation;
}

/// The box with one unknown between each pair of neighbouring fences. The last fence, and the first
/// if `open_below`, is only a bound: it is drawn in to twice the next gap, or it would dwarf the
/// rest.
Domain between(Points fences, bool open_below) {
    const std::size_t last = fences.size() - 1;
    if (last >= 3)
        fences[last] = std::min(fences[last], 3 * fences[last - 1] - 2 * fences[last - 2]);
    if (last >= 3 && open_below) fences[0] = std::max(fences[0], 3 * fences[1] - 2 * fences[2]);
    for (std::size_t i = 1; i < fences.size(); ++i)
        fences[i] = std::max(fences[i], std::nextafter(fences[i - 1], infinity));
    return box({fences.begin(), fences.end() - 1}, {fences.begin() + 1, fences.end()});
}

/// The same equations, each added to all those after it. An equation is much like a second
/// difference of the errors, so in a plain box L has a long flat valley, in which the search
/// stalls. The sums are like first differences, and the valley is far shorter.
Equations summed(Equations equations) {
    return [equations = std::move(equations)](In x, Out f) {
        equations(x, f);
        std::partial_sum(f.rbegin(), f.rend(), f.rbegin());
    };
}

/// Runs the next stage of a search, and adds its cost to that of the stages before.
void run_stage(Result& total, const Equations& equations, const Domain& domain, Options options) {
    if (options.progress)
        options.progress = [report = options.progress, done = total.N](std::int64_t points) {
            report(done + points);
        };
    Result stage = solve(equations, domain.dimension, domain, options);
    if (stage.x.empty())
        throw ArithmeticError("every point tried leaves some cell with no probability");
    stage.T += total.T;
    stage.N += total.N;
    total = std::move(stage);
}

}  // namespace

Quantizer normal_quantizer(int n, const Options& options, bool interlace) {
    require(n >= 1, "snto: a quantizer needs at least one point");
    if (n == 1) return {{}, 1, 0};
    const double bound = n <= 10 ? 3 : n <= 30 ? 3.5 : 5;  // The paper's B, as far as it goes.
    Quantizer result;
    for (int stage = interlace ? 2 : n; stage <= n; ++stage) {
        const Equations equations = [stage, as_in_paper = n <= 10 && !interlace](In x, Out f) {
            for_each_normal_cell(stage, x, [&](std::size_t i, const Moments& cell) {
                f[i] = as_in_paper ? cell[1] - x[i] * cell[0] : gap_to_centroid(cell, x[i]);
            });
        };
        Points fences = result.search.x;
        if (stage % 2 == 0) fences.insert(fences.begin(), 0);
        fences.push_back(bound);
        run_stage(result.search, interlace ? summed(equations) : equations,
                  interlace ? between(fences, false) : ordered(n / 2, 0, bound), options);
    }
    const Points& x = result.search.x;
    const auto for_cells = [n](In points, const auto& take) {
        for_each_normal_cell(n, points, take);
    };
    for_cells(x, [&](std::size_t i, const Moments& cell) {
        result.mse += 2 * squared_error(cell, x[i]);
    });
    if (n % 2 == 1) result.mse += 2 * (normal_below(x[0] / 2)[2] - normal_below(0)[2]);
    result.distance = distance_to_lloyd(x, 0, 1, for_cells);
    return result;
}

Quantizer quantizer(const Density& density, int n, const Options& options, bool interlace) {
    require(n >= 1, "snto: a quantizer needs at least one point");
    const double origin = density.origin();
    const double lower = density.quantile(1e-9);
    const double upper = density.quantile(1 - 1e-9);
    const Equations equations = [&](In x, Out f) {
        for_each_cell_of(density, x, [&](std::size_t i, const Moments& cell) {
            f[i] = gap_to_centroid(cell, x[i] - origin);
        });
    };
    Quantizer result;
    for (int stage = interlace ? 1 : n; stage <= n; ++stage) {
        Points fences = result.search.x;
        fences.insert(fences.begin(), lower);
        fences.push_back(upper);
        run_stage(result.search, interlace ? summed(equations) : equations,
                  interlace ? between(fences, true) : ordered(n, lower, upper), options);
    }
    const Points& x = result.search.x;
    const auto for_cells = [&](In points, const auto& take) {
        for_each_cell_of(density, points, take);
    };
    for_cells(x, [&](std::size_t i, const Moments& cell) {
        result.mse += squared_error(cell, x[i] - origin);
    });
    const Moments whole = density.below(infinity);
    result.distance =
        distance_to_lloyd(x, origin, std::sqrt(whole[2] - whole[1] * whole[1]), for_cells);
    return result;
}

}  // namespace cacm::snto
