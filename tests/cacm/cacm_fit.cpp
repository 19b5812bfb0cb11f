// cacm fit.
#include <random>

#include <numbers>
#include "common/formula/functions.hpp"

#include "support/shell.hpp"

BOOST_AUTO_TEST_SUITE(cacm_fit)

using namespace cacm::drivers;

namespace {

const std::string decay = "time,y\n0,8\n1,5.2\n2,3.4\n4,1.9\n8,1.1\n16,1\n";
const std::string decay_fit = "cacm fit --data - --model 'y = a*exp(-b*time) + c'";

/// Its true parameters are formulas in the data's origin O, range R and height H, and a chance U.
struct Curve {
    std::string formula;
    std::vector<std::string> truth;
    bool needs_origin_near_zero = false;
};

const std::vector<Curve> curves{
    {"a*exp(b*x)", {"H*exp(-(1 + 3*U)*O/R)", "(1 + 3*U)/R"}},
    {"a*exp(-b*x) + c", {"H*exp((1 + 4*U)*O/R)", "(1 + 4*U)/R", "H/3"}},
    {"a*exp(-(x - b)^2/(2*c^2)) + d", {"H", "O + R*(0.2 + U/2)", "R*(0.02 + U/9)", "H/5"}},
    {"a*c^2/((x - b)^2 + c^2)", {"-H", "O + R*(0.7 - U/2)", "R*(0.02 + U/9)"}},
    {"a*exp(-((x - b)/c)^2) + d*exp(-((x - e)/f)^2)",
     {"H", "O + R*0.3", "R/15", "H/2", "O + R*(0.5 + U/3)", "R/20"}},
    {"a/(1 + exp(-b*(x - c))) + d", {"H", "(6 + 30*U)/R", "O + R*0.4", "H"}},
    {"a*exp(-exp(b - c*x))", {"H", "(5 + 9*U)*(O/R + 0.4)", "(5 + 9*U)/R"}},
    {"a*erf((x - b)/c) + d", {"H", "O + R*0.6", "R*(0.04 + U/6)", "-H"}},
    {"a*sin(b*x + c) + d", {"H", "(7 + 100*U)/R", "U", "H"}},
    {"a*sin(2*pi*x/b + c) + d*x + e", {"H", "R/(2 + 9*U)", "2", "H/R", "H"}},
    {"a*(x - b)^c", {"H/R^2.5", "O - R*(0.05 + U/4)", "2.5"}},
    {"a*log(x - b) + c", {"H", "O - R*(0.02 + U/4)", "H"}},
    {"a*x^b + c", {"H/R^(0.3 + 2*U)", "0.3 + 2*U", "H/4"}, true},
    {"a*x/(b + x)", {"H", "R*(0.02 + U/2)"}, true},
    {"a + (b - a)/(1 + (c/x)^d)", {"H", "H/9", "R*(0.1 + U/3)", "1 + 3*U"}, true},
    {"a*exp(-b*x) + c*exp(-d*x)", {"H", "(1 + U)/R", "2*H", "(10 + 15*U)/R"}, true},
    {"a*exp(-(x/b)^c)", {"H", "R/4", "0.5 + 2*U"}, true},
    {"a*exp(-x/b)*cos(2*pi*c*x + d) + e", {"H", "R/2", "(2 + 18*U)/R", "3*U", "H/3"}, true}};

double value_of(const std::string& formula, const std::vector<std::string>& names,
                const std::vector<double>& values) {
    const std::vector formulas{parse_formula(formula, names)};
    cacm::Array<double> x(static_cast<int>(values.size()));
    std::ranges::copy(values, x.begin());
    return Functions<double>(formulas, x.size()).value(x, 1);
}

}  // namespace

// The best fit is taken to be the one that is reached from the true parameters.
BOOST_AUTO_TEST_CASE(everyday_curves_need_no_start) {
    std::mt19937 random(1990);
    const auto chance = [&] { return static_cast<double>(random() % 1001) / 1000; };
    int count = 0, reached = 0;
    for (const auto& [origin, range] :
         {std::pair{0.0, 10.0}, {1950.0, 70.0}, {400.0, 300.0}, {4e-7, 3e-7}, {0.0, 5e-6}}) {
        for (const Curve& curve : curves) {
            if (curve.needs_origin_near_zero && origin > 0) continue;
            const double height = std::pow(10, 12 * chance() - 6), U = chance();
            std::vector<std::string> names, start;
            std::vector<double> values;
            for (const std::string& truth : curve.truth) {
                names.emplace_back(1, "abcdef"[names.size()]);
                values.push_back(value_of(truth, {"O", "R", "H", "U"}, {origin, range, height, U}));
                start.push_back(fmt::format("{}={}", names.back(), values.back()));
            }
            names.emplace_back("x");
            values.push_back(0);
            std::string table = "x,y\n";
            for (int k = 1; k <= 100; ++k) {
                values.back() = origin + range * k / 100;
                table += fmt::format(
                    "{},{}\n", values.back(),
                    value_of(curve.formula, names, values) + height * (chance() - 0.5) / 20);
            }
            const std::string command =
                fmt::format("cacm fit --data - --model 'y = {}'", curve.formula);
            const double best = answer(command + " --start " + join(start, ","), table)["S"];
            const Json found = Json::parse(shell(command + " --json", table).output);
            ++count;
            reached += found["status"] == "ok" && found["S"] <= best * (1 + 1e-6) ? 1 : 0;
        }
    }
    BOOST_TEST_MESSAGE(reached << " of " << count);
    BOOST_TEST(reached >= 0.97 * count);
}

