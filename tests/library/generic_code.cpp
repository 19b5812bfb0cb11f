// Types HESSIAN and GRADIENT in templates that were written for double.
#include <boost/math/differentiation/autodiff.hpp>
#include <boost/test/unit_test.hpp>
#include <cacm/gradient.hpp>
#include <cacm/solve.hpp>
#include <numbers>

BOOST_AUTO_TEST_SUITE(generic_code)

namespace {

using H = cacm::Hessian<double>;
using G = cacm::Gradient<double>;

/// Compares a function of one variable with Boost.Math's automatic differentiation of `reference`.
void check_against_boost(const auto& function, const auto& reference, int line = __builtin_LINE()) {
    for (const double at : {0.05, 0.3, 0.9}) {
        const auto expected = reference(boost::math::differentiation::make_fvar<double, 2>(at));
        const H h = function(H::variable(at, 1, 1));
        const G g = function(G::variable(at, 1, 1));
        for (const auto& [order, got] : {std::pair(0, h.F),
                                         {1, h.DF(1)},
                                         {2, h.HF(1, 1)},
                                         {0, g.F},
                                         {1, g.DF(1)},
                                         {0, function(at)}}) {
            const double truth = expected.derivative(order);
            BOOST_TEST(std::abs(got - truth) <= 1e-13 * (1 + std::abs(truth)),
                       "line " << line << ", derivative " << order << " at " << at);
        }
    }
}

void check_against_boost(const auto& function, int line = __builtin_LINE()) {
    check_against_boost(function, function, line);
}

}  // namespace

BOOST_AUTO_TEST_CASE(the_functions_of_cmath_agree_with_boost) {
    check_against_boost([](const auto& x) { return log(x); });
    check_against_boost([](const auto& x) { return log10(x); },
                        [](const auto& x) { return log(x) / std::log(10.0); });
    check_against_boost([](const auto& x) { return log2(x); },
                        [](const auto& x) { return log(x) / std::log(2.0); });
    check_against_boost([](const auto& x) { return tan(x); });
    check_against_boost([](const auto& x) { return asin(x); });
    check_against_boost([](const auto& x) { return acos(x); });
    check_against_boost([](const auto& x) { return atan(x); });
    check_against_boost([](const auto& x) { return sinh(x); });
    check_against_boost([](const auto& x) { return cosh(x); });
    check_against_boost([](const auto& x) { return tanh(x); });
    check_against_boost([](const auto& x) { return erf(x); });
    check_against_boost([](const auto& x) { return erfc(x); });
    check_against_boost([](const auto& x) { return fabs(x - 0.5); });
    check_against_boost([](const auto& x) { return abs(x - 0.5); });
    check_against_boost([](const auto& x) { return atan2(x, 0.4); });
    check_against_boost([](const auto& x) { return atan2(0.4, x); });
    check_against_boost([](const auto& x) { return atan2(-x * x, x - 1.0); },
                        [](const auto& x) { return atan(-x * x / (x - 1.0)) - std::numbers::pi; });
    check_against_boost(
        [](const auto& x) { return fmax(x * x, 0.5) + fmin(0.2, x); },
        [](const auto& x) { return (x * x + x + 0.7 + fabs(x * x - 0.5) - fabs(x - 0.2)) / 2.0; });
}

BOOST_AUTO_TEST_CASE(a_real_number_is_a_constant) {
    check_against_boost([]<class T>(const T& x) { return T(2.5) * x * x + x; });
    check_against_boost(
        []<class T>(const T& x) { return (T(1.5) - x) / (x + T(2.0)) + T(3.0) / x - x / T(4.0); });
    check_against_boost(
        []<class T>(const T& x) { return pow(x - 1.0, T(2.0)) + pow(T(2.0), x); },
        [](const auto& x) { return (x - 1.0) * (x - 1.0) + exp(x * std::log(2.0)); });
    BOOST_TEST((cacm::Hessian<double, 2>(2.5).F == 2.5));
    BOOST_TEST((cacm::Hessian<cacm::Wide>(2.5).F == cacm::Wide(2.5)));
    BOOST_TEST((cacm::Gradient<float>(2.5).F == 2.5F));
}

