#include "chart.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "common/cli/text.hpp"

namespace cacm::drivers {
namespace {

constexpr int width = 640;
constexpr int left = 78;
constexpr int right = width - 20;

// Only plain attributes are used, since many programs that show SVG know little of CSS.

std::string colour(int index) {
    static constexpr std::array on_white{"#0072b2", "#d55e00", "#009e73", "#cc79a7",
                                         "#b58900", "#56b4e9", "#222222", "#888888"};
    return on_white.at(index % on_white.size());
}

/// A series' marker at a point. Each shape comes filled, and then hollow.
std::string draw_marker(const Series& series, double across, double down) {
    if (!series.marker)
        return fmt::format(R"(<circle cx="{:.1f}" cy="{:.1f}" r="2.4"/>)", across, down);
    // A circle, a square, four triangles and a diamond, as paths from the centre.
    static constexpr std::array shapes{"m-4 0a4 4 0 1 0 8 0a4 4 0 1 0-8 0",
                                       "m-3.5-3.5h7v7h-7z",
                                       "m0-5l4.5 8h-9z",
                                       "m0-5l4 5l-4 5l-4-5z",
                                       "m0 5l4.5-8h-9z",
                                       "m-5 0l8 4.5v-9z",
                                       "m5 0l-8 4.5v-9z"};
    const bool is_hollow = *series.marker % 2 == 1;
    return fmt::format(
        R"(<path class="marker" d="M{:.1f} {:.1f}{}" fill="{}" stroke="{}" stroke-width="1.4"/>)",
        across, down, shapes.at(*series.marker % shapes.size()),
        is_hollow ? "none" : colour(series.colour), colour(series.colour));
}

/// The line of a hollow marker is dashed, so that one curve does not hide another on the same path.
std::string line_style(const Series& series) {
    return fmt::format(
        R"(fill="none" stroke="{}" stroke-width="1.6"{})", colour(series.colour),
        series.style == Series::Style::dashed_line || series.marker.value_or(0) % 2 == 1
            ? R"( stroke-dasharray="6 4")"
            : "");
}

/// Maps values to pixels along one axis. Positions are the values, or their logarithms.
class Scale {
public:
    Scale(const Chart& chart, bool is_x, double from, double to)
        : logarithmic_((is_x ? chart.x : chart.y).logarithmic), from_(from), to_(to) {
        for (const Series& series : chart.series) {
            for (const ChartPoint& point : series.points) {
                const double at = position(is_x ? point.x : point.y);
                if (!(std::abs(at) < 1e300)) continue;
                const double bar = is_x ? 0 : std::min(point.bar, 1e300);
                const double below = bar > 0 ? position(point.y - bar) : at;
                low_ = std::min(low_, std::isfinite(below) ? below : at);
                high_ = std::max(high_, bar > 0 ? position(point.y + bar) : at);
            }
        }
        if (low_ > high_) low_ = high_ = 0;
        const double margin =
            std::max({(high_ - low_) / 30, std::abs(high_) * 1e-9, high_ == low_ ? 1 : 1e-300});
        low_ -= margin;
        high_ += margin;
    }

    /// An error bar that reaches below 0 on a logarithmic axis ends at the frame.
    double end_of_bar(double value) const {
        return logarithmic_ && value <= 0 ? from_ : pixel(value);
    }

    double pixel(double value) const {
        return from_ + (position(value) - low_) / (high_ - low_) * (to_ - from_);
    }

    /// About six round values.
    std::vector<double> ticks() const {
        if (!logarithmic_) return round_values(low_, high_, false);
        if (high_ - low_ < 1) return round_values(std::pow(10, low_), std::pow(10, high_), false);
        std::vector<double> values;
        for (const double decade : round_values(std::floor(low_), high_, true)) {
            for (const double digit : {1, 2, 5}) {
                const double at = decade + std::log10(digit);
                if (at >= low_ && at <= high_ && (digit == 1 || high_ - low_ < 3))
                    values.push_back(digit * std::pow(10, decade));
            }
        }
        return values;
    }

private:
    static std::vector<double> round_values(double low, double high, bool are_whole) {
        const double rough = (high - low) / 6;
        double step = std::pow(10, std::floor(std::log10(rough)));
        step *= rough / step > 5 ? 10 : rough / step > 2 ? 5 : 2;
        if (are_whole) step = std::ceil(step);
        std::vector<double> values;
        for (int i = 0; i < 12; ++i) {
            const double at = (std::ceil(low / step) + i) * step;
            if (at <= high) values.push_back(at + 0.0);
        }
        return values;
    }

