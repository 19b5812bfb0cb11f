// The tests of Algorithm 315, TAYLOR. common/fitting.cpp has more on models and tables.
#include <cacm/alg315.hpp>
#include <random>

#include "support/entry.hpp"

BOOST_AUTO_TEST_SUITE(alg315)

using namespace cacm;

const std::string line_data = "x,y\n1,2.1\n2,2.9\n3,4.2\n4,4.8\n";
const std::string line_fit = "alg315 --corrected --model 'y = a + b*x' --data - --start b=0,a=0";

BOOST_AUTO_TEST_CASE(golden_file) { check_golden_file("alg315"); }

BOOST_AUTO_TEST_CASE(expected_figures) {
    check_expected_figures("alg315", {.reference = 17, .mathematical = 8});
}
BOOST_AUTO_TEST_CASE(erratum_1_a_minimum_above_zero) {
    const std::string command = "alg315 --model 'y = a*exp(-b*x)' --data - --start a=1,b=0.1";
    const std::string data = "x y\n1 3.2\n2 1.7\n3 1.3\n4 0.5\n5 0.6\n";
    check_near(check_refusal(command, "no damping of the step helped", 1, data)["x"],
               {5.2074, 0.51471}, 5e-5);
    check_near(answer(command + " --corrected", data)["x"], {5.23559459, 0.51148576}, 5e-8);
}

BOOST_AUTO_TEST_CASE(erratum_2_a_step_into_nan) {
    const std::string command = "alg315 -f 'ln(x1)' --start 9";
    BOOST_TEST(check_refusal(command, "it is infinite or undefined", 1)["KENN"] == 0);
    check_near(answer(command + " --corrected")["x"], {1}, 1e-14);
}

BOOST_AUTO_TEST_CASE(erratum_3_the_count_of_iterations) {
    const std::string command = "alg315 -f 'x1^2 - 2' --start 90 --itmax 2";
    const std::string cause = "not converged in --itmax iterations";
    BOOST_TEST(check_refusal(command, cause, 1)["itmax"] == 3);
    BOOST_TEST(check_refusal(command + " --corrected", cause, 1)["itmax"] == 2);
}

BOOST_AUTO_TEST_CASE(a_line_with_its_standard_errors) {
    const Json fit = answer(line_fit, line_data);
    check_near(fit["x"], {0.94, 1.15}, 1e-14);
    check_near(fit["S"], {0.082}, 1e-14);
    check_near(fit["standard_errors"], {std::sqrt(0.041 / 5), std::sqrt(0.041 * 1.5)}, 1e-12);
}

BOOST_AUTO_TEST_CASE(by_differences) {
    const Json central = answer(line_fit + " --differences central", line_data);
    const Json one_sided = answer(line_fit + " --differences one-sided", line_data);
    check_near(central["x"], {0.94, 1.15}, 1e-8);
    check_near(one_sided["x"], {0.94, 1.15}, 1e-8);
    const auto first_step = [](const std::string& kind) {
        return Json::parse(
            shell(line_fit + " --json --itmax 1 " + kind, line_data).output)["calls"];
    };
    BOOST_TEST(first_step("--differences central") == 6);
    BOOST_TEST(first_step("--differences one-sided") == 4);
    BOOST_TEST(first_step("") == 2);
}

BOOST_AUTO_TEST_CASE(a_long_table_is_not_damped_in_vain) {
    std::mt19937 random(1967);
    std::string data = "x,y\n";
    for (int k = 0; k < 60'000; ++k)
        data += fmt::format(
            "{},{}\n", k * 1e-4,
            3 * std::exp(-0.5e-4 * k) + 1 + (static_cast<double>(random() % 2001) - 1000) * 1e-4);
    const std::string words = " --data - --model 'y = a*exp(-b*x) + c'";
    const Json fit = answer("alg315 --corrected --start a=2,b=0.6,c=0.8" + words, data);
    BOOST_TEST(fit["calls"] < 10);
    check_near(fit["x"], {3, 0.5, 1}, 5e-3);
    check_near(answer("cacm fit" + words, data)["x"], fit["x"], 1e-7);
}

BOOST_AUTO_TEST_CASE(argument_checks) {
    Array<double> x(1), f(2);
    int itmax = 5, KENN = 0;
    double S = 1e300;
    check_rejected([&] { TAYLOR(2, 2, x, f, f, itmax, 0, 0, false, S, KENN, never_called); },
                   "x or f is too short");
    check_rejected([&] { TAYLOR(2, 1, f, f, f, itmax, 0, 0, false, S, KENN, never_called); },
                   "m at least n");
    check_rejected([&] { TAYLOR(1, 1, x, x, f, itmax, 0, 0, true, S, KENN, never_called); },
                   "give DERIVE");
    check_refusal("alg315 -f x1 --start 1 --h 0", "--h must not be 0");
    check_refusal("alg315 -f x1 --start 1 --der --differences central",
                  "--differences cannot be used with --der");
    check_refusal("alg315 -f x1 --start 1 --plot fit.svg", "--plot cannot be used without --model");
}

BOOST_AUTO_TEST_SUITE_END()
