#include "show.hpp"

#include "common/cli/limits.hpp"
#include "common/cli/text.hpp"

namespace cacm::drivers::study {
namespace {

/// An array that was passed to a routine changes in the caller too. This lists each such change
/// only once.
std::vector<const Cell*> distinct_changes(const Step& step) {
    std::vector<const Cell*> cells;
    std::set<std::string> names;
    for (const Cell& cell : step.set) {
        if (names.insert(cell.name).second) cells.push_back(&cell);
    }
    return cells;
}

void print_step(const Record& record, const Step& step, Report& report) {
    const auto list = [](const std::vector<const Cell*>& cells) {
        std::vector<std::string> parts;
        parts.reserve(cells.size());
        for (const Cell* cell : cells) parts.push_back(cell->name + " = " + cell->text);
        return join(parts, ", ");
    };
    const std::string indent(2 * static_cast<std::size_t>(step.frame), ' ');
    if (step.entered && step.frame == 0) {
        std::vector<const Cell*> given;
        for (const Cell& cell : *step.entered) {
            if (!cell.text.empty() && given.size() < 40) given.push_back(&cell);
        }
        report.print("{}{}{}{}\n", step.routine, given.empty() ? "" : ", with ", list(given),
                     given.size() == 40 ? ", …" : "");
    }
    const Place& place = record.places.at(step.place);
    const std::string text = indent + (step.resumes ? "… " : "") + place.text;
    std::string effect = list(distinct_changes(step));
    if (step.last_call > step.first_call)
        effect.insert(0, fmt::format("calls {} to {}{}", step.first_call, step.last_call,
                                     effect.empty() ? "" : ": "));
    else if (step.first_call > 0)
        effect.insert(0, fmt::format("call {}{}", step.first_call, effect.empty() ? "" : ": "));
    if (step.outcome) effect += fmt::format("{}→ {}", effect.empty() ? "" : "  ", *step.outcome);
    const std::string line = fmt::format("{:5} {:5}  {:<56}  {}", &step - record.steps.data() + 1,
                                         place.line, text, effect);
    report.print("{}\n", line.substr(0, line.find_last_not_of(' ') + 1));
}

Json step_as_json(const Record& record, const Step& step) {
    Json set = Json::object();
    for (const Cell* cell : distinct_changes(step)) set[cell->name] = cell->value;
    const Place& place = record.places.at(step.place);
    Json item{{"line", place.line},
              {"text", place.text},
              {"set", std::move(set)},
              {"file", place.file},
              {"routine", step.routine}};
    if (step.outcome) item["outcome"] = *step.outcome;
    if (step.first_call > 0) item["call"] = step.first_call;
    if (step.last_call > step.first_call) item["last_call"] = step.last_call;
    if (step.resumes) item["resumes"] = true;
    return item;
}

}  // namespace

std::string limits_of(const Record& record) {
    std::vector<std::string> notes;
    if (record.is_cut)
        notes.push_back(fmt::format("The run is cut here, after {} steps.", record.steps.size()));
    if (!record.large.empty())
        notes.push_back(fmt::format("Only the first {} elements of {} are watched.",
                                    limits::watched_cells,
                                    join({record.large.begin(), record.large.end()}, ", ")));
    return join(notes, " ");
}

void show_steps(const Record& record, Report& report) {
    report.print("{}\n\n step  line  {:<56}  what it changed, or how a test came out\n",
                 printable(record.command), "statement");
    Json steps = Json::array();
    for (const Step& step : record.steps) {
        if (report.form() == Report::Form::text) print_step(record, step, report);
        else steps.push_back(step_as_json(record, step));
    }
    report.set_json("steps", std::move(steps));
}

void show_ending(const Record& record, Report& report) {
    report.set("cut", record.is_cut);
    if (const std::string note = limits_of(record); !note.empty()) {
        report.print("\n{}{}\n", note, record.is_cut ? " --max-steps moves the limit." : "");
        report.set("note", note);
    }
    if (record.is_cut) return;
    report.write("\n" + record.driver.output);
    report.set_json("result", json_or_null(record.driver.output));
    if (record.driver.status != 0)
        report.fail(std::string(trim(record.driver.errors)),
                    record.driver.status == 2 ? Status::bad_input : Status::no_answer);
}

}  // namespace cacm::drivers::study
