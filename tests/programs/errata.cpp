// For each erratum, the printed edition fails and the corrected one passes.
#include <numeric>

#include "support/shell.hpp"

BOOST_AUTO_TEST_SUITE(errata)

BOOST_AUTO_TEST_CASE(e314_1_the_transposed_table) {
    const std::string command = "alg314 -f '2*x1+x2-3' -f '5*x1-3*x2-2' --start 0,0";
    BOOST_TEST(answer(command)["calls"] == 7);
    BOOST_TEST(answer(command + " --corrected")["calls"] == 5);
    check_has(shell(command).errors, "314-1");
    BOOST_TEST(shell(command + " --corrected").errors == "");
}

BOOST_AUTO_TEST_CASE(e315_1_a_minimum_above_zero) {
    const std::string command = "alg315 --model 'y = a*exp(-b*x)' --data - --start a=1,b=0.1";
    const std::string data = "x y\n1 3.2\n2 1.7\n3 1.3\n4 0.5\n5 0.6\n";
    check_near(answer(command, data, 1)["x"], {5.2074, 0.51471}, 5e-5);
    check_near(answer(command + " --corrected", data)["x"], {5.23559459, 0.51148576}, 5e-8);
}

BOOST_AUTO_TEST_CASE(e315_2_a_step_into_nan) {
    answer("alg315 -f 'ln(x1)' --start 9", "", 1);
    check_near(answer("alg315 -f 'ln(x1)' --start 9 --corrected")["x"], {1}, 1e-14);
}

BOOST_AUTO_TEST_CASE(e315_3_the_count_of_iterations) {
    const std::string command = "alg315 -f 'x1^2 - 2' --start 90 --itmax 2";
    BOOST_TEST(answer(command, "", 1)["itmax"] == 3);
    BOOST_TEST(answer(command + " --corrected", "", 1)["itmax"] == 2);
}

BOOST_AUTO_TEST_CASE(e316_1_a_tiny_start) {
    BOOST_TEST(answer("alg316 -f 'x1 - 3' --start 1e-20", "", 1)["singular"] == 0);
    check_near(answer("alg316 -f 'x1 - 3' --start 1e-20 --corrected")["x"], {3}, 0);
}

BOOST_AUTO_TEST_CASE(e316_2_a_root_at_zero) {
    const std::string command = "alg316 -f 'x1' --start 1 --arithmetic pascal-sc";
    check_has(answer(command).value("note", ""), "division by zero");
    const Json corrected = answer(command + " --corrected");
    BOOST_TEST((!corrected.contains("note") && corrected["singular"] == 1));
}

BOOST_AUTO_TEST_CASE(e45_1_to_4_wrights_corrections) {
    const std::string loan =
        "alg045 --loan 875.65 --periods 8 --rates 0.08,0.05 --bands 500 --tol 2.19";
    check_refusal(loan, "left an array", 1);
    check_near(answer(loan + " --corrected")["m"], {139.78}, 0.005);
    check_refusal("alg045 --loan 100 --periods 1 --rates 0.05 --tol 0.25", "subscript 0", 1);
    check_refusal("alg045 --corrected --loan 100 --periods 8 --rates 0.08,0.05 --bands 1 --tol 1",
                  "left an array", 1);
}

BOOST_AUTO_TEST_CASE(e41_1_a_far_pivot) {
    const std::string matrix = "0 0 1\n0 1 0\n1 0 0\n";
    BOOST_TEST(answer("alg041 --matrix -", matrix, 1)["determinant"] == 0);
    BOOST_TEST(answer("alg041 --matrix - --corrected", matrix)["determinant"] == -1);
}

BOOST_AUTO_TEST_CASE(e129_1_it_stays_on_one_variable) {
    const std::string command = "alg129 -f '(x1-1)^2 + 2*(x2-3)^2' --b1 0,0 --t1 4,4";
    check_near(answer(command, "", 1)["x"], {2, 3}, 2e-4);
    check_near(answer(command + " --corrected")["x"], {1, 3}, 1e-4);
}

// With one variable there is nothing for 129-1 to change.
BOOST_AUTO_TEST_CASE(e129_2_the_intervals_do_not_shrink) {
    const std::string command = "alg129 -f 'exp(x1) - 2*x1' --b1 -2 --t1 8";
    answer(command, "", 1);
    check_near(answer(command + " --corrected")["x"], {std::log(2.0)}, 2e-3);
}

BOOST_AUTO_TEST_CASE(e202_1_a_single_element) {
    check_refusal("alg202 --n 1", "S[0]", 1);
    BOOST_TEST(answer("alg202 --n 1 --corrected")["S"] == Json::array({1}));
}

BOOST_AUTO_TEST_CASE(e203_1_and_e205_1_a_minimum_on_a_bound) {
    const std::string problem =
        " -f '(x1-3)^2 + (x2+1)^2' --start 0,1 --lb=-2,0 --ub=2,2 --max-calls 20000";
    for (const std::string driver : {"alg203", "alg205"}) {
        const Json printed = answer(driver + problem, "", 1);
        BOOST_TEST((printed["exit"] == "never" && printed["calls"] == 20000));
        check_near(answer(driver + problem + " --corrected")["x"], {2, 0}, 1e-12);
    }
    check_near(answer("alg204" + problem)["x"], {2, 0}, 1e-12);
}

BOOST_AUTO_TEST_CASE(e206_1_half_of_pi) {
    check_near(answer("alg206 --x 0.5", "", 1)["arcsin"], {std::asin(0.5) + 1.667e-4}, 2e-7);
    check_near(answer("alg206 --x 0.5 --corrected")["arcsin"], {std::asin(0.5)}, 1e-7);
}

BOOST_AUTO_TEST_CASE(h_1_the_power_of_the_printout) {
    const auto words = [](const std::string& text) {
        return cacm::drivers::split(replace_all(text, "\n", " "), ' ');
    };
    const auto misses = [&](const std::string& command) {
        auto printed = words(read_file(source_folder + "/expected_output/published/halsys.txt"));
        auto ours = words(shell(command).output);
        std::erase(printed, "");
        std::erase(ours, "");
        BOOST_TEST_REQUIRE(ours.size() == printed.size());
        return std::inner_product(ours.begin(), ours.end(), printed.begin(), 0, std::plus(),
                                  std::not_equal_to());
    };
    BOOST_TEST(misses("halsys --power listing --solver elimination") == 42 - 33);
    BOOST_TEST(misses("halsys --power printout") == 0);
}

BOOST_AUTO_TEST_SUITE_END()
