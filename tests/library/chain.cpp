// <cacm/solve.hpp>.
#include <boost/test/unit_test.hpp>
#include <cacm/solve.hpp>

#include "benchmarks/cases.hpp"
#include "support/shell.hpp"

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
        BOOST_TEST(!converges([](const auto& x) { return exp(-0.0115 * x * x); }, start + 0.3));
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

BOOST_AUTO_TEST_CASE(scale_deceives_it_neither_way) {
    const auto one = [](auto function, double start) {
        return cacm::solve([&](const auto& x) { return std::array{function(x[0])}; }, {start});
    };
    const auto is_at = [](const cacm::Solved& found, double root) {
        return found.converged && std::abs(found.x[0] / root - 1) < 1e-6;
    };
    const cacm::Solved steep = one([](const auto& x) { return exp(1e12 * x) - 2; }, 0);
    BOOST_TEST((!steep || is_at(steep, std::log(2) / 1e12)));
    BOOST_TEST(is_at(one([](const auto& x) { return x - 1e-12; }, 0), 1e-12));
    BOOST_TEST(is_at(one([](const auto& x) { return (x - 3) * (x - 3); }, 1), 3));
    BOOST_TEST(is_at(one([](const auto& x) { return x * x - 6 * x + 9; }, 1), 3));
    BOOST_TEST(is_at(one([](const auto& x) { return (x + 1000) - 1000.1; }, 1), 0.1));
    BOOST_TEST(one([](const auto& x) { return exp(x) - 1; }, 1).converged);
    for (const double far : {1e6, 1e9, 1e12})
        BOOST_TEST(!one([=](const auto& x) { return (x - far) * (x - far) + 1; }, 2 * far));
    for (const double start : {1.0, 37.0, 50.0}) {
        BOOST_TEST(!one([](const auto& x) { return exp(x) + 1 - exp(x); }, start));
        BOOST_TEST(!one([](const auto& x) { return sqrt(x * x + 1) - x; }, start));
    }
    BOOST_TEST(!cacm::solve(
        [](const auto& x) {
            return std::array{x[0] - 1e10, x[1] * x[1] + 1 + x[0] - 1e10};
        },
        {1e10, 1}));
    BOOST_TEST(cacm::solve(
                   [](const auto& x) {
                       return std::array{x[0] * x[1], x[0]};
                   },
                   {0, 0})
                   .converged);
    const cacm::Solved edge = one([](const auto& x) { return sqrt(1 - x) + 1; }, 0);
    BOOST_TEST((!edge && std::isfinite(edge.x[0]) && edge.reason == cacm::Solved::Reason::stalled));
}

BOOST_AUTO_TEST_CASE(it_says_why_it_stopped_and_keeps_its_budget) {
    using Reason = cacm::Solved::Reason;
    int calls = 0;
    const auto no_root = [&](const auto& x) {
        ++calls;
        return std::array{x[0] * x[0] + 1};
    };
    for (const int budget : {0, 1, 7, 50}) {
        calls = 0;
        const cacm::Solved cut = cacm::solve(no_root, {3}, budget);
        BOOST_TEST((cut.reason == Reason::out_of_calls && cut.calls == budget && calls == budget));
        BOOST_TEST((budget == 0 || cut.f[0] == cut.x[0] * cut.x[0] + 1));
    }
    calls = 0;
    const cacm::Solved whole = cacm::solve(no_root, {3});
    BOOST_TEST(whole.calls == calls);
    BOOST_TEST(
        (cacm::solve([](const auto& x) { return std::array{sqrt(x[0])}; }, {-1}, {.upper = {-0.5}})
             .reason == Reason::undefined));
    const cacm::Solved line = cacm::solve([](const auto& v) { return std::array{v[0] - 2}; }, {0});
    BOOST_TEST((line.x[0] == 2 && line.converged && line.by == cacm::Solved::By::alg315));
}

BOOST_AUTO_TEST_CASE(a_function_of_doubles_solves_as_many) {
    int solved = 0;
    for (const cacm::mgh::Case& problem : cacm::mgh::cases()) {
        const auto found = cacm::solve(
            [&](const std::vector<double>& x, std::vector<double>& f) { problem.all(x, f); },
            problem.start);
        BOOST_TEST(found.converged == (problem.residual_norm(found.x) < 1e-7), problem.name);
        solved += found.converged ? 1 : 0;
    }
    BOOST_TEST(solved == 54);
}

BOOST_AUTO_TEST_CASE(it_keeps_within_its_bounds) {
    const auto parabola = [](const std::vector<double>& x) {
        BOOST_TEST((x[0] >= -1 && x[0] <= 2));
        return std::array{x[0] * x[0] - 4};
    };
    BOOST_TEST(cacm::solve(parabola, {-1}, {.lower = {-1}, .upper = {2}}).x[0] == 2,
               boost::test_tools::tolerance(1e-10));
    BOOST_TEST(!cacm::solve(parabola, {0}, {.lower = {-1}, .upper = {1}}));
    BOOST_CHECK_THROW(cacm::solve(parabola, {3}, {.upper = {2}}), std::invalid_argument);
    BOOST_CHECK_THROW(cacm::solve(parabola, {0}, {.lower = {1, 2}}), std::invalid_argument);
}

BOOST_AUTO_TEST_CASE(the_command_gives_the_same_root) {
    const auto check = [](const std::string& formula, auto function, double start, double root) {
        const auto found =
            cacm::solve([&](const auto& x) { return std::array{function(x[0])}; }, {start});
        BOOST_TEST((found.converged && std::abs(found.x[0] - root) < 1e-9), formula);
        check_near(answer(fmt::format("cacm solve -f '{}' --start x={}", formula, start))["x"],
                   {root}, 1e-9);
    };
    check(
        "x*x - 4", [](const auto& x) { return x * x - 4; }, 0, 2);
    check(
        "x*exp(-x)", [](const auto& x) { return x * exp(-x); }, 2, 0);
    check(
        "sin(x)", [](const auto& x) { return sin(x); }, 1.57, 0);
}

BOOST_AUTO_TEST_SUITE_END()
