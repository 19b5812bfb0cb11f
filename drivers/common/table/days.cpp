#include "days.hpp"

#include <algorithm>
#include <array>
#include <set>

#include "common/cli/text.hpp"
#include "times.hpp"
#include "values.hpp"

namespace cacm::drivers {
namespace {

using Duration = std::chrono::microseconds;
using Days = std::chrono::duration<double, std::chrono::days::period>;
constexpr Duration one_day = std::chrono::days(1);

/// A spelling that fits a whole column, and the times that it gives.
struct Fit {
    const TimeSpelling* spelling;
    std::vector<Time> times;
};

bool holds_times(const Sheet& sheet, std::size_t column) {
    const auto first = std::ranges::find_if(
        sheet.rows, [&](const Row& row) { return is_datum(sheet.cell(row, column)); });
    return first != sheet.rows.end() && !is_number(sheet.cell(*first, column));
}

/// Throws if no spelling fits, for the cell at which the most successful one fails.
std::vector<Fit> fitting_spellings(const Sheet& sheet, std::size_t column,
                                   const TableRequest& request) {
    std::vector<Fit> fits;
    std::size_t furthest = 0;
    for (const TimeSpelling& spelling : time_spellings()) {
        Fit fit{&spelling, {}};
        for (const Row& row : sheet.rows) {
            const std::optional<Time> time = read_time(sheet.cell(row, column), spelling);
            if (!time) break;
            fit.times.push_back(*time);
        }
        furthest = std::max(furthest, fit.times.size());
        if (fit.times.size() == sheet.rows.size()) fits.push_back(std::move(fit));
    }
    if (!fits.empty()) return fits;
    const Row& row = sheet.rows[furthest];
    if (!is_datum(sheet.cell(row, column))) refuse_bad_cell(sheet, row, column, request);
    sheet.refuse_cell(
        row, column,
        fmt::format("{} is not spelled as the dates or times above it are, such as {}",
                    quote(sheet.cell(row, column)), quote(sheet.cell(sheet.rows[0], column))));
}

/// Of several spellings that fit a column, the one to take. `shown` has the names of those that
/// alone fit some other column.
Fit& choose_spelling(Sheet& sheet, std::size_t column, std::vector<Fit>& fits,
                     const std::set<std::string_view>& shown, const std::string& caption) {
    Fit &first = fits.front(), &last = fits.back();
    const auto differing =
        std::ranges::mismatch(first.times, last.times, {}, &Time::elapsed, &Time::elapsed).in1;
    if (differing == first.times.end()) return first;
    if (last.spelling->is_stopwatch) {
        if (lower_case(caption).find("mm:ss") != std::string::npos) return last;
        sheet.note(
            "column {} is read as hours and minutes; if it is a stopwatch's, put (mm:ss) in the "
            "heading",
            column + 1);
        return first;
    }
    if (shown.contains(first.spelling->name) != shown.contains(last.spelling->name))
        return shown.contains(first.spelling->name) ? first : last;
    const Row& row = sheet.rows[differing - first.times.begin()];
    sheet.refuse_cell(
        row, column,
        fmt::format("{} is ambiguous: it may have {} or {}, and no date shows which; write dates "
                    "as 2024-01-25",
                    quote(sheet.cell(row, column)), first.spelling->name, last.spelling->name));
}

/// `origin` is the first time of the first such column.
void check_zones(const Sheet& sheet, std::size_t column, const std::vector<Time>& times,
                 const Time& origin) {
    std::set<std::chrono::minutes> doubtful_offsets;
    for (std::size_t i = 0; i < times.size(); ++i) {
        const Row& row = sheet.rows[i];
        const std::string_view cell = sheet.cell(row, column);
        if (times[i].offset.has_value() != origin.offset.has_value())
            sheet.refuse_cell(row, column,
                              fmt::format("{} has {} time zone, and the first time has {}; give "
                                          "every time its offset from UTC, or none",
                                          quote(cell), origin.offset ? "no" : "a",
                                          origin.offset ? "one" : "none"));
        // One place has two offsets, for summer and winter. The ends of spans such as 08:00-09:00
        // change from row to row.
        if (times[i].offset && times[i].offset->count() < 0 && std::ranges::count(cell, ':') == 2 &&
            cell.find('T') == cell.npos)
            doubtful_offsets.insert(*times[i].offset);
        if (doubtful_offsets.size() > 2 || (doubtful_offsets.size() == 2 && times.size() == 2))
            sheet.refuse_cell(row, column,
                              quote(cell) +
                                  " is ambiguous: it may be a span of time, or have an offset from "
                                  "UTC; give one time, or put a T before the clock");
    }
}

/// Adds a day wherever a clock without dates passes midnight. Times that are already in order are
/// left alone. Otherwise each step is taken the shorter way round, and that must put them in order.
void pass_midnights(Sheet& sheet, std::size_t column, std::vector<Time>& times) {
    const auto is_in_order = [&] {
        return std::ranges::is_sorted(times, {}, &Time::elapsed) ||
               std::ranges::is_sorted(times, std::greater(), &Time::elapsed);
    };
    if (is_in_order() || std::ranges::max(times, {}, &Time::elapsed).elapsed > one_day) return;
    const Row* first = nullptr;
    Duration added{};
    for (std::size_t i = 1; i < times.size(); ++i) {
        const Duration step = times[i].elapsed + added - times[i - 1].elapsed;
        if (2 * step <= -one_day) added += one_day;
        if (2 * step > one_day) added -= one_day;
        if (added.count() != 0 && first == nullptr) first = &sheet.rows[i];
        times[i].elapsed += added;
    }
    if (first == nullptr)
        return sheet.note(
            "the times in column {} are not in order, and are all taken to be of one day",
            column + 1);
    if (!is_in_order())
        sheet.refuse_cell(*first, column,
                          quote(sheet.cell(*first, column)) +
                              " is ambiguous: the clock may have passed midnight, or the rows may "
                              "be out of order; give each time its date");
    sheet.note("the clock in column {} is taken to pass midnight at line {}", column + 1,
               first->number());
}

}  // namespace

std::vector<std::vector<double>> read_days(Rectangle& table, const TableRequest& request) {
    Sheet& sheet = table.sheet;
    const std::vector<std::size_t>& columns = table.layout.columns;
    std::vector<std::vector<Fit>> fits(columns.size());
    std::set<std::string_view> shown;
    for (std::size_t k = 0; k < columns.size() && !request.is_for_matrix(); ++k) {
        if (holds_times(sheet, columns[k])) fits[k] = fitting_spellings(sheet, columns[k], request);
        if (fits[k].size() == 1) shown.insert(fits[k][0].spelling->name);
    }

    std::vector<std::vector<double>> days(columns.size());
    struct Origin {
        Time time;
        std::string_view cell;
    };
    std::array<std::optional<Origin>, 2> origins;  // Without a date, and with one.
    for (std::size_t k = 0; k < columns.size(); ++k) {
        if (fits[k].empty()) continue;
        auto& [spelling, times] =
            choose_spelling(sheet, columns[k], fits[k], shown, table.captions[k]);
        const bool is_clock = !times[0].has_date && !spelling->is_stopwatch;
        std::optional<Origin>& origin = origins.at(times[0].has_date ? 1 : 0);
        if (!origin) origin = Origin{times[0], sheet.cell(sheet.rows[0], columns[k])};
        check_zones(sheet, columns[k], times, origin->time);
        if (is_clock) pass_midnights(sheet, columns[k], times);
        // A shift that starts at 22:00 stops at 06:00 of the next day.
        const bool is_next_day =
            is_clock && 2 * (times[0].elapsed - origin->time.elapsed) <= -one_day;
        for (const Time& time : times)
            days[k].push_back(Days(time.elapsed - origin->time.elapsed).count() +
                              (is_next_day ? 1 : 0));
        sheet.note("column {} is read as days since the first row, {}{}{}", columns[k] + 1,
                   printable(origin->cell),
                   spelling->is_stopwatch ? ", in minutes and seconds" : "",
                   is_next_day ? ", and begins after midnight" : "");
    }
    return days;
}

void refuse_packed_dates(const Sheet& sheet, std::size_t column) {
    const auto is_like_date = [&](const Row& row) {
        // The clock may follow, to the hour, the minute or the second.
        constexpr std::size_t day = 8, with_seconds = 14;
        const std::string_view cell = sheet.cell(row, column);
        return cell.size() >= day && cell.size() <= with_seconds && cell.size() % 2 == 0 &&
               (cell.starts_with("19") || cell.starts_with("20")) &&
               cell.find_first_not_of("0123456789") == cell.npos &&
               is_time(fmt::format("{}T{:0<2}", cell.substr(0, day), cell.substr(day)));
    };
    if (!std::ranges::all_of(sheet.rows, is_like_date)) return;
    sheet.refuse_cell(sheet.rows[0], column,
                      quote(sheet.cell(sheet.rows[0], column)) +
                          " is ambiguous: it may be a number or a date; write dates as 2024-01-30, "
                          "or for numbers give --decimal point");
}

}  // namespace cacm::drivers
