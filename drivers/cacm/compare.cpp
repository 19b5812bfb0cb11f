#include "compare.hpp"

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>

#include "common/problem/problem.hpp"

namespace cacm::drivers {
namespace {

using Json = nlohmann::json;
using Words = std::vector<std::string>;

/// Each is a driver and its options.
std::vector<Words> solvers_for(const Problem& problem, const Arguments& arguments) {
    std::vector<Words> solvers;
    const bool is_square = problem.equations() == problem.unknowns();
    for (const std::string driver : {"alg314", "alg315", "alg316"}) {
        if (!is_square && (driver != "alg315" || problem.equations() < problem.unknowns()))
            continue;
        if (!arguments.has("corrected")) solvers.push_back({driver});
        solvers.push_back({driver, "--corrected"});
        if (driver == "alg315") solvers.push_back({driver, "--corrected", "--der"});
    }
    if (is_square && problem.unknowns() <= limits::hessian_unknowns) {
        for (const char* method : {"halley", "newton", "chebyshev", "hyperbolas"})
            solvers.push_back({"halsys", "--method", method});
    }
    if (arguments.has("lb") || arguments.has("ub")) solvers.push_back({"snto"});
    if (solvers.empty())
        refuse(
            "there are fewer equations than unknowns; only snto applies, and it needs --lb and "
            "--ub");
    return solvers;
}

Words command_line(const Words& solver, const Problem& problem, const Arguments& arguments) {
    Words words(solver.begin() + 1, solver.end());
    words.emplace_back("--json");
    for (const Formula& formula : problem.formulas) words.insert(words.end(), {"-f", formula.text});
    if (solver[0] == "snto") {
        for (const std::string bound : {"lb", "ub"}) {
            Words named = arguments.numbers_for(bound, problem.names);
            for (std::size_t j = 0; j < named.size(); ++j)
                named[j] = problem.names[j] + "=" + named[j];
            words.insert(words.end(), {"--" + bound, join(named, ",")});
        }
        return words;
    }
    for (const std::string option : {"start", "arithmetic", "max-calls"}) {
        if (arguments.has(option))
            words.insert(words.end(), {"--" + option, arguments.text(option)});
    }
    return words;
}

Value reals_of(const Json& list) {
    Value values = Value::list();
    for (const Json& item : list) {
        values.push(item.is_string() ? Value(Wide::from_text(item.get<std::string>()))
                    : item.is_null() ? Value()
                                     : Value(item.get<double>()));
    }
    return values;
}

Value summary_of(const Words& solver, const Finished& run) {
    Json result = Json::parse(run.output, nullptr, false);
    if (!result.is_object())
        result = {{"message", fmt::format("ended with status {}", run.status)}};
    if (run.status == static_cast<int>(Status::bad_input))
        refuse("{}: {}", solver[0], result.value("message", ""));
    if (!result.contains("x"))
        throw std::runtime_error(solver[0] + " did not run: " + result.value("message", ""));
    const Value residuals = reals_of(result.value("f", Json::array()));
    double norm = residuals.items.empty() ? NAN : 0;
    for (const Value& f : residuals.items)
        norm = std::hypot(norm, f.kind == Value::Kind::null ? NAN : f.number);

    Value summary;
    const bool is_root = run.status == 0 && result.value("root", true);
    summary.set("solver", join(solver, " "))
        .set("verdict", is_root           ? "root"
                        : run.status == 0 ? "least squares"
                                          : "no root");
    summary.set("x", reals_of(result.value("x", Json::array()))).set("residual", norm);
    summary.set("calls", result.value("calls", result.value("N", std::int64_t{0})));
    if (is_root) summary.set("error", result.value("error", 0.0));
    if (result.contains("message")) summary.set("message", result.at("message").get<std::string>());
    return summary;
}

}  // namespace

Usage compare_usage() {
    const std::vector<Option> more{
        {"lb", "LIST", "with --ub, a box for snto to search as well"},
        {"ub", "LIST", "its upper bounds"},
        {"corrected", "", "leave out the printed editions"},
        arithmetic_option(),
        {"max-calls", "N", "the limit for each solver", "some seconds' worth"}};
    return {"cacm compare", "Runs every solver that applies to a system of equations.",
            "cacm compare -f 'x^2 + y^2 = 4' -f 'exp(x) + y = 1' --start x=1,y=-2",
            problem_options() + more};
}

void compare_solvers(const Archive& archive, const Arguments& arguments, Report& report) {
    const Problem problem = read_problem(arguments);
    const std::vector<Words> solvers = solvers_for(problem, arguments);
    Value results = Value::list();
    std::vector<std::vector<std::string>> table{{"solver", "verdict", "residual", "calls", "x"}};
    for (const Words& solver : solvers) {
        Value summary =
            summary_of(solver, archive.run(solver[0], command_line(solver, problem, arguments)));
        table.push_back({summary["solver"].text, summary["verdict"].text,
                         summary["residual"].shown(2), summary["calls"].shown(),
                         summary["x"].shown(12)});
        results.push(std::move(summary));
    }
    report.print(
        "{}\nA call is one equation for alg316, all with two derivatives for halsys, and all for "
        "the rest.\n",
        columns(table, "llrrl"));

    const auto rank = [](const Value& each) {
        return std::tuple(each["verdict"].text != "root", each["error"].number,
                          each["residual"].number);
    };
    const Value best =
        *std::min_element(results.items.begin(), results.items.end(),
                          [&](const Value& a, const Value& b) { return rank(a) < rank(b); });
    report.set("solvers", std::move(results));
    if (best["verdict"].text != "root") return report.fail("no solver found a root");
    report.print("\nThe most accurate root, from {}:\n", best["solver"].text);
    report.set("best", best["solver"]);
    report.show_point("x", problem.names, best["x"]);
}

}  // namespace cacm::drivers
