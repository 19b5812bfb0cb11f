// The driver of Algorithm 167, a reconstruction: test data, the call of divided_differences, the
// answers, and the command line.
#include <cacm/alg167.hpp>

#include "common/interpolation/points.hpp"

namespace cacm::drivers::alg167 {

// ---- Test data ----

/// Thacher's points: exp(x) at 5 and at 6. Each occurs three times, with the value, the first
/// derivative, and half the second derivative.
const std::string thachers_points =
    "X V\n"
    "5 148.4132\n"
    "5 148.4132\n"
    "6 403.4288\n"
    "6 403.4288\n"
    "5 74.20658\n"
    "6 201.7144\n";

// ---- The call ----

struct Result {
    AnyReals X, V;
    AnyReals B, F;  ///< The backward and the forward differences.
    std::vector<AnyReals>
        table;  ///< For each point, the differences of every order that end there.
};

Result run(const Table& points, const Trial& trial) {
    return in_arithmetic<Dartmouth>(trial.arithmetic, [&]<Number Real>(const Real&) {
        const auto [X, V] = Points<Real>(points, trial);

        const DividedDifferences<Real> differences = divided_differences(X, V);

        std::vector<AnyReals> table;
        table.reserve(differences.table.size());
        for (const std::vector<Real>& row : differences.table) table.push_back(any_reals(row));
        return Result{.X = any_reals(X),
                      .V = any_reals(V),
                      .B = any_reals(differences.B),
                      .F = any_reals(differences.F),
                      .table = table};
    });
}

// ---- The answers ----

std::vector<std::string> headings_for(std::size_t points) {
    std::vector<std::string> headings{"n", "X[n]", "V[n]", "B[n]"};
    for (std::size_t order = 1; order < points; ++order)
        headings.push_back(fmt::format("B[n-{}]", order));
    return headings;
}

/// To so many significant `digits`, or with 0, to all that there are.
void show_differences(const Result& result, int digits, Report& report) {
    require_finite(concatenated(result.table), "the differences");
    TextRows rows{headings_for(result.X.size())};
    for (std::size_t i = 0; i < result.X.size(); ++i) {
        rows.push_back({std::to_string(i + 1), result.X[i].text(digits), result.V[i].text(digits)});
        for (const AnyReal& item : result.table[i]) rows.back().push_back(item.text(digits));
    }
    report.write(columns(rows, "rl"));
    report.set("B", result.B);
    report.set("F", result.F);
    report.set("table", result.table);
}

void print_test_answers(const Arithmetic& chosen, Report& report) {
    report.print(
        "Algorithm 167, confluent divided differences: Thacher's Table A\nA reconstruction, in "
        "{}.\n\n",
        chosen.name);
    show_differences(run(table_of_points(thachers_points), {chosen}), 7, report);
}

void print_published_answers(const Arithmetic& chosen, Report& report) {
    const Table points = table_of_points(thachers_points);
    const auto given = points.columns<double>();
    const Result result = run(points, {chosen});
    TextRows rows{headings_for(points.row_count())};
    for (int i = 0; i < points.row_count(); ++i) {
        rows.push_back(
            {std::to_string(i + 1), fmt::format("{:.1f}", given[0][i]), to_text(given[1][i])});
        for (const AnyReal& B : result.table[i])
            rows.back().push_back(fmt::format("{:#.7g}", B.nearest()));
    }
    report.print("TABLE A\n{}", columns(rows));
}

/// A difference of order k adds itself times about the kth power of its points' span to the
/// polynomial. So its error is measured against the size of the values divided by that power.
std::vector<ErrorScale> error_scales_for(const Result& result) {
    std::vector<ErrorScale> scales;
    for (int n = 0; n < std::ssize(result.X); ++n) {
        double size = 0, span = 0;
        for (int k = 0; k <= n; ++k) {
            size = std::max(size, std::abs(result.V[n - k].nearest()));
            span = std::max(span, std::abs(result.X[n - k].nearest() - result.X[n].nearest()));
            scales.push_back({.floor = span == 0 ? 0 : size / std::pow(span, k)});
        }
    }
    return scales;
}

void print_answer(const Table& points, const Arithmetic& chosen, const Result& result,
                  Report& report) {
    show_differences(result, 0, report);
    // Each of the n²/2 differences takes a long division, and is then turned to text and back.
    constexpr double operations_per_pair = 40;
    check_digits_lost(
        {.description = "the worst difference",
         .numbers = concatenated(result.table),
         .arithmetic = chosen,
         .recompute = [&](const Trial& trial) { return concatenated(run(points, trial).table); },
         .error_scales = error_scales_for(result),
         .scale_in_words = "the values divided by the power of their span, which is what it adds "
                           "to the polynomial",
         .operations = operations_per_pair * std::pow(points.row_count(), 2)},
        report);
}

// ---- The command line ----

void test_answers(const Arguments& arguments, Report& report) {
    print_test_answers(arguments.get_or(arithmetic_or_dartmouth_option, arithmetic<Dartmouth>),
                       report);
}

void published_answers(const Arguments& arguments, Report& report) {
    print_published_answers(arguments.get_or(arithmetic_or_dartmouth_option, arithmetic<Dartmouth>),
                            report);
}

void users_problem(const Arguments& arguments, Report& report) {
    const auto points = read_points(arguments);
    const Arithmetic chosen = arguments.get(arithmetic_or_dartmouth_option);
    print_answer(*points, chosen, run(*points, {chosen}), report);
}

int main(int argc, char** argv) {
    const Usage usage{.program = "alg167",
                      .summary =
                          "Algorithm 167 (Kahan and Farkas, 1963), a reconstruction: divided "
                          "differences with repeated points.",
                      .example = R"(printf '0 1\n0 1\n1 2.718\n' | alg167 --data -)",
                      .options = points_options()};
    return run_driver({.usage = usage,
                       .test_answers = test_answers,
                       .published_answers = published_answers,
                       .users_problem = users_problem},
                      argc, argv);
}

}  // namespace cacm::drivers::alg167
