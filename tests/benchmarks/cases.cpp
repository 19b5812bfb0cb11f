#include "cases.hpp"

#include "systems.hpp"

namespace cacm::mgh {
namespace {

template <class T>
concept Equations = requires {
    T::start(1, 1);
};

template <Equations S, Scalar T>
void all(std::span<const T> x, std::span<T> f) {
    if constexpr (requires { S::one(x, 1); }) {
        for (int k = 1; k <= mgh::size(x); ++k) f[k - 1] = S::one(x, k);
    } else {
        S::some(x, 1, mgh::size(x), f);
    }
}

template <Equations S>
double one(std::span<const double> x, int k) {
    double f = 0;
    if constexpr (requires { S::one(x, 1); }) f = S::one(x, k);
    else S::some(x, k, k, std::span(&f, 1));
    return f;
}

/// From 1, 10 and 100 times the standard start, or the first `starts` of those.
template <Equations S>
void add(std::vector<Case>& list, const char* name, int n, int starts = 3) {
    for (int factor = 1; starts > 0; --starts, factor *= 10) {
        std::vector<double> start(n);
        for (int j = 1; j <= n; ++j) start[j - 1] = factor * S::start(j, n);
        // Watson's start is 0, which has no multiples.
        if (std::same_as<S, Watson> && factor > 1) start.assign(n, factor);
        list.push_back({name, factor, start, all<S, double>, one<S>, all<S, Hessian<double>>});
    }
}

}  // namespace

double Case::residual_norm(std::span<const double> x) const {
    std::vector<double> f(x.size());
    all(x, f);
    double norm = 0;
    for (const double each : f) norm = std::hypot(norm, each);
    return norm;
}

std::vector<Case> cases() {
    std::vector<Case> list;
    add<Rosenbrock>(list, "rosenbrock", 2);
    add<PowellSingular>(list, "powell-singular", 4);
    add<PowellBadlyScaled>(list, "powell-badly-scaled", 2, 2);
    add<Wood>(list, "wood", 4);
    add<HelicalValley>(list, "helical-valley", 3);
    for (const int n : {6, 9}) add<Watson>(list, "watson", n, 2);
    for (int n = 5; n <= 9; ++n) add<Chebyquad>(list, "chebyquad", n, n <= 7 ? 3 : 1);
    for (const int n : {10, 30, 40})
        add<BrownAlmostLinear>(list, "brown-almost-linear", n, n == 10 ? 3 : 1);
    add<DiscreteBoundaryValue>(list, "discrete-boundary-value", 10);
    for (const int n : {1, 10})
        add<DiscreteIntegralEquation>(list, "discrete-integral-equation", n);
    add<Trigonometric>(list, "trigonometric", 10);
    add<VariablyDimensioned>(list, "variably-dimensioned", 10);
    add<BroydenTridiagonal>(list, "broyden-tridiagonal", 10);
    add<BroydenBanded>(list, "broyden-banded", 10);
    return list;
}

Case tridiagonal(int n) {
    std::vector<Case> list;
    add<BroydenTridiagonal>(list, "broyden-tridiagonal", n, 1);
    return list.front();
}

}  // namespace cacm::mgh
