// The driver of Algorithm 163, a reconstruction: test data, the call of EXPK, the answers, and the
// command line.
#include <cacm/alg163.hpp>

#include "common/cli/driver.hpp"
#include "common/constants/real_options.hpp"
#include "common/problem/digits_lost.hpp"

namespace cacm::drivers::alg163 {

// ---- Test data ----

// The grid on which Thacher tested the procedure, and the accuracy that he asked for.
const std::vector<std::string> test_orders{"0", "0.3333333", "0.6666667", "1"};
const std::vector<std::string> test_arguments{"0.1", "0.2", "0.3", "0.4", "0.5",
                                              "0.6", "0.7", "0.8", "0.9", "1.0"};
const std::string test_accuracy = "0.0001";

// ---- The call ----

/// The order P, the argument X, and the relative accuracy E.
struct Problem {
    Parameter P, X, E;
};

AnyReal run(const Problem& problem, const Trial& trial) {
    return in_arithmetic<Dartmouth>(trial.arithmetic, [&]<Number Real>(const Real&) {
        const Real P = problem.P.value<Real>();
        const Real X = trial.perturbed(problem.X.positive<Real>(), 1);
        const Real E = problem.E.not_negative<Real>();
        return AnyReal(EXPK(P, X, E));
    });
}

// ---- The answers ----

void print_test_answers(const Arithmetic& chosen, Report& report) {
    TextRows rows{{"X \\ P"}};
    rows[0].insert(rows[0].end(), test_orders.begin(), test_orders.end());
    for (const std::string& X : test_arguments) {
        std::vector<std::string>& row = rows.emplace_back(1, X);
        for (const std::string& P : test_orders) {
            const Problem problem{.P = {"P", {P}}, .X = {"X", {X}}, .E = {"E", {test_accuracy}}};
            row.push_back(fmt::format("{:.4f}", run(problem, {chosen}).nearest()));
        }
    }
    report.print(
        "Algorithm 163, EXPK: exp(X) times the Bessel function K of order P, on Thacher's grid\nA "
        "reconstruction, in {}, with E = {}.\n\n{}",
        chosen.name, test_accuracy, columns(rows, "r"));
}

void print_answer(const Problem& problem, const Arithmetic& chosen, const AnyReal& result,
                  Report& report) {
    report.show("expk", result, "exp(x) K(x)");
    // The second run needs an accuracy well beyond the tolerance, but not all 120 digits.
    Problem accurate = problem;
    accurate.E.given = {"1e-12"};
    check_digits_lost(
        {.description = "the result",
         .numbers = {result},
         .arithmetic = chosen,
         .recompute = [&](const Trial& trial) { return AnyReals{run(accurate, trial)}; },
         .requested_error = problem.E.value()},
        report);
}

// ---- The command line ----

constexpr RealOption order_option{
    .name = "order", .placeholder = "P", .help = "the order", .fallback = "0"};
constexpr RealOption x_option{.name = "x", .placeholder = "X", .help = "the argument, above 0"};
constexpr RealOption e_option{.name = "e",
                              .placeholder = "E",
                              .help = "the relative accuracy; 0 for all that the arithmetic allows",
                              .fallback = "0"};

void test_answers(const Arguments& arguments, Report& report) {
    print_test_answers(arguments.get_or(arithmetic_or_dartmouth_option, arithmetic<Lgp30>), report);
}

void users_problem(const Arguments& arguments, Report& report) {
    const Problem problem{.P = read_real(arguments, order_option),
                          .X = read_real(arguments, x_option),
                          .E = read_real(arguments, e_option)};
    const Arithmetic chosen = arguments.get(arithmetic_or_dartmouth_option);
    print_answer(problem, chosen, run(problem, {chosen}), report);
}

int main(int argc, char** argv) {
    const Usage usage{
        .program = "alg163",
        .summary =
            "Algorithm 163 (Fettis, 1963), a reconstruction: exp(x) times the Bessel function K.",
        .example = "alg163 --order 0.5 --x 2",
        .options = {order_option, x_option, e_option, arithmetic_or_dartmouth_option}};
    return run_driver(
        {.usage = usage, .test_answers = test_answers, .users_problem = users_problem}, argc, argv);
}

}  // namespace cacm::drivers::alg163
