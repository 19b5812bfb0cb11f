// The layout of an iterative procedure's test answers: the problems, and then a table of results.
#pragma once

#include "run.hpp"

namespace cacm::drivers {

/// A test problem in the unknowns x1, x2, …, as a user would type it.
struct TestProblem {
    std::string name;
    std::vector<std::string> f;
    std::vector<std::string> start;

    Problem parsed() const { return make_problem(f, start); }
};

/// The text of one of a procedure's own results, in the table.
struct ResultParameter {
    static constexpr int digits = 10;  ///< Significant digits, as the golden files have them.

    ResultParameter(const AnyReal& x) : text(x.text(digits)) {}
    template <class T>
    requires requires(const T& value) { text_of(value); }
    ResultParameter(const T& value) : text(text_of(value)) {}

    std::string text;
};

class TestAnswers {
public:
    /// `headings` name the columns for the procedure's own result parameters.
    explicit TestAnswers(const std::vector<std::string>& headings);

    /// Lists a problem, with the `options` by which a user could repeat its run.
    void add_problem(const std::string& name, const std::vector<std::string>& formulas,
                     const std::string& options);
    /// Adds its row to the table. There is one of `parameters` for each heading.
    void add_result(const std::string& name, const Outcome& outcome, const Verdict& verdict,
                    const std::vector<ResultParameter>& parameters);

    void print(Report& report, std::string_view title, const RunSettings& settings) const;

private:
    TextRows problems_, results_;
};

}  // namespace cacm::drivers
