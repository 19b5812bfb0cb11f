// The 55 customary runs of the Moré-Garbow-Hillstrom systems. Every solver calls these functions.
#pragma once

#include <cacm/hessian.hpp>
#include <span>
#include <string>
#include <vector>

namespace cacm::mgh {

struct Case {
    std::string name;
    int factor;  ///< The start is this many times the standard one.
    std::vector<double> start;
    void (*all)(std::span<const double> x, std::span<double> f);
    double (*one)(std::span<const double> x, int k);
    void (*with_derivatives)(std::span<const Hessian<double>> x, std::span<Hessian<double>> f);

    int n() const { return static_cast<int>(start.size()); }
    double residual_norm(std::span<const double> x) const;
};

std::vector<Case> cases();

/// Broyden's tridiagonal system, in any dimension.
Case tridiagonal(int n);

}  // namespace cacm::mgh
