// Seeded attacks on exit status 0. Each answer that claims to hold is checked here by other means.
#include <numbers>
#include <random>

#include "support/shell.hpp"

BOOST_AUTO_TEST_SUITE(honesty)

namespace {

using Vector = std::vector<long double>;

std::mt19937 generator(1981);

double between(double low, double high) {
    return low + (high - low) * static_cast<double>(generator() % 10'001) / 1e4;
}

template <class T>
T one_of(const std::vector<T>& choices) {
    return choices[generator() % choices.size()];
}

/// Its x, if it exits 0.
std::optional<Vector> claimed(const std::string& command, const std::string& input = "") {
    const Finished run = shell(command + " --json", input);
    BOOST_TEST_REQUIRE(run.status <= 2, command);
    return run.status == 0 ? std::optional(Json::parse(run.output)["x"].get<Vector>())
                           : std::nullopt;
}

struct Curve {
    std::string formula;
    Vector truth;
    std::function<long double(const Vector& p, long double x)> at;
};

/// The distance from z to the nearest answer, in units in which the function is tame.
using Miss = std::function<double(double z)>;

int attack(const std::vector<std::pair<std::string, Miss>>& functions,
           const std::vector<std::string>& programs, int count, double tolerance) {
    int claims = 0;
    for (int trial = 0; trial < count; ++trial) {
        const auto& [formula, miss] = functions[trial % functions.size()];
        const auto unit = one_of<double>({1, 1, 1e6});
        const double start =
            one_of<double>({-1, 1, 1}) * std::pow(10, between(-2, one_of<double>({2, 25}))) * unit;
        const std::string command = fmt::format(
            "{} -f '{}*({})' --start=x={}", one_of(programs), one_of<double>({1, 1e-15, 1e15}),
            replace_all(formula, "X", fmt::format("(x/{})", unit)), start);
        const auto x = claimed(command);
        if (!x) continue;
        ++claims;
        BOOST_TEST(miss(static_cast<double>(x->at(0)) / unit) < tolerance, command);
    }
    return claims;
}

const Miss never = [](double) { return INFINITY; };

}  // namespace

BOOST_AUTO_TEST_CASE(no_change_of_a_parameter_lowers_a_claimed_fit) {
    const std::vector<Curve> curves{
        {"a*b^x", {2, 1.3}, [](auto& p, auto x) { return p[0] * std::pow(p[1], x); }},
        {"a*exp(-b*x) + c",
         {3, 0.5, 1},
         [](auto& p, auto x) { return p[0] * std::exp(-p[1] * x) + p[2]; }},
        {"a*x^b", {2, 1.5}, [](auto& p, auto x) { return p[0] * std::pow(x, p[1]); }},
        {"a*x/(b + x)", {5, 2}, [](auto& p, auto x) { return p[0] * x / (p[1] + x); }},
        {"a/(1 + exp(b*(c - x)))",
         {4, 1.5, 5},
         [](auto& p, auto x) { return p[0] / (1 + std::exp(p[1] * (p[2] - x))); }},
        {"a*sin(b*x + c)",
         {2, 1.2, 0.4},
         [](auto& p, auto x) { return p[0] * std::sin(p[1] * x + p[2]); }},
        {"a + b*x + c*x^2", {1, 0, 2}, [](auto& p, auto x) {
             return p[0] + p[1] * x + p[2] * x * x;
         }}};
    int claims = 0;
    for (int trial = 0; trial < 420; ++trial) {
        const Curve& curve = curves[trial % curves.size()];
        const auto x_unit = one_of<double>({1, 1, 10, 1e-3, 1e4}),
                   y_unit = one_of<double>({1, 1e-9, 1e6}), noise = one_of<double>({0, 0.01, 0.3});
        std::vector<std::pair<double, double>> rows;
        std::string table = "x,y\n", start;
        for (int k = 1, count = one_of<int>({4, 7, 30}); k <= count; ++k) {
            const auto y = static_cast<double>(curve.at(curve.truth, 10.0 * k / count)) *
                           (1 + between(-noise, noise));
            rows.emplace_back(x_unit * 10 * k / count, y * y_unit);
            table += fmt::format("{},{}\n", rows.back().first, rows.back().second);
        }
        for (std::size_t j = 0; j < curve.truth.size(); ++j)
            start += fmt::format("{}{}={}", j > 0 ? "," : "", "abc"[j],
                                 one_of<double>({1, 1, 2, 0.1, 10, -1}));
        const std::string command =
            fmt::format("{} --data - --model 'y = {}' --start {}",
                        one_of<std::string>({"alg315", "alg315 --corrected", "cacm fit"}),
                        curve.formula, start);
        const auto fit = claimed(command, table);
        if (!fit) continue;
        ++claims;
        const auto sum_of_squares = [&](const Vector& p, long double share = 1) {
            long double sum = 0;
            for (const auto& [x, y] : rows) sum += std::pow(y - share * curve.at(p, x), 2);
            return sum;
        };
        const long double floor =
            sum_of_squares(*fit) * (1 - 1e-5) - 1e-10 * sum_of_squares(*fit, 0);
        for (std::size_t j = 0; j < fit->size(); ++j) {
            for (const double change : {-0.03, -1e-3, -1e-5, -1e-7, 1e-7, 1e-5, 1e-3, 0.03}) {
                Vector moved = *fit;
                moved[j] *=
                    1 + change / std::max(x_unit, 1.0);  // Not so far as a wave's next alias.
                BOOST_TEST(!(sum_of_squares(moved) < floor), command << " on " << table);
            }
        }
    }
    BOOST_TEST(claims > 150);
}

BOOST_AUTO_TEST_CASE(a_claimed_root_is_one) {
    const std::vector<std::pair<std::string, Miss>> functions{
        {"sin(X)", [](double z) { return std::abs(std::sin(z)) / 200; }},
        {"X^2 - 2", [](double z) { return std::abs(std::abs(z) - std::numbers::sqrt2); }},
        {"X^3", [](double z) { return std::abs(z); }},
        {"exp(X) - 3", [](double z) { return std::abs(z - std::log(3.0)); }},
        {"(X - 1)^2", [](double z) { return std::abs(z - 1); }},
        {"X*exp(-X)", [](double z) { return std::abs(z); }},
        {"X^2 - 1e-20", [](double z) { return std::abs(std::abs(z) * 1e10 - 1); }},
        {"tanh(X) - 1", never},
        {"erfc(X)", never},
        {"1/X", never},
        {"cos(X) + 1.001", never},
        {"abs(X) + 1e-6", never}};
    BOOST_TEST(
        attack(functions,
               {"alg314 --corrected", "alg315 --corrected", "alg316", "halsys", "cacm solve"}, 480,
               2e-4) > 120);
    check_refusal("alg316 -f 'sin(x)' --start x=1e20", "whole size", 1);
}

BOOST_AUTO_TEST_CASE(a_claimed_minimum_is_one) {
    const std::vector<std::pair<std::string, Miss>> functions{
        {"cos(X)", [](double z) { return 1 + std::cos(z); }},
        {"(X - 3)^2", [](double z) { return std::abs(z - 3); }},
        {"abs(X - 1)", [](double z) { return std::abs(z - 1); }},
        {"-exp(-(X - 2)^2)", [](double z) { return std::abs(z - 2); }},
        {"exp(-1e6*X)", never},
        {"X^3", never},
        {"1/(1 + X^2)", never}};
    BOOST_TEST(attack(functions,
                      {"alg203 --corrected --max-calls 9999", "alg204",
                       "alg205 --corrected --max-calls 9999"},
                      210, 0.03) > 40);
}

BOOST_AUTO_TEST_CASE(lost_digits_are_counted) {
    for (const char* point : {"1e-8", "1e-5", "1e-30", "1e-50 --arithmetic wide"})
        check_refusal(fmt::format("systest -f '(exp(x)-1)/x' --start x={}", point),
                      "rounding has left", 1);
    check_refusal("systest -f 'sin(x)' --start x=1e23", "left 0 digits", 1);
    std::string sine, offset, exponential;
    double term = 1;
    for (int k = 0; k < 80; ++k) {
        sine += fmt::format("{} {}\n", k * 10.0 / 79, std::sin(k * 10.0 / 79));
        if (k < 9) offset += fmt::format("1000000000000.{:04}\n", k * k);
        exponential += fmt::format("{}{}", k > 0 ? "," : "", term /= k + 1);
    }
    check_refusal("alg168 --data - --z 0.05", "left 0 digits", 1, sine);
    check_refusal("alg169 --data - --z 9.95", "left 0 digits", 1, sine);
    check_refusal("alg167 --data -", "left 0 digits", 1, sine);
    check_refusal("alg157 --data -", "rounding has left", 1, offset);
    check_refusal("alg158 --power=-1 --coefficients " + exponential, "left 0 digits", 1);
    check_near(answer("alg168 --data - --z 5", sine)["P"], {std::sin(5.0)}, 1e-9);
}

BOOST_AUTO_TEST_CASE(a_number_near_zero_passes_and_claims_no_noise) {
    for (const char* words :
         {"'x^2 - 2' --start x=1.4142135623730951", "'sin(x)' --start x=3.141592653589793",
          "'sin(x)^2 + cos(x)^2 - 1' --start x=0.7", "'x*y/y' --start x=0.1,y=0.3",
          "'x^2 - 0.2*x + 0.01' --start x=0.1"}) {
        const Json result = answer(std::string("systest -f ") + words);
        BOOST_TEST((result["digits"] >= 6) != result.contains("warnings"), words);
    }
    BOOST_TEST(answer("systest -f 'sin(x)' --start x=3.141592653589793")["digits"] == 0);
    const std::string parabola = "0.1 -0.08\n0.2 -0.05\n0.4 0.07\n0.5 0.16\n0.7 0.4\n";
    check_near(answer("alg168 --data - --z 0.3", parabola)["P"], {0}, 1e-15);
    check_near(answer("alg167 --data -", parabola)["F"][4], {0}, 1e-12);
    check_near(answer("alg158 --power 2 --coefficients 0.3,0.1 --n 8")["B"][7], {0}, 1e-15);
    check_near(answer("alg157 --data -", "0.1\n0.1\n0.1\n")["a"], {0.2, 0}, 1e-15);
}

BOOST_AUTO_TEST_CASE(equal_bounds_hold_a_variable_fixed) {
    const std::string function = " --corrected -f '(x-1)^2 + (y-x)^2' ";
    for (const std::string program : {"alg203", "alg204", "alg205"}) {
        check_near(answer(program + function + "--start y=2,x=0 --lb=2,-5 --ub 2,5")["x"], {2, 1.5},
                   1e-3);
        check_near(answer(program + function + "--start x=1,y=2 --lb 1,2 --ub 1,2")["fmin"], {1},
                   0);
    }
    check_near(answer("alg129" + function + "--b1 x=-5,y=2 --t1 5,2")["x"], {1.5, 2}, 1e-4);
}

BOOST_AUTO_TEST_SUITE_END()
