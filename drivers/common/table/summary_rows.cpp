#include "summary_rows.hpp"

#include <algorithm>
#include <cacm/arithmetic/number.hpp>
#include <charconv>
#include <cmath>
#include <set>
#include <span>

#include "common/cli/text.hpp"
#include "values.hpp"

namespace cacm::drivers {
namespace {

using Rows = std::span<const Row>;

/// The closing rows may give a sum, a mean, a deviation, the extremes and the quartiles. Each that
/// is tried costs a pass over the table.
constexpr std::size_t most_summary_rows = 10;
/// Two rows and their sum, as in 1, 2, 3, are everyday data. The sum of more lies far outside them.
constexpr std::size_t rows_for_a_telling_sum = 3;

/// A number, and how far its rounding may have moved it.
struct Rounded {
    double value, error;
};

std::optional<Rounded> rounded_number(std::string_view cell, DecimalMark mark) {
    const std::optional<std::string> digits = read_number(cell, mark);
    if (!digits) return std::nullopt;
    const std::size_t end = std::min(digits->find_first_of("eE"), digits->size());
    const std::size_t point = std::min(digits->find('.'), end - 1);
    const long exponent = end < digits->size() ? std::strtol(&(*digits)[end + 1], nullptr, 10) : 0;
    try {
        return Rounded{
            number_from<double>(*digits),
            std::pow(10.0, static_cast<double>(exponent) - static_cast<double>(end - 1 - point)) /
                2};
    } catch (const ArithmeticError&) {
        return std::nullopt;
    }
}

struct Statistics {
    bool is_sum = false, is_mean = false;
};

/// What one cell is of the cells above it, to the digits that they are written with.
Statistics statistics_of(const Sheet& sheet, Rows above, const Row& row, std::size_t column) {
    constexpr double summing_error = 1e-9;  // Relative, and generous for millions of terms.
    Statistics found;
    bool has_comma = sheet.cell(row, column).find(',') != std::string::npos;
    for (const DecimalMark mark : {DecimalMark::point, DecimalMark::comma}) {
        const std::optional<Rounded> closing = rounded_number(sheet.cell(row, column), mark);
        if (closing && mark == DecimalMark::comma && !has_comma && sheet.separator != ';') break;
        if (!closing) continue;
        double sum = 0, count = 0, coarsest = 0;
        for (const Row& each : above) {
            const std::string_view cell = sheet.cell(each, column);
            has_comma = has_comma || cell.find(',') != cell.npos;
            const std::optional<Rounded> term = rounded_number(cell, mark);
            if (!term) continue;
            sum += term->value;
            ++count;
            // A whole number is taken to be exact. The errors of the others add up at random.
            if (cell.find_first_of(".,") != cell.npos) coarsest = std::max(coarsest, term->error);
        }
        const double slack = closing->error + summing_error * std::abs(sum);
        found.is_sum = found.is_sum || (count > 0 && std::abs(closing->value - sum) <=
                                                         slack + coarsest * std::sqrt(count));
        found.is_mean = found.is_mean || (count > 0 && std::abs(closing->value - sum / count) <=
                                                           slack + coarsest / std::sqrt(count));
    }
    return found;
}

enum class Summary { none, sums, sums_or_means };

/// With `needs_sums`, each of the columns must have its sum. Otherwise a cell may also be a mean,
/// or be no number.
Summary summary_in(const Sheet& sheet, Rows above, const Row& row,
                   const std::vector<std::size_t>& columns, bool needs_sums) {
    Summary summary = Summary::none;
    for (const std::size_t column : columns) {
        const std::string_view cell = sheet.cell(row, column);
        if (!is_number(cell) && needs_sums) return Summary::none;
        if (!is_number(cell)) continue;
        const Statistics found = statistics_of(sheet, above, row, column);
        if (!found.is_sum && (needs_sums || !found.is_mean)) return Summary::none;
        summary = std::max(summary, found.is_sum ? Summary::sums : Summary::sums_or_means);
    }
    return summary;
}

/// What the labels of a series have in common: S1 and S12 have one form, and so have a and b.
std::string form_of(std::string_view cell) {
    if (is_datum(cell)) return "0";
    std::string form;
    for (const char c : cell) {
        const bool is_digit = c >= '0' && c <= '9';
        if (!is_digit || !form.ends_with('0')) form += is_digit ? '0' : c;
    }
    const bool is_one_letter = std::ranges::count_if(form, [](char c) { return c > '9'; }) == 1;
    return is_one_letter ? "a" : form;
}

enum class Standing {
    among,  ///< Nothing sets the row apart.
    named,  ///< It has a name of its own, but so has every row.
    apart,  ///< Its label is not of the form that the others share, or it lacks one.
};

Standing standing_of(const Sheet& sheet, Rows above, const Row& row, const Layout& layout) {
    constexpr std::size_t rows_to_compare = 200;
    Standing standing = Standing::among;
    for (std::size_t column = 0; column < layout.width; ++column) {
        const std::string_view cell = sheet.cell(row, column);
        if (!is_number(cell) && is_datum(cell)) return Standing::among;  // It has its own date.
        // A gap among the numbers that are used is left to --skip-missing.
        const bool is_gap =
            is_missing(cell) && (!cell.empty() || std::ranges::count(layout.columns, column) > 0);
        if ((is_number(cell) || is_gap) &&
            std::ranges::binary_search(layout.number_columns, column))
            continue;
        std::set<std::string> forms;
        const Rows sample = above.first(std::min(above.size(), rows_to_compare));
        for (const Row& each : sample) forms.insert(form_of(sheet.cell(each, column)));
        if (forms.contains(form_of(cell))) continue;
        // Where the labels are a few groups, a new word is no group.
        const bool is_apart =
            forms.size() == 1 || 2 * forms.size() <= sample.size() || cell.empty();
        standing = std::max(standing, is_apart ? Standing::apart : Standing::named);
    }
    return standing;
}

/// Whether some column goes on in even steps, as x does in 0, 1, 2, 3.
bool continues_a_series(const Sheet& sheet, Rows rows, const Layout& layout) {
    return std::ranges::any_of(layout.number_columns, [&](std::size_t column) {
        std::vector<double> last;
        for (const Row& row : rows.last(3)) {
            const std::string_view cell = sheet.cell(row, column);
            auto number = rounded_number(cell, DecimalMark::point);
            if (!number) number = rounded_number(cell, DecimalMark::comma);
            if (!number) return false;
            last.push_back(number->value);
        }
        constexpr double rounding = 1e-9;
        return std::abs(last[2] - 2 * last[1] + last[0]) < rounding * std::abs(last[1] - last[0]);
    });
}

[[noreturn]] void refuse_as_ambiguous(const Sheet& sheet, const Row& row, Summary summary) {
    sheet.refuse_row(
        row, fmt::format(
                 "{} is ambiguous: it is the {} of the rows above, and may be a summary or data. "
                 "Put a # before a summary, or move a row of data to the top",
                 sheet.quoted(row), summary == Summary::sums ? "sum" : "mean"));
}

}  // namespace

void remove_summary_rows(Sheet& sheet, const Layout& layout, bool doubts_plain_sums) {
    const Rows rows = sheet.rows;
    // The data end at the first place after which every row has a label of its own, and some row
    // sums up the data.
    for (std::size_t end = std::max(rows.size(), most_summary_rows + 2) - most_summary_rows;
         end < rows.size(); ++end) {
        const Rows data = rows.first(end), closing = rows.subspan(end);
        Standing standing = Standing::apart;
        for (const Row& row : closing)
            standing = std::min(standing, standing_of(sheet, data, row, layout));
        if (standing == Standing::among) continue;
        for (const Row& row : standing == Standing::apart ? closing : closing.first(1)) {
            const Summary summary = summary_in(sheet, data, row, layout.columns, false);
            if (summary == Summary::none) continue;
            // A subtotal may be followed by more named rows, and a mean is a likely value.
            const bool is_plain_total =
                summary == Summary::sums && closing.size() == 1 && end >= rows_for_a_telling_sum;
            const bool holds_in_all =
                summary_in(sheet, data, row, layout.number_columns, false) != Summary::none;
            if (standing == Standing::named && (!holds_in_all || closing.size() > 1) &&
                summary != Summary::sums)
                continue;
            if (standing == Standing::named && !(holds_in_all && is_plain_total))
                refuse_as_ambiguous(sheet, row, summary);
            for (const Row& each : closing)
                sheet.note("line {}, {}, sums up the rows above, and is left out", each.number(),
                           sheet.quoted(each));
            sheet.rows.resize(end);
            return;
        }
    }
    if (!doubts_plain_sums || rows.size() <= rows_for_a_telling_sum ||
        layout.number_columns.size() < 2 || continues_a_series(sheet, rows, layout))
        return;
    if (summary_in(sheet, rows.first(rows.size() - 1), rows.back(), layout.number_columns, true) ==
        Summary::sums)
        refuse_as_ambiguous(sheet, rows.back(), Summary::sums);
}

}  // namespace cacm::drivers
