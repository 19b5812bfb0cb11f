// The 14 systems of equations of Moré, Garbow and Hillstrom (ACM TOMS 7, 1981), from their
// formulas.
//
// Each gives one equation at a time. Where the equations share work, `all` does it only once.
// x counts from 0, and k from 1. T is double, or a type that carries derivatives.
#pragma once

#include <cacm/hessian.hpp>
#include <numbers>
#include <span>
#include <utility>
#include <vector>

namespace cacm::mgh {

template <class T>
concept Scalar = requires(T x) {
    x* x + 1.0;
};

inline double value(double x) { return x; }
template <Scalar T>
double value(const T& x) {
    return x.F;
}

inline int size(const std::ranges::sized_range auto& x) { return static_cast<int>(x.size()); }

/// x[j], counted from 1, and zero beyond the ends.
template <Scalar T>
T padded(std::span<const T> x, int j) {
    return j >= 1 && j <= mgh::size(x) ? x[j - 1] : x[0] * 0.0;
}

struct Rosenbrock {
    static double start(int j, int /*n*/) { return j == 1 ? -1.2 : 1; }
    template <Scalar T>
    static T one(std::span<const T> x, int k) {
        return k == 1 ? 1.0 - x[0] : 10.0 * (x[1] - x[0] * x[0]);
    }
};

struct PowellSingular {
    static double start(int j, int /*n*/) { return std::array{3, -1, 0, 1}[j - 1]; }
    template <Scalar T>
    static T one(std::span<const T> x, int k) {
        if (k <= 2) return k == 1 ? x[0] + 10.0 * x[1] : std::sqrt(5.0) * (x[2] - x[3]);
        const T gap = k == 3 ? x[1] - 2.0 * x[2] : x[0] - x[3];
        return (k == 3 ? 1 : std::sqrt(10.0)) * (gap * gap);
    }
};

struct PowellBadlyScaled {
    static double start(int j, int /*n*/) { return j - 1; }
    template <Scalar T>
    static T one(std::span<const T> x, int k) {
        return k == 1 ? 1e4 * x[0] * x[1] - 1.0 : exp(-x[0]) + exp(-x[1]) - 1.0001;
    }
};

/// Half the gradient of Wood's sum of squares.
struct Wood {
    static double start(int j, int /*n*/) { return j % 2 == 1 ? -3 : -1; }
    template <Scalar T>
    static T one(std::span<const T> x, int k) {
        const int pair = k <= 2 ? 0 : 2;
        const T valley = (k <= 2 ? 200.0 : 180.0) * (x[pair + 1] - x[pair] * x[pair]);
        if (k % 2 == 1) return -x[pair] * valley - (1.0 - x[pair]);
        return valley + 20.2 * (x[pair + 1] - 1.0) + 19.8 * (x[3 - pair] - 1.0);
    }
};

struct HelicalValley {
    static double start(int j, int /*n*/) { return j == 1 ? -1 : 0; }
    template <Scalar T>
    static T one(std::span<const T> x, int k) {
        if (k > 1) return k == 2 ? 10.0 * (sqrt(x[0] * x[0] + x[1] * x[1]) - 1.0) : x[2];
        const T turns = arctan(x[1] / x[0]) / (2 * std::numbers::pi) + (value(x[0]) < 0 ? 0.5 : 0);
        return 10.0 * (x[2] - 10.0 * turns);
    }
};

/// Half the gradient of Watson's sum of 31 squares.
struct Watson {
    static double start(int /*j*/, int /*n*/) { return 0; }

    /// Adds up equations `first` to `last` in f.
    template <Scalar T>
    static void some(std::span<const T> x, int first, int last, std::span<T> f) {
        const T last_square = x[1] - x[0] * x[0] - 1.0;
        for (int k = first; k <= last; ++k)
            f[k - first] =
                k == 1 ? x[0] * (1.0 - 2.0 * last_square) : last_square * (k == 2 ? 1.0 : 0.0);
        for (int i = 1; i <= 29; ++i) {
            const double t = i / 29.0;
            T height = x.back();
            T slope = x[0] * 0.0;
            for (int j = mgh::size(x) - 2; j >= 0; --j) {
                slope = slope * t + height;
                height = height * t + x[j];
            }
            const T residual = slope - height * height - 1.0;
            double t_power = 1 / t;
            for (int k = 1; k <= last; ++k, t_power *= t) {
                if (k >= first)
                    f[k - first] = f[k - first] + t_power * ((k - 1.0) - 2 * t * height) * residual;
            }
        }
    }
};

struct Chebyquad {
    static double start(int j, int n) { return j / (n + 1.0); }

