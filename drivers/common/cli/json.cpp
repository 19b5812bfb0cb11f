#include "json.hpp"

namespace cacm::drivers {

void to_json(Json& json, const AnyReal& x) {
    if (!x.is_finite()) json = nullptr;
    else if (x.is_wide()) json = x.text();
    else json = x.nearest();
}

std::string json_text(const Json& json) {
    return json.dump(-1, ' ', false, Json::error_handler_t::replace);
}

Json json_or_null(const std::string& text) {
    Json json = Json::parse(text, nullptr, false);
    return json.is_discarded() ? Json() : json;
}

const Json& member_or_null(const Json& object, const std::string& key) {
    static const Json null;
    return object.contains(key) ? object.at(key) : null;
}

std::vector<std::string> words_in(const Json& json) {
    if (json.is_string()) return {json.get<std::string>()};
    if (!json.is_array() && !json.is_null()) return {json_text(json)};
    std::vector<std::string> all;
    for (const Json& item : json) {
        if (item.is_null()) all.emplace_back("null");
        for (std::string& word : words_in(item)) all.push_back(std::move(word));
    }
    return all;
}

}  // namespace cacm::drivers
