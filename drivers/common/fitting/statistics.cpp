#include "statistics.hpp"

#include <algorithm>
#include <cfloat>

#include "common/cli/files.hpp"
#include "variation.hpp"

namespace cacm::drivers {
namespace {

using Names = std::vector<std::string>;

/// The weighted sum of squares of the model's left side about its mean. There is none if that side
/// has a parameter in it, or is constant.
std::optional<double> variation_of(const Model& model) {
    const int n = model.problem.unknowns();
    const Formula left = model.left_side();
    for (int j = 0; j < n; ++j) {
        if (mentions(left, j)) return std::nullopt;
    }
    const std::vector<double> y =
        Residuals<double>({left}, n, &model.data).values(std::vector<double>(n));
    const double sum = sum_of_squares_about_mean(y, model.sigma);
    return sum > 0 && std::isfinite(sum) ? std::optional(sum) : std::nullopt;
}

std::optional<double> r_squared_of(const Model& model, const FitVerdict& fit) {
    const std::optional<double> variation = fit.verdict.holds ? variation_of(model) : std::nullopt;
    return variation ? std::optional(1 - fit.S / *variation) : std::nullopt;
}

/// A value and its standard error, both rounded at the error's second digit. That is the advice of
/// the Guide to the Expression of Uncertainty in Measurement, section 7.2.6.
Names to_supported_digits(const AnyReal& value, double error) {
    constexpr int plain_places = 6;  // Beyond these, zeros are hard to count.
    const auto exponent_of = [](double x, int digits) {
        const std::string text = fmt::format("{:.{}e}", x, digits - 1);
        return std::stoi(text.substr(text.find('e') + 1));
    };
    if (!(error > 0) || !std::isfinite(error)) return {value.text(), to_text(error)};
    const int last = exponent_of(error, 2) - 1;
    const int digits = exponent_of(value.nearest(), DBL_DIG) - last + 1;
    if (digits > DBL_DIG) return {value.text(), fmt::format("{:.1e}", error)};
    if (last <= 0 && last >= -plain_places)
        return {fmt::format("{:.{}f}", value.nearest(), -last),
                fmt::format("{:.{}f}", error, -last)};
    return {fmt::format("{:.{}e}", value.nearest(), std::max(digits, 1) - 1),
            fmt::format("{:.1e}", error)};
}

void show_correlations(Report& report, const Names& names, const FitVerdict& fit) {
    constexpr std::size_t most_shown = 12;  // A wider table would not fit a terminal.
    std::vector<Names> table{{"correlation"}};
    table[0].insert(table[0].end(), names.begin(), names.end() - 1);
    for (std::size_t i = 0; i < names.size(); ++i) {
        if (i > 0) table.push_back({names[i]});
        for (std::size_t j = 0; j < names.size(); ++j) {
            const double value = fit.correlation[i][j];  // NaN for a parameter that is held.
            if (j < i)
                table.back().push_back(std::isnan(value) ? "-" : fmt::format("{:.3f}", value));
        }
    }
    report.set("correlation", fit.correlation);
    if (names.size() > 1 && names.size() <= most_shown) report.print("\n{}", columns(table, "lr"));
}

}  // namespace

std::optional<double> scatter_of(const Model& model, const FitVerdict& fit) {
    if (!fit.verdict.holds || (fit.freedom == 0 && !model.sigma_is_absolute)) return std::nullopt;
    return model.sigma_is_absolute ? 1 : std::sqrt(fit.S / fit.freedom);
}

bool explains_nothing(const Model& model, const FitVerdict& fit) {
    const std::optional<double> r_squared = r_squared_of(model, fit);
    return r_squared && fit.freedom > 0 && (1 - *r_squared) * (model.rows() - 1) >= fit.freedom;
}

std::optional<std::string> poor_fit_warning(const Model& model, const FitVerdict& fit,
                                            bool is_from_start) {
    const std::optional<double> r_squared = r_squared_of(model, fit);
    if (!r_squared || *r_squared >= 1 - *r_squared) return std::nullopt;
    if (!is_from_start)
        return fmt::format(
            "the fit explains only {:.0f}% of the variation; the model may not suit the data",
            100 * std::max(0.0, *r_squared));
    return fmt::format(
        "the fit from your start explains only {:.0f}% of the variation; `cacm fit --search` looks "
        "for a better one",
        100 * std::max(0.0, *r_squared));
}

void show_parameters(Report& report, const Model& model, const AnyReals& x, const FitVerdict& fit) {
    const std::optional<double> scale = scatter_of(model, fit);
    std::vector<Names> rows{{"parameter", "value", "standard error"}};
    AnyReals errors;
    for (int j = 0; j < std::ssize(x); ++j) {
        const std::string held = std::ranges::count(fit.at_bound, j) > 0 ? "(at its bound)"
                                 : std::ranges::count(fit.on_corner, j) > 0
                                     ? "(the break is on a row)"
                                     : "";
        const bool has_error = scale && held.empty();
        errors.push_back(has_error ? AnyReal(*scale * fit.unscaled_errors[j]) : AnyReal());
        const Names cells = has_error ? to_supported_digits(x[j], errors[j].nearest())
                                      : Names{x[j].text(), held.empty() ? "-" : held};
        rows.push_back({model.problem.names[j], cells[0], cells[1]});
    }
    report.print("{}\n", columns(rows));
    report.set("x", x);
    report.set("names", model.problem.names);
    report.set("standard_errors", errors);
    report.show("rows", model.rows());
    if (model.table->skipped() > 0)
        report.show("skipped", model.table->skipped(), "rows with a missing value");
    if (!model.table->notes().empty()) report.set("notes", model.table->notes());
}

void show_statistics(Report& report, const Model& model, const FitVerdict& fit) {
    std::vector<Names> table;
    const auto show = [&](const std::string& key, bool exists, const AnyReal& value) {
        constexpr int digits = 6;  // As gnuplot shows them.
        report.set(key, exists && fit.verdict.holds ? value : AnyReal());
        if (exists && fit.verdict.holds) table.push_back({key, value.text(digits)});
    };
    const std::optional<double> r_squared = r_squared_of(model, fit);
    report.set("degrees_of_freedom", fit.verdict.holds ? std::optional(fit.freedom) : std::nullopt);
    table.push_back({"degrees_of_freedom", std::to_string(fit.freedom)});
    show("r_squared", r_squared.has_value(), r_squared.value_or(0));
    if (!model.sigma.empty()) {
        show("chi_squared", true, fit.S);
        show("reduced_chi_squared", fit.freedom > 0, fit.S / std::max(fit.freedom, 1));
    }
    report.set("correlation", AnyReal());
    if (!fit.verdict.holds) return;
    report.print("\n{}", columns(table));
    show_correlations(report, model.problem.names, fit);
}

void show_warnings(Report& report, const std::string& program, const Names& warnings) {
    for (const std::string& warning : warnings)
        write_note(fmt::format("{}: warning: {}", program, warning));
    if (!warnings.empty()) report.set("warnings", warnings);
}

}  // namespace cacm::drivers
