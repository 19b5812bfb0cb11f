#include "test_answers.hpp"

#include <utility>

namespace cacm::drivers {

TestAnswers::TestAnswers(const std::vector<std::string>& headings) : results_{{"problem"}} {
    results_[0].insert(results_[0].end(), headings.begin(), headings.end());
    results_[0].insert(results_[0].end(), {"calls", "holds", "x"});
}

void TestAnswers::add_problem(const std::string& name, const std::vector<std::string>& formulas,
                              const std::string& options) {
    std::string label = name;  // Only the first line of a problem has it.
    for (const std::string& formula : formulas)
        problems_.push_back({std::exchange(label, ""), formula});
    problems_.push_back({label, options});
}

void TestAnswers::add_result(const std::string& name, const Outcome& outcome,
                             const Verdict& verdict,
                             const std::vector<ResultParameter>& parameters) {
    std::vector<std::string>& row = results_.emplace_back(1, name);
    for (const ResultParameter& parameter : parameters) row.push_back(parameter.text);
    row.insert(row.end(),
               {std::to_string(outcome.calls), has_answer(outcome, verdict) ? "yes" : "no",
                list_text(outcome.x, ResultParameter::digits)});
}

void TestAnswers::print(Report& report, std::string_view title, const RunSettings& settings) const {
    report.print("{}\n{}\n\n{}\n{}", title, edition_line(settings.edition, settings.arithmetic),
                 columns(problems_), columns(results_));
}

}  // namespace cacm::drivers
