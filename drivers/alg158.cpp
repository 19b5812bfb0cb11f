// The driver of Algorithm 158, a reconstruction.
#include <cacm/alg158.hpp>

#include "common/program/driver.hpp"
#include "common/program/limits.hpp"

using namespace cacm;
using namespace cacm::drivers;

namespace {

template <Number Real>
void raise_series(const Arguments& arguments, Report& report) {
    const Array<Real> A =
        read_numbers<Real>(arguments.numbers("coefficients").numbers, "--coefficients");
    const int most = limits::series_terms<Real>;
    const int n = arguments.has("n") ? arguments.integer("n", 1, most) : A.size();
    if (n > most) refuse("--coefficients has more than the limit of {} terms", most);
    const Value B = Value::list(series_power(A, arguments.real<Real>("power"), n));
    require_finite(B, "the coefficients");
    for (int i = 1; i <= n; ++i) report.print("B[{}] = {}\n", i, B.items[i - 1].shown());
    report.set("B", B);
}

void solve(const Arguments& arguments, Report& report) {
    in_chosen_arithmetic(arguments,
                         [&]<Number Real>(const Real&) { raise_series<Real>(arguments, report); });
}

void standard(const Arguments& arguments, Report& report) {
    std::vector<std::string> exponential;
    double term = 1;
    for (int i = 1; i <= 10; ++i) exponential.push_back(to_text(term /= i));
    struct Example {
        std::string title, power;
        std::vector<std::string> A;
    };
    const std::vector<Example> examples{
        {"(1) a cubic squared", "2", {"2", "3", "0.5", "0", "0", "0"}},
        {"(2) the first power", "1", {"2", "3", "0.5"}},
        {"(3) Table 1: exp(x) to the power ln 2", ".693147181", exponential},
        {"(4) the reciprocal of exp(x)", "-1", exponential},
        {"(5) the logarithm of exp(x)", "0", exponential},
        {"(6) Table 2: the logarithm of 1/(1 - x)", "0", std::vector<std::string>(15, "1")}};
    report.print(
        "Algorithm 158, exponentiation of series: Lawrence's six examples\nA reconstruction, in "
        "{}.\n",
        arguments.text("arithmetic"));
    for (const Example& example : examples) {
        const Report result = run_quietly(
            solve, arguments, {"--power", example.power, "--coefficients", join(example.A, ",")});
        std::vector<std::vector<std::string>> rows{{"i", "A[i]", "B[i]"}};
        for (std::size_t i = 0; i < example.A.size(); ++i) {
            const double B = result["B"].items.at(i).number;
            rows.push_back({std::to_string(i + 1),
                            fmt::format("{:.9f}", from_text<double>(example.A[i])),
                            fmt::format("{:.9f}", std::abs(B) < 5e-10 ? 0 : B)});
        }
        report.print("\n{}, P = {}\n{}", example.title, example.power, columns(rows, "r"));
    }
}

}  // namespace

int main(int argc, char** argv) {
    const Usage usage{"alg158",
                      "Algorithm 158 (Fettis, 1963), a reconstruction: a power of the series 1 + "
                      "A1 x + A2 x^2 + ...",
                      "alg158 --power 0.5 --coefficients 1 --n 6",
                      {{"power", "P", "the exponent; 0 gives the logarithm"},
                       {"coefficients", "LIST", "A1,A2,...; the rest are 0"},
                       {"n", "N", "the number of terms wanted", "as many as are given"},
                       arithmetic_option()}};
    return run_driver({usage, "", standard, solve}, argc, argv);
}
