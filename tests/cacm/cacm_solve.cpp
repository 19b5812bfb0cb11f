// cacm solve.
#include <numbers>

#include "support/shell.hpp"

BOOST_AUTO_TEST_SUITE(cacm_solve)

namespace {

std::string solve(const std::string& equations, const std::string& options = "") {
    return "cacm solve -f '" + replace_all(equations, "; ", "' -f '") + "' " + options;
}

}  // namespace

// Each known value is the first unknown's, from a formula or from bisection in one unknown.
BOOST_AUTO_TEST_CASE(problems_from_the_field_need_no_start) {
    for (const auto& [equations, first] : std::vector<std::pair<std::string, double>>{
             {"H*OH = 1e-14; H + 0.01 = OH", 1e-12},
             {"H*OH = 1e-14; H*A = 1.8e-5*HA; HA + A = 0.1; H = A + OH", 1.33267e-3},
             {"x^2/(0.1 - x) = 1e-23", 1e-12},
             {"I = 1e-14*(exp(V/0.02585) - 1); 5 = V + 1000*I", 4.30751e-3},
             {"I = 1e-14*(exp(V/0.02585) - 1); -5 = V + 1000*I", -1e-14},
             {"1/sqrt(f) = -2*log10(1e-4/3.7 + 2.51/(1e5*sqrt(f)))", 0.0185139},
             {"E - 0.99*sin(E) = 0.01", 0.342270},
             {"x*exp(x) = 1e100", 224.843},
             {"sqrt(x - 1e6) = 3", 1'000'009}}) {
        BOOST_TEST_INFO_SCOPE(equations);
        check_near(answer(solve(equations))["x"][0].get<double>() / first, {1}, 1e-5);
    }
}

BOOST_AUTO_TEST_CASE(a_large_system_whose_root_is_negative) {
    std::string equations = "(3 - 2*x1)*x1 - 2*x2 + 1; (3 - 2*x40)*x40 - x39 + 1";
    for (int k = 2; k < 40; ++k)
        equations += fmt::format("; (3 - 2*x{0})*x{0} - x{1} - 2*x{2} + 1", k, k - 1, k + 1);
    check_near(answer(solve(equations))["x"][19], {-std::sqrt(0.5)}, 1e-6);
}

BOOST_AUTO_TEST_CASE(an_arm_that_starts_straight) {
    const Json x = answer(
        solve("cos(a) + cos(a + b) = 1.2; sin(a) + sin(a + b) = 0.8", "--start a=0,b=0"))["x"];
    check_near(std::cos(x[1].get<double>()), {0.04}, 1e-12);
}

BOOST_AUTO_TEST_CASE(the_cheap_solver_goes_first) {
    const Json near = answer(solve("y^2 + x^2 = 4; exp(x) + y = 1", "--start x=1,y=-2"));
    BOOST_TEST(near["names"] == Json({"y", "x"}));
    check_near(near["x"], {-1.7296372870258698, 1.0041687384746592}, 1e-14);
    BOOST_TEST(near["algorithms"] == "Algorithm 315, corrected");
    check_has(answer(solve("x^3 - 2*x + 2", "--start x=0"))["algorithms"], "hyperbolas");
    check_has(answer(solve("x*exp(-x)", "--start x=2"))["algorithms"], "SNTO");
    check_has(answer(solve("x^2 = 2", "--arithmetic wide"))["x"][0],
              "1.41421356237309504880168872420969807");
}

BOOST_AUTO_TEST_CASE(all_the_roots_in_a_box) {
    const Json roots = answer(solve("sin(x)", "--lb=-10 --ub 10 --all"))["roots"];
    BOOST_TEST_REQUIRE(roots.size() == 7);
    for (int k = 0; k < 7; ++k) check_near(roots[k], {(k - 3) * std::numbers::pi}, 1e-14);
    BOOST_TEST(answer(solve("x^2*(x - 1e-9)*(x - 1)^2", "--lb=-1 --ub 2 --all"))["roots"].size() ==
               3);
    const std::string himmelblau =
        "4*x^3 + 4*x*y + 2*y^2 - 42*x = 14; 4*y^3 + 2*x^2 + 4*x*y - 26*y = 22";
    BOOST_TEST(answer(solve(himmelblau, "--lb=-5 --ub 5 --all"))["roots"].size() == 9);
    check_near(answer(solve("x^2 = 4", "--ub 0"))["x"], {-2}, 1e-15);
}

BOOST_AUTO_TEST_CASE(no_root_shows_the_best_point) {
    check_near(check_refusal(solve("x^2 = 4", "--lb 3 --ub 9"),
                             "no root was found within the bounds", 1)["x"],
               {3}, 0);
    check_near(check_refusal(solve("(x - 1)^2 + 1"), "no root was found", 1)["x"], {1}, 1e-3);
    check_refusal(solve("exp(-x)"), "no root was found", 1);
    check_refusal(solve("x = 2*pie"), "x, pie");
    check_refusal(solve("1 = 2"), "no unknown");
}

BOOST_AUTO_TEST_SUITE_END()
