// Each rule of types HESSIAN and GRADIENT, against derivatives worked on paper at x = 2, y = 3.
#include <boost/test/unit_test.hpp>
#include <cacm/gradient.hpp>
#include <cacm/hessian.hpp>

BOOST_AUTO_TEST_SUITE(derivatives)

using namespace cacm;
using H = Hessian<double>;

namespace {

/// f, fx, fy, fxx, fxy, fyy.
using Parts = std::array<double, 6>;

const double ln2 = std::log(2.0);

void check(const auto& rule, const Parts& expected, int line = __builtin_LINE()) {
    const H h = rule(H::variable(2, 1, 2), H::variable(3, 2, 2));
    const Gradient<double> g =
        rule(Gradient<double>::variable(2, 1, 2), Gradient<double>::variable(3, 2, 2));
    const Parts second{h.F, h.DF(1), h.DF(2), h.HF(1, 1), h.HF(1, 2), h.HF(2, 2)};
    const Parts first{g.F, g.DF(1), g.DF(2)};
    for (std::size_t i = 0; i < 6; ++i) {
        const double slack = 1e-14 * (1 + std::abs(expected[i]));
        BOOST_TEST(std::abs(second[i] - expected[i]) <= slack,
                   "line " << line << ", HESSIAN part " << i);
        if (i < 3)
            BOOST_TEST(std::abs(first[i] - expected[i]) <= slack,
                       "line " << line << ", GRADIENT part " << i);
    }
    BOOST_TEST(h.HF(1, 2) == h.HF(2, 1));
}

/// For g(xy), given g and its two derivatives at 6.
Parts of_product(double g, double first, double second) {
    return {g, 3 * first, 2 * first, 9 * second, 6 * second + first, 4 * second};
}

void check_with_constant(auto c) {
    const double v = c;
    check([c](auto x, auto y) { return x * y + c; }, of_product(6 + v, 1, 0));
    check([c](auto x, auto y) { return c + x * y; }, of_product(6 + v, 1, 0));
    check([c](auto x, auto y) { return x * y - c; }, of_product(6 - v, 1, 0));
    check([c](auto x, auto y) { return c - x * y; }, of_product(v - 6, -1, 0));
    check([c](auto x, auto y) { return x * y * c; }, of_product(6 * v, v, 0));
    check([c](auto x, auto y) { return c * (x * y); }, of_product(6 * v, v, 0));
    check([c](auto x, auto y) { return x * y / c; }, of_product(6 / v, 1 / v, 0));
    check([c](auto x, auto y) { return c / (x * y); }, of_product(v / 6, -v / 36, v / 108));
    check([c](auto x, auto y) { return pow(x * y, c); },
          of_product(std::pow(6, v), v * std::pow(6, v - 1), v * (v - 1) * std::pow(6, v - 2)));
    const double power = std::pow(v, 6), rate = std::log(v);
    check([c](auto x, auto y) { return pow(c, x * y); },
          of_product(power, power * rate, power * rate * rate));
}

}  // namespace

BOOST_AUTO_TEST_CASE(operators_on_two_values) {
    check([](auto x, auto y) { return +(x * y); }, {6, 3, 2, 0, 1, 0});
    check([](auto x, auto y) { return -(x * y); }, {-6, -3, -2, 0, -1, 0});
    check([](auto x, auto y) { return x * x + y * y; }, {13, 4, 6, 2, 0, 2});
    check([](auto x, auto y) { return x * x - y * y; }, {-5, 4, -6, 2, 0, -2});
    check([](auto x, auto y) { return (x * x) * (y * y); }, {36, 36, 24, 18, 24, 8});
    check([](auto x, auto y) { return (x * x) / (y * y); },
          {4. / 9, 4. / 9, -8. / 27, 2. / 9, -8. / 27, 8. / 27});
    check([](auto x, auto y) { return pow(x, y); },
          {8, 12, 8 * ln2, 12, 4 + 12 * ln2, 8 * ln2 * ln2});
}

BOOST_AUTO_TEST_CASE(operators_with_a_real) { check_with_constant(2.5); }

BOOST_AUTO_TEST_CASE(operators_with_an_integer) {
    for (const int K : {1, 2, 5}) check_with_constant(K);
    check([](auto x, auto y) { return pow(x * y, 0); }, of_product(1, 0, 0));
    check([](auto x, auto y) { return pow(x * y, -2); }, of_product(1. / 36, -1. / 108, 1. / 216));
}

BOOST_AUTO_TEST_CASE(the_seven_functions) {
    const double root = std::sqrt(6.0), e = std::exp(6.0), s = std::sin(6.0), c = std::cos(6.0);
    check([](auto x, auto y) { return abs(-(x * y)); }, of_product(6, 1, 0));
    check([](auto x, auto y) { return sqrt(x * y); },
          of_product(root, 0.5 / root, -1 / (24 * root)));
    check([](auto x, auto y) { return exp(x * y); }, of_product(e, e, e));
    check([](auto x, auto y) { return ln(x * y); }, of_product(std::log(6.0), 1. / 6, -1. / 36));
    check([](auto x, auto y) { return arctan(x * y); },
          of_product(std::atan(6.0), 1. / 37, -12. / 1369));
    check([](auto x, auto y) { return sin(x * y); }, of_product(s, c, -s));
    check([](auto x, auto y) { return cos(x * y); }, of_product(c, -s, -c));
    check([](auto x, auto y) { return tan(x * y); },
          of_product(s / c, 1 / (c * c), 2 * s / (c * c * c)));
}

BOOST_AUTO_TEST_CASE(edge_cases) {
    const H zero = H::variable(0, 1, 1);
    const auto parts = [](const H& h) { return std::vector{h.F, h.DF(1), h.HF(1, 1)}; };
    BOOST_TEST(parts(4.3 * pow(zero, 2)) == (std::vector{0., 0., 8.6}));
    BOOST_TEST(parts(pow(zero, 3)) == (std::vector{0., 0., 0.}));
    BOOST_TEST(parts(pow(zero, 1)) == (std::vector{0., 1., 0.}));
    BOOST_TEST(parts(pow(zero - 2, 3.0)) == (std::vector{-8., 12., -12.}));
    BOOST_TEST(parts(pow(zero, 0)) == (std::vector{1., 0., 0.}));
    BOOST_CHECK_EXCEPTION(pow(zero, 0, Edition::corrected), ArithmeticError, [](const auto& error) {
        return error.what() == std::string("EXPONENTIATION ERROR 0**0");
    });
    BOOST_CHECK_THROW(HSQRT(zero), ArithmeticError);
    BOOST_CHECK_THROW(HLN(zero), ArithmeticError);
    BOOST_CHECK_THROW(HABS(zero), ArithmeticError);
    BOOST_CHECK_THROW(pow(zero - 2, 0.5), ArithmeticError);
    BOOST_CHECK_THROW(zero + H::variable(1, 1, 2), std::invalid_argument);
}

BOOST_AUTO_TEST_CASE(a_fixed_dimension_and_another_arithmetic) {
    const auto x = Hessian<PascalSC, 2>::variable(2, 1);
    const auto y = Hessian<PascalSC, 2>::variable(3, 2);
    BOOST_TEST(to_text((x / y).HF(1, 2)) == "-1.11111111111E-01");
}

BOOST_AUTO_TEST_SUITE_END()