    double position(double value) const { return logarithmic_ ? std::log10(value) : value; }

    bool logarithmic_;
    double from_, to_;
    double low_ = INFINITY;
    double high_ = -INFINITY;
};

std::string text_at(double x, double y, std::string_view anchor, std::string_view words,
                    std::string_view more = "") {
    return fmt::format("<text x=\"{:.1f}\" y=\"{:.1f}\" text-anchor=\"{}\"{}>{}</text>\n", x, y,
                       anchor, more, escape_markup(words));
}

std::string draw_series(const Series& series, const Scale& x, const Scale& y) {
    std::string path;
    std::string dots;
    std::string bars;
    for (const ChartPoint& point : series.points) {
        const double across = x.pixel(point.x);
        const double down = y.pixel(point.y);
        if (!(std::abs(across) < 1e6 && std::abs(down) < 1e6)) continue;
        path += fmt::format("{:.1f},{:.1f} ", across, down);
        dots += draw_marker(series, across, down);
        if (point.bar > 0)
            bars += fmt::format("M{:.1f} {:.1f}h6h-3V{:.1f}h-3h6", across - 3,
                                y.end_of_bar(point.y - point.bar), y.pixel(point.y + point.bar));
    }
    std::string svg;
    if (!bars.empty())
        svg += fmt::format("<path class=\"error-bars\" fill=\"none\" stroke=\"{}\" d=\"{}\"/>\n",
                           colour(series.colour), bars);
    if (series.style != Series::Style::dots)
        svg += fmt::format("<polyline {} stroke-linejoin=\"round\" points=\"{}\"/>\n",
                           line_style(series), path);
    if (series.style == Series::Style::dots || series.style == Series::Style::line_and_dots)
        svg += fmt::format("<g fill=\"{}\">{}</g>\n", colour(series.colour), dots);
    return svg;
}

/// Draws the legend from height `top`, and moves `top` below it.
std::string draw_legend(const Chart& chart, int& top) {
    std::string svg;
    int across = left;
    for (const Series& series : chart.series) {
        if (series.label.empty()) continue;
        const int room = 36 + 8 * static_cast<int>(width_of(series.label));
        if (across > left && across + room > right) {
            across = left;
            top += 20;
        }
        svg += fmt::format("<path {} d=\"M{} {}h18\"/>\n", line_style(series), across, top + 7);
        if (series.marker) svg += draw_marker(series, across + 9, top + 7);
        svg += text_at(across + 23, top + 12, "start", series.label);
        across += room;
    }
    top += svg.empty() ? 0 : 24;
    return svg;
}

std::string draw_chart(const Chart& chart, int top) {
    const int bottom = top + chart.height - 46;
    std::string svg = text_at(left, top + 22, "start", chart.title, R"( font-weight="bold")");
    top += 32;
    svg += draw_legend(chart, top);
    const Scale x(chart, true, left, right);
    const Scale y(chart, false, bottom, top);
    for (const double value : x.ticks()) {
        svg += fmt::format("<path class=\"grid\" stroke=\"#dddddd\" d=\"M{:.1f} {}V{}\"/>\n",
                           x.pixel(value), top, bottom);
        svg += text_at(x.pixel(value), bottom + 17, "middle", fmt::format("{:.9g}", value));
    }
    for (const double value : y.ticks()) {
        svg += fmt::format("<path class=\"grid\" stroke=\"#dddddd\" d=\"M{} {:.1f}H{}\"/>\n", left,
                           y.pixel(value), right);
        svg += text_at(left - 6, y.pixel(value) + 5, "end", fmt::format("{:.6g}", value));
    }
    svg += text_at((left + right) / 2.0, bottom + 37, "middle", chart.x.label);
    svg +=
        text_at(-(top + bottom) / 2.0, 16, "middle", chart.y.label, " transform=\"rotate(-90)\"");
    for (const Series& series : chart.series) svg += draw_series(series, x, y);
    return svg;
}

}  // namespace

std::string to_svg(const std::vector<Chart>& charts) {
    std::string body;
    int height = 0;
    for (const Chart& chart : charts) {
        body += draw_chart(chart, height);
        height += chart.height;
    }
    return fmt::format(
        R"(<svg xmlns="http://www.w3.org/2000/svg" class="chart" role="img" viewBox="0 0 {0} {1}" width="{0}" height="{1}" font-family="sans-serif" font-size="14" fill="#222222">
<title>{2}</title>
<rect class="paper" fill="#ffffff" width="{0}" height="{1}"/>
{3}</svg>
)",
        width, height, escape_markup(charts.front().title), body);
}

}  // namespace cacm::drivers
