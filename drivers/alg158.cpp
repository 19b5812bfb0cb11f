// The driver of Algorithm 158, a reconstruction: test data, the call of series_power, the answers,
// and the command line.
#include <cacm/alg158.hpp>

#include "common/cli/driver.hpp"
#include "common/cli/limits.hpp"
#include "common/constants/real_options.hpp"
#include "common/problem/digits_lost.hpp"

namespace cacm::drivers::alg158 {

// ---- Test data ----

using Coefficients = std::vector<std::string>;

// A series 1 + A1 x + A2 x² + … is given by A1, A2, …
const Coefficients cubic{"2", "3", "0.5"};
const Coefficients cubic_to_six_terms{"2", "3", "0.5", "0", "0", "0"};
const std::string ln_2 = ".693147181";  // As Lawrence's Table 1 has it.
constexpr int terms_in_table_2 = 15;

/// Ten terms of exp(x), each written in the fmt format `format`.
Coefficients exponential(std::string_view format) {
    Coefficients A;
    double term = 1;
    for (int i = 1; i <= 10; ++i) A.push_back(fmt::format(fmt::runtime(format), term /= i));
    return A;
}

struct TestCase {
    std::string title;
    Coefficients A;
    std::string P;
};

/// The six examples of Lawrence's Certification. The power 0 gives the logarithm.
const std::vector<TestCase> test_data{
    {.title = "(1) a cubic squared", .A = cubic_to_six_terms, .P = "2"},
    {.title = "(2) the first power", .A = cubic, .P = "1"},
    {.title = "(3) Table 1: exp(x) to the power ln 2", .A = exponential("{}"), .P = ln_2},
    {.title = "(4) the reciprocal of exp(x)", .A = exponential("{}"), .P = "-1"},
    {.title = "(5) the logarithm of exp(x)", .A = exponential("{}"), .P = "0"},
    {.title = "(6) Table 2: the logarithm of 1/(1 - x)",
     .A = Coefficients(terms_in_table_2, "1"),
     .P = "0"}};

// ---- The call ----

/// The first N coefficients B of the series A to the power P are wanted.
struct Problem {
    Parameter A, P;
    int N;
};

AnyReals run(const Problem& problem, const Trial& trial) {
    return in_arithmetic<Larc>(trial.arithmetic, [&]<Number Real>(const Real&) {
        Array<Real> A = problem.A.values<Real>(static_cast<int>(problem.A.given.size()));
        for (int i = 1; i <= A.size(); ++i) A(i) = trial.perturbed(A(i), i);
        return any_reals(series_power(A, problem.P.value<Real>(), problem.N));
    });
}

// ---- The answers ----

AnyReals run_test(const Coefficients& A, const std::string& P, const Arithmetic& chosen) {
    return run({.A = {"A", A}, .P = {"P", {P}}, .N = static_cast<int>(A.size())}, {chosen});
}

void print_test_answers(const Arithmetic& chosen, Report& report) {
    report.print(
        "Algorithm 158, exponentiation of series: Lawrence's six examples\nA reconstruction, in "
        "{}.\n",
        chosen.name);
    const auto to_nine_places = [](double x) {
        constexpr double half_last_place = 5e-10;  // So that no -0.000000000 is printed.
        return fmt::format("{:.9f}", std::abs(x) < half_last_place ? 0 : x);
    };
    for (const auto& [title, A, P] : test_data) {
        const AnyReals B = run_test(A, P, chosen);
        TextRows rows{{"i", "A[i]", "B[i]"}};
        for (std::size_t i = 0; i < A.size(); ++i)
            rows.push_back({std::to_string(i + 1), to_nine_places(from_text<double>(A[i])),
                            to_nine_places(B[i].nearest())});
        report.print("\n{}, P = {}\n{}", title, P, columns(rows, "r"));
    }
}

/// The three examples whose results Lawrence prints, from the input as he prints it.
void print_published_answers(const Arithmetic& chosen, Report& report) {
    report.write("(1 + 2 x + 3 x^2 + 0.5 x^3)^2 = 1");
    const AnyReals square = run_test(cubic_to_six_terms, "2", chosen);
    for (std::size_t i = 1; i <= square.size(); ++i)
        report.print(" + {} x{}", square[i - 1].text(9), i > 1 ? fmt::format("^{}", i) : "");
    report.write("\n");

    const auto print_table = [&](int number, const Coefficients& A, const std::string& P) {
        const AnyReals B = run_test(A, P, chosen);
        TextRows rows{{"", "A[i]", "B[i]"}};
        for (std::size_t i = 0; i < A.size(); ++i)
            rows.push_back({std::to_string(i + 1), A[i], fmt::format("{:.9f}", B[i].nearest())});
        report.print("\nTABLE {}\n{}", number, columns(rows, "r"));
    };
    print_table(1, exponential("{:.9f}"), ln_2);
    print_table(2, Coefficients(terms_in_table_2, "1.0"), "0");
}

/// B[i] is a sum that includes a multiple of A[i], and may cancel. So its error is measured against
/// a thousandth of A[i] at least, and if it is exactly 0, against the largest B before it.
std::vector<ErrorScale> error_scales_for(const Parameter& A, const AnyReals& B) {
    constexpr double harmless_cancellation = 1000;
    std::vector<ErrorScale> scales;
    double largest = 0;
    for (int i = 0; i < std::ssize(B); ++i) {
        const double term = i < std::ssize(A.given) ? std::abs(A.value(i + 1)) : 0;
        scales.push_back({.floor = term / harmless_cancellation, .if_zero = largest});
        largest = std::max(largest, std::abs(B[i].nearest()));
    }
    return scales;
}

void print_answer(const Problem& problem, const Arithmetic& chosen, const AnyReals& B,
                  Report& report) {
    require_finite(B, "the coefficients");
    for (int i = 1; i <= problem.N; ++i) report.print("B[{}] = {}\n", i, B[i - 1].text());
    report.set("B", B);
    constexpr double operations_per_term = 5;  // Of the recurrence, which has one for each A and B.
    check_digits_lost(
        {.description = "the worst coefficient",
         .numbers = B,
         .arithmetic = chosen,
         .recompute = [&](const Trial& trial) { return run(problem, trial); },
         .error_scales = error_scales_for(problem.A, B),
         .scale_in_words = "the given coefficient of that power, or the largest result before it",
         .operations =
             operations_per_term * problem.N * static_cast<double>(problem.A.given.size())},
        report);
}

// ---- The command line ----

constexpr RealOption power_option{
    .name = "power", .placeholder = "P", .help = "the exponent; 0 gives the logarithm"};
constexpr ListOption coefficients_option{.name = "coefficients",
                                         .help = "A1,A2,...; the rest are 0"};
constexpr IntegerOption<int> n_option{.name = "n",
                                      .help = "the number of terms wanted",
                                      .least = 1,
                                      .when_absent = "as many as are given"};
const ChoiceOption<Arithmetic> arithmetic_or_larc_option = make_arithmetic_option(arithmetic<Larc>);

void test_answers(const Arguments& arguments, Report& report) {
    print_test_answers(arguments.get(arithmetic_or_larc_option), report);
}

void published_answers(const Arguments& arguments, Report& report) {
    print_published_answers(arguments.get_or(arithmetic_or_larc_option, arithmetic<Larc>), report);
}

void users_problem(const Arguments& arguments, Report& report) {
    const Arithmetic chosen = arguments.get(arithmetic_or_larc_option);
    const Parameter P = read_real(arguments, power_option);
    const Coefficients A = read_list(arguments, coefficients_option).numbers;
    const int N = arguments.get_if_given(n_option).value_or(static_cast<int>(A.size()));
    if (N > limits::series_terms(chosen))
        refuse("--n or --coefficients asks for more than the limit of {} terms",
               limits::series_terms(chosen));
    const Problem problem{.A = {.name = coefficients_option.name, .given = A}, .P = P, .N = N};
    print_answer(problem, chosen, run(problem, {chosen}), report);
}

int main(int argc, char** argv) {
    const Usage usage{
        .program = "alg158",
        .summary =
            "Algorithm 158 (Fettis, 1963), a reconstruction: a power of the series 1 + A1 x + A2 "
            "x^2 + ...",
        .example = "alg158 --power 0.5 --coefficients 1 --n 6",
        .options = {power_option, coefficients_option, n_option, arithmetic_or_larc_option}};
    return run_driver({.usage = usage,
                       .test_answers = test_answers,
                       .published_answers = published_answers,
                       .users_problem = users_problem},
                      argc, argv);
}

}  // namespace cacm::drivers::alg158
