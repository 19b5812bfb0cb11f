// Type HESSIAN against Eigen's nested AutoDiffScalar, and type GRADIENT against Ceres's Jet.
#include <ceres/jet.h>

#include <Eigen/Core>
#include <cacm/gradient.hpp>
#include <cacm/hessian.hpp>
#include <unsupported/Eigen/AutoDiff>

#include "measures.hpp"
#include "timing.hpp"

namespace cacm::bench {
namespace {

/// Rosenbrock's chain, with a term for the standard functions and one for division.
template <std::copyable T>
T objective(const std::vector<T>& x) {
    T sum = x[0] * x[0];
    for (std::size_t j = 1; j < x.size(); ++j) {
        const T valley = x[j] - x[j - 1] * x[j - 1];
        sum = sum + 100.0 * (valley * valley) + exp(x[j - 1]) * sin(x[j]) + x[j - 1] / x[j];
    }
    return sum;
}

double coordinate(int j) { return 0.5 + 0.03 * j; }

/// With N = dynamic, both sides learn the dimension n only when they run.
template <int N>
double ratio_for(int n) {
    constexpr int rows = N == dynamic ? Eigen::Dynamic : N;
    using Inner = Eigen::AutoDiffScalar<Eigen::Matrix<double, rows, 1>>;
    using Outer = Eigen::AutoDiffScalar<Eigen::Matrix<Inner, rows, 1>>;
    std::vector<Hessian<double, N>> ours;
    std::vector<Outer> theirs(n);
    for (int j = 0; j < n; ++j) {
        ours.push_back(Hessian<double, N>::variable(coordinate(j), j + 1, n));
        theirs[j].value() = Inner(coordinate(j), n, j);
        theirs[j].derivatives().resize(n);
        for (int i = 0; i < n; ++i)
            theirs[j].derivatives()(i) =
                Inner(i == j ? 1 : 0, Eigen::Matrix<double, rows, 1>::Zero(n));
    }
    Hessian<double, N> our_result;
    Outer their_result;
    const double ratio = time_ratio([&] { our_result = objective(ours); },
                                    [&] { their_result = objective(theirs); }, 40);
    double gap = std::abs(our_result.F - their_result.value().value());
    for (int i = 0; i < n; ++i) {
        const Inner& row = their_result.derivatives()(i);
        gap += std::abs(our_result.DF(i + 1) - row.value());
        for (int j = 0; j < n; ++j)
            gap += std::abs(our_result.HF(i + 1, j + 1) - row.derivatives()(j));
    }
    confirm(gap < 1e-9, "HESSIAN");
    return ratio;
}

/// Our dimension is Ours, which may be dynamic. A Jet's is always fixed.
template <int Ours, int N>
double gradient_ratio() {
    std::vector<Gradient<double, Ours>> ours;
    std::vector<ceres::Jet<double, N>> theirs;
    for (int j = 0; j < N; ++j) {
        ours.push_back(Gradient<double, Ours>::variable(coordinate(j), j + 1, N));
        theirs.emplace_back(coordinate(j), j);
    }
    Gradient<double, Ours> our_result;
    ceres::Jet<double, N> their_result;
    const double ratio = time_ratio([&] { our_result = objective(ours); },
                                    [&] { their_result = objective(theirs); }, 40);
    double gap = std::abs(our_result.F - their_result.a);
    for (int j = 0; j < N; ++j) gap += std::abs(our_result.DF(j + 1) - their_result.v[j]);
    confirm(gap < 1e-9, "GRADIENT");
    return ratio;
}

template <int... N>
void measure_gradients(Results& results) {
    results.ratios["gradient_vs_jet"] = std::max({gradient_ratio<N, N>()...});
    results.ratios["gradient_dynamic_vs_jet"] = std::max({gradient_ratio<dynamic, N>()...});
}

}  // namespace

void measure_hessians(Results& results) {
    const std::array fixed{std::pair{2, ratio_for<2>(2)}, std::pair{3, ratio_for<3>(3)},
                           std::pair{10, ratio_for<10>(10)}, std::pair{30, ratio_for<30>(30)}};
    double worst = 0;
    double worst_dynamic = 0;
    for (const auto& [n, ratio] : fixed) {
        results.ratios[fmt::format("hessian_{}_vs_eigen", n)] = ratio;
        worst = std::max(worst, ratio);
        worst_dynamic = std::max(worst_dynamic, ratio_for<dynamic>(n));
    }
    results.ratios["hessian_vs_eigen"] = worst;
    results.ratios["hessian_dynamic_vs_eigen"] = worst_dynamic;
    measure_gradients<2, 3, 10, 30>(results);
}

}  // namespace cacm::bench
