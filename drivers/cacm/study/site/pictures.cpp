#include "pictures.hpp"

#include <cmath>

#include "cacm/compare/error_chart.hpp"
#include "cacm/compare/solvers.hpp"
#include "common/cli/files.hpp"
#include "common/plot/chart.hpp"
#include "markup.hpp"

namespace cacm::drivers::study {
namespace {

using Points = std::vector<ChartPoint>;

double real_of(const Json& x) { return x.is_null() ? NAN : x.get<double>(); }

ChartPoint point_of(const Json& x) { return {real_of(x.at(0)), real_of(x.at(1))}; }

/// The results of a run that is stopped after 0, 1, 2, … iterations. A trace would show the probes
/// for differences too.
std::vector<Json> iterates(const Archive& archive, const Entry& entry, const Picture& picture,
                           Words words) {
    std::vector<Json> results;
    words.insert(words.end(), {picture.limit, ""});
    for (int count = 0; count <= picture.most; ++count) {
        words.back() = std::to_string(count);
        Json result = archive.run_for_json(entry.driver, words);
        if (results.empty() || result.at("x") != results.back().at("x"))
            results.push_back(std::move(result));
    }
    return results;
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

/// The same chart as `cacm compare --plot` draws, for the solvers that the picture names.
Chart chart_of_errors(const Picture& picture) {
    const compare::Contest contest{.problem = make_problem(picture.formulas, picture.start)};
    std::vector<compare::Attempt> attempts;
    for (const ShownRun& run : picture.runs) {
        attempts.push_back(compare::run_solvers(contest, {join(run.arguments, " ")}).at(0));
        attempts.back().solver = run.title;
    }
    return compare::error_chart(picture.title, attempts);
}

Chart chart_of_plane(const Archive& archive, const Entry& entry, const Picture& picture) {
    constexpr int height = 440;  // In pixels.
    Chart chart{picture.title, {"x1"}, {"x2"}, {}, height};
    for (const ShownRun& run : picture.runs) {
        Words words = run.arguments;
        for (const std::string& formula : picture.formulas)
            words.insert(words.end(), {"-f", formula});
        Points points;
        if (!picture.limit.empty()) {
            for (const Json& result : iterates(archive, entry, picture, words))
                points.push_back(point_of(result.at("x")));
        } else {
            words.emplace_back("--trace");
            const Json result = archive.run_for_json(entry.driver, words);
            if (picture.kind == Picture::Kind::boxes) add_boxes(result.at("trace"), chart);
            else points = path(result);
        }
        const int colour = static_cast<int>(chart.series.size());
        if (!points.empty())
            chart.series.push_back({run.title, Series::Style::line_and_dots, colour, points});
    }
    return chart;
}

}  // namespace

std::string picture_of(const Archive& archive, const Entry& entry) {
    const ChecksFile checks = archive.checks_of(entry);
    if (!checks.picture) return "";
    const Picture& picture = *checks.picture;
    const Chart chart = picture.kind == Picture::Kind::errors
                            ? chart_of_errors(picture)
                            : chart_of_plane(archive, entry, picture);
    return "<figure>\n" + to_svg({chart}) + element("figcaption", picture.caption) + "</figure>\n";
}

}  // namespace cacm::drivers::study
