#include "check.hpp"

#include <algorithm>
#include <array>
#include <atomic>
#include <future>
#include <thread>

#include "cacm/alignment.hpp"
#include "common/cli/files.hpp"
#include "common/cli/text.hpp"

namespace cacm::drivers {
namespace {

using Outcome = Figure::Outcome;
constexpr std::array all_kinds{FigureKind::published, FigureKind::reference,
                               FigureKind::mathematical};

std::string difference(const std::string& expected, const std::string& computed) {
    const std::vector<std::string> left = split(expected, '\n');
    const std::vector<std::string> right = split(computed, '\n');
    std::string text;
    for (const Pairing& pair : align(left, right)) {
        if (!pair.right)
            text += fmt::format("  expected, line {}: {}\n", *pair.left + 1,
                                printable(left[*pair.left]));
        if (!pair.left)
            text += fmt::format("  computed, line {}: {}\n", *pair.right + 1,
                                printable(right[*pair.right]));
    }
    return text;
}

EntryCheck check_entry(const Archive& archive, const Entry& entry,
                       const std::filesystem::path& expected) {
    EntryCheck check{entry};
    try {
        const Finished run = run_program(archive.programs / entry.driver, {});
        const std::string golden = read_file((expected / (entry.driver + ".txt")).string());
        check.golden = run.status == 0 && run.output == golden;
        if (!check.golden) check.golden_difference = difference(golden, run.output);
        if (run.status != 0)
            check.trouble = fmt::format("exit status {}: {}", run.status, trim(run.errors));
        check.figures = check_figures(archive, entry.driver, expected);
        if (check.figures.figures.empty()) check.trouble = "it has no figure to be checked against";
    } catch (const std::exception& error) {
        check.trouble = error.what();
    }
    return check;
}

std::string describe(const Figure& figure) {
    return printable(fmt::format(
               "  {} {}: expected {}, computed {}{}", name_of(figure.kind), figure.name,
               figure.expected, figure.computed,
               figure.gap.empty() || figure.gap == "0" ? "" : ", off by " + figure.gap)) +
           "\n";
}

/// The figures with one outcome. A reason is given once, after the figures that share it.
std::string list_figures(const EntryCheck& check, Outcome outcome) {
    std::string text;
    std::string reason;
    const auto give_reason = [&] {
        text += reason.empty() || outcome == Outcome::differs ? "" : "    Reason: " + reason + "\n";
    };
    for (const Figure& figure : check.figures.figures) {
        if (figure.outcome != outcome) continue;
        if (figure.reason != reason) give_reason();
        reason = figure.reason;
        text += describe(figure);
    }
    give_reason();
    return text;
}

Json as_json(const EntryCheck& check) {
    const int printed = check.count(FigureKind::published);
    const int exact_figures =
        check.count(FigureKind::published, Outcome::agrees) - check.count_near();
    Json entry{{"driver", check.entry.driver},
               {"kind", check.entry.fact("Kind")},
               {"golden", check.golden},
               {"passed", check.passed()},
               {"standing", check.standing()},
               {"repeats_print", printed == 0 ? Json() : Json(exact_figures == printed)},
               {"within_tolerance", check.count_near()}};
    if (!check.figures.rests_on.empty()) entry["rests_on"] = check.figures.rests_on;
    if (!check.figures.readings.empty()) entry["readings"] = check.figures.readings;
    for (const FigureKind kind : all_kinds) {
        entry[name_of(kind)] = {{"agree", check.count(kind, Outcome::agrees)},
                                {"known_misses", check.count(kind, Outcome::known_miss)},
                                {"total", check.count(kind)}};
    }
    entry["misses"] = Json::array();
    entry["differences"] = Json::array();
    for (const Figure& figure : check.figures.figures) {
        if (figure.outcome == Outcome::agrees) continue;
        entry[figure.outcome == Outcome::known_miss ? "misses" : "differences"].push_back(
            {{"kind", name_of(figure.kind)},
             {"name", figure.name},
             {"expected", figure.expected},
             {"computed", figure.computed},
             {"gap", figure.gap},
             {"reason", figure.reason}});
    }
    for (const ExactCount& count : check.figures.exact_counts)
        entry["exact_in"][count.arithmetic] = count.exact;
    if (!check.figures.note.empty()) entry["note"] = check.figures.note;
    if (!check.golden_difference.empty()) entry["golden_difference"] = check.golden_difference;
    if (!check.trouble.empty()) entry["message"] = check.trouble;
    return entry;
}

void print_details(const EntryCheck& check, Detail detail, Report& report) {
    const auto section = [&](std::string_view heading, const std::string& body) {
        if (!body.empty()) report.print("{}: {}\n{}\n", check.entry.driver, heading, body);
    };
    if (detail == Detail::all) section("figures that agree", list_figures(check, Outcome::agrees));
    if (detail != Detail::differences) {
        section("known misses", list_figures(check, Outcome::known_miss));
        std::string exact;
        for (const ExactCount& count : check.figures.exact_counts)
            exact += fmt::format("  {}: {} of {}{}\n", count.arithmetic, count.exact, count.total,
                                 count.arithmetic == arithmetic<Dartmouth>.name ||
                                         count.arithmetic == arithmetic<Larc>.name
                                     ? ", in a model that was chosen because it matches"
                                     : "");
        section("printed figures repeated to the last digit, by arithmetic", exact);
        std::string readings;
        for (const std::string& reading : check.figures.readings)
            readings += "  " + printable(reading) + "\n";
        section("on another reading of the page, which is not counted", readings);
    }
    section("DIFFERS from its golden file", check.golden_difference);
    section("figures that DIFFER", list_figures(check, Outcome::differs));
    section("could NOT be checked", check.trouble.empty() ? "" : "  " + check.trouble + "\n");
}

void print_totals(const std::vector<EntryCheck>& checks, Report& report) {
    const auto total = [&](FigureKind kind, Outcome outcome) {
        int sum = 0;
        for (const EntryCheck& check : checks) sum += check.count(kind, outcome);
        return sum;
    };
    int near = 0, differ = 0;
    for (const EntryCheck& check : checks) near += check.count_near();
    for (const FigureKind kind : all_kinds) differ += total(kind, Outcome::differs);
    report.print(
        "\n{} of {} entries pass, and {} figures differ from what is on record.\n"
        "Of the published figures, {} are repeated, {} agree within a tolerance, and {} are known "
        "misses.\n"
        "{} reference runs and {} mathematical figures agree.\n"
        "`cacm check ENTRY` gives an entry's misses with their reasons; --figures lists all.\n",
        std::ranges::count_if(checks, &EntryCheck::passed), checks.size(), differ,
        total(FigureKind::published, Outcome::agrees) - near, near,
        total(FigureKind::published, Outcome::known_miss),
        total(FigureKind::reference, Outcome::agrees),
        total(FigureKind::mathematical, Outcome::agrees));
}

}  // namespace

int EntryCheck::count(FigureKind kind, Outcome outcome) const {
    return static_cast<int>(std::count_if(
        figures.figures.begin(), figures.figures.end(),
        [&](const Figure& each) { return each.kind == kind && each.outcome == outcome; }));
}

int EntryCheck::count(FigureKind kind) const {
    return count(kind, Outcome::agrees) + count(kind, Outcome::known_miss) +
           count(kind, Outcome::differs);
}

std::string EntryCheck::tally(FigureKind kind) const {
    return count(kind) == 0 ? "-" : fmt::format("{}/{}", count(kind, Outcome::agrees), count(kind));
}

int EntryCheck::count_near() const {
    return static_cast<int>(std::ranges::count_if(figures.figures, [](const Figure& each) {
        return each.kind == FigureKind::published && each.outcome == Outcome::agrees &&
               !each.is_exact;
    }));
}

std::string EntryCheck::standing() const {
    if (!passed()) return "FAILED";
    if (count(FigureKind::published) == 0) return "no printed answer";
    const int misses = count(FigureKind::published, Outcome::known_miss);
    std::string words = misses > 0 ? fmt::format("{} known miss{}", misses, misses == 1 ? "" : "es")
                        : count_near() > 0 ? "near the print"
                                           : "repeats the print";
    if (count_near() > 0) words += fmt::format("; {} agree only within a tolerance", count_near());
    return figures.rests_on.empty() ? words : words + "; " + figures.rests_on;
}

bool EntryCheck::passed() const {
    return golden && trouble.empty() &&
           std::all_of(all_kinds.begin(), all_kinds.end(),
                       [&](FigureKind kind) { return count(kind, Outcome::differs) == 0; });
}

std::vector<EntryCheck> check_entries(const Archive& archive, const std::vector<Entry>& entries,
                                      const std::filesystem::path& expected) {
    std::vector<EntryCheck> checks(entries.size());
    std::atomic<std::size_t> next = 0;
    const auto work = [&] {
        for (std::size_t i = next++; i < entries.size(); i = next++)
            checks[i] = check_entry(archive, entries[i], expected);
    };
    constexpr unsigned most_workers =
        8;  // A few slow entries set the time, so more would not help.
    std::vector<std::future<void>> workers(
        std::clamp(std::thread::hardware_concurrency(), 1U, most_workers));
    for (auto& worker : workers) worker = std::async(std::launch::async, work);
    for (auto& worker : workers) worker.get();
    return checks;
}

void report_checks(const std::vector<EntryCheck>& checks, Detail detail, Report& report) {
    std::vector<std::vector<std::string>> table{
        {"entry", "kind", "golden", "published", "reference", "mathematical", "result"}};
    Json entries = Json::array();
    std::vector<std::string> failed;
    std::map<std::string, std::vector<std::string>> noted;
    for (const EntryCheck& check : checks) {
        print_details(check, detail, report);
        entries.push_back(as_json(check));
        std::vector<std::string> row{check.entry.driver, check.entry.fact("Kind"),
                                     check.golden ? "matches" : "DIFFERS"};
        for (const FigureKind kind : all_kinds) {
            row.push_back(check.tally(kind));
        }
        row.push_back(printable(check.standing()));
        table.push_back(std::move(row));
        if (!check.figures.note.empty() &&
            (detail != Detail::differences || check.figures.rests_on.empty()))
            noted[check.figures.note].push_back(check.entry.driver);
        if (!check.passed()) failed.push_back(check.entry.driver);
    }
    report.write(columns(table, "lllrrrl"));
    report.write(
        "\ngolden: our own saved output, which shows only that nothing has changed.\n"
        "published: figures typed from the original paper, the print. A known miss is one that we "
        "do not repeat.\n"
        "reference: runs of the printed text under an ALGOL compiler. mathematical: known "
        "answers.\n");
    for (const auto& [note, drivers] : noted) report.print("\n{}: {}\n", join(drivers, ", "), note);
    if (detail == Detail::differences) print_totals(checks, report);
    report.set_json("entries", std::move(entries));
    if (!failed.empty()) report.fail("the check failed for " + join(failed, ", "));
}

}  // namespace cacm::drivers