    template <Scalar T>
    static void some(std::span<const T> x, int first, int last, std::span<T> f) {
        for (T& sum : f) sum = x[0] * 0.0;
        for (const T& point : x) {
            const T y = 2.0 * point - 1.0;
            T before = y * 0.0 + 1.0;
            T polynomial = y;
            for (int k = 1; k <= last; ++k) {
                if (k >= first) f[k - first] = f[k - first] + polynomial;
                before = std::exchange(polynomial, 2.0 * y * polynomial - before);
            }
        }
        for (int k = first; k <= last; ++k)
            f[k - first] = f[k - first] / double(x.size()) + (k % 2 == 0 ? 1 / (k * k - 1.0) : 0);
    }
};

struct BrownAlmostLinear {
    static double start(int /*j*/, int /*n*/) { return 0.5; }

    template <Scalar T>
    static void some(std::span<const T> x, int first, int last, std::span<T> f) {
        const int n = mgh::size(x);
        T sum = x[0] - (n + 1.0);
        for (int j = 1; j < n && first < n; ++j) sum = sum + x[j];
        for (int k = first; k <= std::min(last, n - 1); ++k) f[k - first] = x[k - 1] + sum;
        if (last < n) return;
        T product = x[0];
        for (int j = 1; j < n; ++j) product = product * x[j];
        f.back() = product - 1.0;
    }
};

struct DiscreteBoundaryValue {
    static double start(int j, int n) { return j / (n + 1.0) * (j / (n + 1.0) - 1); }
    template <Scalar T>
    static T one(std::span<const T> x, int k) {
        const double h = 1 / (mgh::size(x) + 1.0);
        const T u = x[k - 1] + (k * h + 1);
        return 2.0 * x[k - 1] - padded(x, k - 1) - padded(x, k + 1) + h * h / 2 * (u * u * u);
    }
};

struct DiscreteIntegralEquation {
    static double start(int j, int n) { return DiscreteBoundaryValue::start(j, n); }
    template <Scalar T>
    static T one(std::span<const T> x, int k) {
        const double h = 1 / (mgh::size(x) + 1.0);
        T sum = x[0] * 0.0;
        for (int j = 1; j <= mgh::size(x); ++j) {
            const T u = x[j - 1] + (j * h + 1);
            sum = sum + std::min(j, k) * h * (1 - std::max(j, k) * h) * (u * u * u);
        }
        return x[k - 1] + h / 2 * sum;
    }
};

struct Trigonometric {
    static double start(int /*j*/, int n) { return 1.0 / n; }

    template <Scalar T>
    static void some(std::span<const T> x, int first, int last, std::span<T> f) {
        T shared = x[0] * 0.0 + double(x.size());
        for (int k = 1; k <= mgh::size(x); ++k) {
            const T cosine = cos(x[k - 1]);
            shared = shared - cosine;
            if (k >= first && k <= last) f[k - first] = double(k) * (1.0 - cosine) - sin(x[k - 1]);
        }
        for (T& each : f) each = each + shared;
    }
};

struct VariablyDimensioned {
    static double start(int j, int n) { return 1 - double(j) / n; }

    template <Scalar T>
    static void some(std::span<const T> x, int first, int last, std::span<T> f) {
        T sum = x[0] - 1.0;
        for (int j = 2; j <= mgh::size(x); ++j) sum = sum + double(j) * (x[j - 1] - 1.0);
        const T shared = sum * (1.0 + 2.0 * sum * sum);
        for (int k = first; k <= last; ++k) f[k - first] = x[k - 1] - 1.0 + double(k) * shared;
    }
};

struct BroydenTridiagonal {
    static double start(int /*j*/, int /*n*/) { return -1; }
    template <Scalar T>
    static T one(std::span<const T> x, int k) {
        return (3.0 - 2.0 * x[k - 1]) * x[k - 1] - padded(x, k - 1) - 2.0 * padded(x, k + 1) + 1.0;
    }
};

struct BroydenBanded {
    static double start(int /*j*/, int /*n*/) { return -1; }
    template <Scalar T>
    static T one(std::span<const T> x, int k) {
        T result = x[k - 1] * (2.0 + 5.0 * x[k - 1] * x[k - 1]) + 1.0;
        for (int j = std::max(1, k - 5); j <= std::min(mgh::size(x), k + 1); ++j) {
            if (j != k) result = result - x[j - 1] * (1.0 + x[j - 1]);
        }
        return result;
    }
};

}  // namespace cacm::mgh
