// Entries whose answers a standard library knows.
#include <boost/math/special_functions/bessel.hpp>
#include <boost/multiprecision/cpp_int.hpp>
#include <boost/test/unit_test.hpp>
#include <cacm/alg163.hpp>
#include <cacm/alg202.hpp>
#include <cacm/arctan.hpp>
#include <numeric>

BOOST_AUTO_TEST_SUITE(against_boost)

using namespace cacm;
using Big = boost::multiprecision::number<boost::multiprecision::cpp_int_backend<>,
                                          boost::multiprecision::et_off>;

BOOST_AUTO_TEST_CASE(expk_is_the_scaled_bessel_function) {
    for (const double P : {0.0, 1. / 3, 2. / 3, 1.0, 7.5}) {
        for (const double X :
             {1e-3, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1.0, 30.0, 600.0}) {
            const double expected = std::exp(X) * boost::math::cyl_bessel_k(P, X);
            BOOST_TEST(EXPK(P, X) == expected, boost::test_tools::tolerance(1e-13));
        }
    }
    BOOST_CHECK_THROW(EXPK(0.0, 0.0), std::invalid_argument);
}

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

BOOST_AUTO_TEST_SUITE_END()
