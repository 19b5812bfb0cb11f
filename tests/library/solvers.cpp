// Algorithms 314-317, as a library's user calls them.
#include <boost/test/unit_test.hpp>
#include <cacm/alg314.hpp>
#include <cacm/alg315.hpp>
#include <cacm/alg316.hpp>
#include <cacm/alg317.hpp>
#include <cacm/pascal/iterations.hpp>
#include <set>

BOOST_AUTO_TEST_SUITE(solvers)

using namespace cacm;
using Point = Array<double>;

BOOST_AUTO_TEST_CASE(a_step_of_316_takes_the_published_calls) {
    for (int n = 1; n <= 12; ++n) {
        Point x(n);
        std::fill(x.begin(), x.end(), 2.0);
        int maxit = 3, singular = 0;
        CallCounter calls;
        nonlinearsystem(n, maxit, 15, singular, x,
                        calls.counting([n](const Point& at, double& y, int k) {
                            y = at(k) * at(k) + 0.1 * at(k % n + 1) - 1.1;
                        }));
        BOOST_TEST(calls.count() == 3 * (n * n + 3 * n) / 2);
    }
}

BOOST_AUTO_TEST_CASE(permute_is_a_bijection) {
    for (int n = 1, factorial = 1; n <= 8; factorial *= ++n) {
        std::set<std::vector<int>> seen;
        const std::vector identity{1, 2, 3, 4, 5, 6, 7, 8};
        Array<int> v(n);
        for (int k = 0; k < factorial; ++k) {
            permute(n, k, v);
            if (std::is_permutation(v.begin(), v.end(), identity.begin()))
                seen.emplace(v.begin(), v.end());
        }
        BOOST_TEST(std::ssize(seen) == factorial);
    }
}

BOOST_AUTO_TEST_CASE(permute_numbers_a_pack_of_cards) {
    BigInteger last = 1;
    for (int i = 2; i <= 52; ++i) last *= i;
    Array<int> v(52);
    permute<BigInteger>(52, last - 1, v);
    for (int i = 1; i <= 52; ++i) BOOST_TEST(v(i) == 53 - i);
    BOOST_CHECK_THROW(permute(3, -1, v), std::invalid_argument);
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

BOOST_AUTO_TEST_CASE(short_arrays_are_refused) {
    Point x(1), f(2);
    int limit = 5, flag = 0;
    double S = 1e300;
    const auto unused = [](auto&&...) { BOOST_FAIL("called"); };
    BOOST_CHECK_THROW(ndinv(unused, 0.1, 1e-9, 9, x, f, f, 2), std::invalid_argument);
    BOOST_CHECK_THROW(TAYLOR(2, 2, x, f, f, limit, 0, 0, false, S, flag, unused),
                      std::invalid_argument);
    BOOST_CHECK_THROW(nonlinearsystem(2, limit, 9, flag, x, unused), std::invalid_argument);
#ifdef CACM_CHECKED
    BOOST_CHECK_THROW(x(0), std::out_of_range);
    BOOST_CHECK_THROW(Matrix<double>(2, 2)(1, 3), std::out_of_range);
#endif
}

// The arrays are large enough to be on the heap, where the sanitizers' build would see a leak.
BOOST_AUTO_TEST_CASE(the_users_exception_passes_through) {
    struct Mine {};
    constexpr int n = 30;
    Point x(n), f(n), h(n);
    int limit = 5, flag = 0;
    double S = 1e300;
    const auto throws = [](auto&&...) { throw Mine(); };
    BOOST_CHECK_THROW(ndinv(throws, 0.1, 1e-9, 9, x, f, h, n), Mine);
    BOOST_CHECK_THROW(TAYLOR(n, n, x, h, f, limit, 0, 0, false, S, flag, throws), Mine);
    BOOST_CHECK_THROW(nonlinearsystem(n, limit, 9, flag, x, throws), Mine);
    BOOST_CHECK_THROW(iterate<double>(Method::halley, throws, 9, x, flag), Mine);
}

BOOST_AUTO_TEST_CASE(solvers_nest) {
    const auto root_of = [](const std::function<double(double)>& g) {
        Point x{2};
        int maxit = 50, singular = 0;
        nonlinearsystem(1, maxit, 12, singular, x,
                        [&](const Point& at, double& y, int) { y = g(at(1)); });
        return x(1);
    };
    const double square =
        root_of([&](double c) { return root_of([c](double x) { return x * x - c; }) - 3; });
    BOOST_TEST(std::abs(square - 9) < 1e-10);
}

BOOST_AUTO_TEST_SUITE_END()
