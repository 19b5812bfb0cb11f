// The driver of Chu and Saathoff's arctangent, a reconstruction: test data, the call of
// arctan_digits, the answers, and the command line.
#include <algorithm>
#include <cacm/arctan.hpp>

#include "common/cli/driver.hpp"
#include "common/constants/real_options.hpp"

namespace cacm::drivers::arctan {

// ---- Test data ----

/// From an argument that needs almost no reduction to one whose angle is almost π/2.
const std::vector<std::string> test_data{"0.001", "0.2", "0.5", "1", "-3", "1e30"};
constexpr int test_digits = 50;

// ---- The call ----

/// The argument and the angle are decimal text, since either may be longer than any arithmetic.
std::string run(const std::string& x, int digits) { return arctan_digits(x, digits); }

// ---- The answers ----

void print_test_answers(Report& report) {
    TextRows rows{{"x", "arctan x"}};
    for (const std::string& x : test_data) rows.push_back({x, run(x, test_digits)});
    report.print(
        "Chu and Saathoff's arctangent, by square roots and a short series\nA reconstruction, to "
        "{} digits.\n\n{}",
        test_digits, columns(rows));
}

void print_answer(const std::string& angle, Report& report) {
    report.set("arctan", angle);
    report.print("{}\n", angle);
}

// ---- The command line ----

constexpr RealOption x_option{.name = "x", .placeholder = "X", .help = "the argument"};
constexpr IntegerOption<int> digits_option{
    .name = "digits",
    .help = "the places after the point and any zeros that follow it",
    .least = 1,
    .most = most_arctan_digits,
    .fallback = 50};

constexpr IntegerOption<int> n_option{.name = "n",
                                      .help = "how many times to halve the angle",
                                      .least = 0,
                                      .most = most_arctan_halvings,
                                      .when_absent = "to suit the digits"};
constexpr IntegerOption<int> M_option{.name = "M",
                                      .placeholder = "M",
                                      .help = "how many terms of the series to sum",
                                      .least = 1,
                                      .most = most_arctan_terms,
                                      .when_absent = "enough"};

void test_answers(const Arguments& /*arguments*/, Report& report) { print_test_answers(report); }

void users_problem(const Arguments& arguments, Report& report) {
    const int digits = arguments.get(digits_option);
    // The arctangent's relative error is no greater than its argument's.
    const std::string x = read_long_real(arguments, x_option, digits + arctan_guard_digits);
    const std::string angle = run(x, digits);
    ArctanScheme scheme;
    if (arguments.has(n_option)) scheme.n = arguments.get(n_option);
    if (arguments.has(M_option)) scheme.M = arguments.get(M_option);
    const std::string chosen = scheme.n || scheme.M ? arctan_digits(x, digits, scheme) : angle;
    print_answer(chosen, report);
    if (chosen == angle) return;
    const auto same = std::ranges::mismatch(chosen, angle).in2 - angle.begin();
    report.fail(fmt::format(
        "no answer: only {} places agree with arctan x; give a larger --n or --M",
        std::max<std::ptrdiff_t>(0, same - 1 - static_cast<std::ptrdiff_t>(angle.find('.')))));
}

int main(int argc, char** argv) {
    const Usage usage{
        .program = "arctan",
        .summary = "The arctangent at any precision (Chu and Saathoff, 1963), a reconstruction.",
        .example = "arctan --x 1 --digits 1000",
        .options = {x_option, digits_option, n_option, M_option}};
    return run_driver(
        {.usage = usage, .test_answers = test_answers, .users_problem = users_problem}, argc, argv);
}

}  // namespace cacm::drivers::arctan
