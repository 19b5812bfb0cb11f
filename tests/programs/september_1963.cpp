// The entries of September 1963 on a user's own problems. cacm check has their printed figures.
#include "support/shell.hpp"

BOOST_AUTO_TEST_SUITE(september_1963)

BOOST_AUTO_TEST_CASE(a_loan_at_one_rate_is_an_annuity) {
    const Json result = answer("alg045 --loan 100000 --periods 30 --rates 0.05");
    check_near(result["payment"], {5000 / (1 - std::pow(1.05, -30))}, 0.01);
    check_near(result["balance"], {0}, 0.5);
}

BOOST_AUTO_TEST_CASE(a_series_finds_its_harmonics) {
    std::string samples;
    for (int k = 0; k < 7; ++k) {
        const double t = 2 * M_PI * k / 7;
        samples += fmt::format("{}\n", 1 + 2 * std::cos(t) - 3 * std::sin(3 * t));
    }
    const Json result = answer("alg157 --data -", samples);
    check_near(result["a"], {2, 2, 0, 0}, 1e-14);
    check_near(result["b"], {0, 0, 0, -3}, 1e-14);
}

BOOST_AUTO_TEST_CASE(the_root_and_logarithm_of_a_series) {
    check_near(answer("alg158 --power 0.5 --coefficients 1 --n 4")["B"],
               {0.5, -0.125, 0.0625, -0.0390625}, 1e-16);
    check_near(answer("alg158 --power 0 --coefficients 1 --n 3")["B"], {1, -0.5, 1. / 3}, 1e-16);
}

BOOST_AUTO_TEST_CASE(random_walks_repeat_and_know_their_error) {
    const std::string matrix = "0.9 0.1\n-0.2 1.1\n";
    const Json result = answer("alg166 --matrix - --seed 7", matrix);
    BOOST_TEST(answer("alg166 --matrix - --seed 7", matrix) == result);
    BOOST_TEST(answer("alg166 --matrix - --seed 8", matrix)["inverse"] != result["inverse"]);
    const std::array<std::array<double, 2>, 2> adjugate{{{1.1, -0.1}, {0.2, 0.9}}};
    for (int i = 0; i < 2; ++i) {
        for (int j = 0; j < 2; ++j) {
            const double error = result["standard_errors"][i][j];
            BOOST_TEST(error < 0.01);
            check_near(result["inverse"][i][j], {adjugate[i][j] / 1.01}, 4 * error);
        }
    }
    check_refusal("alg166 --matrix -", "converge", 1, "4 1\n1 3\n");
}

BOOST_AUTO_TEST_CASE(interpolation_with_repeated_points) {
    const std::string cube = "X V\n1 1\n2 8\n1 3\n2 12\n";  // x³, with its slopes at 1 and 2.
    check_near(answer("alg167 --data -", cube)["B"], {1, 5, 7, 8}, 0);
    const Json backward = answer("alg168 --data - --z 3", cube);
    const Json forward = answer("alg169 --data - --z 3", cube);
    check_near({backward["P"], backward["D"], forward["R"], forward["D"]}, {27, 27, 27, 27}, 0);
    check_near(answer("alg169 --data - --z 3 --deg 1", cube)["R"], {15}, 0);
    check_near(answer("alg168 --data - --z 3 --deg 0", cube)["P"], {8}, 0);
}

BOOST_AUTO_TEST_CASE(a_tiny_pivot_is_no_answer) {
    answer("alg041 --corrected --matrix -", "1e-20 1 1\n1 1 2\n1 2 1\n", 1);
}

BOOST_AUTO_TEST_CASE(bad_input) {
    check_refusal("alg041 --matrix -", "square", 2, "1 2 3\n4 5 6\n");
    check_refusal("alg041 --matrix -", "line 2", 2, "1 2\n3\n");
    check_refusal("alg041 --matrix missing.txt", "missing.txt");
    check_refusal("alg203 -f 'x1^2' --start 1 --lb 2 --ub 0", "--lb");
    check_refusal("alg129 -f 'x1^2' --b1 2 --t1 0", "--b1");
    check_refusal("alg204 -f 'x1^2' --start 3 --lb 0 --ub 2", "outside");
    check_refusal("alg157 --data -", "even number", 2, "1\n2\n3\n4\n");
    check_refusal("alg157 --data -", "line 4", 2, "1\n2\n3\nend\n");
    check_refusal("alg163 --x 0", "positive");
    check_refusal("alg045 --loan 100 --periods 2 --rates 0.1,0.2", "bands");
    check_refusal("alg168 --data - --z 1 --deg 2", "--deg", 2, "0 1\n1 2\n");
    BOOST_TEST(answer("alg206 --x 1.5", "", 2)["exit"] == "Alarm");
}

BOOST_AUTO_TEST_SUITE_END()
