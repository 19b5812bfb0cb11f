// cacm::fit against MINPACK's lmdif1, on seeded curves, from starts that are some 20% off.
#include <cminpack.h>

#include <cacm/fit.hpp>
#include <random>

#include "measures.hpp"
#include "timing.hpp"

namespace cacm::bench {
namespace {

using Vector = std::vector<double>;
using OnDoubles = std::function<void(const Vector& p, Vector& r)>;

/// Returns the sum of squares.
double by_lmdif1(const OnDoubles& residuals, int rows, Vector x) {
    constexpr double tolerance = 0x1p-26;  // The root of epsilon, as MINPACK advises.
    const int n = static_cast<int>(x.size());
    struct Context {
        const OnDoubles& residuals;
        Vector p, r;
    } context{residuals, x, Vector(rows)};
    const auto function = [](auto* data, int /*m*/, int count, const double* at, double* values,
                             int /*flag*/) {
        Context& c = *static_cast<Context*>(data);
        std::copy_n(at, count, c.p.begin());
        c.residuals(c.p, c.r);
        std::ranges::copy(c.r, values);
        return 0;
    };
    Vector f(rows), work(rows * n + 5 * n + rows);
    std::vector<int> pivots(n);
    lmdif1(function, &context, rows, n, x.data(), f.data(), tolerance, pivots.data(), work.data(),
           static_cast<int>(work.size()));
    return std::pow(enorm(rows, f.data()), 2);
}

/// Adds the logarithms of our time over the peer's, for the template and for a function of doubles.
void compare(const auto& model, const Vector& truth, int rows, std::pair<double, double>& sums) {
    std::mt19937 random(rows);
    std::normal_distribution<double> normal;
    Vector t, y, start = truth;
    for (int i = 0; i < rows; ++i) {
        t.push_back(10.0 * (i + 1) / rows);
        y.push_back(model(truth, t[i]) + 0.02 * normal(random));
    }
    for (std::size_t j = 0; j < start.size(); ++j) start[j] *= j % 2 == 0 ? 1.2 : 0.85;
    const auto residuals = [&](const auto& p, auto& r) {
        for (int i = 0; i < rows; ++i) r[i] = model(p, t[i]) - y[i];
    };
    const auto plain = [&](const Vector& p, Vector& r) { residuals(p, r); };
    double S = 0;
    Fitted found;
    const Job peer = [&] { S = by_lmdif1(plain, rows, start); };
    sums.first += std::log(time_ratio([&] { found = fit(residuals, rows, start); }, peer));
    confirm(found.converged && found.S < S * (1 + 1e-6), "a fit by a template");
    sums.second += std::log(time_ratio([&] { found = fit(plain, rows, start); }, peer));
    confirm(found.converged && found.S < S * (1 + 1e-6), "a fit by differences");
}

}  // namespace

void measure_fits(Results& results) {
    const auto decay = [](const auto& p, double t) { return p[0] * exp(-p[1] * t) + p[2]; };
    const auto logistic = [](const auto& p, double t) {
        return p[0] / (1 + exp((p[1] - t) / p[2])) + p[3];
    };
    const auto peak_on_decay = [](const auto& p, double t) {
        return p[0] * exp(-pow((t - p[1]) / p[2], 2)) + p[3] * exp(-p[4] * t) + p[5];
    };
    for (const int rows : {20, 300, 5000}) {
        std::pair<double, double> sums;
        compare(decay, {3, 0.6, 1}, rows, sums);
        compare(logistic, {4, 5, 0.8, 1}, rows, sums);
        compare(peak_on_decay, {2, 6, 1.5, 3, 0.7, 0.5}, rows, sums);
        results.ratios[fmt::format("fit_{}_vs_lmdif1", rows)] = std::exp(sums.first / 3);
        results.ratios[fmt::format("plain_fit_{}_vs_lmdif1", rows)] = std::exp(sums.second / 3);
    }
}

}  // namespace cacm::bench
