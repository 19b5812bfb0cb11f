// One run of an iterative procedure. Its calls of the user's function are counted and traced, and
// it is stopped at a limit, since some of the printed procedures can loop for ever.
#pragma once

#include <cacm/support/procedure.hpp>

#include "common/cli/progress.hpp"
#include "problem_options.hpp"
#include "verdict.hpp"
#include "watching.hpp"

namespace cacm::drivers {

struct RunSettings {
    Arithmetic arithmetic = cacm::arithmetic<double>;
    Edition edition = Edition::printed;
    std::optional<std::int64_t> max_calls = {};  ///< By default it follows from a call's cost.
    Report* trace = nullptr;                     ///< If not null, each call is shown there.
    bool keeps_iterates = false;  ///< Whether a solver of equations is to record them.
};

/// --arithmetic, --max-calls and --trace.
OptionList run_options();
RunSettings read_run_settings(const Arguments& arguments, Report& report);

/// The result of any run, in any arithmetic. Each entry's Result adds its procedure's own flags.
struct Outcome {
    enum class End { returned, arithmetic_error, out_of_calls };

    End end = End::returned;
    std::string ending;  ///< How it ended, in words.
    std::int64_t calls = 0;
    AnyReals x;               ///< The last point, with the digits of the run's arithmetic.
    WideVector point, start;  ///< The last point and the first, for the checks.
    double epsilon = 0;       ///< The machine epsilon of the run's arithmetic.

    /// Whether the procedure came to its own end, so that its result parameters are set.
    bool returned() const { return end == End::returned; }
    /// Says why the procedure returned. A run that was stopped keeps the reason that it has.
    void explain_return(const char* reason) { ending = returned() ? reason : ending; }
};

/// The number of this thread's latest call of the user's function. `cacm study --steps` shows it.
inline thread_local std::int64_t latest_call = 0;

class CountedRun {
public:
    /// `operations_per_call` covers the user's function and the procedure's own work between two
    /// calls. The default limit on calls follows from it.
    CountedRun(const RunSettings& settings, double operations_per_call);

    /// To be called on entry to the user's function. Throws CallLimitReached at the limit.
    void count_call() {
        calls_.enter();
        latest_call = calls_.count();
        if (is_progress_due()) tell_progress(fmt::format("{} calls", calls_.count()));
    }
    std::int64_t calls() const { return calls_.count(); }

    bool is_traced() const { return trace_ != nullptr; }
    /// Shows a point, and what was computed there.
    void trace(const AnyReals& x, std::vector<Traced> results);

    /// Calls a procedure that changes x in place, and records the outcome. An arithmetic error or
    /// the limit on calls ends the procedure, and leaves x as it then stood.
    template <Number Real>
    void call_procedure(Outcome& outcome, const Array<Real>& x,
                        const std::function<void()>& procedure) {
        outcome.start = widen(x);
        call_and_catch(outcome, procedure);
        outcome.x = any_reals(x);
        outcome.point = widen(x);
        outcome.epsilon = arithmetic<Real>.epsilon;
    }

private:
    void call_and_catch(Outcome& outcome, const std::function<void()>& procedure);

    CallCounter calls_;
    Report* trace_;
};

// In the functions below, `goal` is what was sought, with its article: "a root".

/// Whether there is an answer. A run that was stopped at the limit has none, wherever it stood.
bool has_answer(const Outcome& outcome, const Verdict& verdict);
/// The message for a run that has no answer.
std::string why_no_answer(const Outcome& outcome, const Verdict& verdict, std::string_view goal);

/// Shows the number of calls, and ends the trace.
void show_calls(Report& report, const Outcome& outcome);
/// Shows the error of an answer that holds, and whether it is proved.
void show_accuracy(Report& report, const Verdict& verdict, std::string_view goal);
/// Shows the accuracy if there is an answer, and otherwise fails the report with the reason.
void show_verdict(Report& report, const Outcome& outcome, const Verdict& verdict,
                  std::string_view goal);

}  // namespace cacm::drivers