BOOST_AUTO_TEST_CASE(what_it_reports) {
    const Json fit = answer("cacm fit --data - --model 'y = b*x + a' --plot fit.svg",
                            "x,y\n1,2.1\n2,2.9\n3,4.2\n4,4.8\n");
    BOOST_TEST(fit["names"] == Json({"b", "a"}));
    check_near(fit["x"], {0.94, 1.15}, 1e-14);
    check_near(fit["covariance"][0], {0.041 / 5, -0.041 / 2}, 1e-14);
    check_near(fit["residual_sd"], {std::sqrt(0.041)}, 1e-14);
    BOOST_TEST(fit["rows"] == 4);
    check_has(fit["algorithms"], "linear");
    check_has(read_file("fit.svg"), "Residuals");
    const std::string text = shell(decay_fit, decay).output;
    for (const char* words : {"Algorithm 315", "SNTO", "there may be a lower one"})
        check_has(text, words);
    BOOST_TEST(shell(decay_fit, decay).output == text);
}

BOOST_AUTO_TEST_CASE(a_start_is_searched_beyond_only_at_need) {
    const Json best = answer(decay_fit, decay)["x"];
    for (const auto& [options, words] : {std::pair{" --start a=7,b=1,c=1", "your start"},
                                         {" --start b=1", "your start"},
                                         {" --start b=900", "SNTO"},
                                         {" --start c=1", "SNTO"},
                                         {" --start b=1 --search", "SNTO"}}) {
        const Json fit = answer(decay_fit + options, decay);
        check_near(fit["x"], best, 1e-9);
        check_has(fit["algorithms"], words);
    }
}

BOOST_AUTO_TEST_CASE(large_offsets) {
    const Json fit =
        answer("cacm fit --data - --model 'y = a + b*t + c*t^2'",
               "t,y\n1700000000,5\n1700020000,9\n1700040000,11\n1700060000,10\n1700080000,6\n");
    check_near(fit["x"][2].get<double>() * 1e9, {-95.0 / 28}, 1e-12);
    check_near(fit["S"], {4.0 / 35}, 1e-12);
    const Json growth = answer("cacm fit --data - --model 'y = a*2^(x/T)'",
                               "x,y\n1990,1\n1996,4.1\n2002,16\n2008,64\n");
    check_near(growth["x"][1], {3}, 0.01);
    BOOST_TEST(growth["standard_errors"][0] > 0);
}

BOOST_AUTO_TEST_CASE(bounds_confine_the_answer) {
    const Json bounded = answer(decay_fit + " --ub c=0.5 --lb b=0,a=-inf", decay);
    const Json held = answer(decay_fit + " --let c=0.5", decay);
    check_near(bounded["x"], {held["x"][0], held["x"][1], 0.5}, 1e-9);
    BOOST_TEST(bounded["standard_errors"][2].is_null());
    BOOST_TEST(answer(decay_fit + " --lb b=0.7", decay)["x"][1] == 0.7);
    check_near(
        answer("cacm fit --data - --model 'y = a*x + b' --lb 0", "x y\n1 3\n2 2\n3 1\n")["x"],
        {0, 2}, 1e-15);
    check_refusal(decay_fit + " --lb b=2 --ub b=1", "wrong way round", 2, decay);
    check_refusal(decay_fit + " --lb z=2", "'z' is not an unknown", 2, decay);
}

BOOST_AUTO_TEST_CASE(it_says_what_is_wrong_with_a_model) {
    const std::string fit = "cacm fit --data - --model ";
    BOOST_TEST(check_refusal(fit + "'y = a*b*exp(-k*time) + c'", "do not determine", 1,
                             decay)["undetermined"] == Json({"a", "b"}));
    check_has(shell(fit + "'y = a*exp(-b*tiem)'", decay).errors, "did you mean the column 'time'");
    BOOST_TEST(shell(decay_fit, decay).errors == "");
    check_refusal(fit + "'z = a*time'", "'z' is no column", 2, decay);
    check_refusal(fit + "'y = a*log(-1 - b^2*time)'", "undefined", 1, decay);
    check_refusal(fit + "'y = V*x/(K + x)'", "do not determine V, K", 1, "x y\n1 2\n2 4\n3 6\n");
    check_refusal(decay_fit + " --max-calls 9", "limit of 9 calls", 1, decay);
}

