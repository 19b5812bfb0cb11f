// JSON, from nlohmann's library. That is slow to compile, so only code that reads JSON, or builds
// objects of its own, includes this file. A driver gives its results to a Report.
#pragma once

#include <nlohmann/json.hpp>
#include <optional>

#include "report.hpp"

namespace cacm::drivers {

/// NaN and infinity become null, and a real with more digits than a double becomes a string.
void to_json(Json& json, const AnyReal& x);

template <std::copyable T>
Json or_null(const std::optional<T>& maybe) {
    return maybe ? Json(*maybe) : Json();
}

/// On one line. A byte that is not UTF-8 is replaced.
std::string json_text(const Json& json);

/// Reads what another program wrote. The result is null if that is not JSON.
Json json_or_null(const std::string& text);

const Json& member_or_null(const Json& object, const std::string& key);

/// Every string or number in it, through lists of any depth. Null has none.
std::vector<std::string> words_in(const Json& json);

}  // namespace cacm::drivers
