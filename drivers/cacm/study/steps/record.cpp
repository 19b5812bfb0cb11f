#include "record.hpp"

#include <cstdlib>
#include <nlohmann/json.hpp>

#include "cacm/study/notation/read_back.hpp"
#include "cacm/study/notation/scanner.hpp"
#include "common/program/bad_input.hpp"
#include "common/program/files.hpp"
#include "common/program/text.hpp"

namespace cacm::drivers::study {
namespace {

using Json = nlohmann::json;

std::string for_a_shell(const std::string& word) {
    const auto is_plain = [](unsigned char c) {
        return std::isalnum(c) != 0 ||
               std::string_view("-+=.,/_").find(static_cast<char>(c)) != std::string::npos;
    };
    if (!word.empty() && std::ranges::all_of(word, is_plain)) return word;
    return "'" + replace_all(word, "'", R"('\'')") + "'";
}

std::string command_of(const Entry& entry, const Request& request) {
    std::string command = entry.driver;
    if (request.input && !request.input->empty())
        command =
            "printf " + for_a_shell(replace_all(*request.input, "\n", "\\n")) + " | " + command;
    for (const std::string& word : request.words) command += " " + for_a_shell(word);
    return command;
}

std::vector<Cell> cells_of(const Json& list) {
    std::vector<Cell> cells;
    for (const Json& cell : list)
        cells.push_back({cell[0], cell[1], cell[2], Value::parse(cell[3].dump())});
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
    for (const std::string& line : split(record.driver.record, '\n')) {
        Json parsed = Json::parse(line, nullptr, false);
        if (!parsed.is_array()) continue;
        if (parsed[0] == "enter" && parsed[2].is_boolean())
            record.edition = parsed[2] == true ? Edition::corrected : Edition::printed;
        lines.push_back(std::move(parsed));
    }
    const std::map<std::string, std::size_t> first = list_places(translation, record);
    std::vector<std::string> routines;
    std::optional<std::vector<Cell>> entered;
    for (const Json& line : lines) {
        if (line[0] == "enter") {
            routines.push_back(line[1]);
            entered = cells_of(line[3]);
        } else if (line[0] == "step") {
            if (!first.contains(line[1]))
                refuse("the programs were not built from this text of {}",
                       translation.files[0].source.name);
            record.steps.push_back({first.at(line[1]) + line[2].get<std::size_t>(),
                                    static_cast<int>(routines.size()) - 1, line[3], routines.back(),
                                    std::exchange(entered, {}), cells_of(line[4])});
        } else if (line[0] == "leave") {
            routines.pop_back();
        } else if (line[0] == "large") {
            record.large.insert(line[1]);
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

std::vector<Request> chosen_runs(const Archive& archive, const Entry& entry) {
    const auto file = archive.data / "expected_output" / "checks" / (entry.driver + ".json");
    std::vector<Request> runs;
    for (const Json& run : Json::parse(read_file(file.string())).value("steps", Json::array()))
        runs.push_back({run.at("title"), run.at("arguments"), run.value("input", "")});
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
    setenv("CACM_MAX_STEPS", std::to_string(request.max_steps).c_str(), 1);
    record.driver = run_program(archive.recorders / entry.driver, request.words, request.input);
    read_steps(translation, record);
    if (!record.steps.empty()) return record;
    if (record.driver.status != 0) refuse("{}", trim(record.driver.errors));
    refuse("{} does not call the printed procedure", printable(record.command));
}

}  // namespace cacm::drivers::study
