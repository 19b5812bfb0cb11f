// The driver of Algorithm 166, a reconstruction: test data, the call of montecarlo_inverse, the
// answers, and the command line.
#include <cacm/alg166.hpp>

#include "common/cli/driver.hpp"
#include "common/table/table.hpp"

namespace cacm::drivers::alg166 {

// ---- Test data ----

/// Rodman's Remark has no example. This matrix is near enough to the identity for the method.
const Matrix<double> test_matrix{{0.8, -0.1, 0}, {-0.1, 0.8, -0.1}, {0, -0.1, 0.8}};

// ---- The call ----

struct Settings {
    std::int64_t walks;  ///< For each row.
    std::int64_t seed;
    std::optional<int> row;  ///< If only one is wanted.
};

MonteCarloInverse run(const Matrix<double>& A, const Settings& settings) {
    return montecarlo_inverse(A, settings.walks, static_cast<std::uint64_t>(settings.seed),
                              settings.row);
}

// ---- The answers ----

void show_matrix(const std::string& key, const Matrix<double>& matrix, Report& report) {
    TextRows rows(matrix.rows(), {""});
    for (int i = 1; i <= matrix.rows(); ++i) {
        for (int j = 1; j <= matrix.columns(); ++j)
            rows[i - 1].push_back(fmt::format("{:.5f}", matrix(i, j)));
    }
    report.print("{}\n{}\n", replace_all(key, "_", " "), columns(rows, "r"));
    report.set(key, rows_of(matrix));
}

void print_answer(const MonteCarloInverse& result, const Settings& settings, Report& report) {
    show_matrix("inverse", result.inverse, report);
    show_matrix("standard_errors", result.standard_errors, report);
    if (settings.row)
        report.show("row", *settings.row, "of the inverse; the others were not estimated");
    report.show("walks", settings.walks, "for each row");
    report.show("seed", settings.seed);
}

void print_test_answers(const Settings& settings, Report& report) {
    report.write(
        "Algorithm 166, montecarlo: a matrix inverse by random walks\nA reconstruction, in "
        "double.\n\n");
    show_matrix("matrix", test_matrix, report);
    print_answer(run(test_matrix, settings), settings, report);
}

// ---- The command line ----

constexpr IntegerOption<std::int64_t> seed_option{.name = "seed",
                                                  .placeholder = "S",
                                                  .help = "the same seed gives the same result",
                                                  .least = 0,
                                                  .most = INT64_MAX,
                                                  .fallback = 1};
constexpr IntegerOption<std::int64_t> walks_option{
    .name = "walks",
    .help = "the walks for each row, by default fewer in a large matrix",
    .least = 1,
    .fallback = 200'000};

constexpr IntegerOption<int> row_option{.name = "row",
                                        .placeholder = "I",
                                        .help = "estimate only this row",
                                        .least = 1,
                                        .when_absent = "all"};

/// For a matrix of order n.
Settings read_settings(const Arguments& arguments, std::int64_t n) {
    // A walk has about n steps, and there are n rows. The default takes a few seconds at most, and
    // the longest run that is allowed takes minutes.
    constexpr std::int64_t most_steps_by_default = 300'000'000, most_steps = 10'000'000'000;
    std::optional<int> row;
    if (arguments.has(row_option)) row = arguments.get(row_option.at_most(static_cast<int>(n)));
    const std::int64_t steps = row ? n : n * n;
    std::int64_t walks = arguments.get(walks_option.at_most(most_steps / steps));
    if (!arguments.has(walks_option)) walks = std::min(walks, most_steps_by_default / steps);
    return {.walks = walks, .seed = arguments.get(seed_option), .row = row};
}

void test_answers(const Arguments& arguments, Report& report) {
    print_test_answers(read_settings(arguments, test_matrix.rows()), report);
}

void users_problem(const Arguments& arguments, Report& report) {
    const Matrix<double> A = read_table(arguments, matrix_option)->matrix<double>();
    const Settings settings = read_settings(arguments, A.rows());
    print_answer(run(A, settings), settings, report);
    report.write(
        "\nThis is an estimate, and is not proved. All that was checked is that the walks "
        "converge.\n"
        "About one element in twenty is more than two standard errors from the true one.\n");
}

int main(int argc, char** argv) {
    const Usage usage{.program = "alg166",
                      .summary =
                          "Algorithm 166 (Rodman, 1963), a reconstruction: the inverse of a matrix "
                          "near the identity, by random walks.",
                      .example = "printf '0.9 0.1\\n-0.2 1.1\\n' | alg166 --matrix - --seed 7",
                      .options = table_options(matrix_option) +
                                 OptionList{seed_option, walks_option, row_option}};
    return run_driver(
        {.usage = usage, .test_answers = test_answers, .users_problem = users_problem}, argc, argv);
}

}  // namespace cacm::drivers::alg166
