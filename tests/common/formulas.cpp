// The formula language.
#include <cacm/support/power.hpp>
#include <random>

#include "common/cli/bad_input.hpp"
#include "common/formula/jacobian/jacobian.hpp"
#include "support/shell.hpp"

BOOST_AUTO_TEST_SUITE(formulas)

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
    Jacobian<double>(formulas, 2, &data).at({3, 0.5}, dfdx);
    for (int k = 1; k <= 75; ++k) {
        BOOST_TEST(f(k) == functions.value({3, 0.5}, k));
        BOOST_TEST(dfdx(k, 1) == -std::exp(-k / 20.0) / 16, boost::test_tools::tolerance(1e-14));
    }
}

BOOST_AUTO_TEST_CASE(the_further_functions_in_every_arithmetic) {
    const double x = 0.3, root = std::sqrt(1 - x * x),
                 bell = std::exp(-x * x) * 2 / std::sqrt(std::acos(-1.0));
    const double sech2 = 1 - std::pow(std::tanh(x), 2), ln10 = std::log(10.0), ln2 = std::log(2.0);
    const std::map<std::string, std::vector<double>> known{
        {"log10(x)", {std::log10(x), 1 / (x * ln10), -1 / (x * x * ln10)}},
        {"log2(x)", {std::log2(x), 1 / (x * ln2), -1 / (x * x * ln2)}},
        {"sinh(x)", {std::sinh(x), std::cosh(x), std::sinh(x)}},
        {"cosh(x)", {std::cosh(x), std::sinh(x), std::cosh(x)}},
        {"tanh(x)", {std::tanh(x), sech2, -2 * std::tanh(x) * sech2}},
        {"arcsin(x)", {std::asin(x), 1 / root, x / std::pow(root, 3)}},
        {"acos(x)", {std::acos(x), -1 / root, -x / std::pow(root, 3)}},
        {"erf(x)", {std::erf(x), bell, -2 * x * bell}},
        {"erfc(x)", {std::erfc(x), -bell, 2 * x * bell}},
        {"erfc(x - 3)", {std::erfc(-2.7), -bell * std::exp(-7.2), -5.4 * bell * std::exp(-7.2)}},
        {"atan2(x, -1)", {std::atan2(x, -1), -1 / 1.09, 2 * x / (1.09 * 1.09)}},
        {"sign(-x)*x^2", {-0.09, -0.6, -2}},
        {"e^-x^2", {std::exp(-0.09), -0.6 * std::exp(-0.09), -1.64 * std::exp(-0.09)}}};
    for (const auto& [formula, expected] : known) {
        for (const std::string arithmetic :
             {"double", "single", "pascal-sc", "lgp30", "ibm7090", "wide"}) {
            BOOST_TEST_INFO_SCOPE(formula << " in " << arithmetic);
            const Json result = answer(
                fmt::format("systest -f '{}' --start x=0.3 --arithmetic {}", formula, arithmetic));
            Json parts{result["f"][0], result["df"][0][0], result["hf"][0][0][0]};
            for (Json& part : parts)
                part = part.is_string() ? Json(std::stod(part.get<std::string>())) : part;
            check_near(parts, expected,
                       arithmetic == "double" || arithmetic == "wide" ? 1e-14 : 2e-5);
        }
        check_near(answer(fmt::format("alg315 --der -f '{} = {}' --start x=0.31", formula,
                                      expected[0]))["x"],
                   {x}, 1e-10);
    }
    check_refusal("systest -f 'asin(x)' --start x=1", "no derivative", 1);
}

BOOST_AUTO_TEST_CASE(a_users_name_comes_first) {
    check_near(answer("systest -f 'sign*erf + e^2 + erf(0)' --start sign=2,erf=3,e=5")["f"], {31},
               0);
    check_near(answer("systest -f 'e^x' --start x=2 --let e=3")["f"], {9}, 0);
    const std::string fit = "alg315 --corrected --data - --start a=1 --model 'y = a*e^2'";
    check_near(answer(fit, "e,y\n1,2\n3,18\n")["x"], {2}, 1e-14);
    check_near(answer(fit, "x,y\n1,2\n3,2\n")["x"], {2 / std::exp(2.0)}, 1e-14);
}

BOOST_AUTO_TEST_CASE(named_constants) {
    check_near(answer("alg316 -f 'k^2*x = g' --start x=1 --let g=9.81,k=-2")["x"], {9.81 / 4},
               1e-14);
    check_near(answer("snto -f 'x1 = g' --lb 0 --ub 10 --let g=9.81")["x"], {9.81}, 1e-9);
    check_near(answer("alg315 --corrected --data - --model 'y = a*x + b' --start a=1 --let b=1",
                      "x y\n1 3\n2 5\n")["x"],
               {2}, 1e-14);
    check_refusal("alg316 -f 'x = 1' --start x=1 --let x=2", "name it only here");
    check_refusal("alg316 -f 'x = 1' --start x=1 --let 2", "its name");
}

BOOST_AUTO_TEST_CASE(a_name_is_a_function_only_before_a_bracket) {
    check_near(answer("alg316 -f 'min = min(3, 4) + sinh[0]' --start min=1")["x"], {3}, 1e-12);
    check_near(answer("cacm fit --model 'y = max*min' --data -", "min,y\n1,2\n2,4\n")["x"], {2},
               1e-12);
    check_refusal("cacm solve -f 'sin x = 0'", "expected '('");
}

BOOST_AUTO_TEST_SUITE_END()
