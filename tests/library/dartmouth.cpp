// The fitted model of the LGP-30 under SCALP: its rules, and a table to which it was not fitted.
#include <fmt/format.h>
#include <boost/test/unit_test.hpp>
#include <cacm/support/power.hpp>
#include <string>
#include <utility>
#include <vector>

BOOST_AUTO_TEST_SUITE(dartmouth)

using cacm::Dartmouth;
using cacm::from_text;

BOOST_AUTO_TEST_CASE(input_gains_a_quarter_of_a_unit) {
    // Thacher's data, as the model must store them.
    for (const auto& [typed, stored] : {std::pair{"148.4132", 148.413208},
                                        {"403.4288", 403.428711},
                                        {"74.20658", 74.2065735},
                                        {"-201.7144", -201.714355}}) {
        const auto x = from_text<Dartmouth>(typed);
        BOOST_TEST(std::abs(to_double(x) - stored) < 5e-7);
        BOOST_TEST((from_text<Dartmouth>(to_text(x)) == x));
    }
    using namespace cacm;
    BOOST_TEST((Dartmouth(148.4132_d) == from_text<Dartmouth>("148.4132")));
}

BOOST_AUTO_TEST_CASE(every_cut_is_toward_minus_infinity) {
    BOOST_TEST(to_double(Dartmouth(1) / 3) == 0x2aaaaap-23);
    BOOST_TEST(to_double(Dartmouth(-1) / 3) == -0x2aaaabp-23);
    BOOST_TEST(to_double(Dartmouth(-1) - Dartmouth(1e-30)) == -1 - 0x1p-21);
}

BOOST_AUTO_TEST_CASE(only_a_left_operand_stays_in_the_accumulator) {
    const Dartmouth one = 1;
    const Dartmouth last_of_30_bits = 0x1p-29;
    BOOST_TEST(to_double(one + last_of_30_bits - one) == 0x1p-29);
    BOOST_TEST(to_double(one + last_of_30_bits / 2 - one) == 0);
    BOOST_TEST(to_double(one - (one + last_of_30_bits)) == 0);

    const Dartmouth initialized = one + last_of_30_bits;
    BOOST_TEST(to_double(initialized - one) == 0);
    Dartmouth assigned;
    assigned = one + last_of_30_bits;
    BOOST_TEST(to_double(std::exchange(assigned, 0) - one) == 0);
}

BOOST_AUTO_TEST_CASE(a_power_stays_in_the_accumulator) {
    // The square is 1 + 2^-13 + 2^-28, and its square would lose 2^-27 if that were stored.
    const Dartmouth x = 1 + 0x1p-14;
    BOOST_TEST(to_double(cacm::power(x, 2) - 1) == 0x1p-13 + 0x1p-28);
    BOOST_TEST(to_double(cacm::power_by_squaring(x, 4) - 1) == 0x1p-12 + 6 * 0x1p-28);
    BOOST_TEST(to_double(cacm::power(Dartmouth(2), -3)) == 0.125);
}

BOOST_AUTO_TEST_CASE(overflow_stops_the_run) {
    const auto largest = from_text<Dartmouth>(cacm::arithmetic<Dartmouth>.largest);
    BOOST_CHECK_THROW(largest * 2, cacm::ArithmeticError);
    BOOST_CHECK_THROW(-largest - 1, cacm::ArithmeticError);
    BOOST_CHECK_THROW(largest / 0, cacm::ArithmeticError);
    BOOST_CHECK_THROW(from_text<Dartmouth>("-1e400"), cacm::ArithmeticError);
    BOOST_TEST(to_double(-1 / largest / largest) == 0);
}

/// Euler's transformation of a series, in van Wijngaarden's form, which is the method of Algorithm
/// 8. It keeps one diagonal of the table of repeated means of the terms.
class EulerSum {
public:
    explicit EulerSum(Dartmouth first_term) : means_{first_term}, sum_(first_term / 2) {}

    /// Returns what the term adds to the sum.
    Dartmouth add(Dartmouth term) {
        Dartmouth mean = term;
        for (Dartmouth& earlier : means_) earlier = std::exchange(mean, (mean + earlier) / 2);
        Dartmouth increment = mean;
        if (abs(mean) < abs(means_.back())) {
            means_.push_back(mean);
            increment = mean / 2;
        }
        sum_ = sum_ + increment;
        return increment;
    }

    Dartmouth sum() const { return sum_; }

private:
    std::vector<Dartmouth> means_;
    Dartmouth sum_;
};

BOOST_AUTO_TEST_CASE(it_repeats_13_of_the_18_figures_of_algorithm_8) {
    // From Thacher's Certification of Algorithm 8, which he also ran under SCALP. The print has
    // 0.0006395427 for the eighth increment; the sums beside it show that its 6 is a misprint.
    struct Row {
        std::string term, increment, sum;
    };
    const std::vector<Row> table{
        {"-0.18750000", "0.07812500", "0.3281250"},    {"0.10416667", "0.05729166", "0.3854167"},
        {"-0.068359375", "-0.005940758", "0.3794759"}, {"0.049218750", "-0.001928713", "0.3775471"},
        {"-0.037597656", "-0.001357019", "0.3761900"}, {"0.029924665", "0.0001742393", "0.3763642"},
        {"-0.024547577", "0.0000571311", "0.3764212"}, {"0.020607842", "0.0000395427", "0.3764607"},
        {"-0.017619705", "-0.0000055069", "0.3764551"}};
    std::vector<std::string> missed;
    const auto compare = [&](Dartmouth computed, const std::string& printed) {
        const auto places = printed.size() - printed.find('.') - 1;
        if (fmt::format("{:.{}f}", to_double(computed), places) != printed)
            missed.push_back(printed);
    };
    EulerSum series(0.5);
    for (const Row& row : table) {
        compare(series.add(from_text<Dartmouth>(row.term)), row.increment);
        compare(series.sum(), row.sum);
    }
    const std::vector<std::string> five_sums{"0.3854167", "0.3794759", "0.3775471", "0.3761900",
                                             "0.3763642"};
    BOOST_TEST(missed == five_sums, boost::test_tools::per_element());
}

BOOST_AUTO_TEST_SUITE_END()
