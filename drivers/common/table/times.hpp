// Dates and times in the forms of ISO 8601.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

namespace cacm::drivers {

/// In two parts, so that a microsecond is not lost beside the years.
struct Time {
    std::int64_t seconds = 0;
    double fraction = 0;

    double days_since(const Time& origin) const {
        return (static_cast<double>(seconds - origin.seconds) + (fraction - origin.fraction)) /
               86'400;
    }
};

/// Reads 2021-03, 2021-03-14, 2021-03-14T15:09:26.5+01:00, the same with a blank for the T, and
/// 15:09:26. The seconds and the zone may be left out.
std::optional<Time> read_time(std::string_view cell);

}  // namespace cacm::drivers
