#include "solvers.hpp"

#include <cminpack.h>
#include <gsl/gsl_errno.h>
#include <gsl/gsl_multiroots.h>

#include <cacm/alg314.hpp>
#include <cacm/alg315.hpp>
#include <cacm/alg316.hpp>
#include <cacm/pascal/iterations.hpp>
#include <cacm/solve.hpp>
#include <memory>

namespace cacm::bench {
namespace {

using mgh::Case;
using Point = Array<double>;

constexpr double step_tolerance = 0x1p-26;  // The root of epsilon, as MINPACK advises.

/// What a C callback needs.
struct Context {
    const Case& problem;
    int calls = 0;
};

double by_hybrd1(const Case& problem, Point& x) {
    static std::vector<double> f(100);  // Its memory is ready before the clock starts.
    static std::vector<double> work(100 * (3 * 100 + 13) / 2);
    Context context{problem};
    const auto functions = [](auto* data, int n, const double* at, double* values, int /*flag*/) {
        Context& c = *static_cast<Context*>(data);
        ++c.calls;
        c.problem.all({at, at + n}, {values, values + n});
        return 0;
    };
    hybrd1(functions, &context, problem.n(), x.begin(), f.data(), step_tolerance, work.data(),
           static_cast<int>(work.size()));
    return context.calls;
}

double by_hybrids(const Case& problem, Point& x) {
    gsl_set_error_handler_off();
    Context context{problem};
    const auto functions = [](const gsl_vector* at, auto* data, gsl_vector* values) {
        Context& c = *static_cast<Context*>(data);
        ++c.calls;
        c.problem.all({at->data, at->size}, {values->data, values->size});
        return int{GSL_SUCCESS};
    };
    const std::size_t n = problem.start.size();
    gsl_multiroot_function system{functions, n, &context};
    const std::unique_ptr<gsl_multiroot_fsolver, decltype(&gsl_multiroot_fsolver_free)> solver(
        gsl_multiroot_fsolver_alloc(gsl_multiroot_fsolver_hybrids, n), gsl_multiroot_fsolver_free);
    const gsl_vector_view start = gsl_vector_view_array(x.begin(), n);
    int status = gsl_multiroot_fsolver_set(solver.get(), &system, &start.vector);
    for (int i = 0; i < 1000 && status == GSL_SUCCESS; ++i) {
        if (gsl_multiroot_test_residual(solver->f, 1e-8) == GSL_SUCCESS) break;
        status = gsl_multiroot_fsolver_iterate(solver.get());
    }
    std::copy_n(solver->x->data, n, x.begin());
    return context.calls;
}

double by_ndinv(const Case& problem, Point& x, Edition edition) {
    const int n = problem.n();
    int calls = 0;
    Point f(n);
    Point accest(n);
    const auto functions = [&](Point& values, const Point& at) {
        ++calls;
        problem.all(at, values);
    };
    ndinv(functions, 1e-6, step_tolerance, 100, x, f, accest, n, edition);
    return calls;
}

double by_taylor(const Case& problem, Point& x, Edition edition) {
    const int n = problem.n();
    int calls = 0;
    int itmax = 1000;
    int KENN = 0;
    double S = 1e300;
    Point f(n);
    Point h(n);
    std::fill(h.begin(), h.end(), 1e-6);
    const auto FUNCTION = [&](const Point& at, Point& values) {
        ++calls;
        problem.all(at, values);
    };
    TAYLOR(n, n, x, h, f, itmax, 1e-16, 1e-14, false, S, KENN, FUNCTION, {}, edition);
    return calls;
}

double by_brown(const Case& problem, Point& x, Edition edition) {
    int calls = 0;
    int maxit = 100;
    int singular = 0;
    const auto equation = [&](const Point& at, double& y, int k) {
        ++calls;
        y = problem.one(at, k);
    };
    nonlinearsystem(problem.n(), maxit, 6, singular, x, equation, edition);
    return static_cast<double>(calls) / problem.n();
}

double by_halsys(const Case& problem, Point& x, Method method) {
    int calls = 0;
    int iterations = 0;
    const auto FCOMP = [&](const System<double>& X, System<double>& F, int /*DIM*/) {
        ++calls;
        problem.with_derivatives(X, F);
    };
    try {
        iterate<double>(method, FCOMP, 1000, x, iterations);
    } catch (const ArithmeticError&) {
        // x is the last iterate, and is checked like any other.
    }
    return calls;
}

double by_solve(const Case& problem, Point& x) {
    int calls = 0;
    const auto equations = [&]<std::copyable T>(const std::vector<T>& at, std::vector<T>& values) {
        ++calls;
        if constexpr (std::same_as<T, double>) problem.all(at, values);
        else problem.with_derivatives(at, values);
    };
    const Solved found = cacm::solve(equations, problem.start);
    for (int j = 1; j <= problem.n(); ++j) x(j) = found.converged ? found.x[j - 1] : NAN;
    return calls;
}

double by_plain_solve(const Case& problem, Point& x) {
    const Solved found = cacm::solve([&](const std::vector<double>& at,
                                         std::vector<double>& values) { problem.all(at, values); },
                                     problem.start);
    for (int j = 1; j <= problem.n(); ++j) x(j) = found.converged ? found.x[j - 1] : NAN;
    return static_cast<double>(found.calls);
}

}  // namespace

std::vector<Solver> solvers() {
    std::vector<Solver> list{{"hybrd1", by_hybrd1, false}, {"hybrids", by_hybrids, false}};
    for (const auto& [name, solve] :
         {std::pair{"alg314", &by_ndinv}, std::pair{"alg315", &by_taylor},
          std::pair{"alg316", &by_brown}}) {
        for (const Edition edition : {Edition::printed, Edition::corrected}) {
            list.push_back({name + std::string(edition == Edition::printed ? "" : "_corrected"),
                            [solve = solve, edition](const Case& problem, Point& x) {
                                return solve(problem, x, edition);
                            }});
        }
    }
    for (const auto& [name, method] :
         {std::pair{"halsys", Method::halley}, std::pair{"halsys_newton", Method::newton},
          std::pair{"halsys_chebyshev", Method::chebyshev},
          std::pair{"halsys_hyperbolas", Method::hyperbolas}}) {
        const auto solve = [method = method](const Case& problem, Point& x) {
            return by_halsys(problem, x, method);
        };
        list.push_back({name, solve, true, true});
    }
    list.push_back({"solve", by_solve, true, true});
    list.push_back({"solve_plain", by_plain_solve, true, true});
    return list;
}

}  // namespace cacm::bench
