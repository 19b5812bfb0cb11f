// How the time of three steps grows from n = 10 to n = 100, beside the count of operations.
#include <cacm/alg314.hpp>
#include <cacm/alg315.hpp>
#include <cacm/alg316.hpp>

#include "cases.hpp"
#include "common/cli/text.hpp"
#include "measures.hpp"
#include "timing.hpp"

namespace cacm::bench {
namespace {

using Point = Array<double>;

constexpr int steps = 3;
constexpr double equation_cost = 7;  // The operations in one equation of the system.

void three_steps(int algorithm, const mgh::Case& problem) {
    const int n = problem.n();
    Point x(n), f(n), more(n);
    std::copy(problem.start.begin(), problem.start.end(), x.begin());
    int limit = steps;
    int flag = 0;
    double S = 1e300;
    if (algorithm == 314) {
        const auto functions = [&](Point& values, const Point& at) { problem.all(at, values); };
        ndinv(functions, 1e-6, 0, steps - 1, x, f, more, n, Edition::corrected);
    } else if (algorithm == 315) {
        const auto FUNCTION = [&](const Point& at, Point& values) { problem.all(at, values); };
        std::fill(more.begin(), more.end(), 1e-6);
        TAYLOR(n, n, x, more, f, limit, 0, 0, false, S, flag, FUNCTION);
    } else {
        const auto equation = [&](const Point& at, double& y, int k) { y = problem.one(at, k); };
        nonlinearsystem(n, limit, 15, flag, x, equation);
    }
}

/// In one step, counted from the listing.
double operations(int algorithm, int order) {
    const double n = order;
    const double elimination = 2 * n * n * n / 3 + 3 * n * n / 2;
    if (algorithm == 314) return elimination + 4 * n * n + equation_cost * n * (1 + n / steps);
    if (algorithm == 315) return elimination + 2 * n * n + equation_cost * n * (2 * n + 1);
    double sum = 0;  // Each call for equation k comes after a back-substitution of k - 1 rows.
    for (int k = 1; k <= order; ++k)
        sum += (n - k + 2) * (equation_cost + 4 + (k - 1) * (2 * n - k + 1));
    return sum;
}

}  // namespace

void measure_growth(Results& results, drivers::Report& report) {
    const mgh::Case small = mgh::tridiagonal(10);
    const mgh::Case large = mgh::tridiagonal(100);
    std::vector<std::vector<std::string>> table{{"from n = 10 to 100", "time", "operations"}};
    for (const int algorithm : {314, 315, 316}) {
        const double time = time_ratio([&] { three_steps(algorithm, large); },
                                       [&] { three_steps(algorithm, small); });
        const double count = operations(algorithm, 100) / operations(algorithm, 10);
        const std::string name = fmt::format("alg{}", algorithm);
        table.push_back({name, fmt::format("× {:.0f}", time), fmt::format("× {:.0f}", count)});
        results.growth[name] = {{"time", time}, {"operations", count}};
    }
    report.print("{}\n", drivers::columns(table, "lr"));
}

}  // namespace cacm::bench
