// The tests of Algorithm 166, Monte Carlo inverse.
#include <cacm/alg166.hpp>

#include "support/entry.hpp"

BOOST_AUTO_TEST_SUITE(alg166)

using namespace cacm;

BOOST_AUTO_TEST_CASE(golden_file) { check_golden_file("alg166"); }

BOOST_AUTO_TEST_CASE(expected_figures) { check_expected_figures("alg166", {.mathematical = 5}); }
BOOST_AUTO_TEST_CASE(random_walks_repeat_and_know_their_error) {
    const std::string matrix = "0.9 0.1\n-0.2 1.1\n";
    const Json result = answer("alg166 --matrix - --seed 7", matrix);
    BOOST_TEST(answer("alg166 --matrix - --seed 7", matrix) == result);
    BOOST_TEST(answer("alg166 --matrix - --seed 8", matrix)["inverse"] != result["inverse"]);
    const std::array<std::array<double, 2>, 2> adjugate{{{1.1, -0.1}, {0.2, 0.9}}};
    for (int i = 0; i < 2; ++i) {
        for (int j = 0; j < 2; ++j) {
            const double error = result["standard_errors"][i][j];
            BOOST_TEST(error < 0.01);
            check_near(result["inverse"][i][j], {adjugate[i][j] / 1.01}, 4 * error);
        }
    }
    check_refusal("alg166 --matrix -", "converge", 1, "4 1\n1 3\n");
}

BOOST_AUTO_TEST_CASE(argument_checks) {
    check_rejected([] { montecarlo_inverse(Matrix<double>(1, 2), 1, 1); },
                   "the matrix must be square");
    check_rejected([] { montecarlo_inverse(Matrix<double>{{1}}, 0, 1); }, "at least one walk");
    check_refusal("alg166 --matrix - --walks 0", "--walks must be a whole number from 1", 2, "1\n");
}

BOOST_AUTO_TEST_CASE(one_row_needs_no_other) {
    const std::string matrix = "0.9 0.1\n-0.2 1.1\n";
    const Json found = answer("alg166 --matrix - --row 2", matrix);
    BOOST_TEST(found["inverse"].size() == 1U);
    check_near(found["inverse"][0], {0.2 / 1.01, 0.9 / 1.01}, 0.01);
    check_refusal("alg166 --matrix - --row 3", "--row", 2, matrix);
}

BOOST_AUTO_TEST_SUITE_END()