BOOST_AUTO_TEST_CASE(compound_assignment_and_comparison) {
    check_against_boost([]<class T>(const T& x) {
        T sum = 0.0, term = x;
        for (int k = 1; k <= 3; ++k) {
            sum += term;
            term *= x;
            term /= k + 1.0;
        }
        sum -= 1.0;
        sum /= x;
        if (x > 0.5 || 0.1 >= x) sum *= 2.0;
        return x < sum ? x : sum;
    });
    H x = H::variable(3, 1, 2);
    BOOST_TEST((x == 3 && x != H(3.5) && std::max(x, H(1.0)).DF(1) == 1));
    x = 7;
    BOOST_TEST((x.F == 7 && x.dim() == 2 && x.DF(1) == 0));
}

BOOST_AUTO_TEST_CASE(the_chain_rule_takes_a_function_of_ones_own) {
    check_against_boost(
        [](const auto& x) {
            const auto square = x * x;
            const double v = cacm::value_of(square), slope = 1 / (1 + std::exp(-v));
            return cacm::chain_rule(square, std::log1p(std::exp(v)), slope, slope * (1 - slope));
        },
        [](const auto& x) { return log(1.0 + exp(x * x)); });
}

// The friction factor of Colebrook's law, for a Reynolds number of 1e5 and a relative roughness of
// 1e-4, is 0.018514 on Moody's chart.
BOOST_AUTO_TEST_CASE(solve_takes_colebrooks_law) {
    const auto found = cacm::solve(
        []<class T>(const std::vector<T>& x, std::vector<T>& f) {
            f[0] = 1 / sqrt(x[0]);
            f[0] += 2 * log10(T(1e-4) / 3.7 + 2.51 / (1e5 * sqrt(x[0])));
        },
        {0.02});
    BOOST_TEST((found.converged && std::abs(found.x[0] - 0.018514) < 1e-6));
}

BOOST_AUTO_TEST_CASE(the_rest_of_cmath_agrees_with_boost) {
    check_against_boost([](const auto& x) { return asinh(x) * atanh(x) * acosh(x + 1.0); });
    check_against_boost([](const auto& x) { return cbrt(x) * exp2(x) + log1p(x) * expm1(x); },
                        [](const auto& x) {
                            return pow(x, 1 / 3.0) * pow(2.0, x) + log(1.0 + x) * (exp(x) - 1.0);
                        });
    check_against_boost(
        [](const auto& x) { return hypot(x, 2) * cacm::hypot(x, x * x, 1.0); },
        [](const auto& x) { return sqrt(x * x + 4.0) * sqrt(x * x + x * x * x * x + 1.0); });
    check_against_boost(
        [](const auto& x) { return fma(x, x, 1) * cacm::lerp(1.0, x, x) + cacm::midpoint(x, 3.0); },
        [](const auto& x) { return (x * x + 1.0) * (1.0 + x * (x - 1.0)) + (x + 3.0) / 2.0; });
    check_against_boost(
        [](const auto& x) { return copysign(x, -1) * floor(x + 2) + fdim(x, 1) + fdim(1, x * x); },
        [](const auto& x) { return -2.0 * x + 1.0 - x * x; });
    check_against_boost([](const auto& x) { return fmod(x + 2, 1) * ldexp(x, 3) * ceil(x); },
                        [](const auto& x) { return 8.0 * x * x; });
    const H large = hypot(H::variable(3e200, 1, 1), 4e200);
    BOOST_TEST(large.DF(1) == 0.6, boost::test_tools::tolerance(1e-15));
    BOOST_TEST((isfinite(large) && !isnan(large) && isless(1, large) && isunordered(large, NAN)));
}

BOOST_AUTO_TEST_CASE(a_dimension_in_parentheses_fails_loudly) {
    H x(2);
    x.DF(1) = 1;
    const auto names_the_cause = [](const auto& error) {
        return std::string(error.what()).find("T(n) is the number n") != std::string::npos;
    };
    BOOST_CHECK_EXCEPTION(sin(x), std::invalid_argument, names_the_cause);
    BOOST_CHECK_EXCEPTION(x * x, std::invalid_argument, names_the_cause);
    BOOST_CHECK_EXCEPTION(x.DF(2) = 0, std::invalid_argument, names_the_cause);
}

BOOST_AUTO_TEST_SUITE_END()
