// The tests of Algorithm 316, nonlinearsystem.
#include <cacm/alg316.hpp>

#include "support/entry.hpp"

BOOST_AUTO_TEST_SUITE(alg316)

using namespace cacm;
using Point = Array<double>;

BOOST_AUTO_TEST_CASE(golden_file) { check_golden_file("alg316"); }

BOOST_AUTO_TEST_CASE(expected_figures) {
    check_expected_figures("alg316", {.reference = 21, .mathematical = 7});
}
BOOST_AUTO_TEST_CASE(erratum_1_a_tiny_start) {
    const std::string command = "alg316 -f 'x1 - 3' --start 1e-20";
    BOOST_TEST(check_refusal(command, "the system is singular", 1)["singular"] == 0);
    check_near(answer(command + " --corrected")["x"], {3}, 0);
}

BOOST_AUTO_TEST_CASE(erratum_2_a_root_at_zero) {
    const std::string command = "alg316 -f 'x1' --start 1 --arithmetic pascal-sc";
    check_has(answer(command).value("note", ""), "division by zero");
    const Json corrected = answer(command + " --corrected");
    BOOST_TEST((!corrected.contains("note") && corrected["singular"] == 1));
}

// Brown gives the cost of a step as n²/2 + 3n/2 values of single functions.
BOOST_AUTO_TEST_CASE(a_step_takes_the_published_number_of_calls) {
    for (int n = 1; n <= 12; ++n) {
        Point x(n);
        std::fill(x.begin(), x.end(), 2.0);
        int maxit = 3, singular = 0;
        CallCounter calls;
        nonlinearsystem(n, maxit, 15, singular, x,
                        calls.counting([n](const Point& at, double& y, int k) {
                            y = at(k) * at(k) + 0.1 * at(k % n + 1) - 1.1;
                        }));
        BOOST_TEST(calls.count() == 3 * (n * n + 3 * n) / 2);
    }
}

BOOST_AUTO_TEST_CASE(one_call_can_run_inside_another) {
    const auto root_of = [](const std::function<double(double)>& g) {
        Point x{2};
        int maxit = 50, singular = 0;
        nonlinearsystem(1, maxit, 12, singular, x,
                        [&](const Point& at, double& y, int) { y = g(at(1)); });
        return x(1);
    };
    const double square =
        root_of([&](double c) { return root_of([c](double x) { return x * x - c; }) - 3; });
    BOOST_TEST(std::abs(square - 9) < 1e-10);
}

BOOST_AUTO_TEST_CASE(argument_checks) {
    Array<double> x(1);
    int maxit = 5, singular = 0;
    double y = 0;
    check_rejected([&] { nonlinearsystem(2, maxit, 9, singular, x, never_called); },
                   "n must be from 1 to the length of x");
    check_rejected([&] { evaluatekthfunction(x, y, 1); }, "2 equations in 2 unknowns");
    check_refusal("alg316 -f x1 --start 1 --numsig 0",
                  "--numsig must be a whole number from 1 to 120");
    check_refusal("alg316 --appendix -f x1 --start 1,2", "-f cannot be used with --appendix");
    check_refusal("alg316 --arithmetic larc", "'larc' is not one of");
}

BOOST_AUTO_TEST_SUITE_END()
