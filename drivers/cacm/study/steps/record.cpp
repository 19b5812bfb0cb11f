#include "record.hpp"

#include <cstring>
#include <utility>

#include "cacm/study/notation/read_back.hpp"
#include "cacm/study/notation/scanner.hpp"
#include "common/cli/bad_input.hpp"
#include "common/cli/files.hpp"
#include "common/cli/text.hpp"

namespace cacm::drivers::study {
namespace {

std::vector<Cell> cells_of(const Json& list) {
    std::vector<Cell> cells;
    for (const Json& cell : list)
        cells.push_back(
            {cell[0].get<int>(), cell[1].get<std::string>(), cell[2].get<std::string>(), cell[3]});
    return cells;
}

/// Fills in the places, and returns the first of each file by its fingerprint.
std::map<std::string, std::size_t> list_places(const Translation& translation, Record& record) {
    std::map<std::string, std::size_t> first;
    for (const TranslatedFile& file : translation.files) {
        const Source& source = file.source;
        first[std::to_string(source.fingerprint())] = record.places.size();
        const Tokens cpp = without_comments(source.translation);
        for (const Mark& mark :
             read_marks(source, translation.language, record.edition.value_or(Edition::printed))
                 .statements) {
            const bool has_brackets = mark.kind >= Mark::Kind::condition;  // if ( … )
            const Tokens own(&cpp[mark.first - (has_brackets ? 2 : 0)], &cpp[mark.end]);
            record.places.push_back({source.name, mark.line, spelled(mark.old), spelled(own)});
        }
    }
    return first;
}

void read_steps(const Translation& translation, Record& record) {
    std::vector<Json> lines;
    for (const std::string& text : split(record.driver.record, '\n')) {
        Json line = json_or_null(text);
        if (line.empty()) continue;
        if (line[0] == "enter" && !line[2].is_null())
            record.edition = line[2].get<bool>() ? Edition::corrected : Edition::printed;
        lines.push_back(std::move(line));
    }
    const std::map<std::string, std::size_t> first = list_places(translation, record);
    std::vector<std::string> routines;
    std::optional<std::vector<Cell>> entered;
    for (const Json& line : lines) {
        const auto kind = line[0].get<std::string>();
        if (kind == "enter") {
            routines.push_back(line[1].get<std::string>());
            entered = cells_of(line[3]);
        } else if (kind == "step") {
            if (!first.contains(line[1].get<std::string>()))
                refuse("the programs were not built from this text of {}",
                       translation.files[0].source.name);
            record.steps.push_back(
                {first.at(line[1].get<std::string>()) + line[2].get<std::size_t>(),
                 static_cast<int>(routines.size()) - 1, line[3].get<bool>(), routines.back(),
                 std::exchange(entered, {}), cells_of(line[4])});
        } else if (kind == "outcome") {  // A test that makes a call may take several steps.
            for (auto step = record.steps.rbegin(); step != record.steps.rend(); ++step) {
                if (step->frame + 1 != std::ssize(routines)) continue;
                step->outcome = line[1].get<bool>();
                if (!step->resumes) break;
            }
        } else if (kind == "calls") {
            record.steps.back().first_call = line[1].get<std::int64_t>();
            record.steps.back().last_call = line[2].get<std::int64_t>();
        } else if (kind == "leave") {
            routines.pop_back();
        } else if (kind == "large") {
            record.large.insert(line[1].get<std::string>());
        } else {
            record.is_cut = true;
        }
    }
}

bool has_option(const Request& request, const std::string& option) {
    return std::ranges::any_of(request.words, [&](const std::string& word) {
        return word == option || word.starts_with(option + "=");
    });
}

}  // namespace

std::string command_of(const Entry& entry, const Request& request) {
    return shell_command(entry.driver, request.words, request.input.value_or(""));
}

std::vector<Request> chosen_runs(const Archive& archive, const Entry& entry) {
    std::vector<Request> runs;
    const ChecksFile checks = archive.checks_of(entry);
    runs.reserve(checks.steps.size());
    for (const ShownRun& run : checks.steps)
        runs.push_back(
            {.title = run.title, .words = run.arguments, .input = run.input, .name = run.name});
    return runs;
}

Request in_edition(Request request, Language language, Edition edition) {
    std::vector<std::string>& words = request.words;
    if (language == Language::pascal) {
        if (edition == Edition::printed && !has_option(request, "--power"))
            words.emplace_back("--power=listing");
    } else if (edition == Edition::corrected && !has_option(request, "--corrected")) {
        words.emplace_back("--corrected");
    }
    return request;
}

Record record_run(const Archive& archive, const Entry& entry, const Translation& translation,
                  Request request) {
    if (translation.language == Language::pascal && has_option(request, "--start"))
        request.words.emplace_back("--replay");
    Record record;
    record.command = command_of(entry, request);
    record.driver = run_program(archive.recorders / entry.driver, request.words, request.input,
                                {{"CACM_MAX_STEPS", std::to_string(request.max_steps)},
                                 {"CACM_ONLY_ERRATA", join(request.only_errata, " ")}});
    if (record.driver.signal != 0) {
        throw std::runtime_error(
            fmt::format("the run of {} was killed by signal {} ({}), so its record is not whole",
                        entry.driver, record.driver.signal, strsignal(record.driver.signal)));
    }
    // The operator ** of erratum H-1 is not stepped through when a formula calls it.
    if (translation.language == Language::pascal)
        record.edition = join(request.words, "=").find("--power=listing") == std::string::npos
                             ? Edition::corrected
                             : Edition::printed;
    read_steps(translation, record);
    if (!record.steps.empty()) return record;
    if (record.driver.status != 0) refuse("{}", trim(record.driver.errors));
    refuse("{} does not call the printed procedure", printable(record.command));
}

}  // namespace cacm::drivers::study
