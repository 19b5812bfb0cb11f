// The formula language.
#include <cacm/support/power.hpp>
#include <random>

#include "common/formula/functions.hpp"
#include "common/program/bad_input.hpp"
#include "support/shell.hpp"

using namespace cacm;
using namespace cacm::drivers;

namespace {

double value_at(const std::string& text, double x = 2) {
    const std::vector formulas{parse_formula(text, {"x1"})};
    return Functions<double>(formulas, 1).value({x}, 1);
}

/// Random text, with the fewest parentheses that it needs, and its value at x1 = 2.
struct Sample {
    std::string text;
    double value;
    int rank;
};

Sample random_formula(std::mt19937& random, int depth) {
    const auto operand = [&](int rank) {
        const Sample inner = random_formula(random, depth - 1);
        return inner.rank >= rank ? inner : Sample{"(" + inner.text + ")", inner.value, 5};
    };
    const auto digit = random() % 9 + 1;
    const auto choice = depth == 0 ? random() % 2 : random() % 9;
    if (choice == 0) return {"x1", 2, 5};
    if (choice == 1) return {fmt::format("0.{}", digit), static_cast<double>(digit) / 10, 5};
    const Sample a = operand(std::array{0, 0, 1, 1, 2, 2, 3, 5, 0}[choice]);
    if (choice == 6) return {"-" + a.text, -a.value, 3};
    if (choice == 7) return {a.text + "^3", a.value * a.value * a.value, 4};
    if (choice == 8) return {"sin(" + a.text + ")", std::sin(a.value), 5};
    const Sample b = operand(choice < 4 ? 2 : 3);
    const std::array values{a.value + b.value, a.value - b.value, a.value * b.value,
                            a.value / b.value};
    return {a.text + "+-*/"[choice - 2] + b.text, values[choice - 2], choice < 4 ? 1 : 2};
}

}  // namespace

BOOST_AUTO_TEST_SUITE(formulas)

BOOST_AUTO_TEST_CASE(precedence_and_functions) {
    const std::vector<std::pair<const char*, double>> cases{
        {"-3^2", -9},        {"2^3^2", 512},      {"(-1)^0", 1},        {"2**-1", 0.5},
        {"(-2)^3", -8},      {"8/4/2", 1},        {"8-4-2", 2},         {"x1*3 = 1 + 1", 4},
        {"log(1)", 0},       {"min(3,x1,5)", 2},  {"max(-1,-2)", -1},   {"abs(-x1)", 2},
        {"4*atan(1)-pi", 0}, {"sqrt(2.25)", 1.5}, {"cos(0)+tan(0)", 1}, {"1.5D+02", 150}};
    for (const auto& [text, expected] : cases) BOOST_TEST(value_at(text) == expected, text);
}

BOOST_AUTO_TEST_CASE(pasted_from_a_page) {
    BOOST_TEST(value_at("3 × x[1] ↑ 2 − [1 + SIN(π/2)]") == 10);
    BOOST_TEST(value_at("x1² ÷ 8e−1") == 5);
}

BOOST_AUTO_TEST_CASE(a_caret_shows_the_place) {
    check_has(shell("alg316 -f 'x × × 2' --start x=1").errors, "  x × × 2\n      ^");
    check_has(shell("alg316 -f 'x + yy' --start x=1").errors, "unknown name 'yy'");
    for (const char* text : {"", "2x1", "(x1", "x1)", "x1 = 1 = 2", "sin x1", "min(1)", "f(x1)",
                             "1..2", "x1 $", "[x1)"})
        BOOST_CHECK_THROW(value_at(text), BadInput);
}

BOOST_AUTO_TEST_CASE(evaluated_in_the_chosen_arithmetic) {
    const std::string command = "systest -f '0.1 + 0.2 - 0.3 + x' --start x=0 --arithmetic ";
    BOOST_TEST(answer(command + "pascal-sc")["f"][0] == 0);
    BOOST_TEST(answer(command + "double")["f"][0] == 0.1 + 0.2 - 0.3);
}

BOOST_AUTO_TEST_CASE(random_formulas_have_their_value) {
    std::mt19937 random(314);
    for (int i = 0; i < 3000; ++i) {
        const Sample sample = random_formula(random, 5);
        const double value = value_at(sample.text);
        BOOST_TEST_REQUIRE(
            (value == sample.value || (std::isnan(value) && std::isnan(sample.value))),
            sample.text);
    }
}

BOOST_AUTO_TEST_CASE(damaged_formulas_parse_or_are_refused) {
    std::mt19937 random(315);
    int refused = 0;
    for (int i = 0; i < 3000; ++i) {
        std::string text = random_formula(random, 4).text;
        text[random() % text.size()] = static_cast<char>(random());
        try {
            value_at(text);
        } catch (const BadInput& error) {
            refused += std::string_view(error.what()).ends_with('^') ? 1 : 0;
        }
    }
    BOOST_TEST(refused > 2000);
}

BOOST_AUTO_TEST_CASE(rows_taken_together_equal_rows_taken_singly) {
    const std::vector formulas{parse_formula("t^2 - a*exp(-b*t)/(1 + a)", {"a", "b", "t"})};
    Columns<double> data(1);
    for (int k = 1; k <= 75; ++k) data[0].push_back(k / 10.0);
    Functions<double> functions(formulas, 2, &data);
    Array<double> f(75);
    Matrix<double> dfdx(75, 2);
    functions.values({3, 0.5}, f);
    functions.derivatives({3, 0.5}, dfdx);
    for (int k = 1; k <= 75; ++k) {
        BOOST_TEST(f(k) == functions.value({3, 0.5}, k));
        BOOST_TEST(dfdx(k, 1) == -std::exp(-k / 20.0) / 16, boost::test_tools::tolerance(1e-14));
    }
}

BOOST_AUTO_TEST_SUITE_END()
