#include "run.hpp"

#include <algorithm>
#include <utility>

namespace cacm::drivers {
namespace {

// The default limit on calls is a count of operations and not a time, so that a run gives the same
// result on any machine.

/// Operations in double: some seconds' worth.
constexpr double operation_budget = 1e9;
/// What it costs to make and count a call, however short the formula is.
constexpr double operations_to_make_a_call = 30;
/// Even a very long formula gets this many calls, which is enough for a run that converges.
constexpr double fewest_calls = 5e3;
/// Roughly how much slower than double the emulated arithmetics are. The binary machines compute in
/// built-in types and chop; pascal-sc and wide compute in long numbers.
constexpr double slowdown_of_binary_machines = 50;
constexpr double slowdown_of_long_arithmetics = 500;

/// A JSON trace is held in memory until the run ends, so it is cut after this many calls.
constexpr std::size_t most_traced_calls = 100'000;

std::int64_t call_limit(const RunSettings& settings, double operations_per_call) {
    if (settings.max_calls) return *settings.max_calls;
    double slowdown = 1;
    if (is_emulated(settings.arithmetic)) slowdown = slowdown_of_binary_machines;
    if (is_arithmetic<Wide>(settings.arithmetic) || is_arithmetic<PascalSC>(settings.arithmetic))
        slowdown = slowdown_of_long_arithmetics;
    const double affordable =
        operation_budget / (operations_per_call + operations_to_make_a_call) / slowdown;
    return static_cast<std::int64_t>(std::max(fewest_calls, affordable));
}

}  // namespace

OptionList run_options() { return {arithmetic_option, max_calls_option, trace_option}; }

RunSettings read_run_settings(const Arguments& arguments, Report& report) {
    return {.arithmetic = arguments.get(arithmetic_option),
            .edition = read_edition(arguments),
            .max_calls = arguments.get_if_given(max_calls_option),
            .trace = arguments.has(trace_option) ? &report : nullptr};
}

CountedRun::CountedRun(const RunSettings& settings, double operations_per_call)
    : calls_(call_limit(settings, operations_per_call)), trace_(settings.trace) {}

void CountedRun::trace(const AnyReals& x, std::vector<Traced> results) {
    std::string line = fmt::format("call {}: x = {}", calls_.count(), list_text(x));
    for (const Traced& each : results) line += fmt::format("; {} = {}", each.key, each.text());
    results.push_back({"x", x});
    if (!trace_->trace(line, results, most_traced_calls))
        std::exchange(trace_, nullptr)->set("trace_truncated", true);
}

void CountedRun::call_and_catch(Outcome& outcome, const std::function<void()>& procedure) {
    try {
        procedure();
    } catch (const CallLimitReached& limit) {
        outcome.end = Outcome::End::out_of_calls;
        outcome.ending = fmt::format("{} (--max-calls)", limit.what());
    } catch (const ArithmeticError& error) {
        outcome.end = Outcome::End::arithmetic_error;
        outcome.ending = fmt::format("stopped: {}", error.what());
    }
    outcome.calls = calls_.count();
}

bool has_answer(const Outcome& outcome, const Verdict& verdict) {
    return verdict.holds && outcome.end != Outcome::End::out_of_calls;
}

std::string why_no_answer(const Outcome& outcome, const Verdict& verdict, std::string_view goal) {
    if (outcome.end == Outcome::End::out_of_calls) return "no answer: " + outcome.ending;
    return fmt::format("no answer: {}. The last point {} {}: {}", outcome.ending,
                       verdict.is_undecided ? "could not be shown to be" : "is not", goal,
                       verdict.reason);
}

void show_calls(Report& report, const Outcome& outcome) {
    if (outcome.end == Outcome::End::out_of_calls) report.show("exit", "never");
    report.show("calls", outcome.calls);
    report.end_trace();
}

void show_accuracy(Report& report, const Verdict& verdict, std::string_view goal) {
    report.set("error", verdict.error);
    report.set("proved", verdict.proved);
    if (verdict.proved) report.set("enclosure", verdict.enclosure);
    report.print("\nThis is {}, to a relative error of {:.0e}.\n", goal, verdict.error);
    if (!verdict.evidence.empty()) report.print("{}\n", verdict.evidence);
    for (const std::string& warning : verdict.warnings) report.warn(warning);
}

void show_verdict(Report& report, const Outcome& outcome, const Verdict& verdict,
                  std::string_view goal) {
    report.set("proved", false);
    if (!has_answer(outcome, verdict)) return report.fail(why_no_answer(outcome, verdict, goal));
    if (!outcome.returned()) report.show("note", outcome.ending);
    show_accuracy(report, verdict, goal);
}

}  // namespace cacm::drivers
