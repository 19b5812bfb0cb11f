#include "pictures.hpp"

#include <cmath>
#include <nlohmann/json.hpp>

#include "cacm/check/expectations.hpp"
#include "common/plot/chart.hpp"
#include "common/program/files.hpp"
#include "markup.hpp"

namespace cacm::drivers::study {
namespace {

using Json = nlohmann::ordered_json;
using Words = std::vector<std::string>;
using Points = std::vector<ChartPoint>;

double real_of(const Json& x) { return x.is_null() ? NAN : x.get<double>(); }

ChartPoint point_of(const Json& x) { return {real_of(x.at(0)), real_of(x.at(1))}; }

/// The results of a run that is stopped after 0, 1, 2, … iterations. A trace would show the probes
/// for differences too.
std::vector<Json> iterates(const Archive& archive, const Entry& entry, const Json& picture,
                           Words words) {
    std::vector<Json> results;
    words.insert(words.end(), {picture.at("limit"), ""});
    for (int count = 0; count <= picture.at("most"); ++count) {
        words.back() = std::to_string(count);
        Json result = run_for_json(archive, entry.driver, words);
        if (results.empty() || result.at("x") != results.back().at("x"))
            results.push_back(std::move(result));
    }
    return results;
}

ChartPoint residual_against_calls(const Json& result) {
    double length = 0;
    for (const Json& part : result.at("f")) length = std::hypot(length, real_of(part));
    return {result.at("calls"), length};
}

/// The start, and then the steps that were accepted.
Points path(const Json& result) {
    Points points{point_of(result.at("trace").at(0).at("x"))};
    for (const Json& step : result.at("path")) points.push_back(point_of(step));
    return points;
}

void add_boxes(const Json& trace, Chart& chart) {
    Series best{"best point of each set", Series::Style::dots, 1};
    for (const Json& set : trace) {
        const ChartPoint low = point_of(set.at("lower"));
        const ChartPoint high = point_of(set.at("upper"));
        chart.series.push_back({chart.series.empty() ? "regions searched" : "",
                                Series::Style::line,
                                0,
                                {low, {high.x, low.y}, high, {low.x, high.y}, low}});
        best.points.push_back(point_of(set.at("x")));
    }
    chart.series.push_back(best);
}

}  // namespace

std::string picture_of(const Archive& archive, const Entry& entry) {
    const auto file = archive.data / "expected_output" / "checks" / (entry.driver + ".json");
    const Json picture = Json::parse(read_file(file.string())).value("picture", Json());
    if (picture.is_null()) return "";
    const std::string kind = picture.at("kind");
    const Words formulas = picture.at("f");
    Chart chart{picture.at("title"), {"x1"}, {"x2"}, {}, 440};
    if (kind == "residuals") chart = {chart.title, {"calls"}, {"length of the residual", true}};
    for (const Json& run : picture.at("runs")) {
        Words words = run.at("arguments");
        for (const std::string& formula : formulas) words.insert(words.end(), {"-f", formula});
        Points points;
        if (picture.contains("limit")) {
            for (const Json& result : iterates(archive, entry, picture, words))
                points.push_back(kind == "residuals" ? residual_against_calls(result)
                                                     : point_of(result.at("x")));
        } else {
            words.emplace_back("--trace");
            const Json result = run_for_json(archive, entry.driver, words);
            if (kind == "boxes") add_boxes(result.at("trace"), chart);
            else points = path(result);
        }
        const int colour = static_cast<int>(chart.series.size());
        if (!points.empty())
            chart.series.push_back({run.at("label"), Series::Style::line_and_dots, colour, points});
    }
    return "<figure>\n" + to_svg({chart}) +
           element("figcaption", picture.at("caption").get<std::string>()) + "</figure>\n";
}

}  // namespace cacm::drivers::study
