// The tests of Algorithm 202, PERLE.
#include <cacm/alg202.hpp>
#include <numeric>

#include "support/entry.hpp"

BOOST_AUTO_TEST_SUITE(alg202)

using namespace cacm;

BOOST_AUTO_TEST_CASE(golden_file) { check_golden_file("alg202"); }

BOOST_AUTO_TEST_CASE(expected_figures) {
    check_expected_figures("alg202", {.reference = 5, .mathematical = 20});
}
BOOST_AUTO_TEST_CASE(erratum_1_a_single_element) {
    check_refusal("alg202 --n 1", "S[0]", 1);
    BOOST_TEST(answer("alg202 --n 1 --corrected")["S"] == Json::array({1}));
}

BOOST_AUTO_TEST_CASE(perle_goes_in_the_order_of_next_permutation) {
    for (int N = 2; N <= 7; ++N) {
        Array<int> S(N), expected(N);
        std::iota(expected.begin(), expected.end(), 1);
        bool I = true;
        do {
            BOOST_TEST_REQUIRE((PERLE(S, N, I) == PerleExit::Rose && S == expected));
        } while (std::next_permutation(expected.begin(), expected.end()));
        BOOST_TEST((PERLE(S, N, I) == PerleExit::E));
    }
}

BOOST_AUTO_TEST_CASE(argument_checks) {
    Array<int> S(2);
    bool I = true;
    check_rejected([&] { PERLE(S, 3, I); }, "N must be from 1 to the length of S");
    check_refusal("alg202 --n 0", "--n must be a whole number from 1");
}

BOOST_AUTO_TEST_SUITE_END()
