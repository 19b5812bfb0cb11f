// The tests of Algorithm 206, ARCCOSSIN.
#include <cacm/alg206.hpp>

#include "support/entry.hpp"

BOOST_AUTO_TEST_SUITE(alg206)

using namespace cacm;

BOOST_AUTO_TEST_CASE(golden_file) { check_golden_file("alg206"); }

BOOST_AUTO_TEST_CASE(expected_figures) {
    check_expected_figures("alg206", {.reference = 11, .mathematical = 10});
}
BOOST_AUTO_TEST_CASE(erratum_1_half_of_pi) {
    check_near(check_refusal("alg206 --x 0.5", "arcsin is off by 1.7e-04", 1)["arcsin"],
               {std::asin(0.5) + 1.667e-4}, 2e-7);
    check_near(answer("alg206 --x 0.5 --corrected")["arcsin"], {std::asin(0.5)}, 1e-7);
}

// The printed constants have eight digits.
BOOST_AUTO_TEST_CASE(it_has_seven_places_over_the_whole_domain) {
    for (int k = -100; k <= 100; ++k) {
        const double x = k / 100.0;
        double arccos = 0, arcsin = 0;
        ARCCOSSIN(x, arccos, arcsin, Edition::corrected);
        check_near({arccos, arcsin}, {std::acos(x), std::asin(x)}, 2e-7);
    }
}

BOOST_AUTO_TEST_CASE(argument_checks) {
    double arccos = 0, arcsin = 0;
    check_rejected([&] { ARCCOSSIN(NAN, arccos, arcsin); }, "x is not a number");
    BOOST_TEST(check_refusal("alg206 --x 1.5", "--x must be from -1 to 1")["exit"] == "Alarm");
}

BOOST_AUTO_TEST_SUITE_END()
