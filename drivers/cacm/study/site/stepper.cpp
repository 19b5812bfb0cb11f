#include "stepper.hpp"

#include <algorithm>

#include "cacm/study/steps/show.hpp"
#include "common/cli/text.hpp"
#include "earlier_runs.hpp"
#include "parting.hpp"

namespace cacm::drivers::study {
namespace {

constexpr std::size_t most_bytes_of_steps = 500'000;  // With the rest, a page stays below 1 MB.

Json cells_as_json(const std::vector<Cell>& cells) {
    Json list = Json::array();
    for (const Cell& cell : cells) list.push_back(Json::array({cell.frame, cell.name, cell.text}));
    return list;
}

/// A long text is cut between words, with a note.
std::string cut_to_fit(const std::string& text) {
    constexpr std::size_t most_bytes = 20'000;  // Several screens.
    if (text.size() <= most_bytes) return text;
    const std::size_t end = text.find_last_of(" \n", most_bytes) + 1;
    return fmt::format("{}\n[This is cut here. The other {} bytes are not shown.]",
                       text.substr(0, end), text.size() - end);
}

/// strides.js gives the types.
Json as_json(Record record) {
    Json steps = Json::array();
    std::size_t bytes = 0;
    for (const Step& step : record.steps) {
        Json item = Json::array({step.place, step.frame, step.resumes ? 1 : 0,
                                 cells_as_json(step.set), or_null(step.outcome)});
        if (step.entered) {
            const Json variables = cells_as_json(*step.entered);
            item.push_back(step.routine);
            item.push_back(json_text(variables).size() > most_bytes_of_steps ? Json::array()
                                                                             : variables);
        }
        bytes += json_text(item).size();
        if (bytes > most_bytes_of_steps && !steps.empty()) break;
        steps.push_back(std::move(item));
    }
    record.is_cut = record.is_cut || steps.size() < record.steps.size();
    record.steps.resize(steps.size());
    Json places = Json::array();
    for (const Place& place : record.places)
        places.push_back(Json::array({place.file, place.line, place.text, place.cpp}));
    const std::string said = record.is_cut ? "" : record.driver.output + record.driver.errors;
    return Json{{"command", cut_to_fit(record.command)},
                {"places", places},
                {"steps", steps},
                {"ending", std::string(trim(cut_to_fit(said) + "\n" + limits_of(record)))}};
}

/// Whether the programs were built from the text that the page shows.
bool is_built_from(const Archive& archive, const Entry& entry, const Translation& shown) {
    const auto lines = [](const TranslatedFile& file) { return file.source.lines; };
    return std::ranges::equal(
        shown.files, read_translation(entry, archive.data / "algorithms").files, {}, lines, lines);
}

Json stock_run(const Archive& archive, const Entry& entry, const Translation& translation,
               const Request& request, bool has_errata) {
    Json run{{"name", request.name}, {"title", request.title}};
    if (!has_errata) {
        run["printed"] = as_json(record_run(archive, entry, translation, request));
        return run;
    }
    const Request with_errata = in_edition(request, translation.language, Edition::corrected);
    const Record printed = record_run(archive, entry, translation,
                                      in_edition(request, translation.language, Edition::printed));
    const Record corrected = record_run(archive, entry, translation, with_errata);
    run["printed"] = as_json(printed);
    run["corrected"] = as_json(corrected);
    if (const auto parting =
            find_parting(archive, entry, translation, with_errata, printed, corrected))
        run["parting"] = {{"printed", parting->printed},
                          {"corrected", parting->corrected},
                          {"erratum", parting->erratum}};
    return run;
}

}  // namespace

std::string recorded_runs(const Archive& archive, const Material& material, const Entry& entry,
                          const Translation& translation, bool has_errata,
                          const std::string& old_page) {
    Json stock = Json::array();
    std::optional<Json> added;
    if (const std::optional<Record>& own = material.own_run;
        own && entry.driver == material.entries[0].driver)
        added =
            as_own_run(has_errata && own->edition == Edition::corrected ? "corrected" : "printed",
                       as_json(*own));
    if (is_built_from(archive, entry, translation)) {
        for (const Request& request : chosen_runs(archive, entry))
            stock.push_back(stock_run(archive, entry, translation, request, has_errata));
    }
    const Json all = merged_runs(stock, old_page, added);
    if (all.empty()) return "";
    return std::string(runs_opening) + replace_all(json_text(all), "<", "\\u003c") + "</script>\n";
}

OwnRunInPage place_in_page(const Record& record) {
    const Json recording = as_json(record);
    const char* const edition = record.edition == Edition::corrected ? "corrected" : "printed";
    return {
        .link = fmt::format("#run={}&edition={}&step=0",
                            as_own_run(edition, recording).at("name").get<std::string>(), edition),
        .steps = recording.at("steps").size()};
}

std::string controls(bool has_errata, bool has_runs) {
    std::string html = R"(<div class="controls"><div class="choices">)";
    if (has_errata)
        html += R"(<fieldset class="switch" title="S switches the edition"><legend>Edition</legend>
<label><input type="radio" name="edition" value="printed" checked> as printed</label>
<label><input type="radio" name="edition" value="corrected"> corrected</label></fieldset>
<label id="whole" title="The C++ of both editions, as it is in the file"><input type="checkbox"> whole source</label>
)";
    html +=
        R"(<select id="languages" aria-label="Languages"><option value="both">both languages</option>
<option value="old">old text only</option><option value="cpp">C++ only</option></select>
)";
    if (!has_runs) return html + "</div></div>\n";
    return html + R"(<select id="chosen-run" aria-label="The run to play"></select>
<button type="button" id="parting" title="E">Where the <u>e</u>ditions part</button>
<input type="range" id="slider" min="0" value="0" aria-label="Step">
<a id="step-link" href="#code" title="The link to this step"></a></div>
<div class="transport">
<button type="button" id="back" title="Left arrow">Back</button>
<button type="button" id="forward" title="Right arrow">Forward</button>
<button type="button" id="play" title="Space">Play</button>
<button type="button" id="over" title="O: forward, without going into a procedure"><u>O</u>ver</button>
<button type="button" id="pass" title="P: to the next pass of the loop">Next <u>p</u>ass</button>
<button type="button" id="change" title="C: choose the variable here, or click it">Next <u>c</u>hange of</button>
<select id="watched" aria-label="The variable to follow"></select>
<button type="button" id="to-line" title="Choose a line first. Enter on a line, or a click on its count, does the same">Run to this line</button>
<button type="button" id="fold" aria-expanded="true" title="H"><u>H</u>ide panels</button>
</div></div>
<aside class="state"><div id="now" aria-live="polite"></div><div id="variables"></div></aside>
)";
}

}  // namespace cacm::drivers::study
