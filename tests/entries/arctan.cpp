// The tests of Chu and Saathoff's arctangent.
#include <boost/multiprecision/cpp_int.hpp>
#include <cacm/arctan.hpp>

#include "support/entry.hpp"

BOOST_AUTO_TEST_SUITE(arctan)

using namespace cacm;

using Big = boost::multiprecision::number<boost::multiprecision::cpp_int_backend<>,
                                          boost::multiprecision::et_off>;

BOOST_AUTO_TEST_CASE(golden_file) { check_golden_file("arctan"); }

BOOST_AUTO_TEST_CASE(expected_figures) { check_expected_figures("arctan", {.mathematical = 2}); }
BOOST_AUTO_TEST_CASE(four_arctan_1_is_pi_to_1000_digits) {
    // Bailey, Borwein and Plouffe's series, in Boost's integers, with ten digits to spare.
    Big pi = 0;
    Big scale = pow(Big(10), 1015);
    for (int k = 0; scale > 0; ++k, scale /= 16)
        pi += 4 * scale / (8 * k + 1) - 2 * scale / (8 * k + 4) - scale / (8 * k + 5) -
              scale / (8 * k + 6);
    const Big quarter(arctan_digits("1", 1005).substr(2));
    BOOST_TEST((4 * quarter).str().substr(0, 1001) == pi.str().substr(0, 1001));
    BOOST_TEST(pi.str().substr(0, 15) == "314159265358979");
}

BOOST_AUTO_TEST_CASE(argument_checks) {
    check_rejected([] { arctan_digits("1", 0); }, "the digits must be from 1");
    check_refusal("arctan --x one", "'one' is not a finite decimal number");
}

// arctan(tan(1)) is 1 only if the argument is evaluated to all the digits that are asked for.
BOOST_AUTO_TEST_CASE(a_formula_keeps_all_the_digits) {
    for (const int digits : {300, 20'000})
        BOOST_TEST(answer(fmt::format("arctan --x 'tan(1.25)' --digits {}", digits))["arctan"] ==
                   "1.25" + std::string(digits - 2, '0'));
}

BOOST_AUTO_TEST_CASE(the_user_may_choose_n_and_M) {
    // Leibniz's series to three terms is 13/15.
    BOOST_TEST(check_refusal("arctan --x 1 --digits 5 --n 0 --M 3", "only 0 places", 1)["arctan"] ==
               "0.86667");
    BOOST_TEST(answer("arctan --x 1 --digits 20 --n 8 --M 5")["arctan"] ==
               "0.78539816339744830962");
    check_refusal("arctan --x 3 --n 0", "the series diverges");
}

BOOST_AUTO_TEST_SUITE_END()
