// The driver of Algorithm 167, a reconstruction.
#include <cacm/alg167.hpp>

#include "common/fitting/interpolation.hpp"

using namespace cacm;
using namespace cacm::drivers;

namespace {

void tabulate(const Table& table, const Arithmetic& arithmetic, int digits, Report& report) {
    in_arithmetic(arithmetic, [&]<Number Real>(const Real&) {
        const Points<Real> points(table);
        const DividedDifferences<Real> differences = divided_differences(points.X, points.V);
        std::vector<std::vector<std::string>> rows{{"n", "X[n]", "V[n]", "B[n]"}};
        Value triangle = Value::list();
        for (int n = 1; n <= points.X.size(); ++n) {
            if (n > 1) rows[0].push_back(fmt::format("B[n-{}]", n - 1));
            triangle.push(Value::list(differences.table[n - 1]));
            rows.push_back({std::to_string(n), Value(points.X(n)).shown(digits),
                            Value(points.V(n)).shown(digits)});
            for (const Value& item : triangle.items.back().items)
                rows.back().push_back(item.shown(digits));
        }
        require_finite(triangle, "the differences");
        report.write(columns(rows, "rl"));
        report.set("B", Value::list(differences.B));
        report.set("F", Value::list(differences.F));
        report.set("table", std::move(triangle));
    });
}

void solve(const Arguments& arguments, Report& report) {
    tabulate(*read_points(arguments), arguments.arithmetic(), 0, report);
}

void standard(const Arguments& arguments, Report& report) {
    const Arithmetic arithmetic = arguments.arithmetic("lgp30");
    report.print(
        "Algorithm 167, confluent divided differences: Thacher's Table A\nA reconstruction, in "
        "{}.\n\n",
        arithmetic.name);
    tabulate(thachers_points(), arithmetic, 7, report);
}

}  // namespace

int main(int argc, char** argv) {
    const Usage usage{"alg167",
                      "Algorithm 167 (Kahan and Farkas, 1963), a reconstruction: divided "
                      "differences with repeated points.",
                      "printf '0 1\\n0 1\\n1 2.718\\n' | alg167 --data -", points_options()};
    return run_driver({usage, standard, solve}, argc, argv);
}
