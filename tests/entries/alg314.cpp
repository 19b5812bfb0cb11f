// The tests of Algorithm 314, ndinv.
#include <cacm/alg314.hpp>

#include "support/entry.hpp"

BOOST_AUTO_TEST_SUITE(alg314)

using namespace cacm;
using Point = Array<double>;

BOOST_AUTO_TEST_CASE(golden_file) { check_golden_file("alg314"); }

BOOST_AUTO_TEST_CASE(expected_figures) {
    check_expected_figures("alg314", {.reference = 16, .mathematical = 5});
}
BOOST_AUTO_TEST_CASE(erratum_1_the_transposed_table) {
    const std::string command = "alg314 -f '2*x1+x2-3' -f '5*x1-3*x2-2' --start 0,0";
    BOOST_TEST(answer(command)["calls"] == 7);
    BOOST_TEST(answer(command + " --corrected")["calls"] == 5);
    check_has(shell(command).errors, "314-1");
    BOOST_TEST(shell(command + " --corrected").errors == "");
}

BOOST_AUTO_TEST_CASE(one_interpolation_solves_a_linear_system) {
    Array<double> x{0, 0}, f(2), accest(2);
    const auto functions = [](Array<double>& y, const Array<double>& at) {
        y(1) = 2 * at(1) + at(2) - 4;
        y(2) = 5 * at(1) - 3 * at(2) + 1;
    };
    ndinv(functions, 0.5, 1e-9, 1, x, f, accest, 2, Edition::corrected);
    check_near({x(1), x(2)}, {1, 2}, 1e-14);
}

BOOST_AUTO_TEST_CASE(the_linear_solver_pivots_and_can_be_replaced) {
    Matrix<double> A{{0, 2, 1}, {1, 1, 1}, {4, 0, 1}};
    Point b{7, 6, 7};
    BOOST_TEST((eqnsolve(A, b, 3) == Jump::none));
    BOOST_TEST((b == Point{1, 2, 3}));

    Point x{1}, f(1), accest(1);
    const auto functions = [](Point& y, const Point& at) { y(1) = at(1) - 3; };
    const auto gives_up = [](Matrix<double>&, Point&, int) { return Jump::taken; };
    BOOST_TEST((ndinv(functions, 0.1, 1e-9, 9, x, f, accest, 1, Edition::printed, gives_up) ==
                NdinvExit::fails));
}

BOOST_AUTO_TEST_CASE(argument_checks) {
    Array<double> x(1), f(2);
    check_rejected([&] { ndinv(never_called, 0.1, 1e-9, 9, x, f, f, 2); }, "an array is too short");
    check_rejected([&] { ndinv(never_called, 0.1, 1e-9, 9, x, f, f, 0); }, "n must be at least 1");
    check_refusal("alg314 -f x1 --start 1 --initstep 0", "--initstep must not be 0");
    check_refusal("alg314 -f x1 --start 1 --cycles -1", "--cycles must be a whole number from 0");
}

BOOST_AUTO_TEST_SUITE_END()
