// The tests of Algorithm 45, INTEREST.
#include <cacm/alg045.hpp>

#include "support/entry.hpp"

BOOST_AUTO_TEST_SUITE(alg045)

using namespace cacm;

BOOST_AUTO_TEST_CASE(golden_file) { check_golden_file("alg045"); }

BOOST_AUTO_TEST_CASE(expected_figures) {
    check_expected_figures("alg045",
                           {.published = 7, .known_misses = 1, .reference = 12, .mathematical = 4});
}
BOOST_AUTO_TEST_CASE(errata_1_to_4_wrights_corrections) {
    const std::string loan =
        "alg045 --loan 875.65 --periods 8 --rates 0.08,0.05 --bands 500 --tol 2.19";
    check_refusal(loan, "left an array", 1);
    check_near(answer(loan + " --corrected")["m"], {139.78}, 0.005);
    check_refusal("alg045 --loan 100 --periods 1 --rates 0.05 --tol 0.25", "subscript 0", 1);
    check_refusal("alg045 --corrected --loan 100 --periods 8 --rates 0.08,0.05 --bands 1 --tol 1",
                  "left an array", 1);
}

BOOST_AUTO_TEST_CASE(a_loan_at_one_rate_is_an_annuity) {
    const Json result = answer("alg045 --loan 100000 --periods 30 --rates 0.05");
    check_near(result["payment"], {5000 / (1 - std::pow(1.05, -30))}, 0.01);
    check_near(result["balance"], {0}, 0.5);
}

BOOST_AUTO_TEST_CASE(argument_checks) {
    CheckedArray<double> B(2), short_B(1);
    double m = 0;
    check_rejected([&] { monpay<double>({1.05}, B, 0, 1, 1, m, 0.01); },
                   "t, k and L must be positive");
    check_rejected([&] { monpay<double>({1.05}, short_B, 100, 1, 1, m, 0.01); }, "and B one more");
    check_refusal("alg045 --loan 100 --periods 2 --rates 0.1,0.2", "bands");
    check_refusal("alg045 --loan 100.005 --periods 2 --rates 0.1", "whole number of cents");
}

BOOST_AUTO_TEST_CASE(the_bands_are_explained) {
    const std::string loan =
        "alg045 --corrected --loan 875.65 --periods 8 --rates 0.08,0.05 --bands 500";
    for (const std::string& command : {loan, loan + " --tol 2.19", std::string("alg045 --help")})
        check_has(shell(command).output, "one rate is charged on the whole balance");
}

BOOST_AUTO_TEST_SUITE_END()
