// The tests of Algorithm 317, permute.
#include <cacm/alg317.hpp>
#include <set>

#include "support/entry.hpp"

BOOST_AUTO_TEST_SUITE(alg317)

using namespace cacm;

BOOST_AUTO_TEST_CASE(golden_file) { check_golden_file("alg317"); }

BOOST_AUTO_TEST_CASE(expected_figures) {
    check_expected_figures("alg317", {.reference = 6, .mathematical = 28});
}
BOOST_AUTO_TEST_CASE(permute_is_a_bijection) {
    for (int n = 1, factorial = 1; n <= 8; factorial *= ++n) {
        std::set<std::vector<int>> seen;
        const std::vector identity{1, 2, 3, 4, 5, 6, 7, 8};
        Array<int> v(n);
        for (int k = 0; k < factorial; ++k) {
            permute(n, k, v);
            if (std::is_permutation(v.begin(), v.end(), identity.begin()))
                seen.emplace(v.begin(), v.end());
        }
        BOOST_TEST(std::ssize(seen) == factorial);
    }
}

BOOST_AUTO_TEST_CASE(permute_numbers_a_pack_of_cards) {
    BigInteger last = 1;
    for (int i = 2; i <= 52; ++i) last *= i;
    Array<int> v(52);
    permute<BigInteger>(52, last - 1, v);
    for (int i = 1; i <= 52; ++i) BOOST_TEST(v(i) == 53 - i);
}

BOOST_AUTO_TEST_CASE(argument_checks) {
    Array<int> v(3);
    check_rejected([&] { permute(3, -1, v); }, "k must not be negative");
    check_rejected([&] { permute(4, 0, v); }, "n must be from 0 to the length of v");
    check_refusal("alg317 --n 3 --k -1", "negative");
    check_refusal("alg317 --n 3 --k 1.5", "--k must be a whole number");
}

BOOST_AUTO_TEST_CASE(k_may_be_a_long_formula) {
    BOOST_TEST(answer("alg317 --n 200 --k '10^300 - 1'")["v"] ==
               answer("alg317 --n 200 --k " + std::string(300, '9'))["v"]);
    check_refusal("alg317 --n 200 --k '10^300 + 1/2'", "must be a whole number");
}

BOOST_AUTO_TEST_CASE(the_order_is_explained) {
    for (const char* words : {"not the dictionary's", "wraps round"})
        check_has(shell("alg317 --help").output, words);
    const Finished run = shell("alg317 --n 3 --k 2");
    BOOST_TEST(run.output == "3 1 2\n");
    check_has(run.errors, "123, 132, 312");
}

BOOST_AUTO_TEST_CASE(a_seed_gives_each_permutation_as_often) {
    constexpr int draws = 300;
    std::map<std::string, int> counts;
    for (int seed = 0; seed < draws; ++seed)
        ++counts[answer(fmt::format("alg317 --n 3 --seed {}", seed))["v"].dump()];
    double chi_squared = 0;
    for (const auto& [permutation, count] : counts)
        chi_squared += std::pow(count - draws / 6.0, 2) / (draws / 6.0);
    BOOST_TEST(
        (counts.size() == 6 && chi_squared < 20.5));  // The 0.1% point, for 5 degrees of freedom.
    const Json deck = answer("alg317 --n 52 --seed 1967");
    BOOST_TEST(deck["v"] == answer("alg317 --n 52 --k " + deck["k"].get<std::string>())["v"]);
}

BOOST_AUTO_TEST_SUITE_END()
