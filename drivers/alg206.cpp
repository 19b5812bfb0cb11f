// The driver of Algorithm 206: test data, the call of ARCCOSSIN, the answers, and the command line.
#include <cacm/alg206.hpp>

#include "common/cli/driver.hpp"
#include "common/constants/real_options.hpp"

namespace cacm::drivers::alg206 {

// ---- Test data ----

/// The print has no example. These span the domain, with its two ends and 0.
const std::vector<double> test_data{-1.0, -0.9, -0.5, -0.1, 0.0, 0.1, 0.5, 0.7, 0.9, 1.0};

// ---- The call ----

struct Settings {
    Arithmetic arithmetic;
    Edition edition;
};

struct Result {
    ArccossinExit exit;
    AnyReal x, arccos, arcsin;
};

Result run(const Parameter& argument, const Settings& settings) {
    return in_arithmetic(settings.arithmetic, [&]<Number Real>(const Real&) {
        const Real x = argument.value<Real>();
        Real arccos = -1, arcsin = -2;  // No angles that it could return, so it must assign both.
        const ArccossinExit exit = ARCCOSSIN(x, arccos, arcsin, settings.edition);
        return Result{.exit = exit, .x = x, .arccos = arccos, .arcsin = arcsin};
    });
}

// ---- The answers ----

void print_test_answers(const Settings& settings, Report& report) {
    TextRows rows{{"x", "arccos", "true", "arcsin", "true"}};
    for (const double x : test_data) {
        const Result result = run({.name = "x", .given = {to_text(x)}}, settings);
        rows.push_back({fmt::format("{:.1f}", x)});
        for (const double value :
             {result.arccos.nearest(), std::acos(x), result.arcsin.nearest(), std::asin(x)})
            rows.back().push_back(fmt::format("{:.7f}", value));
    }
    report.print("Algorithm 206, ARCCOSSIN: arccos and arcsin, a binary digit at a time\n{}\n\n{}",
                 edition_line(settings.edition, settings.arithmetic), columns(rows, "r"));
}

/// The absolute error that is allowed. The printed constants have only eight digits. In pascal-sc
/// and the short arithmetics, the repeated squaring loses two more.
double tolerance_in(const Arithmetic& chosen) {
    constexpr double of_the_constants = 2e-7, after_squaring = 2e-5;
    return is_short(chosen) || is_arithmetic<PascalSC>(chosen) ? after_squaring : of_the_constants;
}

void print_answer(const Parameter& x, const Result& result, const Settings& settings,
                  Report& report) {
    if (result.exit == ArccossinExit::Alarm) {
        report.set("exit", "Alarm");
        refuse("--x must be from -1 to 1, and is {}", result.x.text());
    }
    report.show("arccos", result.arccos);
    report.show("arcsin", result.arcsin);
    const double tolerance = tolerance_in(settings.arithmetic);
    // The true angles are those of x as it was typed. Near 1, its rounding matters.
    const Wide typed = std::clamp(x.value<Wide>(), Wide(-1), Wide(1));
    const double sine = to_double(sqrt((1 - typed) * (1 + typed)));
    const double arccos = std::atan2(sine, to_double(typed)),
                 arcsin = std::atan2(to_double(typed), sine);
    const double arccos_error = result.arccos.nearest() - arccos;
    const double arcsin_error = result.arcsin.nearest() - arcsin;
    if (std::abs(arccos_error) > tolerance)
        report.fail(
            fmt::format("no answer: arccos is off by {:.1e}, through rounding", arccos_error));
    else if (std::abs(arcsin_error) > tolerance)
        report.fail(fmt::format("arccos holds, but arcsin is off by {:.1e}", arcsin_error));
    if (report.status() != Status::ok) return;
    constexpr double errors_in_a_small_angle = 5;  // In double, this is a relative error of 1e-6.
    for (const auto& [name, angle, error] :
         {std::tuple("arccos", arccos, arccos_error), {"arcsin", arcsin, arcsin_error}}) {
        if (std::abs(error) > errors_in_a_small_angle * tolerance * std::abs(angle))
            return report.fail(
                fmt::format("no answer: the procedure's accuracy is absolute, about {:.0e}, which "
                            "is too little for so small an angle. The true {} is {}",
                            tolerance, name, angle));
    }
}

// ---- The command line ----

constexpr RealOption x_option{
    .name = "x", .placeholder = "X", .help = "the argument, from -1 to 1"};

Settings read_settings(const Arguments& arguments, const Arithmetic& usual) {
    return {.arithmetic = arguments.get_or(arithmetic_option, usual),
            .edition = read_edition(arguments)};
}

void test_answers(const Arguments& arguments, Report& report) {
    print_test_answers(read_settings(arguments, arithmetic<Ibm7090>), report);
}

void users_problem(const Arguments& arguments, Report& report) {
    const Settings settings = read_settings(arguments, arithmetic<double>);
    const Parameter x = read_real(arguments, x_option);
    print_answer(x, run(x, settings), settings, report);
}

int main(int argc, char** argv) {
    const Usage usage{
        .program = "alg206",
        .summary = "Algorithm 206 (Konda, 1963): arccos and arcsin to about seven places.",
        .example = "alg206 --corrected --x 0.5",
        .options = {x_option, arithmetic_option}};
    return run_driver(
        {.usage = usage, .test_answers = test_answers, .users_problem = users_problem}, argc, argv);
}

}  // namespace cacm::drivers::alg206
