// Dates and times in a table's cells. Howard Hinnant's date library parses them.
#pragma once

#include <chrono>
#include <optional>
#include <string_view>
#include <vector>

namespace cacm::drivers {

struct Time {
    /// Since 1970 in UTC, or without a date, since midnight.
    std::chrono::microseconds elapsed{};
    bool has_date = false;
    /// From UTC, if the cell names its zone.
    std::optional<std::chrono::minutes> offset = {};
};

/// One way to read a whole column.
struct TimeSpelling {
    const char* name;
    const char* date_format;    ///< As for strptime. It is empty for a clock without a date.
    bool is_stopwatch = false;  ///< Whether 12:30 is minutes and seconds.
};

const std::vector<TimeSpelling>& time_spellings();

std::optional<Time> read_time(std::string_view cell, const TimeSpelling& spelling);

/// In any spelling.
bool is_time(std::string_view cell);

/// A quick test, which every date and time passes, and few other cells.
bool has_shape_of_time(std::string_view cell);

}  // namespace cacm::drivers
