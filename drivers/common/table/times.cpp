#include "times.hpp"

#define ONLY_C_LOCALE 1  // The names of the months, and AM and PM, are English in any locale.
#include <date/date.h>

#include <algorithm>
#include <span>
#include <sstream>

namespace cacm::drivers {
namespace {

using namespace std::chrono_literals;
using Fields = date::fields<std::chrono::nanoseconds>;

constexpr std::array clock_formats{"%H:%M:%S", "%H:%M", "%I:%M:%S %p", "%I:%M %p"};
constexpr std::array iso_clock_formats{"%H:%M:%S", "%H:%M", "%2H%2M%S", "%2H%2M", "%2H"};
// Without a date, the hours may be those of a long experiment.
constexpr std::array lone_clock_formats{"%4H:%M:%S", "%H:%M", "%I:%M:%S %p", "%I:%M %p"};
constexpr std::array stopwatch_formats{"%4H:%M:%S", "%4M:%S"};
constexpr std::array zone_formats{" %Ez", " %z"};

/// What one format took from the start of some text.
struct Parsed {
    Fields fields;
    std::chrono::minutes offset{};
    std::string_view rest;
};

std::optional<Parsed> parse(std::string_view text, const char* format) {
    thread_local std::istringstream stream;  // Making one costs more than parsing does.
    stream.clear();
    stream.str(std::string(text) + '\n');  // So that the stream never ends, and can tell its place.
    Parsed parsed;
    parsed.fields.has_tod = false;
    date::from_stream(stream, format, parsed.fields, static_cast<std::string*>(nullptr),
                      &parsed.offset);
    if (!stream) return std::nullopt;
    parsed.rest = text.substr(std::min<std::size_t>(stream.tellg(), text.size()));
    return parsed;
}

/// Reads all that follows a clock, which may be nothing.
bool read_zone(std::string_view text, Time& time) {
    if (text.empty()) return true;
    if (text == "Z" || text == " UTC" || text == " GMT") time.offset = 0min;
    const bool has_sign = text.find_first_of("+-") == text.find_first_not_of(' ');
    for (const char* format : zone_formats) {
        if (time.offset || !has_sign) break;
        if (const auto zone = parse(text, format); zone && zone->rest.empty())
            time.offset = zone->offset;
    }
    return time.offset.has_value();
}

/// Adds the time of day to a date, or to no date.
std::optional<Time> with_clock(Time time, std::string text, std::span<const char* const> formats) {
    std::ranges::replace(text, ',', '.');  // The seconds may have a decimal comma.
    for (const std::string_view format : formats) {
        const std::optional<Parsed> clock = parse(text, format.data());
        if (!clock || (time.has_date ? !read_zone(clock->rest, time) : !clock->rest.empty()))
            continue;
        const auto& of_day = clock->fields.tod;
        const bool is_elapsed_time = format.starts_with("%4");
        // 24:00 is the end of a day, and 60 is a leap second.
        if ((!is_elapsed_time && of_day.to_duration() > 24h) || of_day.seconds() > 60s ||
            (!format.starts_with("%4M") && of_day.minutes() >= 60min))
            return std::nullopt;
        time.elapsed += date::round<std::chrono::microseconds>(of_day.to_duration()) -
                        time.offset.value_or(0min);
        return time;
    }
    return std::nullopt;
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
    if (format.empty() && spelling.is_stopwatch)
        return with_clock({}, std::string(cell), stopwatch_formats);
    if (format.empty()) return with_clock({}, std::string(cell), lone_clock_formats);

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
    if (day->rest[0] == 'T') return with_clock(midnight, clock, iso_clock_formats);
    return day->rest[0] == ' ' ? with_clock(midnight, clock, clock_formats) : std::nullopt;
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
