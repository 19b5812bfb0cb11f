// What the minimizers share: the counted function, and the report of a minimum.
#pragma once

#include "common/formula/functions.hpp"
#include "common/problem/box.hpp"
#include "common/problem/run.hpp"
#include "judge_minimum.hpp"

namespace cacm::drivers {

template <Number Real>
class Minimization {
public:
    Minimization(const Arguments& arguments, Report& report, const Problem& problem)
        : report_(report),
          problem_(problem),
          function_(problem.formulas, problem.unknowns()),
          run_(arguments, report, problem.cost() + 30) {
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

    bool attempt(const std::function<void()>& procedure) { return run_.attempt(procedure); }

    void show(const Array<Real>& x, const Real& fmin) {
        report_.show_point("x", problem_.names, Value::list(x));
        report_.write("\n");
        report_.show("fmin", fmin);
    }

    void conclude(const Array<Real>& x, const Array<Real>& start, const Box<Real>& box,
                  std::string_view ending) {
        run_.conclude(
            "a local minimum",
            [&] {
                return judge_minimum({problem_.formulas.front(), widen(x), widen(start),
                                      widen(box.lower), widen(box.upper),
                                      arithmetic<Real>.epsilon});
            },
            ending);
    }

private:
    Report& report_;
    const Problem& problem_;
    Functions<Real> function_;
    Run run_;
};

}  // namespace cacm::drivers
