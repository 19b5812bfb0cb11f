// The driver of Algorithm 317: test data, the call of permute, the answers, and the command line.
#include <fmt/ranges.h>

#include <cacm/alg317.hpp>
#include <cacm/arithmetic/decimal_text.hpp>
#include <random>

#include "common/cli/driver.hpp"
#include "common/cli/files.hpp"
#include "common/cli/limits.hpp"
#include "common/constants/real_options.hpp"

namespace cacm::drivers::alg317 {

// ---- Test data ----

/// The kth permutation of 1 to n is wanted.
struct Problem {
    int n;
    BigInteger k;
};

std::vector<Problem> test_data() {
    std::vector<Problem> problems;
    // All 24 permutations of four elements, and then k = 4!, which is the identity again.
    for (int k = 0; k <= 24; ++k) problems.push_back({.n = 4, .k = k});
    problems.push_back({.n = 10, .k = 1234567});
    // The last permutation of 21 elements: 21! - 1 needs more than 64 bits.
    problems.push_back({.n = 21, .k = BigInteger("51090942171709439999")});
    return problems;
}

// ---- The call ----

Array<int> run(const Problem& problem) {
    Array<int> v(problem.n);
    std::ranges::fill(v, 1);  // So that the procedure must clear it.
    permute(problem.n, problem.k, v);
    return v;
}

/// A k that is uniform from 0 to n! - 1: each of its digits in the factorial base is uniform. The
/// standard library's distributions differ between vendors. The generator does not.
BigInteger random_k(int n, std::uint64_t seed) {
    std::mt19937_64 generator(seed);
    BigInteger k = 0;
    for (std::uint64_t base = 2; std::cmp_less_equal(base, n); ++base) {
        std::uint64_t draw = generator();
        while (draw >= UINT64_MAX - UINT64_MAX % base) draw = generator();  // These would bias it.
        k = k * base + draw % base;
    }
    return k;
}

// ---- The answers ----

std::string between_blanks(const Array<int>& v) { return fmt::format("{}", fmt::join(v, " ")); }

void print_test_answers(Report& report) {
    TextRows rows{{"n", "k", "v"}};
    for (const Problem& problem : test_data())
        rows.push_back({std::to_string(problem.n), problem.k.str(), between_blanks(run(problem))});
    report.print("Algorithm 317, permute: the kth permutation of 1 to n\n\n{}",
                 columns(rows, "rrl"));
}

const std::string order_rule =
    "The order is not the dictionary's: for n = 3 it is 123, 132, 312, 213, 231, 321";

/// Standard output has only the permutation, so that another program can read it.
void print_answer(const Array<int>& v, Report& report) {
    report.set("note", order_rule);
    if (report.form() == Report::Form::text) write_note("alg317: " + order_rule);
    report.set("v", std::vector<int>(v.begin(), v.end()));
    report.print("{}\n", between_blanks(v));
}

/// The print allows any k that is not negative.
void warn_if_k_wraps(const Problem& problem, Report& report) {
    BigInteger factorial = 1;
    for (int i = 2; i <= problem.n && factorial <= problem.k; ++i) factorial *= i;
    if (problem.k >= factorial)
        report.warn(
            "--k is past the last permutation, n! - 1, so it wraps round: this is number k mod n!");
}

// ---- The command line ----

constexpr IntegerOption<int> n_option{
    .name = "n", .help = "the number of elements", .least = 1, .most = limits::permutation_length};
/// k can be longer than any built-in integer, so it is read as decimal digits.
constexpr RealOption k_option{.name = "k",
                              .placeholder = "K",
                              .help = "which permutation: 0 is the identity, and n! - 1 the last",
                              .fallback = "0"};

constexpr IntegerOption<std::int64_t> seed_option{
    .name = "seed",
    .placeholder = "S",
    .help = "in place of --k: choose it at random, the same for the same seed",
    .least = 0,
    .most = INT64_MAX,
    .when_absent = "k is not random"};

BigInteger read_k(const Arguments& arguments) {
    constexpr int most_digits = 100'000;  // More than n! has at the limit on n.
    // A formula such as 2^500 - 1 is evaluated once for its size, and again for all its digits.
    constexpr int places_after_the_point = 30;  // They show whether it is a whole number.
    const DecimalText estimate = split_decimal(read_real(arguments, k_option).digits());
    if (estimate.digits.empty()) return 0;
    const std::string& typed = arguments.required_text(k_option);
    if (estimate.negative) refuse("--k must not be negative, and is {}", quote(typed));
    if (estimate.exponent > most_digits)
        refuse("--k is longer than the limit of {} digits", most_digits);
    DecimalText k = split_decimal(read_long_real(
        arguments, k_option, std::max(estimate.exponent, 0) + places_after_the_point));
    if (static_cast<int>(k.digits.find_last_not_of('0')) >= k.exponent)
        refuse("--k must be a whole number, and is {}", quote(typed));
    k.digits.resize(k.exponent, '0');
    return BigInteger(k.digits);
}

void test_answers(const Arguments& /*arguments*/, Report& report) { print_test_answers(report); }

void users_problem(const Arguments& arguments, Report& report) {
    const int n = arguments.get(n_option);
    const bool is_random = arguments.has(seed_option);
    if (is_random) arguments.refuse_if_given({k_option}, "with --seed");
    const Problem problem{
        .n = n, .k = is_random ? random_k(n, arguments.get(seed_option)) : read_k(arguments)};
    if (is_random) report.set("k", problem.k.str());
    print_answer(run(problem), report);
    warn_if_k_wraps(problem, report);
}

int main(int argc, char** argv) {
    const Usage usage{
        .program = "alg317",
        .summary = "Algorithm 317 (Robinson, 1967): the kth permutation of 1 to n.\n" + order_rule +
                   ".\nA k past n! - 1 wraps round, to k mod n!.",
        .example = "alg317 --n 52 --k 123456789012345678901234567890",
        .options = {n_option, k_option, seed_option}};
    return run_driver(
        {.usage = usage, .test_answers = test_answers, .users_problem = users_problem}, argc, argv);
}

}  // namespace cacm::drivers::alg317
