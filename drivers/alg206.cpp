// The driver of Algorithm 206.
#include <cacm/alg206.hpp>

#include "common/program/driver.hpp"

using namespace cacm;
using namespace cacm::drivers;

namespace {

template <Number Real>
void evaluate(const Arguments& arguments, Report& report) {
    const Real x = arguments.real<Real>("x");
    Real arccos{};
    Real arcsin{};
    if (ARCCOSSIN(x, arccos, arcsin, arguments.edition()) == ArccossinExit::Alarm) {
        report.set("exit", "Alarm");
        refuse("--x must be from -1 to 1, and is {}", to_text(x));
    }
    report.show("arccos", arccos);
    report.show("arcsin", arcsin);
    // The constants have eight digits. In a short arithmetic the squares lose more.
    const double tolerance = arithmetic<Real>.epsilon > 1e-12 ? 2e-5 : 2e-7;
    const double cosine_error = to_double(arccos) - std::acos(to_double(x));
    const double sine_error = to_double(arcsin) - std::asin(to_double(x));
    if (std::abs(cosine_error) > tolerance)
        report.fail(
            fmt::format("no answer: arccos is off by {:.1e}, through rounding", cosine_error));
    else if (std::abs(sine_error) > tolerance)
        report.fail(fmt::format("arccos holds, but arcsin is off by {:.1e}", sine_error));
}

void solve(const Arguments& arguments, Report& report) {
    in_chosen_arithmetic(arguments,
                         [&]<Number Real>(const Real&) { evaluate<Real>(arguments, report); });
}

void standard(const Arguments& given, Report& report) {
    const Arguments arguments = given.with_default("arithmetic", "ibm7090");
    std::vector<std::vector<std::string>> rows{{"x", "arccos", "true", "arcsin", "true"}};
    for (const double x : {-1.0, -0.9, -0.5, -0.1, 0.0, 0.1, 0.5, 0.7, 0.9, 1.0}) {
        const Report result = run_quietly(solve, arguments, {"--x", to_text(x)});
        rows.push_back({fmt::format("{:.1f}", x)});
        for (const double value :
             {result["arccos"].number, std::acos(x), result["arcsin"].number, std::asin(x)})
            rows.back().push_back(fmt::format("{:.7f}", value));
    }
    report.print("Algorithm 206, ARCCOSSIN: arccos and arcsin, a binary digit at a time\n{}\n\n{}",
                 edition_line(arguments), columns(rows, "r"));
}

}  // namespace

int main(int argc, char** argv) {
    const Usage usage{"alg206",
                      "Algorithm 206 (Konda, 1963): arccos and arcsin to about seven places.",
                      "alg206 --corrected --x 0.5",
                      {{"x", "X", "the argument, from -1 to 1"}, arithmetic_option()}};
    return run_driver({usage, "206-1", standard, solve}, argc, argv);
}
