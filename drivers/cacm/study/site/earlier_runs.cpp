#include "earlier_runs.hpp"

#include <algorithm>

#include "cacm/study/own_files/own_files.hpp"

namespace cacm::drivers::study {
namespace {

const std::string own_title = "Your run";

// The parts of a place that are used here. assets/strides.js has their types.
constexpr std::size_t file_of_place = 0, line_of_place = 1, text_of_place = 2;

Json runs_in(const std::string& page) {
    std::size_t from = page.find(runs_opening);
    if (from == std::string::npos) return Json::array();
    from += runs_opening.size();
    return Json::parse(page.substr(from, page.find("</script>", from) - from));
}

/// The lines of the C++ may have moved since a run was recorded. If the statements are still the
/// same, the run gets their new places. Otherwise it can be played, but no line is lit.
Json present_places(Json places, const Json& stock) {
    const auto is_same_statement = [](const Json& one, const Json& other) {
        return one.at(file_of_place) == other.at(file_of_place) &&
               one.at(text_of_place) == other.at(text_of_place);
    };
    for (const Json& run : stock) {
        for (const char* edition : {"printed", "corrected"}) {
            const Json& present = member_or_null(member_or_null(run, edition), "places");
            if (std::equal(present.begin(), present.end(), places.cbegin(), places.cend(),
                           is_same_statement))
                return present;
        }
    }
    for (Json& place : places) place.at(line_of_place) = 0;
    return places;
}

}  // namespace

Json as_own_run(const std::string& edition, const Json& recording) {
    const std::string name = "yours-" + checksum_of(recording.at("command").get<std::string>() +
                                                    json_text(recording.at("steps")));
    return {{"name", name}, {"title", own_title}, {edition, recording}};
}

Json merged_runs(const Json& stock, const std::string& old_page, const std::optional<Json>& added) {
    Json merged = stock;
    for (Json& run : runs_in(old_page)) {
        if (run.at("title") != own_title) continue;
        Json& places = run.at(run.contains("printed") ? "printed" : "corrected").at("places");
        places = present_places(places, stock);
        run.erase("opens");
        merged.push_back(std::move(run));
    }
    if (!added) return merged;

    const auto same = std::find_if(merged.begin(), merged.end(), [&](const Json& run) {
        return run.at("name") == added->at("name");
    });
    (same == merged.end() ? merged.emplace_back(*added) : *same)["opens"] = true;
    return merged;
}

}  // namespace cacm::drivers::study
