// <cacm/solve.hpp>.
#include <boost/test/unit_test.hpp>
#include <cacm/solve.hpp>

#include "benchmarks/cases.hpp"

BOOST_AUTO_TEST_SUITE(chain)

BOOST_AUTO_TEST_CASE(either_form_of_lambda) {
    const auto into = cacm::solve(
        [](const auto& x, auto& f) {
            f[0] = x[0] * x[0] + x[1] * x[1] - 4;
            f[1] = exp(x[0]) + x[1] - 1;
        },
        {1, -2});
    BOOST_TEST((into.converged && into.by == cacm::Solved::By::alg315));
    BOOST_TEST(std::abs(into.x[0] - 1.0041687384746592) < 1e-10);
    const auto returned =
        cacm::solve([](const auto& x) { return std::vector{x[0] * x[0] - 2.25}; }, {1.5});
    BOOST_TEST((returned && returned.x[0] == 1.5));
    BOOST_CHECK_THROW(cacm::solve([](const auto& x) { return std::vector{x[0]}; }, {1, 2}),
                      std::invalid_argument);
}

BOOST_AUTO_TEST_CASE(it_claims_no_false_root) {
    const auto converges = [](auto function, double start) {
        return cacm::solve([&](const auto& x) { return std::array{function(x[0])}; }, {start})
            .converged;
    };
    for (const double start : {0.0, 0.7, -30.0, 800.0, 1e20}) {
        BOOST_TEST_INFO_SCOPE(start);
        BOOST_TEST(!converges([](const auto& x) { return 1e-200 * (x * x + 1); }, start));
        BOOST_TEST(!converges([](const auto& x) { return x * x + 1e-12; }, start));
        BOOST_TEST(!converges([](const auto& x) { return exp(-x); }, start));
        BOOST_TEST(!converges([](const auto& x) { return 1 / x; }, start));
        BOOST_TEST(!converges([](const auto& x) { return sqrt(x) + 1; }, start));
        BOOST_TEST(!converges([](const auto& x) { return sin(x) + 1.5; }, start));
    }
    BOOST_TEST(converges([](const auto& x) { return 1e-200 * (x * x - 2); }, 1));
    BOOST_TEST(converges([](const auto& x) { return x * x; }, 1));
}

BOOST_AUTO_TEST_CASE(it_solves_54_of_the_55_cases) {
    int solved = 0;
    for (const cacm::mgh::Case& problem : cacm::mgh::cases()) {
        const auto found = cacm::solve(
            [&]<class T>(const std::vector<T>& x, std::vector<T>& f) {
                if constexpr (std::same_as<T, double>) problem.all(x, f);
                else problem.with_derivatives(x, f);
            },
            problem.start);
        BOOST_TEST(found.converged == (problem.residual_norm(found.x) < 1e-7), problem.name);
        solved += found.converged ? 1 : 0;
    }
    BOOST_TEST(solved == 54);
}

BOOST_AUTO_TEST_SUITE_END()
