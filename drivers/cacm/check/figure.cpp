#include "figure.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cacm/arithmetic/decimal_text.hpp>
#include <cacm/support/power.hpp>

#include "common/cli/text.hpp"
#include "json_object.hpp"

namespace cacm::drivers {
namespace {

/// The power of ten of the last digit written: -2 for 1.50, and 3 for 15e3.
int last_place(const std::string& number) {
    std::string marked = number;  // Each 0 becomes a 1, so that no leading zero is dropped.
    for (std::size_t i = 0; i < std::min(marked.find_first_of("eE"), marked.size()); ++i) {
        if (marked[i] == '0') marked[i] = '1';
    }
    const DecimalText parts = split_decimal(marked);
    return parts.exponent - static_cast<int>(parts.digits.size());
}

}  // namespace

std::string name_of(FigureKind kind) {
    static constexpr std::array names{"published", "reference", "mathematical"};
    return names.at(static_cast<std::size_t>(kind));
}

Figure compare_figure(FigureKind kind, std::string name, const std::string& expected,
                      const std::string& computed, const Agreement& agreement,
                      const std::string& label) {
    Figure figure{kind, std::move(name), expected, computed};
    if (!try_split_decimal(expected) || !try_split_decimal(computed)) {
        figure.is_exact = expected == computed;
        if (figure.is_exact) figure.outcome = Figure::Outcome::agrees;
        return figure;
    }
    const Wide gap = Wide::from_text(computed) - Wide::from_text(expected);
    const Wide half_unit = power(Wide(10), last_place(expected)) / 2;
    figure.gap = fmt::format("{:.8g}", to_double(gap));
    figure.is_exact = abs(gap) <= half_unit;
    if (const auto miss = agreement.misses.find(label); miss != agreement.misses.end()) {
        figure.reason = agreement.why_missed;
        if (abs(gap - Wide(miss->second)) < half_unit) figure.outcome = Figure::Outcome::known_miss;
    } else {
        figure.reason = agreement.why;
        figure.within = agreement.within;
        if (abs(gap) <= (agreement.within ? Wide(*agreement.within) : half_unit))
            figure.outcome = Figure::Outcome::agrees;
    }
    return figure;
}

std::vector<Figure> compare_lists(FigureKind kind, const std::string& name,
                                  const std::vector<std::string>& expected,
                                  const std::vector<std::string>& computed,
                                  const Agreement& agreement) {
    if (expected.empty()) throw BadJson("there is no expected figure for " + quote(name));
    const std::size_t count = std::max(expected.size(), computed.size());
    std::vector<Figure> figures;
    std::vector<std::string> places;
    for (std::size_t i = 0; i < count; ++i) {
        const std::string& place = places.emplace_back(std::to_string(i + 1));
        figures.push_back(
            compare_figure(kind, count > 1 ? fmt::format("{} [{}]", name, place) : name,
                           i < expected.size() ? expected[i] : no_figure,
                           i < computed.size() ? computed[i] : no_figure, agreement, place));
    }
    agreement.require_misses_among(places, name);
    return figures;
}

void Agreement::require_misses_among(const std::vector<std::string>& labels,
                                     const std::string& group) const {
    for (const auto& [label, size] : misses) {
        if (std::ranges::count(labels, label) == 0)
            throw BadJson(fmt::format("key 'misses' of {} has {}, which is none of its figures",
                                      quote(group), quote(label)));
    }
}

}  // namespace cacm::drivers
