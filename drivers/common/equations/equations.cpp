#include "equations.hpp"

#include <cacm/support/instantiate.hpp>

namespace cacm::drivers {

std::vector<std::string> appendix_formulas() {
    return {"2.71828183*(0.920422528*(exp(2*x1-1)-1) + x2/3.14159265 - 2*x1)",
            "0.5*sin(x1*x2) - x2/12.5663706 - x1/2"};
}

std::vector<TestProblem> test_equations() {
    const std::vector<std::string> appendix = appendix_formulas();
    return {{"linear", {"-f", "2*x1 + x2 - 3", "-f", "5*x1 - 3*x2 - 2", "--start", "0,0"}},
            {"brown", {"-f", appendix[0], "-f", appendix[1], "--start", "0.55,3.1"}},
            {"rosenbrock", {"-f", "1 - x1", "-f", "10*(x2 - x1^2)", "--start", "-1.2,1"}},
            {"cuyt-rall",
             {"-f", "16*x1^4 + 16*x2^4 + x3^4 - 16", "-f", "x1^2 + x2^2 + x3^2 - 3", "-f",
              "x1^3 - x2", "--start", "1,1,1"}},
            {"square-root", {"-f", "x1^2 - 2", "--start", "1"}},
            {"singular", {"-f", "x1 + x2 - 1", "-f", "2*x1 + 2*x2 - 5", "--start", "0,0"}},
            {"no-root", {"-f", "x1^2 + 1", "--start", "0.7"}}};
}

void print_test_answers(const Work& solve, const Arguments& arguments, Report& report,
                        const std::vector<TestProblem>& problems,
                        const std::vector<std::string>& flags) {
    std::vector<std::vector<std::string>> statements;
    std::vector<std::vector<std::string>> answers{{"problem"}};
    answers[0].insert(answers[0].end(), flags.begin(), flags.end());
    answers[0].insert(answers[0].end(), {"calls", "holds", "x"});
    for (const TestProblem& problem : problems) {
        std::string options;
        std::string label = problem.name;
        for (std::size_t i = 0; i < problem.words.size(); ++i) {
            if (problem.words[i] == "-f") {
                statements.push_back({std::exchange(label, ""), problem.words[++i]});
            } else {
                options += problem.words[i] + " ";
            }
        }
        statements.push_back({label, options});

        const Report result = run_quietly(solve, arguments, problem.words);
        std::vector<std::string>& row = answers.emplace_back(1, problem.name);
        for (const std::string& flag : flags) row.push_back(result[flag].shown(10));
        row.insert(row.end(),
                   {result["calls"].shown(), result.status() == Status::ok ? "yes" : "no",
                    result["x"].shown(10)});
    }
    report.print("{}\n\n{}\n{}", edition_line(arguments), columns(statements), columns(answers));
}

template <Number Real>
void show_point_and_residuals(Report& report, const Problem& problem, const Array<Real>& x) {
    report.show_point("x", problem.names, Value::list(x));
    report.write("\n");
    Functions<Real> functions(problem.formulas, problem.unknowns());
    Value residuals = Value::list();
    for (int k = 1; k <= functions.count(); ++k) {
        try {
            residuals.push(functions.value(x, k));
        } catch (const ArithmeticError&) {
            residuals.push({});
        }
    }
    report.show("f", std::move(residuals));
}

CACM_INSTANTIATE(show_point_and_residuals);

}  // namespace cacm::drivers
