// The driver of Algorithm 41: test data, the call of determinant, the answers, and the command
// line.
#include <cacm/alg041.hpp>

#include "alg041/check_determinant.hpp"
#include "common/cli/driver.hpp"
#include "common/table/table.hpp"

namespace cacm::drivers::alg041 {

// ---- Test data ----

// The three matrices of Freed's Certification, as he prints them.
const std::string first_matrix =
    "10.96597 35.10765 96.72356\n"
    "2.35765 -84.11256 .87932\n"
    "18.24689 22.13579 1.11123";
const std::string second_matrix =
    "1.0 3.0 3.0 1.0\n"
    "1.0 4.0 6.0 4.0\n"
    "1.0 5.0 10.0 10.0\n"
    "1.0 6.0 15.0 20.0";
const std::string third_matrix =
    "0.0 0.0 0.0\n"
    "5.0 9.0 2.0\n"
    "7.0 5.0 4.0";

// The printed procedure finds a pivot only in the next row, which is erratum 41-1. The first of
// these is from Rotenberg's Remark, and the second is the smallest matrix that shows the fault.
const std::string rotenbergs_matrix =
    "0 0 0 1\n"
    "0 0 1 0\n"
    "0 1 0 0\n"
    "1 0 0 0";
const std::string far_pivot_matrix =
    "0 0 1\n"
    "0 1 0\n"
    "1 0 0";

// ---- The call ----

struct Settings {
    Arithmetic arithmetic;
    Edition edition;
};

struct Result {
    AnyReal determinant;
    Verdict verdict;
};

Result run(const Table& table, const Settings& settings) {
    return in_arithmetic<Dartmouth>(settings.arithmetic, [&]<Number Real>(const Real&) {
        const Matrix<Real> a = table.matrix<Real>();
        const int n = a.rows();
        constexpr int largest_emulated = 200;  // Its elimination takes some seconds.
        if (is_emulated(settings.arithmetic) && n > largest_emulated)
            refuse("outside double and single, the matrix is limited to {} rows", largest_emulated);

        const Real value = determinant(a, n, settings.edition);

        return Result{
            .determinant = value,
            .verdict = check_determinant(table.digits(), to_wide(value), settings.arithmetic)};
    });
}

// ---- The answers ----

Result run_test(const std::string& matrix, const Settings& settings) {
    return run(Table(matrix, "the test", {}), settings);
}

std::string laid_out(const std::string& matrix) {
    TextRows rows;
    for (const std::string& row : split(matrix, '\n')) rows.push_back(split(" " + row, ' '));
    return columns(rows, "r");
}

void print_test_answers(const Settings& settings, Report& report) {
    report.print(
        "Algorithm 41, determinant: Freed's three matrices, and one that needs a far pivot\n{}\n",
        edition_line(settings.edition, settings.arithmetic));
    const auto as_whole_numbers = [](const std::string& text) {
        return replace_all(text, ".0", "");
    };
    for (const std::string& matrix : {first_matrix, as_whole_numbers(second_matrix),
                                      as_whole_numbers(third_matrix), far_pivot_matrix}) {
        const Result result = run_test(matrix, settings);
        report.print("\n{}determinant = {}{}\n", laid_out(matrix), result.determinant.text(7),
                     result.verdict.holds ? "" : ", which is wrong");
    }
}

/// As Freed's Certification and Rotenberg's Remark print them.
void print_published_answers(const Settings& settings, Report& report) {
    // Beside a model of Freed's machine, the values that he worked by hand are computed in double.
    Settings by_hand = settings;
    if (is_arithmetic<Lgp30>(settings.arithmetic) || is_arithmetic<Dartmouth>(settings.arithmetic))
        by_hand.arithmetic = arithmetic<double>;
    const auto determinant_of = [](const std::string& matrix, const Settings& how) {
        return run_test(matrix, how).determinant.nearest();
    };
    const auto show = [&](const std::string& matrix, std::string_view exponent_format) {
        report.print("A =\n{}Determinant = {}\n", laid_out(matrix),
                     as_fraction(determinant_of(matrix, settings), 7, exponent_format));
    };
    show(first_matrix, "{:02}");
    report.print("By desk calculator: {:.4f}\n\n", determinant_of(first_matrix, by_hand));
    show(second_matrix, "{:+03}");
    report.print("Exactly: {:.9f}\n\n", determinant_of(second_matrix, by_hand));
    show(third_matrix, "{:+03}");
    report.print("\nRotenberg's matrix, 1964\n{}Determinant = {}\n", laid_out(rotenbergs_matrix),
                 determinant_of(rotenbergs_matrix, settings));
}

void print_answer(const Result& result, Report& report) {
    report.show("determinant", result.determinant);
    if (!result.verdict.holds) return report.fail("no answer: " + result.verdict.reason);
    for (const std::string& warning : result.verdict.warnings) report.warn(warning);
}

// ---- The command line ----

Settings read_settings(const Arguments& arguments, const Arithmetic& usual) {
    return {.arithmetic = arguments.get_or(arithmetic_or_dartmouth_option, usual),
            .edition = read_edition(arguments)};
}

void test_answers(const Arguments& arguments, Report& report) {
    print_test_answers(read_settings(arguments, arithmetic<Dartmouth>), report);
}

void published_answers(const Arguments& arguments, Report& report) {
    print_published_answers(read_settings(arguments, arithmetic<Dartmouth>), report);
}

void users_problem(const Arguments& arguments, Report& report) {
    const Settings settings = read_settings(arguments, arithmetic<double>);
    print_answer(run(*read_table(arguments, matrix_option), settings), report);
}

int main(int argc, char** argv) {
    const Usage usage{
        .program = "alg041",
        .summary = "Algorithm 41 (Solomon, 1961; revised by Freed, 1963): a determinant.",
        .example = "printf '1 2\\n3 4\\n' | alg041 --matrix -",
        .options = table_options(matrix_option) + OptionList{arithmetic_or_dartmouth_option}};
    return run_driver({.usage = usage,
                       .test_answers = test_answers,
                       .published_answers = published_answers,
                       .users_problem = users_problem},
                      argc, argv);
}

}  // namespace cacm::drivers::alg041
