#include "json_object.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <limits>
#include <set>

#include "common/cli/text.hpp"

namespace cacm::drivers {

Json read_json(const std::string& text) {
    // Far deeper than any file of ours, and far shallower than the stack, on which JSON is copied.
    constexpr int deepest = 200;
    // The parser would keep only the last value of a repeated key.
    std::vector<std::set<std::string>> open_objects;
    const auto check = [&](int depth, Json::parse_event_t event, Json& parsed) {
        if (depth > deepest) throw BadJson("it is nested too deeply");
        if (event == Json::parse_event_t::object_start) open_objects.emplace_back();
        if (event == Json::parse_event_t::object_end) open_objects.pop_back();
        if (event == Json::parse_event_t::key &&
            !open_objects.back().insert(parsed.get<std::string>()).second)
            throw BadJson("key " + quote(parsed.get<std::string>()) +
                          " occurs twice in one object");
        return true;
    };
    try {
        return Json::parse(text, check);
    } catch (const Json::exception& error) {
        const std::string cause = error.what();  // It begins with a code in brackets.
        throw BadJson(cause.substr(cause.find(' ') + 1));
    }
}

bool is_count(const Json& json) {
    return json.is_number_integer() && json.get<double>() >= 1 &&
           json.get<double>() <= std::numeric_limits<int>::max();
}

JsonObject::JsonObject(const Json& value, Keys known, std::string path)
    : value_(&value), path_(std::move(path)) {
    if (!value.is_object())
        throw BadJson(path_.empty() ? "it must be a JSON object"
                                    : fmt::format("key '{}' must be an object", path_));
    for (const auto& item : value.items()) {
        const std::string& key = item.key();
        if (std::ranges::find(known, key) == known.end())
            reject(key, fmt::format("is unknown; the keys here are {}",
                                    fmt::join(known.begin(), known.end(), ", ")));
    }
}

std::string JsonObject::path_of(const std::string& key) const {
    return path_.empty() ? key : fmt::format("{}/{}", path_, key);
}

void JsonObject::reject(const std::string& key, std::string_view fault) const {
    throw BadJson(fmt::format("key {} {}", quote(path_of(key)), fault));
}

const Json& JsonObject::member(const std::string& key) const {
    if (!has(key)) reject(key, "is missing");
    return value_->at(key);
}

std::string JsonObject::text(const std::string& key) const {
    if (member(key).is_string() && trim(optional_text(key)).empty())
        reject(key, "must not be blank");
    return optional_text(key);
}

std::string JsonObject::optional_text(const std::string& key) const {
    if (!has(key)) return "";
    if (!member(key).is_string()) reject(key, "must be a string");
    return member(key).get<std::string>();
}

double JsonObject::number(const std::string& key) const {
    if (!member(key).is_number()) reject(key, "must be a number");
    return member(key).get<double>();
}

int JsonObject::count(const std::string& key) const {
    if (!is_count(member(key))) reject(key, "must be a whole number from 1 up");
    return member(key).get<int>();
}

bool JsonObject::flag(const std::string& key) const {
    if (has(key) && !member(key).is_boolean()) reject(key, "must be true or false");
    return has(key) && member(key).get<bool>();
}

std::vector<std::string> JsonObject::words(const std::string& key) const {
    const Json& value = member(key);
    const auto is_word = [](const Json& item) { return item.is_string() || item.is_number(); };
    if (!value.is_string() &&
        (!value.is_array() || !std::all_of(value.begin(), value.end(), is_word)))
        reject(key, "must be a string or a list of strings");
    return words_in(value);
}

std::vector<std::string> JsonObject::optional_words(const std::string& key) const {
    return has(key) ? words(key) : std::vector<std::string>();
}

JsonObject JsonObject::object(const std::string& key, Keys known) const {
    return {member(key), known, path_of(key)};
}

std::vector<JsonObject> JsonObject::optional_objects(const std::string& key, Keys known) const {
    return has(key) ? objects(key, known) : std::vector<JsonObject>();
}

std::vector<JsonObject> JsonObject::objects(const std::string& key, Keys known) const {
    const Json& list = member(key);
    if (!list.is_array() || list.empty()) reject(key, "must be a list of one object or more");
    std::vector<JsonObject> objects;
    objects.reserve(list.size());
    for (const Json& item : list)
        objects.emplace_back(item, known, fmt::format("{}/{}", path_of(key), objects.size()));
    return objects;
}

const Json& JsonObject::dictionary(const std::string& key) const {
    if (!member(key).is_object()) reject(key, "must be an object");
    return member(key);
}

}  // namespace cacm::drivers
