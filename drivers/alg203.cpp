// The driver of Algorithm 203: test data, the call of STEEP1, the answers, and the command line.
#include <cacm/alg203.hpp>

#include "common/cli/files.hpp"
#include "common/minima/steepest_descent.hpp"

namespace cacm::drivers::alg203 {

const std::string title = "Algorithm 203, STEEP1 (Wasscher, 1963): a minimum by steepest descent";

// ---- Test data ----

/// Wasscher's test function. It has a narrow valley, his "gutter", along x1 = x2.
const std::string gutter = "((x1 - x2)^2 - 2)/((x1 + x2)^2 + 2)";

// The first three are the runs that Wasscher describes. As printed the last never ends, which is
// erratum 203-1. Algorithms 204 and 205 run the same five.
const std::vector<DescentTest> test_data{
    {.name = "gutter-0", .f = gutter, .start = {"-14", "21"}, .relax = {"0"}, .pmax = {"100"}},
    {.name = "gutter-35", .f = gutter, .start = {"-14", "21"}, .relax = {"0.35"}},
    {.name = "gutter-85", .f = gutter, .start = {"-14", "21"}, .relax = {"0.85"}},
    {.name = "on-axis", .f = "(x2^2 - 1)/(x1^2 + 1)", .start = {"3", "2"}},
    {.name = "on-bound",
     .f = "(x1 - 3)^2 + (x2 + 1)^2",
     .start = {"0", "1"},
     .lb = {"-2", "0"},
     .ub = {"2", "2"},
     .max_calls = 5000}};

/// Our own run, from about where his first one reaches the gutter.
const DescentTest along_the_gutter{
    .name = "along", .f = gutter, .start = {"26.1", "25.9"}, .relax = {"0"}, .pmax = {"100"}};

// ---- The call ----

using Settings = AdaptiveDescentSettings;

DescentResult run(const Problem& problem, const Settings& settings) {
    return in_arithmetic(settings.run.arithmetic, [&]<Number Real>(const Real&) {
        Descent<Real> d(problem, settings);
        const Array<Real> dx = d.positive_for_each(settings.dx);
        const Real dxmax = settings.dxmax.positive<Real>();
        const Real eta = settings.eta.positive<Real>();
        const Real psi = settings.psi.positive<Real>();
        return d.call_procedure([&] {
            STEEP1(d.box.lower, d.xs, d.box.upper, dx, d.xmin, d.fmin, d.n, d.eps, d.relax, dxmax,
                   eta, psi, d.pmax, d.zeta, d.FUNK, settings.run.edition);
        });
    });
}

// ---- The answers ----

void print_test_answers(const Settings& defaults, Report& report) {
    TestAnswers answers({"fmin", "steps"});
    for (const DescentTest& test : test_data) {
        Settings settings = defaults;
        test.apply_to(settings);
        add_descent(answers, test, settings, run(test.parsed(), settings));
    }
    answers.print(report, title, defaults.run);
}

/// The value of x where a run first comes into the gutter. Wasscher names that place in whole
/// numbers, as x = y = 26, so we take the first point at which x and y are within a half.
std::string arrival_in_the_gutter(const DescentResult& result) {
    constexpr double half_width = 0.5;
    for (const std::vector<double>& point : result.path) {
        const double x = point[0], y = point[1];
        if (std::abs(x - y) < half_width) return fmt::format("{:.0f}", x);
    }
    return "never";
}

/// The figures that Wasscher gives in a paragraph of the algorithm's comment.
void print_published_answers(const Settings& defaults, Report& report) {
    const auto run_test = [&](const DescentTest& test) {
        Settings settings = defaults;
        test.apply_to(settings);
        settings.keeps_path = true;
        DescentResult result = run(test.parsed(), settings);
        if (result.lengths.empty()) throw ArithmeticError("no answer: no step went down");
        return result;
    };
    const auto p = [](const DescentResult& r) {
        return fmt::format("{:.2f}", r.median_step()).substr(1);
    };
    const DescentResult first = run_test(test_data[0]), second = run_test(test_data[1]),
                        third = run_test(test_data[2]);
    report.print(
        "From x = -14 and y = 21\n{}",
        columns({{"relax", "pmax", "gutter at", "steps", "p"},
                 {"0", "100", arrival_in_the_gutter(first), std::to_string(first.steps), p(first)},
                 {".35", ".5", arrival_in_the_gutter(second), std::to_string(second.steps)},
                 {".85", "", arrival_in_the_gutter(third)}}));
    const DescentResult along = run_test(along_the_gutter);
    flush_output();
    write_note(fmt::format(
        "alg203: these count the whole run. If the page counts only the walk along the gutter, "
        "a start that we chose, ({}), takes {} steps with p about {}",
        join(along_the_gutter.start, ", "), along.steps, p(along)));
}

// ---- The command line ----

void test_answers(const Arguments& arguments, Report& report) {
    print_test_answers(read_adaptive_descent_settings(arguments, {}, report), report);
}

void published_answers(const Arguments& arguments, Report& report) {
    print_published_answers(read_adaptive_descent_settings(arguments, {}, report), report);
}

void users_problem(const Arguments& arguments, Report& report) {
    const Problem problem = read_problem(arguments);
    const Settings settings = read_adaptive_descent_settings(arguments, problem.names, report);
    show_descent(report, problem, run(problem, settings));
}

int main(int argc, char** argv) {
    const Usage usage{
        .program = "alg203",
        .summary = title + ".",
        .example =
            "alg203 --corrected -f '(x - 3)^2 + (y + 1)^2' --start x=0,y=1 --lb=-2,0 --ub=2,2",
        .options = problem_options() + adaptive_descent_options() + run_options()};
    return run_driver({.usage = usage,
                       .test_answers = test_answers,
                       .published_answers = published_answers,
                       .users_problem = users_problem},
                      argc, argv);
}

}  // namespace cacm::drivers::alg203
