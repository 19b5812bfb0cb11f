#include "times.hpp"

#define ONLY_C_LOCALE 1  // The names of the months, and AM and PM, are English in any locale.
#include <date/date.h>

#include <algorithm>
#include <array>
#include <sstream>

#include "common/cli/text.hpp"

namespace cacm::drivers {
namespace {

using namespace std::chrono_literals;
using Fields = date::fields<std::chrono::nanoseconds>;

// What follows a zone's sign. The library's own %z reads an unset variable if a digit is missing.
constexpr std::array zone_formats{"%2H:%2M", "%2H%2M", "%2H"};

/// What one format took from the start of some text.
struct Parsed {
    Fields fields;
    std::string_view rest;
};

std::optional<Parsed> parse(std::string_view text, const char* format) {
    thread_local std::istringstream stream;  // Making one costs more than parsing does.
    stream.clear();
    stream.str(std::string(text) + '\n');  // So that the stream never ends, and can tell its place.
    Parsed parsed;
    parsed.fields.has_tod = false;
    date::from_stream(stream, format, parsed.fields);
    if (!stream) return std::nullopt;
    parsed.rest = text.substr(std::min<std::size_t>(stream.tellg(), text.size()));
    return parsed;
}

/// Reads all that follows a clock, which may be nothing.
bool read_zone(std::string_view text, Time& time) {
    if (text.empty()) return true;
    if (text == "Z" || text == " UTC" || text == " GMT") time.offset = 0min;
    text = trim(text);
    if (!text.starts_with('+') && !text.starts_with('-')) return time.offset.has_value();
    for (const char* format : zone_formats)
        if (const auto zone = parse(text.substr(1), format); zone && zone->rest.empty()) {
            const auto size = zone->fields.tod.hours() + zone->fields.tod.minutes();
            time.offset = text[0] == '-' ? -size : size;
            break;
        }
    return time.offset.has_value();
}

/// Adds the time of day to a date, or to no date. The `format` takes the hours and the minutes,
/// or one of them. Seconds and AM or PM may follow.
std::optional<Time> with_clock(Time time, std::string text, const char* format) {
    std::ranges::replace(text, ',', '.');  // The seconds may have a decimal comma.
    const std::optional<Parsed> head = parse(text, format);
    if (!head) return std::nullopt;
    std::chrono::hours hours = head->fields.tod.hours();
    const std::chrono::minutes minutes = head->fields.tod.minutes();
    std::chrono::nanoseconds seconds{};
    std::string_view rest = head->rest;

    // The library's %S reads an unset variable if it finds no digit, and overflows with too many.
    const std::string_view after_colon = rest.substr(rest.starts_with(':') ? 1 : 0);
    const bool is_packed = text.find(':') > text.size() - rest.size();
    const std::size_t digits =
        std::min(after_colon.find_first_not_of("0123456789"), after_colon.size());
    if ((digits == 1 || digits == 2) && (is_packed || rest.starts_with(':'))) {
        const std::optional<Parsed> tail = parse(after_colon, "%S");
        if (!tail) return std::nullopt;
        seconds = tail->fields.tod.to_duration();
        rest = tail->rest;
    }
    if (const std::string half = lower_case(trim(rest)); half == "am" || half == "pm") {
        if (hours < 1h || hours > 12h) return std::nullopt;
        hours = date::make24(hours, half == "pm");
        rest = {};
    }
    if (time.has_date ? !read_zone(rest, time) : !rest.empty()) return std::nullopt;

    // 24:00 is the end of a day, and 60 is a leap second. A format that begins with %4 is for time
    // that has elapsed, whose first field has no limit.
    const std::string_view first_field = std::string_view(format).substr(0, 3);
    if ((!first_field.starts_with("%4") && hours + minutes + seconds > 24h) || seconds >= 61s ||
        (first_field != "%4M" && minutes >= 60min))
        return std::nullopt;
    time.elapsed += hours + minutes + date::round<std::chrono::microseconds>(seconds) -
                    time.offset.value_or(0min);
    return time;
}

}  // namespace

const std::vector<TimeSpelling>& time_spellings() {
    static const std::vector<TimeSpelling> all{{"the year first", "%Y-%m-%d"},
                                               {"the year first", "%Y/%m/%d"},
                                               {"the year first", "%Y.%m.%d"},
                                               {"the year first", "%4Y%2m%2d"},
                                               {"months", "%Y-%m"},
                                               {"the day first", "%d/%m/%Y"},
                                               {"the day first", "%d.%m.%Y"},
                                               {"the day first", "%d-%m-%Y"},
                                               {"the month first", "%m/%d/%Y"},
                                               {"the month first", "%m.%d.%Y"},
                                               {"the month first", "%m-%d-%Y"},
                                               {"named months", "%d-%b-%Y"},
                                               {"named months", "%d/%b/%Y"},
                                               {"named months", "%d %b %Y"},
                                               {"named months", "%b %d, %Y"},
                                               {"named months", "%b %d %Y"},
                                               {"hours and minutes", ""},
                                               {"minutes and seconds", "", true}};
    return all;
}

std::optional<Time> read_time(std::string_view cell, const TimeSpelling& spelling) {
    if (!has_shape_of_time(cell)) return std::nullopt;
    std::string format = spelling.date_format;
    if (format.empty()) {
        const auto colons = std::ranges::count(cell, ':');
        if (colons == 0) return std::nullopt;
        return with_clock({}, std::string(cell),
                          colons > 1              ? "%4H:%M"
                          : spelling.is_stopwatch ? "%4M"
                                                  : "%H:%M");
    }

    // A month alone stands for its first day.
    const bool lacks_day = !format.ends_with('d') && !format.ends_with('Y');
    const std::string text = std::string(cell) + (lacks_day ? "-01" : "");
    const std::optional<Parsed> day = parse(text, (format + (lacks_day ? "-%d" : "")).c_str());
    constexpr date::year first_with_four_digits(1000);
    if (!day || !day->fields.ymd.ok() || day->fields.ymd.year() < first_with_four_digits)
        return std::nullopt;
    const Time midnight{.elapsed = date::sys_days(day->fields.ymd).time_since_epoch(),
                        .has_date = true};
    if (day->rest.empty()) return midnight;
    if (lacks_day) return std::nullopt;
    const std::string clock(day->rest.substr(1));
    if (day->rest[0] == 'T' &&
        clock.find(':') > 2) {  // ISO 8601 may leave out the colons, and the minutes.
        const bool has_minutes = clock.size() > 2 && clock.find_first_not_of("0123456789") > 2;
        return with_clock(midnight, clock, has_minutes ? "%2H%2M" : "%2H");
    }
    return day->rest[0] == 'T' || day->rest[0] == ' ' ? with_clock(midnight, clock, "%H:%M")
                                                      : std::nullopt;
}

bool is_time(std::string_view cell) {
    return has_shape_of_time(cell) &&
           std::ranges::any_of(time_spellings(), [&](const TimeSpelling& spelling) {
               return read_time(cell, spelling).has_value();
           });
}

bool has_shape_of_time(std::string_view cell) {
    constexpr std::size_t longest = 64;  // The longest spelling has about 45 characters.
    const auto is_digit = [](char c) { return c >= '0' && c <= '9'; };
    const auto digits = std::ranges::count_if(cell, is_digit);
    if (digits < 3 || cell.size() > longest) return false;
    if (is_digit(cell[0]) && cell.find(':') != cell.npos) return true;
    const auto has = [&](char sign, int times) { return std::ranges::count(cell, sign) >= times; };
    const bool is_month = cell.size() == 7 && digits == 6 && cell[4] == '-';
    const bool is_packed = cell.size() > 10 && cell[8] == 'T' && is_digit(cell[0]);
    return is_month || is_packed ||
           (digits >= 4 && cell[0] != '-' &&
            (has('-', 2) || has('/', 2) || has('.', 2) || has(' ', 2)));
}

}  // namespace cacm::drivers
