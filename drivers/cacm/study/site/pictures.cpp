#include "pictures.hpp"

#include <cmath>
#include <nlohmann/json.hpp>

#include "cacm/check/expectations.hpp"
#include "common/formula/functions.hpp"
#include "common/plot/chart.hpp"
#include "common/problem/problem.hpp"
#include "common/program/files.hpp"
#include "markup.hpp"

namespace cacm::drivers::study {
namespace {

using Json = nlohmann::ordered_json;
using Words = std::vector<std::string>;
using Points = std::vector<ChartPoint>;

double real_of(const Json& x) { return x.is_null() ? NAN : x.get<double>(); }

ChartPoint point_of(const Json& x) { return {real_of(x.at(0)), real_of(x.at(1))}; }

/// The residual's length at each point evaluated. 316 evaluates one equation at a time, so it is
/// worked out here, alike for every solver.
Points residuals(const Json& trace, const Words& formulas) {
    const int n = static_cast<int>(formulas.size());
    const Problem problem = make_problem(formulas, Words(n));
    Functions<double> functions(problem.formulas, n);
    Points points;
    for (const Json& call : trace) {
        Array<double> x(n);
        for (int j = 1; j <= n; ++j) x(j) = real_of(call.at("x").at(j - 1));
        double length = 0;
        for (int k = 1; k <= n; ++k) length = std::hypot(length, functions.value(x, k));
        points.push_back({static_cast<double>(points.size() + 1), length});
    }
    return points;
}

/// The start, and then the steps that were accepted.
Points path(const Json& result) {
    Points points{point_of(result.at("trace").at(0).at("x"))};
    for (const Json& step : result.at("path")) points.push_back(point_of(step));
    return points;
}

Points points_tried(const Json& trace) {
    Points points;
    for (const Json& call : trace) points.push_back(point_of(call.at("x")));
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
        words.emplace_back("--trace");
        const Json result = run_for_json(archive, entry.driver, words);
        const Json& trace = result.at("trace");
        const auto add = [&](Series::Style style, Points points) {
            const int colour = static_cast<int>(chart.series.size());
            chart.series.push_back({run.at("label"), style, colour, std::move(points)});
        };
        if (kind == "boxes") add_boxes(trace, chart);
        else if (kind == "points") add(Series::Style::dots, points_tried(trace));
        else if (kind == "path") add(Series::Style::line_and_dots, path(result));
        else add(Series::Style::line_and_dots, residuals(trace, formulas));
    }
    return "<figure>\n" + to_svg({chart}) +
           element("figcaption", picture.at("caption").get<std::string>()) + "</figure>\n";
}

}  // namespace cacm::drivers::study
