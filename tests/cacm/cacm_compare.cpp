// cacm compare: its iterates, costs and orders, against those that are worked out here.
#include <numbers>

#include "support/shell.hpp"

BOOST_AUTO_TEST_SUITE(cacm_compare)

namespace {

const std::string square_root = "cacm compare -f 'x^2 - 2' --start x=1 ";
const std::string system_6_3 =
    "cacm compare -f '16*x1^4+16*x2^4+x3^4-16' -f 'x1^2+x2^2+x3^2-3' -f 'x1^3-x2' --start 1,1,1 ";

Json row_of(const Json& result, const std::string& solver) {
    for (const Json& each : result["solvers"]) {
        if (each["solver"] == solver) return each;
    }
    throw std::logic_error("there is no row " + solver);
}

/// The first iterates of a solver in one unknown, and their evaluations.
void check_iterates(const Json& row, const std::vector<double>& points,
                    const std::vector<int>& evaluations, double within) {
    for (std::size_t k = 0; k < points.size(); ++k) {
        const Json& iterate = row["iterates"].at(k);
        check_near(iterate["x"], {points[k]}, within);
        BOOST_TEST(iterate["evaluations"] == evaluations[k], row["solver"] << ", iterate " << k);
    }
}

}  // namespace

BOOST_AUTO_TEST_CASE(the_iterates_are_those_of_the_textbook) {
    const Json result = answer(square_root);
    const std::vector<double> newtons{1, 3. / 2, 17. / 12, 577. / 408};
    check_iterates(row_of(result, "halsys --method newton"), newtons, {0, 1, 2, 3}, 1e-15);
    check_iterates(row_of(result, "alg315 --corrected --der"), newtons, {0, 1, 2, 3}, 1e-15);
    check_iterates(row_of(result, "alg315"), newtons, {0, 3, 6, 9}, 1e-9);
    check_iterates(result["solvers"].back(), newtons, {0, 2, 4, 6}, 1e-6);
    BOOST_TEST(result["solvers"].back()["solver"] == "alg315 --differences one-sided");
    check_iterates(row_of(result, "halsys --method halley"), {1, 7. / 5, 1393. / 985}, {0, 1, 2},
                   1e-15);
    check_iterates(row_of(result, "alg314"), {1, 3. / 2, 7. / 5, 41. / 29}, {0, 2, 3, 4}, 1e-6);
    // Brown's difference, over a step of x/1000, is 2.001 x.
    const auto browns = [](double x) { return x - (x * x - 2) / (2.001 * x); };
    check_iterates(row_of(result, "alg316"), {1, browns(1), browns(browns(1))}, {0, 2, 4}, 1e-12);
    for (const Json& row : result["solvers"]) {
        for (const Json& each : row["iterates"])
            BOOST_TEST(std::abs(each["error"].get<double>() -
                                std::abs(each["x"][0].get<double>() - std::sqrt(2))) < 3e-16);
    }
}

// From 3, Newton's step on arctan x is too long, and is halved twice. Only the last is an iterate.
BOOST_AUTO_TEST_CASE(a_rejected_step_is_a_cost_but_no_iterate) {
    const Json result = answer("cacm compare -f 'atan(x)' --start x=3");
    check_iterates(row_of(result, "alg315 --corrected --der"), {3, 3 - 10 * std::atan(3) / 4},
                   {0, 3}, 1e-12);
    const Json diverges = row_of(result, "halsys --method newton");
    BOOST_TEST((diverges["order"].is_null() && diverges["iterates"][1]["error"].is_null()));
}

BOOST_AUTO_TEST_CASE(a_step_costs_what_brown_says) {
    const Json result = answer(system_6_3);
    const int n = 3;
    for (const auto& [solver, cost] : {std::pair("alg316", (n * n + 3 * n) / 2),
                                       {"alg315 --differences one-sided", n * n + n},
                                       {"alg314 --corrected", n}}) {
        const Json iterates = row_of(result, solver)["iterates"];
        BOOST_TEST(
            iterates[4]["evaluations"].get<int>() - iterates[3]["evaluations"].get<int>() == cost,
            solver);
    }
    BOOST_TEST(row_of(result, "alg316")["evaluations"] == 72);
    BOOST_TEST(row_of(result, "alg315")["evaluations"] ==
               n * row_of(result, "alg315")["calls"].get<int>());
}

