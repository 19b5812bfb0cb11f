#include "search_plan.hpp"

#include <algorithm>
#include <cmath>

#include "common/cli/bad_input.hpp"
#include "common/cli/progress.hpp"

namespace cacm::drivers::snto {
namespace {

/// A region cannot shrink below the spacing of doubles, whatever delta is.
constexpr double least_delta = 1e-17;
/// Without --max-calls, a search of more points than this is taken for a slip in the options.
constexpr double most_points_unasked = 1e11;
/// A JSON trace is held in memory until the run ends, so it is cut after this many sets.
constexpr std::size_t most_traced_sets = 10'000;

/// In more dimensions the best point of a set is farther from the root, so the region must shrink
/// more slowly. This ratio shrinks it by a factor of about e in 1 + d²/3 sets. With several stages
/// one stall spoils all that follow, so it is then 1 + d².
double default_ratio(int dimension, int stages) {
    constexpr double gentlest_ratio = 0.99;  // With this, a search takes some 2,700 sets.
    const double sets_to_shrink = 1 + dimension * dimension / (stages > 1 ? 1.0 : 3.0);
    return std::clamp(1 - 1 / sets_to_shrink, papers_ratio, gentlest_ratio);
}

double planned_points(const cacm::snto::Options& options) {
    const double contractions =
        std::log(2 * std::max(options.delta, least_delta)) / std::log(options.ratio);
    double sets = 1 + std::ceil(std::max(0.0, contractions));
    const auto asked = static_cast<double>(options.sets);
    if (asked > 0 && (options.delta == 0 || asked < sets)) sets = asked;
    return static_cast<double>(options.n1) + (sets - 1) * static_cast<double>(options.n2);
}

void trace(Report& report, const cacm::snto::Result& so_far) {
    const AnyReals x = any_reals(so_far.x);
    report.trace(fmt::format("set {}: L = {:.3e}; x = {}", so_far.T, so_far.L, list_text(x)),
                 {{"L", AnyReal(so_far.L)},
                  {"x", x},
                  {"lower", any_reals(so_far.lower)},
                  {"upper", any_reals(so_far.upper)}},
                 most_traced_sets);
}

}  // namespace

cacm::snto::Options options_for(const Settings& settings, int dimension, int stages) {
    cacm::snto::Options options{.n1 = settings.n1,
                                .n2 = settings.n2,
                                .ratio = settings.ratio.value_or(default_ratio(dimension, stages)),
                                .delta = settings.delta,
                                .sets = settings.sets,
                                .norm = settings.norm,
                                .threads = settings.threads,
                                .after_set = settings.after_set};
    if (!(options.ratio > 0 && options.ratio < 1))
        refuse("--ratio must lie strictly between 0 and 1, and is {}", options.ratio);

    const double planned = stages * planned_points(options);
    if (settings.max_calls && planned > static_cast<double>(*settings.max_calls))
        throw std::runtime_error(fmt::format(
            "no answer: this search takes {:.0f} points, more than --max-calls", planned));
    if (!settings.max_calls && planned > most_points_unasked)
        refuse("this search would take {:.1e} points; give --max-calls if you mean it", planned);

    options.progress = [planned](std::int64_t done) {
        const double percent = std::min(100.0, 100 * static_cast<double>(done) / planned);
        if (is_progress_due()) tell_progress(fmt::format("{} points, {:.0f}%", done, percent));
    };
    if (Report* const report = settings.trace)
        options.after_set = [report](const cacm::snto::Result& so_far) { trace(*report, so_far); };
    return options;
}

}  // namespace cacm::drivers::snto
