// What the minimizers share: the counted function, their result, and their judge.
#pragma once

#include "common/formula/functions.hpp"
#include "common/problem/box.hpp"
#include "common/problem/test_answers.hpp"
#include "judge_minimum.hpp"

namespace cacm::drivers {

struct Minimum : Outcome {
    Value fmin;
    WideVector lower, upper;
};

inline Verdict judge_minimum(const Problem& problem, const Minimum& found) {
    if (found.end == Outcome::End::out_of_calls) return {};
    return judge_minimum({problem.formulas.front(), found.point, found.start, found.lower,
                          found.upper, found.epsilon});
}

inline void show_minimum(Report& report, const Problem& problem, const Minimum& found) {
    report.show_point("x", problem.names, found.x);
    report.write("\n");
    report.show("fmin", found.fmin);
}

/// Ends a report with the calls, and the judge's verdict.
inline void conclude_minimum(Report& report, const Problem& problem, const Minimum& found) {
    show_calls(report, found);
    show_verdict(report, found, judge_minimum(problem, found), "a local minimum");
}

/// The variables of one run. xmin is to be set to the start.
template <Number Real>
class Minimization {
public:
    Minimization(const Problem& problem, const RunSettings& settings, const Parameter& lower,
                 const Parameter& upper)
        : n(problem.unknowns()),
          box(box_of<Real>(lower, upper, problem.names)),
          xmin(n),
          function_(problem.formulas, n),
          run_(settings, problem.cost() + 30) {
        if (problem.equations() != 1)
            refuse("there must be one function to minimize, but -f gives {}", problem.equations());
    }

    /// The user's function, counted and traced.
    Real value(const Array<Real>& x) {
        run_.enter();
        const Real f = function_.value(x, 1);
        if (run_.is_traced()) run_.trace(Value::list(x), Value().set("f", f));
        return f;
    }

    void attempt(Minimum& found, const std::function<void()>& procedure) {
        run_.attempt(found, xmin, procedure);
        found.fmin = fmin;
        found.lower = widen(box.lower);
        found.upper = widen(box.upper);
    }

    int n;
    Box<Real> box;
    Array<Real> xmin;
    Real fmin{};

private:
    Functions<Real> function_;
    Run run_;
};

}  // namespace cacm::drivers
