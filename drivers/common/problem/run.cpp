#include "run.hpp"

#include <algorithm>
#include <array>

namespace cacm::drivers {
namespace {

constexpr std::size_t longest_json_trace = 100'000;

/// The default is a number of operations, not a time, so that a run repeats on any machine.
std::int64_t call_limit(const Arguments& arguments, double cost) {
    if (arguments.has("max-calls")) return arguments.large_integer("max-calls", 0, INT64_MAX);
    double slowness = 1;
    in_chosen_arithmetic(arguments, [&]<Number Real>(const Real&) {
        constexpr bool is_long = std::same_as<Real, Wide> || std::same_as<Real, PascalSC>;
        slowness = std::floating_point<Real> ? 1 : is_long ? 500 : 50;
    });
    return static_cast<std::int64_t>(std::max(5e3, 1e9 / (cost + 30) / slowness));
}

}  // namespace

std::vector<Option> run_options() {
    return {arithmetic_option(),
            {"max-calls", "N", "stop on entry to call N + 1", "some seconds' worth"},
            {"trace", "", "show each point evaluated"}};
}

Run::Run(const Arguments& arguments, Report& report, double cost)
    : report_(report), calls_(call_limit(arguments, cost)), is_traced_(arguments.has("trace")) {}

void Run::trace(Value x, const Value& results) {
    if (report_.form() == Report::Form::text) {
        std::string line = fmt::format("call {}: x = {}", calls_.count(), x.shown());
        for (const std::string& key : results.keys) {
            line += fmt::format("; {} = {}", key, results[key].shown());
        }
        report_.write(line + "\n");
    } else if (trace_.items.size() < longest_json_trace) {
        trace_.push(Value(results).set("x", std::move(x)));
    } else {
        report_.set("trace_truncated", true);
        is_traced_ = false;
    }
}

bool Run::attempt(const std::function<void()>& procedure) {
    try {
        procedure();
    } catch (const CallLimitReached& limit) {
        stop_ = fmt::format("{} (--max-calls)", limit.what());
        ran_out_of_calls_ = true;
    } catch (const ArithmeticError& error) {
        stop_ = fmt::format("stopped: {}", error.what());
    }
    return stop_.empty();
}

void Run::conclude(std::string_view a_goal, const std::function<Verdict()>& judge,
                   std::string_view ending) {
    if (ran_out_of_calls_) report_.show("exit", "never");
    report_.show("calls", calls_.count());
    if (!trace_.items.empty()) report_.set("trace", std::move(trace_));
    if (ran_out_of_calls_) return report_.fail("no answer: " + stop_);

    const Verdict verdict = judge();
    if (verdict.holds) {
        if (!stop_.empty()) report_.show("note", stop_);
        report_.set("error", verdict.error);
        report_.print("\nThis is {}, to a relative error of {:.0e}.\n", a_goal, verdict.error);
    } else {
        report_.fail(fmt::format("no answer: {}. The last point is not {}: {}",
                                 stop_.empty() ? ending : stop_, a_goal, verdict.reason));
    }
}

}  // namespace cacm::drivers
