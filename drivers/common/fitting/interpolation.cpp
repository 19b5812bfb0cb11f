#include "interpolation.hpp"

#include <cacm/alg167.hpp>
#include <cacm/alg168.hpp>
#include <cacm/alg169.hpp>

#include "common/table/table.hpp"

namespace cacm::drivers {
namespace {

/// Thacher's test: exp, with its first two derivatives, at 5 and 6.
constexpr const char* thachers_data =
    "X V\n5 148.4132\n5 148.4132\n6 403.4288\n6 403.4288\n5 74.20658\n6 201.7144\n";

TableRequest x_and_v() { return {{"X", "V"}, 2}; }

template <Number Real>
struct Points {
    Array<Real> X, V;

    explicit Points(const Table& table) : X(table.row_count()), V(table.row_count()) {
        constexpr int most = std::floating_point<Real> ? 1'000 : 200;
        if (table.row_count() > most)
            refuse("{} has more than the limit of {} points", table.source(), most);
        const auto read = table.columns<Real>();
        std::copy(read[0].begin(), read[0].end(), X.begin());
        std::copy(read[1].begin(), read[1].end(), V.begin());
    }
};

void tabulate(const Arguments& arguments, Report& report, const Table& table, int digits) {
    in_chosen_arithmetic(arguments, [&]<Number Real>(const Real&) {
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

const char* value_key(Differences direction) {
    return direction == Differences::backward ? "P" : "R";
}

void interpolate(Differences direction, const Arguments& arguments, Report& report,
                 const Table& table) {
    in_chosen_arithmetic(arguments, [&]<Number Real>(const Real&) {
        const Points<Real> points(table);
        const Real z = arguments.real<Real>("z");
        const Real precision = arguments.positive<Real>("precision");
        const int deg = arguments.has("deg") ? arguments.integer("deg", 0, points.X.size() - 1)
                                             : points.X.size() - 1;
        const DividedDifferences<Real> differences = divided_differences(points.X, points.V);
        const Interpolated<Real> result = direction == Differences::backward
                                              ? BNEWT(z, points.X, differences.B, deg, precision)
                                              : FNEWT(z, points.X, differences.F, deg, precision);
        require_finite(Value::list(std::vector{result.value, result.derivative, result.error}),
                       "the results");
        report.show(value_key(direction), result.value, "the value");
        report.show("D", result.derivative, "its derivative");
        report.show("E", result.error, "the effect of rounding to --precision");
    });
}

std::vector<Option> table_options() {
    return {{"data", "FILE",
             "columns X and V; at the kth repeat of a point, V is the kth derivative over k!"},
            decimal_option(),
            arithmetic_option()};
}

}  // namespace

Driver divided_differences_driver() {
    const Usage usage{"alg167",
                      "Algorithm 167 (Kahan and Farkas, 1963), a reconstruction: divided "
                      "differences with repeated points.",
                      "printf '0 1\\n0 1\\n1 2.718\\n' | alg167 --data -", table_options()};
    const Work standard = [](const Arguments& given, Report& report) {
        const Arguments arguments = given.with_default("arithmetic", "lgp30");
        report.print(
            "Algorithm 167, confluent divided differences: Thacher's Table A\nA reconstruction, in "
            "{}.\n\n",
            arguments.text("arithmetic"));
        tabulate(arguments, report, Table(thachers_data, "the test", x_and_v()), 7);
    };
    const Work solve = [](const Arguments& arguments, Report& report) {
        tabulate(arguments, report, *read_table(arguments, "data", x_and_v()), 0);
    };
    return {usage, "", standard, solve};
}

Driver interpolation_driver(Differences direction) {
    const bool is_backward = direction == Differences::backward;
    const int number = is_backward ? 168 : 169;
    const std::string purpose = fmt::format("Newton interpolation with {} differences",
                                            is_backward ? "backward" : "forward");
    const std::vector<Option> options{
        {"z", "Z", "where to interpolate"},
        {"deg", "N",
         fmt::format("the degree: use only the {} N + 1 points", is_backward ? "last" : "first"),
         "all the points"},
        {"precision", "E", "the relative precision that the estimate E assumes", "1e-7"}};
    const Usage usage{
        fmt::format("alg{}", number),
        fmt::format("Algorithm {} (Kahan and Farkas, 1963), a reconstruction: {}.", number,
                    purpose),
        fmt::format(R"(printf '0 1\n0 1\n1 2.718\n' | alg{} --data - --z 0.5)", number),
        table_options() + options};
    const Work standard = [=](const Arguments& given, Report& report) {
        const Arguments arguments = given.with_default("arithmetic", "lgp30");
        std::vector<std::vector<std::string>> rows{{"z", value_key(direction), "D", "E"}};
        for (const std::string z : {"5.0", "5.5", "6.0"}) {
            Report result;
            interpolate(direction, arguments.with_default("z", z), result,
                        Table(thachers_data, "the test", x_and_v()));
            rows.push_back({z, result[value_key(direction)].shown(7), result["D"].shown(7),
                            result["E"].shown(7)});
        }
        report.print("Algorithm {}, {}: Thacher's table\nA reconstruction, in {}.\n\n{}", number,
                     purpose, arguments.text("arithmetic"), columns(rows));
    };
    const Work solve = [=](const Arguments& arguments, Report& report) {
        interpolate(direction, arguments, report, *read_table(arguments, "data", x_and_v()));
    };
    return {usage, "", standard, solve};
}

}  // namespace cacm::drivers
