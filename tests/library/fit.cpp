// <cacm/fit.hpp>.
#include <cacm/fit.hpp>

#include "support/shell.hpp"

BOOST_AUTO_TEST_SUITE(library_fit)

namespace {

using Vector = std::vector<double>;
using Reason = cacm::Fitted::Reason;

const Vector hours{0, 1, 2, 3, 4, 6}, level{10.1, 6.4, 4.3, 3.0, 2.1, 1.4};

const auto decay = [](const auto& p, auto& r) {
    for (std::size_t i = 0; i < hours.size(); ++i)
        r[i] = p[0] * exp(-p[1] * hours[i]) + p[2] - level[i];
};

void plain_decay(const Vector& p, Vector& r) { decay(p, r); }

}  // namespace

BOOST_AUTO_TEST_CASE(the_command_gives_the_same_fit) {
    const Json theirs = answer(
        "printf 't,y\\n0,10.1\\n1,6.4\\n2,4.3\\n3,3.0\\n4,2.1\\n6,1.4\\n' | "
        "cacm fit --model 'y = a*exp(-b*t) + c' --data - --start a=5,b=1,c=0");
    for (const cacm::Fitted& ours :
         {cacm::fit(decay, 6, {5, 1, 0}), cacm::fit(plain_decay, hours.size(), {5, 1, 0})}) {
        BOOST_TEST((ours.converged && ours.restarts == 0));
        check_near(theirs["x"], ours.x, 1e-6);
        check_near(theirs["standard_errors"], ours.standard_errors, 1e-6);
        check_near(theirs["covariance"][0], ours.covariance[0], 1e-6);
    }
}

BOOST_AUTO_TEST_CASE(a_bound_holds_a_parameter) {
    const auto guarded = [](const Vector& p, Vector& r) {
        BOOST_TEST(p[2] <= 0.5);
        decay(p, r);
    };
    const auto bounded = cacm::fit(guarded, 6, {5, 1, 0}, {.upper = {INFINITY, INFINITY, 0.5}});
    const auto fixed =
        cacm::fit(decay, 6, {5, 1, 0.5}, {.lower = {0, 0, 0.5}, .upper = {99, 99, 0.5}});
    BOOST_TEST((bounded && fixed && bounded.x[2] == 0.5 && std::isnan(bounded.standard_errors[2])));
    check_near(bounded.x, fixed.x, 1e-6);
}

BOOST_AUTO_TEST_CASE(it_names_what_the_data_leave_open) {
    const auto product = [](const auto& p, auto& r) {
        for (std::size_t i = 0; i < hours.size(); ++i)
            r[i] = p[0] * p[2] * hours[i] + p[1] - level[i];
    };
    const auto plain = [&](const Vector& p, Vector& r) { product(p, r); };
    for (const cacm::Fitted& found :
         {cacm::fit(product, 6, {1, 1, 2}), cacm::fit(plain, 6, {1, 1, 2})})
        BOOST_TEST((!found && found.reason == Reason::undetermined &&
                    found.undetermined == std::vector{0, 2}));
}

BOOST_AUTO_TEST_CASE(it_claims_no_saddle_and_no_asymptote) {
    // At 0 the gradient is 0 and the Jacobian has full rank, and S falls only along p0 = p1.
    const auto saddle = cacm::fit(
        [](const auto& p) {
            return std::array{p[0], p[1], 1 - 3 * p[0] * p[1]};
        },
        3, {0, 0});
    BOOST_TEST((saddle && saddle.restarts > 0));
    BOOST_TEST(saddle.S == 5.0 / 9, boost::test_tools::tolerance(1e-9));
    BOOST_TEST(!cacm::fit(
        [](const auto& p) {
            return std::array{1 + 0 * p[0], exp(-p[0])};
        },
        2, {1}));
    BOOST_TEST(!cacm::fit([](const auto& p) { return std::array{1 / p[0], 2 / p[0]}; }, 2, {1}));
}

BOOST_AUTO_TEST_CASE(it_says_why_it_stopped) {
    const auto cut = cacm::fit(decay, 6, {5, 1, 0}, {.most_calls = 3});
    BOOST_TEST((cut.reason == Reason::out_of_calls && cut.calls == 3 && cut.S > 0));
    BOOST_TEST(
        (cacm::fit([](const Vector&) { return Vector{NAN}; }, 1, {1}).reason == Reason::undefined));
    BOOST_CHECK_THROW(cacm::fit(decay, 0, {1, 1, 1}), std::invalid_argument);
    BOOST_CHECK_THROW(cacm::fit(decay, 6, {1, NAN, 1}), std::invalid_argument);
    BOOST_CHECK_THROW(cacm::fit([](const Vector& p) { return p; }, 6, {1}), std::invalid_argument);
}

BOOST_AUTO_TEST_SUITE_END()
