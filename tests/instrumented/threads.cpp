// The library on several threads at once. CI also runs this under ThreadSanitizer.
#include <boost/test/unit_test.hpp>
#include <cacm/alg314.hpp>
#include <cacm/alg315.hpp>
#include <cacm/alg316.hpp>
#include <cacm/pascal/iterations.hpp>
#include <cacm/snto/quantizer.hpp>
#include <future>

using namespace cacm;

namespace {

/// The root of exp(x) = c by each of four solvers.
template <Number Real>
std::vector<double> logarithms(int c) {
    using Point = Array<Real>;
    Point a{1}, b{1}, d{1}, e{1}, f(1), accest(1);
    int itmax = 50, maxit = 50, flag = 0;
    Real S = 1'000'000;
    const Real small = Real(.0001_d);
    ndinv([&](Point& y, const Point& x) { y(1) = exp(x(1)) - c; }, small, small * small, 50, a, f,
          accest, 1);
    TAYLOR(1, 1, b, {small}, f, itmax, 0, small * small, false, S, flag,
           [&](const Point& x, Point& y) { y(1) = exp(x(1)) - c; });
    nonlinearsystem(1, maxit, 8, flag, d, [&](const Point& x, Real& y, int) { y = exp(x(1)) - c; });
    iterate<Real>(
        Method::halley, [&](const System<Real>& X, System<Real>& F, int) { F(1) = exp(X(1)) - c; },
        50, e, flag);
    return {to_double(a(1)), to_double(b(1)), to_double(d(1)), to_double(e(1))};
}

}  // namespace

BOOST_AUTO_TEST_SUITE(threads)

BOOST_AUTO_TEST_CASE(solvers_run_side_by_side) {
    std::vector<std::future<std::vector<double>>> runs;
    for (int c = 2; c < 8; ++c) {
        for (const auto solve : {logarithms<double>, logarithms<PascalSC>, logarithms<Wide>})
            runs.push_back(std::async(std::launch::async, solve, c));
    }
    for (std::size_t i = 0; i < runs.size(); ++i) {
        const std::size_t c = 2 + i / 3;
        for (const double x : runs[i].get()) BOOST_TEST(std::abs(x - std::log(c)) < 1e-8);
    }
}

BOOST_AUTO_TEST_CASE(snto_gives_the_same_bits_on_any_number) {
    const auto search = [](int count) {
        return snto::normal_quantizer(8, {.n1 = 601, .n2 = 523, .sets = 22, .threads = count})
            .search;
    };
    const snto::Result alone = search(1);
    for (const int count : {2, 3, 7}) {
        const snto::Result shared = search(count);
        BOOST_TEST(shared.x == alone.x);
        BOOST_TEST(shared.L == alone.L);
    }
}

BOOST_AUTO_TEST_CASE(an_exception_leaves_snto_from_any_thread) {
    const auto equations = [](snto::In x, snto::Out f) {
        if (x[0] > 0.999) throw std::domain_error("mine");
        f[0] = x[0];
    };
    BOOST_CHECK_THROW(snto::solve(equations, 1, snto::box({0}, {1}), {.n1 = 50'000, .threads = 4}),
                      std::domain_error);
}

BOOST_AUTO_TEST_CASE(a_shared_counter_is_exact) {
    const auto search = [](CallCounter& calls) {
        return snto::solve(calls.counting([](snto::In x, snto::Out f) { f[0] = x[0]; }), 1,
                           snto::box({0}, {1}), {.n1 = 2'000'000, .sets = 1, .threads = 4});
    };
    CallCounter unlimited, limited(1'234'567);
    BOOST_TEST(search(unlimited).N == 2'000'000);
    BOOST_TEST(unlimited.count() == 2'000'000);
    BOOST_CHECK_THROW(search(limited), CallLimitReached);
    BOOST_TEST(limited.count() == 1'234'567);
}

BOOST_AUTO_TEST_SUITE_END()