BOOST_AUTO_TEST_CASE(the_orders_are_those_of_the_theory) {
    const Json result = answer(square_root + "--arithmetic wide --tolerance 1e-100");
    // Differences over a fixed step leave an error in the slope, so the convergence ends as linear.
    for (const auto& [solver, order] : {std::pair("alg314", std::numbers::phi),
                                        {"alg316", 1},
                                        {"alg315 --differences one-sided", 1},
                                        {"halsys --method newton", 2},
                                        {"halsys --method halley", 3},
                                        {"halsys --method chebyshev", 3}})
        check_near(Json::array({row_of(result, solver)["order"]}), {order}, 0.03);
    const Json double_root = answer("cacm compare -f '(x - 1)^2' --start x=2");
    BOOST_TEST(row_of(double_root, "halsys --method newton")["order"] == 1);
    BOOST_TEST(
        row_of(answer("cacm compare -f 'x - 1' --start x=2"), "halsys --method newton")["order"]
            .is_null());
    // Newton's method overshoots here, and comes back in steps that are all of one length.
    const Json trace = answer("halley --start 4.3,2 --method newton --trace")["trace"];
    for (const Json& call : trace)
        BOOST_TEST((!call.contains("order") || (call["order"] > 0.7 && call["order"] < 3)), call);
}

BOOST_AUTO_TEST_CASE(all_are_counted_to_one_finishing_line) {
    const Json result = answer(system_6_3 + "--corrected --arithmetic wide --tolerance 1e-60");
    for (const Json& row : result["solvers"]) {
        const Json& iterates = row["iterates"];
        BOOST_TEST_REQUIRE(row["reached"] == true, row["solver"]);
        BOOST_TEST(
            (iterates.back()["error"] <= 1e-60 && iterates[iterates.size() - 2]["error"] > 1e-60));
        BOOST_TEST((row["steps"] == iterates.size() - 1 &&
                    row["evaluations"] == iterates.back()["evaluations"]));
    }
    const Json never = check_refusal(square_root + "--tolerance 1e-30", "no solver came within", 1);
    BOOST_TEST(
        (never["solvers"][0]["reached"] == false && never["solvers"][0]["evaluations"].is_null()));
    check_has(shell(square_root + "--tolerance 1e-30").output, "never");
    check_refusal(square_root + "--tolerance 0", "must be positive");
}

BOOST_AUTO_TEST_CASE(the_trace_fits_a_terminal_and_the_plot_has_every_curve) {
    const std::string output =
        shell(system_6_3 + "--arithmetic wide --tolerance 1e-60 --trace --plot p.svg").output;
    check_has(output, "step  evaluations");
    for (const std::string& line :
         cacm::drivers::split(output.substr(0, output.find("The most")), '\n'))
        BOOST_TEST(line.size() <= 80, line);
    for (const char* label :
         {">Brown<", "Newton, by differences", "Halley", "the tolerance, 1e-60"})
        check_has(read_file("p.svg"), label);
}

BOOST_AUTO_TEST_CASE(a_chart_for_a_slide) {
    const std::string command = "cacm compare -f 'x^3 = 5' --start x=1 --corrected ";
    const Json found =
        answer(command + "--only Brown,newton,halley --against steps --plot slide.svg");
    BOOST_TEST(found["solvers"].size() == 3U);
    const std::string chart = read_file("slide.svg");
    for (const char* words : {">Halley<", ">Newton<", ">Brown", ">steps<"}) check_has(chart, words);
    BOOST_TEST(
        (chart.find("var(") == std::string::npos && chart.find("style") == std::string::npos));
    check_refusal(command + "--only hally", "'hally' is no method");
}

BOOST_AUTO_TEST_SUITE_END()
