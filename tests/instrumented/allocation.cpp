// The solvers take memory once, on entry, and small HESSIAN values take none.
#include <boost/test/unit_test.hpp>
#include <cacm/alg314.hpp>
#include <cacm/alg315.hpp>
#include <cacm/alg316.hpp>
#include <cacm/hessian.hpp>
#include <cstdlib>

namespace {

long allocations = 0;

}  // namespace

void* operator new(std::size_t size) {
    ++allocations;
    return std::malloc(size);
}
void* operator new[](std::size_t size) { return operator new(size); }
void operator delete(void* memory) noexcept { std::free(memory); }
void operator delete(void* memory, std::size_t) noexcept { std::free(memory); }
void operator delete[](void* memory) noexcept { std::free(memory); }
void operator delete[](void* memory, std::size_t) noexcept { std::free(memory); }

using namespace cacm;
using Point = Array<double>;

BOOST_AUTO_TEST_SUITE(allocation)

BOOST_AUTO_TEST_CASE(none_inside_the_iterations) {
    constexpr int n = 40;
    for (const int algorithm : {314, 315, 316}) {
        Point x(n), f(n), more(n);
        std::fill(x.begin(), x.end(), 1.01);
        std::fill(more.begin(), more.end(), 1e-6);
        long at_first_call = -1;
        const auto equation = [&](const Point& at, double& y, int k) {
            if (at_first_call < 0) at_first_call = allocations;
            y = at(k) * at(k) + 0.1 * at(k % n + 1) - 1.1;
        };
        const auto all = [&](const Point& at, Point& y) {
            for (int k = 1; k <= n; ++k) equation(at, y(k), k);
        };
        int limit = 50, flag = 0;
        double S = 1e300;
        const long on_entry = allocations;
        if (algorithm == 314)
            ndinv([&](Point& y, const Point& at) { all(at, y); }, 1e-6, 1e-9, limit, x, f, more, n,
                  Edition::corrected);
        if (algorithm == 315) TAYLOR(n, n, x, more, f, limit, 1e-20, 0, false, S, flag, all);
        if (algorithm == 316) nonlinearsystem(n, limit, 9, flag, x, equation);
        const long on_exit = allocations;
        BOOST_TEST(std::abs(x(1) - 1) < 1e-6);
        BOOST_TEST(at_first_call > on_entry);
        BOOST_TEST(on_exit == at_first_call);
    }
}

BOOST_AUTO_TEST_CASE(none_for_a_small_hessian) {
    const auto allocations_for = [](int DIM) {
        const long before = allocations;
        const auto x = Hessian<double>::variable(2, 1, DIM);
        const auto y = Hessian<double>::variable(3, DIM, DIM);
        const Hessian<double> f = pow(x, 3) * sin(y) / exp(x - y) + 1;
        return f.F > 0 ? allocations - before : -1;
    };
    BOOST_TEST(allocations_for(2) == 0);
    BOOST_TEST(allocations_for(small_dimension) == 0);
    BOOST_TEST(allocations_for(small_dimension + 1) > 0);
}

BOOST_AUTO_TEST_SUITE_END()
