// The driver of Algorithm 41.
#include <cacm/alg041.hpp>

#include "common/equations/judge_determinant.hpp"
#include "common/program/driver.hpp"
#include "common/table/table.hpp"

using namespace cacm;
using namespace cacm::drivers;

namespace {

template <Number Real>
void evaluate(const Arguments& arguments, Report& report, const Matrix<Real>& a) {
    constexpr int largest_emulated = 200;
    if (!std::floating_point<Real> && a.rows() > largest_emulated)
        refuse("outside double and single, the matrix is limited to {} rows", largest_emulated);
    const Real value = determinant(a, a.rows(), arguments.edition());
    report.show("determinant", value);
    WideMatrix exact(a.rows());
    for (int i = 1; i <= a.rows(); ++i) {
        for (int j = 1; j <= a.rows(); ++j) exact[i - 1].push_back(to_wide(a(i, j)));
    }
    const Verdict verdict = judge_determinant(exact, to_wide(value), arithmetic<Real>.epsilon);
    if (!verdict.holds) report.fail("no answer: " + verdict.reason);
}

void solve(const Arguments& arguments, Report& report) {
    const auto table = read_table(arguments, "matrix");
    in_chosen_arithmetic(arguments, [&]<Number Real>(const Real&) {
        evaluate(arguments, report, table->matrix<Real>());
    });
}

void standard(const Arguments& given, Report& report) {
    const Arguments arguments = given.with_default("arithmetic", "lgp30");
    report.print(
        "Algorithm 41, determinant: Freed's three matrices, and one that needs a far pivot\n{}\n",
        edition_line(arguments));
    for (const std::string matrix :
         {"10.96597 35.10765 96.72356\n2.35765 -84.11256 .87932\n18.24689 22.13579 1.11123",
          "1 3 3 1\n1 4 6 4\n1 5 10 10\n1 6 15 20", "0 0 0\n5 9 2\n7 5 4", "0 0 1\n0 1 0\n1 0 0"}) {
        std::vector<std::vector<std::string>> rows;
        for (const std::string& row : split(matrix, '\n')) rows.push_back(split(" " + row, ' '));
        const Table table(matrix, "the test", {});
        Report result;
        in_chosen_arithmetic(arguments, [&]<Number Real>(const Real&) {
            evaluate(arguments, result, table.matrix<Real>());
        });
        report.print("\n{}determinant = {}{}\n", columns(rows, "r"), result["determinant"].shown(7),
                     result.status() == Status::ok ? "" : ", which is wrong");
    }
}

}  // namespace

int main(int argc, char** argv) {
    const Usage usage{"alg041",
                      "Algorithm 41 (Solomon, 1961; revised by Freed, 1963): a determinant.",
                      "printf '1 2\\n3 4\\n' | alg041 --matrix -",
                      {{"matrix", "FILE", "a square table; - is standard input"},
                       decimal_option(),
                       arithmetic_option()}};
    return run_driver({usage, "41-1", standard, solve}, argc, argv);
}
