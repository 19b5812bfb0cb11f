// The tests of Algorithm 129, MINIFUN.
#include <cacm/alg129.hpp>

#include "support/entry.hpp"

BOOST_AUTO_TEST_SUITE(alg129)

using namespace cacm;

BOOST_AUTO_TEST_CASE(golden_file) { check_golden_file("alg129"); }

BOOST_AUTO_TEST_CASE(expected_figures) {
    check_expected_figures("alg129", {.reference = 13, .mathematical = 3});
}
BOOST_AUTO_TEST_CASE(erratum_1_it_stays_on_one_variable) {
    const std::string command = "alg129 -f '(x1-1)^2 + 2*(x2-3)^2' --b1 0,0 --t1 4,4";
    check_near(check_refusal(command, "a neighbour at --eps is lower", 1)["x"], {2, 3}, 2e-4);
    check_near(answer(command + " --corrected")["x"], {1, 3}, 1e-4);
}

// With one variable there is nothing for erratum 129-1 to change.
BOOST_AUTO_TEST_CASE(erratum_2_the_intervals_do_not_shrink) {
    const std::string command = "alg129 -f 'exp(x1) - 2*x1' --b1 -2 --t1 8";
    check_refusal(command,
                  "a neighbour at --eps is lower. The last point is not a local minimum: the "
                  "function is lower by",
                  1);
    check_near(answer(command + " --corrected")["x"], {std::log(2.0)}, 2e-3);
}

BOOST_AUTO_TEST_CASE(a_point_beyond_the_bounds_is_no_minimum) {
    const std::string search = "alg129 -f '(x - 1)^2' --b1 x=2 --t1 4 --eps 0.01 --ncnt 8";
    check_refusal(search, "outside the bounds", 1);
}

BOOST_AUTO_TEST_CASE(argument_checks) {
    Array<double> xmin(1);
    double fmin = 0;
    int k1 = 0;
    check_rejected([&] { MINIFUN<double>({1}, {0}, {0.1}, 2, 9, fmin, xmin, k1, never_evaluated); },
                   "n must be from 1 to the arrays' length");
    check_refusal("alg129 -f 'x1^2' --b1 2 --t1 0", "--b1");
    check_refusal("alg129 -f x1 -f x1 --b1 0 --t1 1", "one function to minimize");
}

BOOST_AUTO_TEST_SUITE_END()
