// The systems that the benchmark uses are the customary ones.
#include <sstream>

#include "benchmarks/cases.hpp"
#include "support/shell.hpp"

BOOST_AUTO_TEST_SUITE(benchmark_cases)

using namespace cacm;

BOOST_AUTO_TEST_CASE(start_with_the_published_norms) {
    const auto path = outside_data("data/mgh-equations.tsv");
    if (!path) return;
    std::istringstream table(read_file(*path));
    std::string name;
    std::getline(table, name);
    for (const mgh::Case& problem : mgh::cases()) {
        int n = 0, factor = 0;
        double initial = 0, last = 0;
        table >> name >> n >> factor >> initial >> last;
        BOOST_TEST((name == problem.name && n == problem.n() && factor == problem.factor), name);
        BOOST_TEST(problem.residual_norm(problem.start) == initial,
                   boost::test_tools::tolerance(5e-8));
    }
    BOOST_TEST(!(table >> name));
}

BOOST_AUTO_TEST_CASE(are_the_same_in_all_three_forms) {
    BOOST_TEST(mgh::cases().size() == 55);
    for (const mgh::Case& problem : mgh::cases()) {
        const int n = problem.n();
        std::vector<double> x = problem.start, f(n);
        System<double> X(n), F(n);
        for (int j = 1; j <= n; ++j) X(j) = Hessian<double>::variable(x[j - 1] += 0.01 * j, j, n);
        problem.all(x, f);
        problem.with_derivatives(X, F);
        for (int k = 1; k <= n; ++k)
            BOOST_TEST((problem.one(x, k) == f[k - 1] && F(k).F == f[k - 1]), problem.name);
    }
}

BOOST_AUTO_TEST_SUITE_END()
