#include "reference_runs.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "common/cli/files.hpp"
#include "common/cli/text.hpp"
#include "json_object.hpp"
#include "process.hpp"

namespace cacm::drivers {
namespace {

// Another maths library may round exp, sin, cos and arctan differently in the last bit, and an
// iteration can magnify that. So a run that calls one of them need agree only to nine digits, or
// where a result is nearly 0, to the second of these.
constexpr double relative_tolerance = 1e-9, absolute_tolerance = 1e-20;

bool uses_maths_library(const ReferenceRun& run) {
    const std::string formulas = join(run.formulas, " ");
    return run.options.contains("appendix") ||
           std::ranges::any_of(std::array{"exp", "sin", "cos", "arctan"}, [&](const char* name) {
               return formulas.find(name) != formulas.npos;
           });
}

/// Equal bit for bit, or `with_tolerance`, within the tolerances in the reals.
bool agree(const Json& expected, const Json& computed, bool with_tolerance) {
    if (expected.is_array() && computed.is_array()) {
        return std::equal(
            expected.begin(), expected.end(), computed.begin(), computed.end(),
            [&](const Json& a, const Json& b) { return agree(a, b, with_tolerance); });
    }
    if (!with_tolerance || !expected.is_number() || !computed.is_number_float())
        return expected == computed;
    const auto wanted = expected.get<double>();
    return std::abs(computed.get<double>() - wanted) <=
           relative_tolerance * std::abs(wanted) + absolute_tolerance;
}

bool never_ends(const ReferenceRun& run) { return member_or_null(run.result, "exit") == "never"; }

struct DifferingCall {
    std::size_t number;  ///< From 1.
    Json expected, computed;
};

/// The driver is stopped after the calls that the run lists, since a whole trace may be long.
std::optional<DifferingCall> first_differing_call(const Archive& archive, const ReferenceRun& run,
                                                  std::vector<std::string> words) {
    if (run.trace.empty()) return std::nullopt;
    words.insert(words.end(), {"--trace", fmt::format("--max-calls={}", run.trace.size())});
    const Json ours = member_or_null(archive.run_for_json(run.driver, words), "trace");
    for (std::size_t i = 0; i < run.trace.size(); ++i) {
        const Json point = i < ours.size() ? member_or_null(ours[i], "x") : Json(no_figure);
        if (!agree(run.trace[i], point, uses_maths_library(run)))
            return DifferingCall{i + 1, run.trace[i], point};
    }
    return std::nullopt;
}

/// `only_driver` is empty for a file that all the entries share.
ReferenceRun read_line(const Archive& archive, const Json& json, const std::string& only_driver) {
    const JsonObject line(json, {"id", "driver", "f", "start", "options", "result", "trace"});
    ReferenceRun run{.id = line.text("id"),
                     .driver = line.text("driver"),
                     .formulas = line.optional_words("f"),
                     .start = line.optional_words("start"),
                     .options = line.dictionary("options"),
                     .result = line.dictionary("result"),
                     .trace = member_or_null(json, "trace")};
    const auto is_list = [](const Json& item) { return item.is_array(); };
    if (line.has("trace") &&
        (!is_list(run.trace) || !std::all_of(run.trace.begin(), run.trace.end(), is_list)))
        line.reject("trace", "must be a list of points, each a list of numbers");
    if (std::ranges::count(archive.entries, run.driver, &Entry::driver) == 0)
        line.reject("driver", "is " + quote(run.driver) + ", which is no entry");
    if (!only_driver.empty() && run.driver != only_driver)
        line.reject("driver", "must be " + only_driver + " in this file");
    if (run.result.empty()) line.reject("result", "must not be empty");
    if (never_ends(run) && !run.result.contains("calls"))
        line.reject("result/calls",
                    "is missing: a run that never ends must say where it was stopped");
    return run;
}

void read_lines(const Archive& archive, const std::filesystem::path& file,
                const std::string& only_driver, std::vector<ReferenceRun>& runs) {
    int number = 0;
    for (const std::string& line : split(read_file(file.string()), '\n')) {
        ++number;
        if (trim(line).empty()) continue;
        try {
            runs.push_back(read_line(archive, read_json(line), only_driver));
        } catch (const BadJson& error) {
            throw BadJson(
                fmt::format("{}, line {}: {}", printable(file.string()), number, error.what()));
        }
    }
}

}  // namespace

std::vector<ReferenceRun> read_reference_runs(const Archive& archive, const std::string& driver,
                                              const std::filesystem::path& folder) {
    std::vector<ReferenceRun> runs;
    read_lines(archive, folder / "runs.jsonl", "", runs);
    if (const auto own = folder / (driver + ".jsonl"); exists(own))
        read_lines(archive, own, driver, runs);
    std::erase_if(runs, [&](const ReferenceRun& run) { return run.driver != driver; });
    return runs;
}

Figure repeat_reference_run(const Archive& archive, const ReferenceRun& run) {
    std::vector<std::string> words;
    std::string input;
    for (const std::string& formula : run.formulas) words.insert(words.end(), {"-f", formula});
    if (!run.start.empty()) words.push_back("--start=" + join(run.start, ","));
    for (const auto& [name, value] : run.options.items()) {
        if (name == "matrix") {
            for (const Json& row : value) input += join(words_in(row), " ") + "\n";
            words.emplace_back("--matrix=-");
        } else if (!value.is_boolean()) {
            words.push_back("--" + name + "=" + join(words_in(value), ","));
        } else if (value.get<bool>()) {
            words.push_back("--" + name);
        }
    }
    if (const auto call = first_differing_call(archive, run, words)) {
        return {.kind = FigureKind::reference,
                .name = fmt::format("{}, call {}", run.id, call->number),
                .expected = json_text({{"x", call->expected}}),
                .computed = json_text({{"x", call->computed}}),
                .command = shell_command(run.driver, words, input)};
    }
    if (never_ends(run)) words.push_back("--max-calls=" + json_text(run.result.at("calls")));

    const Json result = archive.run_for_json(run.driver, words, input);
    Json computed;
    bool is_exact = true, is_close = true;
    for (const auto& [key, expected] : run.result.items()) {
        computed[key] = member_or_null(result, key);
        is_exact = is_exact && agree(expected, computed[key], false);
        is_close = is_close && agree(expected, computed[key], uses_maths_library(run));
    }
    return {.kind = FigureKind::reference,
            .name = run.id,
            .expected = json_text(run.result),
            .computed = json_text(computed),
            .outcome = is_close ? Figure::Outcome::agrees : Figure::Outcome::differs,
            .reason = is_close && !is_exact ? "to nine digits, with another maths library" : "",
            .command = shell_command(run.driver, words, input)};
}

}  // namespace cacm::drivers
