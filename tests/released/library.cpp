// A program written against the released library: every public header, and every entry by its
// released signature. Add to it, but change nothing: it must go on compiling and passing.
//
// It is built as gnu++20, CMake's default, after system headers whose macros have short names.
#include <boost/test/unit_test.hpp>
// Boost.Test itself cannot follow these.
#include <complex.h>
#include <sys/sysmacros.h>
#include <termios.h>

#include <cacm/alg041.hpp>
#include <cacm/alg045.hpp>
#include <cacm/alg129.hpp>
#include <cacm/alg157.hpp>
#include <cacm/alg158.hpp>
#include <cacm/alg163.hpp>
#include <cacm/alg166.hpp>
#include <cacm/alg167.hpp>
#include <cacm/alg168.hpp>
#include <cacm/alg169.hpp>
#include <cacm/alg202.hpp>
#include <cacm/alg203.hpp>
#include <cacm/alg204.hpp>
#include <cacm/alg205.hpp>
#include <cacm/alg206.hpp>
#include <cacm/alg314.hpp>
#include <cacm/alg315.hpp>
#include <cacm/alg316.hpp>
#include <cacm/alg317.hpp>
#include <cacm/arctan.hpp>
#include <cacm/arithmetic/chopped.hpp>
#include <cacm/arithmetic/decimal_text.hpp>
#include <cacm/arithmetic/literal.hpp>
#include <cacm/arithmetic/number.hpp>
#include <cacm/arithmetic/pascal_sc.hpp>
#include <cacm/arithmetic/wide.hpp>
#include <cacm/gradient.hpp>
#include <cacm/halley.hpp>
#include <cacm/halsys.hpp>
#include <cacm/hessian.hpp>
#include <cacm/pascal/hessian_ours.hpp>
#include <cacm/pascal/hessian_printed.hpp>
#include <cacm/pascal/hessian_type.hpp>
#include <cacm/pascal/iterations.hpp>
#include <cacm/pascal/solvln.hpp>
#include <cacm/pascal/vector_operators.hpp>
#include <cacm/snto.hpp>
#include <cacm/snto/density.hpp>
#include <cacm/snto/domain.hpp>
#include <cacm/snto/lattice.hpp>
#include <cacm/snto/quantizer.hpp>
#include <cacm/solve.hpp>
#include <cacm/support/array.hpp>
#include <cacm/support/console.hpp>
#include <cacm/support/edition.hpp>
#include <cacm/support/errors.hpp>
#include <cacm/support/instantiate.hpp>
#include <cacm/support/linear_solver.hpp>
#include <cacm/support/nested_product.hpp>
#include <cacm/support/power.hpp>
#include <cacm/support/procedure.hpp>
#include <cacm/support/ratio.hpp>
#include <cacm/support/rvector.hpp>
#include <cacm/support/scalp.hpp>
#include <cacm/support/storage.hpp>
#include <cacm/systest.hpp>

using namespace cacm;
using Point = Array<double>;

namespace {

bool near(double x, double wanted, double tolerance = 1e-6) {
    return std::abs(x - wanted) <= tolerance;
}

double bowl(const Point& x) { return (x(1) - 1) * (x(1) - 1); }

/// Answers 1 for every number and N to every question.
struct Script : Console<PascalSC> {
    void write_line(const std::string& line) override { text += line; }
    PascalSC read_real() override { return 1; }
    char read_answer() override { return 'N'; }
    std::string text;
};

}  // namespace

BOOST_AUTO_TEST_SUITE(library)

BOOST_AUTO_TEST_CASE(equations) {
    const auto two = [](const Point& x, Point& f) { f(1) = x(1) * x(1) - 4; };
    Point a{1}, b{1}, c{1}, d{1}, f(1), accest(1), y(1);
    int itmax = 50, maxit = 50, flag = 0;
    double S = 1e30;
    const NdinvExit first = ndinv([&](Point& g, const Point& x) { two(x, g); }, 1e-3, 1e-9, 50, a,
                                  f, accest, 1, Edition::corrected, eqnsolve<double>);
    const TaylorExit second = TAYLOR(1, 1, b, {1e-6}, f, itmax, 0, 1e-12, false, S, flag, two, {},
                                     Edition::corrected, GAUSS<double>);
    CallCounter calls(1000);
    nonlinearsystem(1, maxit, 9, flag, c,
                    calls.counting([](const Point& x, double& g, int) { g = x(1) * x(1) - 4; }),
                    Edition::printed);
    const SystemProcedure<double> system = [](const System<double>& X, System<double>& F, int) {
        F(1) = pow(X(1), 2) - 4;
    };
    BOOST_TEST((iterate<double>(Method::hyperbolas, system, 50, d, flag) != IterationEnd::maxit));
    BOOST_TEST((first == NdinvExit::exit && second == TaylorExit::ENDE));
    BOOST_TEST((near(a(1), 2) && near(b(1), 2) && near(c(1), 2) && near(d(1), 2)));
    BOOST_TEST(CallCounter(calls).count() > 0);
    evaluatekthfunction(Point{0.5, 3.14159265}, y(1), 2);
    BOOST_TEST(near(y(1), 0));
}

