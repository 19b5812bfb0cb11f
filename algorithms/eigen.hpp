// Lets Eigen's matrices hold types HESSIAN and GRADIENT, and mix them with plain numbers. This code
// is ours. It is the only file of the library that needs Eigen, and no other includes it.
//
//     using G = cacm::Gradient<double, 2>;
//     const Eigen::Vector2<G> x(G::variable(3, 1), G::variable(4, 2));
//     const G length = (Eigen::Matrix2d{{1, 2}, {3, 4}} * x).norm();
#pragma once

#include <Eigen/Core>

#include "gradient.hpp"
#include "hessian.hpp"

namespace Eigen {

template <class T, std::floating_point Plain>
struct TraitsWithDerivatives : GenericNumTraits<T> {
    using Literal = Plain;

    // A cost above that of a plain number makes Eigen store a part that it would compute twice.
    enum { ReadCost = 1, AddCost = 4, MulCost = 8, RequireInitialization = 1 };

    static T dummy_precision() { return NumTraits<Literal>::dummy_precision(); }
    static T epsilon() { return std::numeric_limits<T>::epsilon(); }
    static T highest() { return std::numeric_limits<T>::max(); }
    static T lowest() { return std::numeric_limits<T>::lowest(); }
    static T infinity() { return std::numeric_limits<T>::infinity(); }
    static T quiet_NaN() { return std::numeric_limits<T>::quiet_NaN(); }
};

template <std::floating_point Plain, int N>
struct NumTraits<cacm::Gradient<Plain, N>>
    : TraitsWithDerivatives<cacm::Gradient<Plain, N>, Plain> {};

template <std::floating_point Plain, int N>
struct NumTraits<cacm::Hessian<Plain, N>> : TraitsWithDerivatives<cacm::Hessian<Plain, N>, Plain> {
};

// A plain number and one with derivatives give one with derivatives.

template <std::floating_point Plain, int N, class Operation>
struct ScalarBinaryOpTraits<cacm::Gradient<Plain, N>, Plain, Operation> {
    using ReturnType = cacm::Gradient<Plain, N>;
};

template <std::floating_point Plain, int N, class Operation>
struct ScalarBinaryOpTraits<Plain, cacm::Gradient<Plain, N>, Operation> {
    using ReturnType = cacm::Gradient<Plain, N>;
};

template <std::floating_point Plain, int N, class Operation>
struct ScalarBinaryOpTraits<cacm::Hessian<Plain, N>, Plain, Operation> {
    using ReturnType = cacm::Hessian<Plain, N>;
};

template <std::floating_point Plain, int N, class Operation>
struct ScalarBinaryOpTraits<Plain, cacm::Hessian<Plain, N>, Operation> {
    using ReturnType = cacm::Hessian<Plain, N>;
};

namespace internal {

/// Forward or back substitution. Eigen's own skips an element whose value is 0, and would so lose
/// its derivatives.
template <class Entry, class T, int Mode, int Order>
struct substitution_with_derivatives {
    static void run(Index size, const Entry* matrix, Index stride, T* x) {
        const auto at = [&](Index i, Index j) -> const Entry& {
            return matrix[Order == RowMajor ? i * stride + j : j * stride + i];
        };
        const auto in_order = [&](Index k) { return (Mode & Lower) != 0 ? k : size - 1 - k; };
        for (Index step = 0; step < size; ++step) {
            const Index i = in_order(step);
            for (Index k = 0; k < step; ++k) x[i] -= at(i, in_order(k)) * x[in_order(k)];
            if ((Mode & UnitDiag) == 0) x[i] /= at(i, i);
        }
    }
};

template <class Entry, cacm::Differentiated T, class Size, int Mode, bool Conjugate>
struct triangular_solve_vector<Entry, T, Size, OnTheLeft, Mode, Conjugate, RowMajor>
    : substitution_with_derivatives<Entry, T, Mode, RowMajor> {};

template <class Entry, cacm::Differentiated T, class Size, int Mode, bool Conjugate>
struct triangular_solve_vector<Entry, T, Size, OnTheLeft, Mode, Conjugate, ColMajor>
    : substitution_with_derivatives<Entry, T, Mode, ColMajor> {};

}  // namespace internal
}  // namespace Eigen
