// The driver of Algorithm 168, a reconstruction: test data, the call of BNEWT, the answers, and the
// command line.
#include <cacm/alg167.hpp>
#include <cacm/alg168.hpp>

#include "common/interpolation/interpolation.hpp"

namespace cacm::drivers::alg168 {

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
/// The places at which he interpolates.
const std::vector<double> test_z{5.0, 5.5, 6.0};

// ---- The call ----

/// Algorithm 167 supplies the backward differences.
Interpolant run(const Table& points, const InterpolationSettings& settings) {
    return in_arithmetic<Dartmouth>(settings.trial.arithmetic, [&]<Number Real>(const Real&) {
        const auto [X, V] = Points<Real>(points, settings.trial);
        const Array<Real> B = divided_differences(X, V).B;
        return Interpolant(BNEWT(settings.z.value<Real>(), X, B, settings.deg,
                                 settings.precision.positive<Real>()));
    });
}

// ---- The answers ----

void print_test_answers(InterpolationSettings settings, Report& report) {
    TextRows rows{{"z", "P", "D", "E"}};
    for (const double z : test_z) {
        settings.z.given = {fmt::format("{:.1f}", z)};
        const auto [P, D, E] = run(table_of_points(thachers_points), settings);
        rows.push_back({settings.z.digits(), P.text(7), D.text(7), E.text(7)});
    }
    report.print(
        "Algorithm 168, Newton interpolation with backward differences: Thacher's table\nA "
        "reconstruction, in {}.\n\n{}",
        settings.trial.arithmetic.name, columns(rows));
}

void print_published_answers(InterpolationSettings settings, Report& report) {
    TextRows rows{{"z", "P", "D", "E"}};
    for (const double z : test_z) {
        settings.z.given = {fmt::format("{:.6f}", z)};
        const auto [P, D, E] = run(table_of_points(thachers_points), settings);
        rows.push_back(
            {settings.z.digits(), P.text(7), D.text(7), as_fraction(E.nearest(), 7, "{}")});
    }
    report.print("BNEWT\n{}", columns(rows));
}

void print_answer(const Interpolant& result, Report& report) {
    require_finite({result.value, result.D, result.E}, "the results");
    report.show("P", result.value, "the value");
    report.show("D", result.D, "its derivative");
    report.show("E", result.E, "the effect of rounding to --precision");
}

// ---- The command line ----

void test_answers(const Arguments& arguments, Report& report) {
    print_test_answers(
        read_test_settings(arguments, table_of_points(thachers_points), arithmetic<Dartmouth>),
        report);
}

void published_answers(const Arguments& arguments, Report& report) {
    print_published_answers(
        read_test_settings(arguments, table_of_points(thachers_points), arithmetic<Dartmouth>),
        report);
}

void users_problem(const Arguments& arguments, Report& report) {
    const auto points = read_points(arguments);
    const InterpolationSettings settings = read_interpolation_settings(arguments, *points);
    const Interpolant result = run(*points, settings);
    print_answer(result, report);
    check_interpolant(result, run, *points, settings, report);
}

int main(int argc, char** argv) {
    const OptionList parameters{
        z_option, described_as(deg_option, "the degree: use only the last N + 1 points"),
        precision_option};
    const Usage usage{.program = "alg168",
                      .summary =
                          "Algorithm 168 (Kahan and Farkas, 1963), a reconstruction: Newton "
                          "interpolation with backward differences.",
                      .example = R"(printf '0 1\n0 1\n1 2.718\n' | alg168 --data - --z 0.5)",
                      .options = points_options() + parameters};
    return run_driver({.usage = usage,
                       .test_answers = test_answers,
                       .published_answers = published_answers,
                       .users_problem = users_problem},
                      argc, argv);
}

}  // namespace cacm::drivers::alg168
