// A fit of a typed model, against the same model compiled with derivatives worked by hand.
#include <cacm/alg315.hpp>
#include <random>

#include "common/formula/jacobian/jacobian.hpp"
#include "measures.hpp"
#include "timing.hpp"

namespace cacm::bench {
namespace {

using Point = Array<double>;
using Function = Procedure<void(const Point&, Point&)>;
using Derive = Procedure<void(const Point&, Matrix<double>&)>;

constexpr int rows = 10'000;
constexpr const char* typed_model =
    "y = b1*exp(-b2*x) + b3*exp(-((x - b4)/b5)^2) + b6*exp(-((x - b7)/b8)^2)";

double model(const Point& b, double x) {
    const double u = (x - b(4)) / b(5);
    const double v = (x - b(7)) / b(8);
    return b(1) * std::exp(-b(2) * x) + b(3) * std::exp(-u * u) + b(6) * std::exp(-v * v);
}

/// Row k of the derivatives of y - model.
void slopes(const Point& b, double x, Matrix<double>& dfdx, int k) {
    const double decay = std::exp(-b(2) * x);
    dfdx(k, 1) = -decay;
    dfdx(k, 2) = b(1) * x * decay;
    for (const int j : {3, 6}) {
        const double u = (x - b(j + 1)) / b(j + 2);
        const double bell = std::exp(-u * u);
        dfdx(k, j) = -bell;
        dfdx(k, j + 1) = -2 * b(j) * bell * u / b(j + 2);
        dfdx(k, j + 2) = dfdx(k, j + 1) * u;
    }
}

struct Fit {
    Point b;
    int steps = 100;
};

Fit fit(const Function& FUNCTION, const Derive& DERIVE) {
    Fit result{{95, 0.009, 90, 110, 20, 75, 150, 20}};
    Point f(rows);
    double S = 1e300;
    int KENN = 0;
    TAYLOR(8, rows, result.b, {}, f, result.steps, 0, 1e-8, true, S, KENN, FUNCTION, DERIVE,
           Edition::corrected);
    return result;
}

}  // namespace

void measure_formulas(Results& results) {
    const Point truth{99, 0.011, 101, 107, 23, 72, 153, 19};
    std::mt19937 random(1967);
    std::normal_distribution noise(0.0, 2.5);
    drivers::Columns<double> data(2);
    for (int k = 1; k <= rows; ++k) {
        data[0].push_back(250.0 * k / rows);
        data[1].push_back(model(truth, data[0].back()) + noise(random));
    }
    Fit typed;
    Fit compiled;
    const auto ours = [&] {
        const std::vector formulas{drivers::parse_formula(
            typed_model, {"b1", "b2", "b3", "b4", "b5", "b6", "b7", "b8", "x", "y"})};
        drivers::Functions<double> functions(formulas, 8, &data);
        drivers::Jacobian<double> slopes(formulas, 8, &data);
        typed = fit([&](const Point& b, Point& f) { functions.values(b, f); },
                    [&](const Point& b, Matrix<double>& dfdx) { slopes.at(b, dfdx); });
    };
    const auto theirs = [&] {
        compiled = fit(
            [&](const Point& b, Point& f) {
                for (int k = 1; k <= rows; ++k) f(k) = data[1][k - 1] - model(b, data[0][k - 1]);
            },
            [&](const Point& b, Matrix<double>& dfdx) {
                for (int k = 1; k <= rows; ++k) slopes(b, data[0][k - 1], dfdx, k);
            });
    };
    results.ratios["formula_vs_native"] = time_ratio(ours, theirs, 15);
    const auto is_close = [](double a, double b) { return std::abs(a / b - 1) < 1e-9; };
    confirm(typed.steps == compiled.steps &&
                std::equal(typed.b.begin(), typed.b.end(), compiled.b.begin(), is_close),
            "the fit");
}

}  // namespace cacm::bench
