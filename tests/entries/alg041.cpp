// The tests of Algorithm 41, determinant.
#include <cacm/alg041.hpp>

#include "support/entry.hpp"

BOOST_AUTO_TEST_SUITE(alg041)

using namespace cacm;

BOOST_AUTO_TEST_CASE(golden_file) { check_golden_file("alg041"); }

BOOST_AUTO_TEST_CASE(expected_figures) {
    check_expected_figures("alg041",
                           {.published = 4, .known_misses = 1, .reference = 6, .mathematical = 2});
}
BOOST_AUTO_TEST_CASE(erratum_1_a_far_pivot) {
    const std::string matrix = "0 0 1\n0 1 0\n1 0 0\n";
    BOOST_TEST(check_refusal("alg041 --matrix -", "complete pivoting gives -1.0", 1,
                             matrix)["determinant"] == 0);
    BOOST_TEST(answer("alg041 --matrix - --corrected", matrix)["determinant"] == -1);
}

// Its determinant is the product of the differences of 1, 2, 3 and 5.
BOOST_AUTO_TEST_CASE(a_vandermonde_matrix) {
    const Matrix<double> a{{1, 1, 1, 1}, {1, 2, 4, 8}, {1, 3, 9, 27}, {1, 5, 25, 125}};
    check_near(determinant(a, 4), {1 * 2 * 4 * 1 * 3 * 2}, 1e-12);
}

BOOST_AUTO_TEST_CASE(a_tiny_pivot_is_no_answer) {
    check_refusal("alg041 --corrected --matrix -", "complete pivoting gives 2.0", 1,
                  "1e-20 1 1\n1 1 2\n1 2 1\n");
}

BOOST_AUTO_TEST_CASE(argument_checks) {
    check_rejected([] { determinant(Matrix<double>(2, 2), 3); }, "a has no n × n part");
    check_refusal("alg041 --matrix -", "square", 2, "1 2 3\n4 5 6\n");
    check_refusal("alg041 --matrix -", "line 2", 2, "1 2\n3\n");
    check_refusal("alg041 --matrix missing.txt", "missing.txt");
}

BOOST_AUTO_TEST_SUITE_END()
