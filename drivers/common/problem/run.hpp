// One run of an iterative procedure: counts and traces its calls, stops it if it will not end, and
// reports the judge's verdict.
#pragma once

#include <cacm/support/procedure.hpp>
#include <functional>
#include <string>

#include "common/program/driver.hpp"
#include "verdict.hpp"

namespace cacm::drivers {

/// --arithmetic, --max-calls and --trace.
std::vector<Option> run_options();

class Run {
public:
    /// `cost` is the number of operations in one call, from which the default limit follows.
    Run(const Arguments& arguments, Report& report, double cost);

    /// To be called on entry to the user's procedure.
    void enter() { calls_.enter(); }

    bool is_traced() const { return is_traced_; }
    /// Shows a point, and an object with what was computed there.
    void trace(Value x, const Value& results);

    template <Number Real>
    void trace(const Array<Real>& x, const Array<Real>& f) {
        if (is_traced_) trace(Value::list(x), Value().set("f", Value::list(f)));
    }

    /// Runs the procedure. Returns false if the limit or an arithmetic error stopped it.
    bool attempt(const std::function<void()>& procedure);

    /// Reports the calls, and the verdict on whether the point is `a_goal` ("a root"). `ending`
    /// says in words how the procedure ended, if it ended by itself.
    void conclude(std::string_view a_goal, const std::function<Verdict()>& judge,
                  std::string_view ending);

private:
    Report& report_;
    CallCounter calls_;
    bool is_traced_;
    Value trace_ = Value::list();
    std::string stop_;
    bool ran_out_of_calls_ = false;
};

}  // namespace cacm::drivers
