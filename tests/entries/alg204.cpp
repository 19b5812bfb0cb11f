// The tests of Algorithm 204, STEEP2.
#include <cacm/alg204.hpp>

#include "support/entry.hpp"

BOOST_AUTO_TEST_SUITE(alg204)

using namespace cacm;

BOOST_AUTO_TEST_CASE(golden_file) { check_golden_file("alg204"); }

BOOST_AUTO_TEST_CASE(expected_figures) {
    check_expected_figures("alg204", {.reference = 6, .mathematical = 6});
}
// It does not have the fault of errata 203-1 and 205-1.
BOOST_AUTO_TEST_CASE(it_finds_a_minimum_on_a_bound) {
    check_near(
        answer("alg204 -f '(x1-3)^2 + (x2+1)^2' --start 0,1 --lb=-2,0 --ub=2,2 --max-calls 20000")
            ["x"],
        {2, 0}, 1e-12);
}

BOOST_AUTO_TEST_CASE(argument_checks) {
    Array<double> one{1}, xmin(1);
    double fmin = 0;
    check_rejected(
        [&] { STEEP2<double>(one, one, one, 1, xmin, fmin, 2, 1, 0, 1, 1, 1, never_evaluated); },
        "n must be from 1 to the arrays' length");
    check_refusal("alg204 -f 'x1^2' --start 3 --lb 0 --ub 2", "outside");
    check_refusal("alg204 -f 'x1^2 + x2^2' --start 1,1 --dx 0.1,0.2", "--dx is a single number");
    check_refusal("alg204 -f 'x1^2' --start 1 --eta 0.1", "'--eta' is not an option");
}

BOOST_AUTO_TEST_SUITE_END()
