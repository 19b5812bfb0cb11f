// The driver of Algorithm 163, a reconstruction.
#include <cacm/alg163.hpp>

#include "common/program/driver.hpp"

using namespace cacm;
using namespace cacm::drivers;

namespace {

void solve(const Arguments& arguments, Report& report) {
    in_chosen_arithmetic(arguments, [&]<Number Real>(const Real&) {
        const Real order = arguments.real<Real>("order");
        const Real x = arguments.positive<Real>("x");
        report.show("expk", EXPK(order, x, arguments.not_negative<Real>("e")), "exp(x) K(x)");
    });
}

void standard(const Arguments& given, Report& report) {
    const Arguments arguments = given.with_default("arithmetic", "lgp30");
    std::vector<std::vector<std::string>> rows{{"X \\ P", "0", "0.3333333", "0.6666667", "1"}};
    for (int tenths = 1; tenths <= 10; ++tenths) {
        std::vector<std::string> row{fmt::format("{:.1f}", tenths / 10.0)};
        for (std::size_t column = 1; column < rows[0].size(); ++column) {
            const Report result = run_quietly(
                solve, arguments, {"--order", rows[0][column], "--x", row[0], "--e", "0.0001"});
            row.push_back(fmt::format("{:.4f}", result["expk"].number));
        }
        rows.push_back(row);
    }
    report.print(
        "Algorithm 163, EXPK: exp(X) times the Bessel function K of order P, on Thacher's grid\nA "
        "reconstruction, in {}, with E = 0.0001.\n\n{}",
        arguments.text("arithmetic"), columns(rows, "r"));
}

}  // namespace

int main(int argc, char** argv) {
    const Usage usage{
        "alg163",
        "Algorithm 163 (Fettis, 1963), a reconstruction: exp(x) times the Bessel function K.",
        "alg163 --order 0.5 --x 2",
        {{"order", "P", "the order", "0"},
         {"x", "X", "the argument, above 0"},
         {"e", "E", "the relative accuracy; 0 for all that the arithmetic allows", "0"},
         arithmetic_option()}};
    return run_driver({usage, "", standard, solve}, argc, argv);
}
