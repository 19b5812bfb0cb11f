// The driver of Algorithm 157, a reconstruction: test data, the call of fourier_series, the
// answers, and the command line.
#include <cacm/alg157.hpp>

#include "common/cli/driver.hpp"
#include "common/cli/limits.hpp"
#include "common/problem/digits_lost.hpp"
#include "common/table/table.hpp"

namespace cacm::drivers::alg157 {

// ---- Test data ----

/// One period of a sawtooth, as a table with one column.
const std::string sawtooth = "1\n2\n3\n4\n5\n6\n7\n8\n9\n10\n11\n";

// ---- The call ----

struct Result {
    AnyReals a, b;    ///< The coefficients of the cosines and of the sines.
    AnyReals summed;  ///< The series, summed back at the sample points.
};

/// Summing back costs as much again, so a trial that only checks the coefficients leaves it out.
Result run(const Table& table, const Trial& trial, bool sums_back) {
    return in_arithmetic(trial.arithmetic, [&]<Number Real>(const Real&) {
        std::vector<Real> samples = table.columns<Real>().front();
        for (int k = 0; k < std::ssize(samples); ++k) samples[k] = trial.perturbed(samples[k], k);

        const FourierSeries<Real> series = fourier_series(samples);

        return Result{.a = any_reals(series.a),
                      .b = any_reals(series.b),
                      .summed = sums_back ? any_reals(fourier_samples(series)) : AnyReals()};
    });
}

// ---- The answers ----

/// To so many significant `digits`, or with 0, to all that there are.
void show_series(const Result& result, int digits, Report& report) {
    require_finite(result.summed, "the sums");
    TextRows rows{{"p", "a", "b"}};
    for (std::size_t p = 0; p < result.a.size(); ++p)
        rows.push_back({std::to_string(p), result.a[p].text(digits), result.b[p].text(digits)});
    report.print("f(t) = a0/2 + sum of (a cos pt + b sin pt), with sample k at t = 2 pi k/{}\n\n{}",
                 result.summed.size(), columns(rows, "rl"));
    report.set("a", result.a);
    report.set("b", result.b);
    report.set("summed", result.summed);
}

void print_test_answers(const Arithmetic& chosen, Report& report) {
    report.print(
        "Algorithm 157, Fourier series: a sawtooth, summed back to its samples\nA reconstruction, "
        "in {}.\n\n",
        chosen.name);
    const Result result = run(Table(sawtooth, "the test", {.columns = 1}), {chosen}, true);
    show_series(result, 6, report);
    report.print("\nsamples: 1 to 11\nsummed:  {}\n", list_text(result.summed, 6));
}

void print_answer(const Table& table, const Arithmetic& chosen, const Result& result,
                  Report& report) {
    show_series(result, 0, report);
    // Many coefficients are rightly near 0, so errors are measured against the samples' range.
    const auto [low, high] = std::ranges::minmax(table.columns<Wide>().front());
    const double range = to_double(high > low ? high - low : abs(high));
    const auto coefficients = [](const Result& each) { return concatenated({each.a, each.b}); };
    check_digits_lost(
        {.description = "the worst coefficient",
         .numbers = coefficients(result),
         .arithmetic = chosen,
         .recompute = [&](const Trial& trial) { return coefficients(run(table, trial, false)); },
         .error_scales = {{.floor = range}},
         .operations = 2 * std::pow(table.row_count(), 2)},
        report);
}

// ---- The command line ----

void test_answers(const Arguments& arguments, Report& report) {
    print_test_answers(arguments.get_or(arithmetic_option, arithmetic<Ibm7090>), report);
}

void users_problem(const Arguments& arguments, Report& report) {
    const Arithmetic chosen = arguments.get(arithmetic_option);
    const auto table = read_table(arguments, data_option, {.columns = 1});
    if (table->row_count() % 2 == 0)
        refuse("{} has {} samples, an even number; there must be 2N + 1", table->source(),
               table->row_count());
    if (table->row_count() > limits::series_terms(chosen))
        refuse("{} has more than the limit of {} samples", table->source(),
               limits::series_terms(chosen));
    print_answer(*table, chosen, run(*table, {chosen}, true), report);
}

int main(int argc, char** argv) {
    const Usage usage{
        .program = "alg157",
        .summary =
            "Algorithm 157 (Mifsud, 1963), a reconstruction: the Fourier series through 2N + 1 "
            "samples.",
        .example = "seq 1 7 | alg157 --data -",
        .options = table_options(described_as(
                       data_option, "one column of samples over one period; - is standard input")) +
                   OptionList{arithmetic_option}};
    return run_driver(
        {.usage = usage, .test_answers = test_answers, .users_problem = users_problem}, argc, argv);
}

}  // namespace cacm::drivers::alg157
