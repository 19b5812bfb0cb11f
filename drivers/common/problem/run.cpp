#include "run.hpp"

#include <algorithm>
#include <utility>

namespace cacm::drivers {
namespace {

/// The default is a number of operations, not a time, so that a run repeats on any machine.
std::int64_t call_limit(const RunSettings& settings, double cost) {
    const double slowness = in_arithmetic(settings.arithmetic, []<Number Real>(const Real&) {
        constexpr bool is_long = std::same_as<Real, Wide> || std::same_as<Real, PascalSC>;
        return std::floating_point<Real> ? 1 : is_long ? 500 : 50;
    });
    return settings.max_calls.value_or(
        static_cast<std::int64_t>(std::max(5e3, 1e9 / (cost + 30) / slowness)));
}

}  // namespace

std::vector<Option> run_options() {
    return {arithmetic_option(),
            {"max-calls", "N", "stop on entry to call N + 1", "some seconds' worth"},
            {"trace", "", "show each point evaluated"}};
}

RunSettings read_run_settings(const Arguments& arguments, Report& report) {
    RunSettings settings{arguments.arithmetic(), arguments.edition()};
    if (arguments.has("max-calls"))
        settings.max_calls = arguments.large_integer("max-calls", 0, INT64_MAX);
    if (arguments.has("trace")) settings.trace = &report;
    return settings;
}

Run::Run(const RunSettings& settings, double cost)
    : calls_(call_limit(settings, cost)), trace_(settings.trace) {}

void Run::trace(Value x, Value results) {
    std::string line = fmt::format("call {}: x = {}", calls_.count(), x.shown());
    for (const std::string& key : results.keys)
        line += fmt::format("; {} = {}", key, results[key].shown());
    if (!trace_->trace(line, results.set("x", std::move(x)), 100'000))
        std::exchange(trace_, nullptr)->set("trace_truncated", true);
}

void Run::attempt(Outcome& outcome, const std::function<void()>& procedure) {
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

bool holds(const Outcome& outcome, const Verdict& verdict) {
    return verdict.holds && outcome.end != Outcome::End::out_of_calls;
}

std::string failure(const Outcome& outcome, const Verdict& verdict, std::string_view a_goal) {
    if (outcome.end == Outcome::End::out_of_calls) return "no answer: " + outcome.ending;
    return fmt::format("no answer: {}. The last point is not {}: {}", outcome.ending, a_goal,
                       verdict.reason);
}

void show_calls(Report& report, const Outcome& outcome) {
    if (outcome.end == Outcome::End::out_of_calls) report.show("exit", "never");
    report.show("calls", outcome.calls);
    report.end_trace();
}

void show_verdict(Report& report, const Outcome& outcome, const Verdict& verdict,
                  std::string_view a_goal) {
    report.set("proved", false);
    if (!holds(outcome, verdict)) return report.fail(failure(outcome, verdict, a_goal));
    if (!outcome.ended()) report.show("note", outcome.ending);
    show_holding(report, verdict, a_goal);
}

void show_holding(Report& report, const Verdict& verdict, std::string_view a_goal) {
    report.set("error", verdict.error);
    report.set("proved", verdict.proved);
    if (verdict.proved) report.set("enclosure", verdict.enclosure);
    report.print("\nThis is {}, to a relative error of {:.0e}.\n", a_goal, verdict.error);
    if (!verdict.shown.empty()) report.print("{}\n", verdict.shown);
}

}  // namespace cacm::drivers
