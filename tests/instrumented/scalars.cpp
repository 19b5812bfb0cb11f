// Templates that were written for double, with Eigen's among them, on types HESSIAN and GRADIENT.
// The value must be double's, and the derivatives those of central differences.
#include <Eigen/Dense>
#include <boost/test/unit_test.hpp>
#include <cacm/eigen.hpp>
#include <numeric>

BOOST_AUTO_TEST_SUITE(scalars)

namespace {

template <class T>
void check_on(const auto& f, double x, double y, int line) {
    constexpr double h = 1e-4;
    const auto check = [&](double got, double want) {
        BOOST_TEST(std::abs(got - want) <= 1e-5 * (1 + std::abs(want)), "line " << line);
    };
    T z = f(T::variable(x, 1, 2), T::variable(y, 2, 2));
    check(z.F, f(x, y));
    check(z.DF(1), (f(x + h, y) - f(x - h, y)) / (2 * h));
    check(z.DF(2), (f(x, y + h) - f(x, y - h)) / (2 * h));
    if constexpr (requires { z.HF; })
        check(z.HF(1, 2), (f(x + h, y + h) - f(x + h, y - h) - f(x - h, y + h) + f(x - h, y - h)) /
                              (4 * h * h));
}

void check(double x, double y, const auto& f, int line = __builtin_LINE()) {
    check_on<cacm::Hessian<double>>(f, x, y, line);
    check_on<cacm::Hessian<double, 2>>(f, x, y, line);
    check_on<cacm::Gradient<double>>(f, x, y, line);
    check_on<cacm::Gradient<double, 2>>(f, x, y, line);
}

using std::acos, std::fabs, std::fmax, std::fmin, std::pow, std::sqrt;

}  // namespace

BOOST_AUTO_TEST_CASE(a_whole_number_is_a_constant) {
    check(3, 2, []<class T>(T x, T y) { return T(2) * x * y + (x + y) / T(std::size_t{2}); });
    check(0.4, 2, []<class T>(T x, T y) { return std::clamp(x, T(0), T(1)) * y; });
    check(3, 2, []<class T>(T x, T) { return std::clamp(x, T(0), T(1)); });
    check(3, 2, []<class T>(T x, T y) {
        const std::vector<T> factors{x, y, x};
        return std::accumulate(factors.begin(), factors.end(), T{1}, std::multiplies<>());
    });
    check(3.5, 2, []<class T>(T x, T y) { return static_cast<int>(x) * x * y; });
}

BOOST_AUTO_TEST_CASE(the_limits_are_those_of_double) {
    check(3, 5, []<class T>(T x, T y) {
        using Limits = std::numeric_limits<T>;
        return fmin(fmin(Limits::max(), x), Limits::infinity()) * y + sqrt(Limits::min()) +
               Limits::epsilon() * 1e15;
    });
    check(3, 2, []<class T>(T x, T y) { return fmax(T(double{NAN}), x) * fmin(y, double{NAN}); });
}

BOOST_AUTO_TEST_CASE(a_function_of_a_constant_is_a_constant) {
    check(3, 2,
          []<class T>(T x, T y) { return acos(T(-1.0)) * x * y + sqrt(T(0.0)) + fabs(T(0.0)); });
    check(3, 2, []<class T>(T x, T y) {
        return atan2(T(0), T(0)) + pow(T(0), T(0)) * x * y + pow(T(0), 0.5);
    });
    check(-3, 2,
          []<class T>(T x, T y) { return pow(x, T(2.0)) * y + pow(x, T(3)) + pow(T(2), y); });
    check(1, 2, []<class T>(T x, T y) { return pow(1 + x / 50000, 50000) * y; });
}

BOOST_AUTO_TEST_CASE(eigen_takes_them) {
    check(3, 2, []<class T>(T x, T y) {
        const Eigen::Matrix2<T> A{{x, y}, {y, x * y}};
        return T((A + Eigen::Matrix2<T>::Identity()).inverse().mean());
    });
    check(0, 2,
          []<class T>(T x, T y) {  // Both the pivoting and the substitution meet an unknown at 0.
              const Eigen::MatrixX<T> A{{x, y}, {y, x * y}};
              return T(A.partialPivLu().solve(Eigen::VectorX<T>{{y, x}}).sum());
          });
    check(3, 2, []<class T>(T x, T y) {
        const Eigen::Matrix2d A{{1, 2}, {3, 4}};
        return T((2.0 * (A * Eigen::Vector2<T>(x, y))).norm());
    });
}

BOOST_AUTO_TEST_SUITE_END()
