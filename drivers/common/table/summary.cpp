#include "summary.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "common/program/text.hpp"

namespace cacm::drivers {
namespace {

bool is_summary_word(std::string_view word) {
    static const std::set<std::string> words{
        "total",    "totals",   "subtotal",  "sum",      "sums",       "Σ",     "average",
        "averages", "avg",      "mean",      "means",    "median",     "stdev", "stddev",
        "std",      "sd",       "deviation", "variance", "count",      "min",   "minimum",
        "max",      "maximum",  "summe",     "gesamt",   "mittelwert", "somme", "moyenne",
        "suma",     "promedio", "totale",    "合计",     "平均"};
    return words.contains(lower_case(word.substr(0, word.find_first_of(":.(="))));
}

/// "Grand total" or "Average (n = 4)". To the right of the data stand remarks too, such as "mean of
/// two", so there the word must be alone.
bool is_label(std::string_view cell, bool is_past_data) {
    const Fields words = split_fields(trim(cell.substr(0, cell.find('('))), blanks);
    if (words.empty() || words.size() > 4) return false;
    if (!is_past_data) return is_summary_word(words.front()) || is_summary_word(words.back());
    const bool is_alone =
        words.size() == 1 || (words.size() == 2 && lower_case(words[0]) == "grand");
    return is_alone && is_summary_word(words.back());
}

std::optional<std::string_view> label_of(const Line& row, const Layout& layout) {
    // A row of numbers has no letter but that of an exponent.
    if (std::ranges::none_of(row.text,
                             [](unsigned char c) { return c >= 'A' && c != 'E' && c != 'e'; }))
        return std::nullopt;
    const Fields fields = split_fields(row.text, layout.separator);
    const std::size_t last = std::ranges::max(layout.columns);
    for (std::size_t i = 0; i < fields.size(); ++i) {
        if (is_label(fields[i], i > last)) return fields[i];
    }
    return std::nullopt;
}

}  // namespace

std::vector<std::string> remove_summaries(std::vector<Line>& rows, const Layout& layout) {
    const auto is_labelled = [&](const Line& row) { return label_of(row, layout).has_value(); };
    const auto closing = std::find_if_not(rows.rbegin(), rows.rend(), is_labelled).base();
    const auto labelled_above = std::count_if(rows.begin(), closing, is_labelled);
    if (2 * labelled_above >= closing - rows.begin()) return {};  // The word describes the data.
    std::vector<std::string> notes;
    const auto label = [&](const Line& row) { return quote(label_of(row, layout).value_or("")); };
    if (labelled_above > 0) {
        const Line& first = *std::find_if(rows.begin(), closing, is_labelled);
        notes.push_back(fmt::format(
            "line {} is labelled {}, but does not close the table, so it is taken for data{}",
            first.number, label(first),
            labelled_above > 1 ? fmt::format(", as are {} more", labelled_above - 1) : ""));
    }
    for (auto row = closing; row != rows.end(); ++row)
        notes.push_back(
            fmt::format("line {} is labelled {}, and is left out", row->number, label(*row)));
    rows.erase(closing, rows.end());
    return notes;
}

}  // namespace cacm::drivers