BOOST_AUTO_TEST_CASE(a_wave_gets_its_lowest_frequency) {
    for (int k = 0; k < 12; ++k) {
        const double step = k % 3 == 0 ? 1 : k % 3 == 1 ? 1.0 / 12 : 250, period = (3.1 + k) * step;
        std::string data = "x y\n";
        for (int i = 1; i <= 20; ++i) {
            const double y =
                3 * std::sin(2 * std::numbers::pi * i * step / period + k) + std::sin(i * i) / 5;
            if (i % 7 != k) data += fmt::format("{:.4f} {:.3f}\n", i * step, y);
        }
        const Json x = answer("cacm fit --model 'y = a*cos(2*pi*(x - p)/T)' --data -", data)["x"];
        BOOST_TEST(std::abs(x[2].get<double>() / period - 1) < 0.03, "period " << period);
    }
}

BOOST_AUTO_TEST_CASE(a_break_is_as_good_as_any_on_a_fine_grid) {
    for (int k = 1; k <= 6; ++k) {
        std::string data = "x y\n";
        for (int i = 0; i < 10; ++i)
            data += fmt::format("{} {:.1f}\n", i, std::min(i, 4) + 1.5 * std::sin(k * i * i + k));
        const std::string fit = "cacm fit --model 'y = a + b*min(x, k)' --data -";
        const double S = answer(fit, data)["S"];
        for (int quarter = 4; quarter <= 32; ++quarter) {
            const double held = answer(fmt::format("{} --let k={}", fit, quarter / 4.0), data)["S"];
            BOOST_TEST(S <= held * (1 + 1e-12));
        }
    }
}

BOOST_AUTO_TEST_CASE(text_has_the_digits_that_the_error_supports) {
    const std::string data = "t,y\n0,8\n1,5.2\n2,3.4\n4,1.9\n8,1.1\n16,1\n";
    const std::string fit = "cacm fit --data - --model ";
    check_has(shell(fit + "'y = a*exp(-b*t) + c'", data).output, "7.009  0.056\n");
    check_has(shell(fit + "'y = a*exp(-b*t)/1e9 + c'", data).output, "7.009e+09  5.6e+07\n");
    check_has(shell(fit + "'y = a*exp(-b*t)' --plot fit.svg --log xy", data).errors, "leaves 1 of");
    for (const char* tick : {">1<", ">2<", ">5<", ">10<"}) check_has(read_file("fit.svg"), tick);
}

namespace {

/// Fits a table that `truth` and a little noise make. The fit must be at least as good as the
/// truth.
void check_found(const std::string& model, const std::vector<double>& xs, double noise,
                 const std::function<double(double)>& truth, const std::string& options = "") {
    std::mt19937 random(1963);
    std::string table = "x,y\n";
    double S = 0;
    for (const double x : xs) {
        const double error = noise * (0x1p-31 * static_cast<double>(random()) - 1);
        table += fmt::format("{},{}\n", x, truth(x) + error);
        S += error * error;
    }
    BOOST_TEST(answer("cacm fit --data - --model 'y = " + model + "' " + options, table)["S"] <= S,
               model);
}

}  // namespace

BOOST_AUTO_TEST_CASE(every_row_has_a_say) {
    std::vector<double> xs(20'000);
    for (std::size_t i = 0; i < xs.size(); ++i) xs[i] = 400 + 0.02 * static_cast<double>(i);
    const auto line = [](double x) {
        return 500 * std::exp(-std::pow((x - 736.8) / 0.08, 2)) + 0.4 * x;
    };
    for (const char* options : {"", "--start m=736.8"})
        check_found("a*exp(-((x - m)/s)^2) + b + c*x", xs, 30, line, options);
}

BOOST_AUTO_TEST_CASE(uneven_times_show_a_fast_wave) {
    std::vector<double> xs(60);
    for (int i = 0; i < 60; ++i) xs[i] = 200 * std::fmod(i * i * std::numbers::sqrt2, 1.0);
    check_found("a*sin(2*pi*x/T + p) + c", xs, 0.2,
                [](double x) { return 3 * std::sin(x * 3.7 + 1) + 10; });
}

BOOST_AUTO_TEST_CASE(a_poor_fit_gets_a_warning_with_no_start) {
    const Json fit =
        answer("cacm fit --data - --model 'y = a + b*x'", "x,y\n1,1\n2,5\n3,0\n4,4\n5,2\n");
    check_has(fit["warnings"][0], "explains only");
}

BOOST_AUTO_TEST_SUITE_END()