BOOST_AUTO_TEST_CASE(minima) {
    const Point lb{-4}, xs{3}, ub{4}, dx{1e-3};
    Point a(1), b(1), c(1), d(1);
    double fmin = 0;
    int k1 = 0;
    MINIFUN(ub, lb, {1e-4}, 1, 200, fmin, a, k1, bowl, Edition::corrected);
    STEEP1(lb, xs, ub, dx, b, fmin, 1, 1e-8, 0.35, 100, 1e-7, 1, 0.5, 1, bowl, Edition::corrected);
    STEEP2(lb, xs, ub, 1e-3, c, fmin, 1, 1e-8, 0.35, 1, 0.5, 1, bowl);
    haubrich::STEEP1(lb, xs, ub, dx, d, fmin, 1, 1e-8, 0.35, 100, 1e-7, 1, 0.5, 1, bowl);
    for (const Point& x : {a, b, c, d}) BOOST_TEST(near(x(1), 1, 1e-2));
}

BOOST_AUTO_TEST_CASE(september_1963) {
    BOOST_TEST(determinant(Matrix<double>{{1, 2}, {3, 4}}, 2, Edition::printed) == -2);
    const Loan<double> loan{.principal = 10'000, .periods = 1, .rates = {0.05}, .bands = {}};
    BOOST_TEST((level_payment(loan) == 10'500 && final_balance(loan, 10'000) == 500));
    const FourierSeries<double> series = fourier_series<double>({1, 2, 3});
    BOOST_TEST(
        (near(series.a[0], 4) && series.b.size() == 2 && near(fourier_samples(series)[2], 3)));
    BOOST_TEST(near(series_power(Point{1}, 2, 2)(2), 1));
    BOOST_TEST(near(EXPK(0.5, 2.0), 0.886227));
    const MonteCarloInverse walked = montecarlo_inverse({{0.8}}, 1000, 1);
    BOOST_TEST(near(walked.inverse(1, 1), 1.25, 0.1 + walked.standard_errors(1, 1)));
    const Point X{0, 1};
    const DividedDifferences<double> table = divided_differences(X, {1, 3});
    const Interpolated<double> middle = BNEWT(0.5, X, table.B, 1, 1e-7);
    BOOST_TEST((middle.value == 2 && middle.derivative == 2 && middle.error > 0));
    BOOST_TEST((FNEWT(0.5, X, table.F, 1, 1e-7).value == 2 && table.table.size() == 2));
    double arccos = 0, arcsin = 0;
    BOOST_TEST((ARCCOSSIN(2, arccos, arcsin, Edition::printed) == ArccossinExit::Alarm));
    BOOST_TEST(arctan_digits("1", 5) == "0.78540");

    Array<int> v(3), w(3);
    bool first = true;
    BOOST_TEST((PERLE(v, 3, first) == PerleExit::Rose));
    permute(3, BigInteger(6), w);
    BOOST_TEST((v == w));
}

BOOST_AUTO_TEST_CASE(the_halley_report) {
    Script script;
    const SystemProcedure<PascalSC> system = [](const auto& X, auto& F, int n) { FCOMP(X, F, n); };
    HALLEY(script);
    SYSTEST(script, system, 3);
    HALSYS(script, system, 3);
    BOOST_TEST(script.text.find(pascal_text(PascalSC(17))) != std::string::npos);

    const auto H = Hessian<double, 1>::variable(2, 1);
    BOOST_TEST(near((HLN(HEXP(H)) * sqrt(H * H) / 2).HF(1, 1), 1));
    BOOST_TEST(pow(Gradient<double>::variable(2, 1, 1), 3).DF(1) == 12);
    Decomposition<double> M;
    RVector<double> S(2);
    SOLVLN(2, MRID<double>(2), M, {3, 4}, S, false);
    BOOST_TEST((SCALP(S, S + MRNULL<double>(2) * S, 0) == 25 && M.LU.dim() == 2 && M.row[0] == 1));
    BOOST_CHECK_THROW(SOLVLN(2, MRNULL<double>(2), M, S, S, false), SingularMatrix);
}

BOOST_AUTO_TEST_CASE(number_theoretic) {
    const snto::Options options{.n1 = 233, .n2 = 144, .ratio = 0.5, .norm = snto::Norm::l2};
    const snto::Result result = snto::solve([](snto::In x, snto::Out f) { f[0] = x[0] - 0.3; }, 1,
                                            snto::box({0}, {1}), options);
    BOOST_TEST((near(result.x[0], 0.3) && result.L < 1e-9 && result.T > 1 && result.N > 233));
    BOOST_TEST(snto::simplex(3).dimension + snto::ordered(2, 0, 1).dimension == 5);
    BOOST_TEST(snto::Lattice::good(89, 2).size() == 89);
    BOOST_TEST(near(snto::normal_quantizer(2, options).search.x[0], 0.797885));
    const snto::Density flat([](double) { return 1.0; }, 0, 1);
    BOOST_TEST(near(snto::quantizer(flat, 1, options).mse, 1.0 / 12));
}

BOOST_AUTO_TEST_CASE(arithmetics) {
    BOOST_TEST(to_text(from_text<PascalSC>("0.1")) == to_text(PascalSC(.1_d)));
    BOOST_TEST((Lgp30(1) / 3 < from_wide<Lgp30>(to_wide(Ibm7090(0.5)))));
    BOOST_TEST(to_scientific(power(Wide(2), 10), 3) == "1.02e+03");
    BOOST_TEST((rounded(2.5) == 3 && whole_value(2.0) == 2 && arithmetic<float>.name == "single"));
    BOOST_TEST(split_decimal("0.25").digits == "25");
    BOOST_CHECK_THROW(PascalSC(1) / 0, ArithmeticError);
}

BOOST_AUTO_TEST_SUITE_END()
