// The tests of Algorithm 205, ATIVE.
#include <cacm/alg205.hpp>

#include "support/entry.hpp"

BOOST_AUTO_TEST_SUITE(alg205)

using namespace cacm;

BOOST_AUTO_TEST_CASE(golden_file) { check_golden_file("alg205"); }

BOOST_AUTO_TEST_CASE(expected_figures) {
    check_expected_figures("alg205", {.reference = 8, .mathematical = 6});
}
BOOST_AUTO_TEST_CASE(erratum_1_a_minimum_on_a_bound) {
    const std::string command =
        "alg205 -f '(x1-3)^2 + (x2+1)^2' --start 0,1 --lb=-2,0 --ub=2,2 --max-calls 20000";
    const Json printed = check_refusal(command, "stopped at the limit of 20000 calls", 1);
    BOOST_TEST((printed["exit"] == "never" && printed["calls"] == 20000));
    check_near(answer(command + " --corrected")["x"], {2, 0}, 1e-12);
}

BOOST_AUTO_TEST_CASE(it_finds_the_bottom_of_a_bowl) {
    check_near(answer("alg205 -f '(x1-1)^2 + 3*(x2-2)^2' --start 3,3")["x"], {1, 2}, 1e-6);
}

BOOST_AUTO_TEST_CASE(argument_checks) {
    Array<double> one{1}, xmin(1);
    double fmin = 0;
    check_rejected(
        [&] {
            haubrich::STEEP1<double>(one, one, one, one, xmin, fmin, 2, 1, 0, 1, 1, 1, 1, 1,
                                     never_evaluated);
        },
        "n must be from 1 to the arrays' length");
    check_refusal("alg205 -f 'x1^2' --start 1 --eta 0", "--eta must be positive");
}

BOOST_AUTO_TEST_SUITE_END()
