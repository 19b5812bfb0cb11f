#include "domain.hpp"

#include <cmath>
#include <utility>

#include "../support/errors.hpp"

namespace cacm::snto {
namespace {

void check_interval(double lower, double upper) {
    require(lower < upper && std::isfinite(upper - lower),
            "snto: bounds must be finite, and the lower below the upper");
}

/// The largest of k uniform numbers is distributed as the kth root of one.
double root(double u, std::size_t k) {
    return k == 1 ? u : k == 2 ? std::sqrt(u) : std::pow(u, 1 / static_cast<double>(k));
}

}  // namespace

Domain box(std::vector<double> lower, std::vector<double> upper) {
    require(!lower.empty() && lower.size() == upper.size(),
            "snto: there must be as many upper bounds as lower");
    for (std::size_t i = 0; i < lower.size(); ++i) check_interval(lower[i], upper[i]);
    const int dimension = static_cast<int>(lower.size());
    return {dimension, dimension,
            [lower = std::move(lower), upper = std::move(upper)](In u, Out x) {
                for (std::size_t i = 0; i < x.size(); ++i)
                    x[i] = lower[i] + (upper[i] - lower[i]) * u[i];
            }};
}

// Sorting the coordinates would also cover the domain evenly, but it folds the cube, and the search
// then contracts across the folds and fails.
Domain ordered(int dimension, double lower, double upper) {
    require(dimension >= 1, "snto: the dimension must be at least 1");
    check_interval(lower, upper);
    return {dimension, dimension, [lower, upper](In u, Out x) {
                double reach = upper - lower;
                for (std::size_t i = x.size(); i > 0; --i) {
                    reach *= root(u[i - 1], i);
                    x[i - 1] = lower + reach;
                }
            }};
}

Domain simplex(int dimension) {
    require(dimension >= 2, "snto: a simplex needs at least 2 unknowns");
    return {dimension - 1, dimension, [](In u, Out x) {
                double rest = 1;
                for (std::size_t i = 0; i < u.size(); ++i) {
                    const double kept = root(u[i], u.size() - i);
                    x[i] = rest * (1 - kept);
                    rest *= kept;
                }
                x.back() = rest;
            }};
}

}  // namespace cacm::snto
