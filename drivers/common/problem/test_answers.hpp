// The test answers of an iterative procedure: each problem, and then a table of the results.
#pragma once

#include <utility>

#include "run.hpp"

namespace cacm::drivers {

struct TestProblem {
    std::string name;
    Problem problem;
};

class TestAnswers {
public:
    /// `flags` head the columns of the procedure's own results.
    explicit TestAnswers(const std::vector<std::string>& flags) : answers_{{"problem"}} {
        answers_[0].insert(answers_[0].end(), flags.begin(), flags.end());
        answers_[0].insert(answers_[0].end(), {"calls", "holds", "x"});
    }

    /// `options` are those with which a user could repeat the run.
    void add(const TestProblem& test, const std::string& options, const Outcome& outcome,
             const Verdict& verdict, const std::vector<Value>& flags) {
        std::string label = test.name;
        for (const Formula& formula : test.problem.formulas)
            statements_.push_back({std::exchange(label, ""), formula.text});
        statements_.push_back({label, options});
        std::vector<std::string>& row = answers_.emplace_back(1, test.name);
        for (const Value& flag : flags) row.push_back(flag.shown(10));
        row.insert(row.end(), {std::to_string(outcome.calls),
                               holds(outcome, verdict) ? "yes" : "no", outcome.x.shown(10)});
    }

    void print(Report& report, std::string_view title, const RunSettings& settings) const {
        report.print("{}\n{}\n\n{}\n{}", title, edition_line(settings.edition, settings.arithmetic),
                     columns(statements_), columns(answers_));
    }

private:
    std::vector<std::vector<std::string>> statements_, answers_;
};

}  // namespace cacm::drivers
