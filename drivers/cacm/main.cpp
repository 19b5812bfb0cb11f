// The umbrella command: cacm list, check, study, fit, solve and compare.
#include <algorithm>

#include "cacm/check/check.hpp"
#include "cacm/fit/fit_command.hpp"
#include "cacm/solve/solve_command.hpp"
#include "cacm/study/study.hpp"
#include "compare/compare.hpp"

using namespace cacm::drivers;

namespace {

void list(const Archive& archive, const Arguments& /*arguments*/, Report& report) {
    std::vector<std::vector<std::string>> table{{"entry", "kind", "year", "purpose"}};
    Json entries;
    for (const Entry& entry : archive.entries) {
        table.push_back(
            {entry.driver, entry.fact("Kind"), entry.fact("Year"), entry.fact("Purpose")});
        Json item{{"driver", entry.driver}, {"title", entry.title}};
        for (const char* fact : {"Kind", "Author", "Year", "Purpose", "Source"})
            item[lower_case(fact)] = entry.fact(fact);
        const std::string doi = entry.fact("DOI");
        item["doi"] = doi.empty() ? Json() : Json(doi);
        entries.push_back(std::move(item));
    }
    report.write(columns(table));
    report.set_json("entries", std::move(entries));
}

constexpr TextOption expected_option{.name = "expected",
                                     .placeholder = "DIR",
                                     .help = "another copy of expected_output/",
                                     .kind = ValueKind::path};
constexpr Flag figures_option{.name = "figures", .help = "list the figures that agree, too"};

void check(const Archive& archive, const Arguments& arguments, Report& report) {
    const std::filesystem::path expected =
        arguments.get_if_given(expected_option).value_or(archive.data / "expected_output");
    if (!is_directory(expected))
        refuse("--expected: {} is not a folder", printable(expected.string()));
    const std::vector<std::string> named = arguments.get_all(entries_option);
    const Detail detail = arguments.has(figures_option) ? Detail::all
                          : named.empty()               ? Detail::differences
                                                        : Detail::misses;
    report_checks(check_entries(archive, archive.select(named), expected), detail, report);
}

struct Command {
    Usage usage;
    Action action;
};

std::vector<Command> commands(const char* invoked_as) {
    const auto on_the_archive = [=](auto action) -> Action {
        return [=](const Arguments& arguments, Report& report) {
            action(Archive(folder_of_this_program(invoked_as)), arguments, report);
        };
    };
    const Usage list_usage{
        .program = "cacm list", .summary = "Shows the entries.", .example = "cacm list"};
    const Usage check_usage{
        .program = "cacm check",
        .summary =
            "Runs the drivers, and compares their output with the published and the known answers.",
        .example = "cacm check alg316 alg317",
        .options = {entries_option, expected_option, figures_option}};
    return {{list_usage, on_the_archive(list)},
            {check_usage, on_the_archive(check)},
            {study::usage(), on_the_archive(study::run)},
            {fit_usage(), fit_curve},
            {solve_usage(), solve_equations},
            {compare::usage(), compare::run}};
}

}  // namespace

int main(int argc, char** argv) {
    const std::string name = argc > 1 ? argv[1] : "";
    std::vector<std::vector<std::string>> summaries;
    for (const Command& command : commands(argv[0])) {
        summaries.push_back({"  " + command.usage.program, command.usage.summary});
        if (command.usage.program != "cacm " + name) continue;
        return run_command(command.usage, command.action, argc - 1, argv + 1);
    }
    const std::string summary = "An archive of historical numerical programs.\n\n" +
                                columns(summaries) + "\nEach command has its own --help.";
    constexpr TextOption command_option{.name = "COMMAND",
                                        .placeholder = "",
                                        .help = "one of those above",
                                        .kind = ValueKind::positional,
                                        .is_repeatable = true};
    const Usage usage{.program = "cacm",
                      .summary = summary,
                      .example = "cacm check",
                      .options = {command_option}};
    const Action complain = [&](const Arguments& arguments, Report& /*report*/) {
        refuse("{}\n{}",
               arguments.has(command_option)
                   ? "the first word must be a command, and is " + quote(name)
                   : "a command is missing",
               summary);
    };
    return run_command(usage, complain, argc, argv);
}
