#include "figure.hpp"

#include <fmt/format.h>

#include <array>
#include <cacm/arithmetic/decimal_text.hpp>
#include <cacm/support/power.hpp>

namespace cacm::drivers {
namespace {

/// The power of ten of the last digit written: -2 for 1.50, and 3 for 15e3.
int last_place(const std::string& number) {
    std::string marked = number;  // With every digit a 1, none is a leading zero to be dropped.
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
                      const std::string& computed, const Standard& standard) {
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
    if (standard.missed_by != 0) {
        figure.reason = standard.why_missed;
        if (abs(gap - Wide(standard.missed_by)) < half_unit)
            figure.outcome = Figure::Outcome::known_miss;
    } else {
        figure.reason = standard.why;
        if (abs(gap) <= (standard.within < 0 ? half_unit : Wide(standard.within)))
            figure.outcome = Figure::Outcome::agrees;
    }
    return figure;
}

}  // namespace cacm::drivers
