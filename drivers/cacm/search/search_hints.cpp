#include "search_hints.hpp"

#include <algorithm>
#include <numeric>

namespace cacm::drivers {
namespace {

/// One value for each unknown, which is empty if it was not given. A list with names may leave some
/// unknowns out. A list without names has a value for each, or a single value for all.
std::vector<std::string> read_some(const Arguments& arguments, const ListOption& option,
                                   const std::vector<std::string>& names, bool may_be_infinite) {
    std::vector<std::string> values(names.size());
    if (!arguments.has(option)) return values;
    NamedNumbers list = read_list(arguments, option, may_be_infinite);
    if (!list.named && list.numbers.size() == 1) list.numbers.resize(names.size(), list.numbers[0]);
    if (!list.named && list.numbers.size() != names.size())
        refuse("--{} has {} values for the {} unknowns {}", option.name, list.numbers.size(),
               names.size(), join(names, ", "));
    for (std::size_t i = 0; i < list.numbers.size(); ++i) {
        const std::optional<int> j =
            list.named ? find_name(names, list.names[i]) : std::optional(static_cast<int>(i));
        if (!j)
            refuse("--{}: {} is not an unknown; they are {}", option.name, quote(list.names[i]),
                   join(names, ", "));
        values[*j] = list.numbers[i];
    }
    return values;
}

std::optional<double> number_of(const std::string& digits, const std::string& option) {
    if (digits.empty()) return std::nullopt;
    return digits == "inf"    ? INFINITY
           : digits == "-inf" ? -INFINITY
                              : read_number<double>(digits, option);
}

}  // namespace

Point SearchHints::start_or(double otherwise) const {
    Point x;
    for (std::size_t j = 0; j < start.size(); ++j) {
        const bool is_outside =
            bounds.is_finite(j) && !(bounds.lower[j] < otherwise && otherwise < bounds.upper[j]);
        x.push_back(start[j].value_or(is_outside ? std::midpoint(bounds.lower[j], bounds.upper[j])
                                                 : otherwise));
    }
    return bounds.clamped(x);
}

bool SearchHints::has_start(const std::vector<int>& unknowns) const {
    return std::ranges::all_of(unknowns, [&](int j) { return start[j].has_value(); });
}

OptionList hint_options() {
    const OptionList own{
        described_as(start_option, "a start for any of the unknowns, as a=1,b=-2",
                     "none is needed"),
        described_as(lb_option, "lower bounds for any of them; one number serves all", "none"),
        described_as(ub_option, "upper bounds", "none"), let_option,
        described_as(corrected_option, "changes nothing: the errata are always applied here")};
    return own + run_options();
}

SearchHints read_hints(const Arguments& arguments, const std::vector<std::string>& names) {
    const std::vector<std::string> started = read_some(arguments, start_option, names, false);
    const std::vector<std::string> lower = read_some(arguments, lb_option, names, true);
    const std::vector<std::string> upper = read_some(arguments, ub_option, names, true);
    SearchHints hints{{}, Bounds(names.size())};
    for (std::size_t j = 0; j < names.size(); ++j) {
        hints.start.push_back(number_of(started[j], "--start"));
        const double low = hints.bounds.lower[j] = number_of(lower[j], "--lb").value_or(-INFINITY);
        const double high = hints.bounds.upper[j] = number_of(upper[j], "--ub").value_or(INFINITY);
        if (low > high || low == INFINITY || high == -INFINITY)
            refuse("the bounds of {} are the wrong way round: --lb is {}, and --ub is {}", names[j],
                   low, high);
        std::optional<double>& start = hints.start[j];
        if (low == high) start = low;
        if (start && (*start < low || *start > high))
            refuse("--start: {} = {} is outside its bounds, {} to {}", names[j], *start, low, high);
    }
    return hints;
}

CountedRun run_for_search(RunSettings settings) {
    settings.max_calls = settings.max_calls.value_or(INT64_MAX);
    return {settings, 0};
}

Parameter as_start(const Point& x) {
    Parameter start{"start"};
    for (const double part : x) start.given.push_back(to_text(part));
    return start;
}

engine::LeastSquares least_squares(Residuals<double>& residuals, CountedRun& run) {
    // A table with more rows does not fit the processor's cache, so a second pass over it is slow.
    constexpr int rows_out_of_cache = 20'000;
    return {.factor =
                [&](const Point& x, const std::vector<int>& wanted) {
                    return residuals.factor_jacobian(x, wanted);
                },
            .factors_each_trial = residuals.count() > rows_out_of_cache,
            .watch =
                [&](const Candidate& here) {
                    run.count_call();
                    if (run.is_traced()) run.trace(any_reals(here.x), {{"S", AnyReal(here.S)}});
                }};
}

}  // namespace cacm::drivers
