// Strict reading of a JSON object. A key that is unknown, missing or of the wrong type is an error,
// so a slip of the pen in a file of expected figures cannot silently drop a check.
#pragma once

#include <initializer_list>
#include <string>
#include <string_view>
#include <vector>

#include "common/cli/json.hpp"

namespace cacm::drivers {

/// JSON that cannot be read, or that lacks a member.
class BadJson : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// Reads JSON that a person may have written. Throws BadJson for a syntax error, with its line and
/// column, and for a key that one object has twice.
Json read_json(const std::string& text);

/// Whether it is a whole number from 1 up that an int can hold.
bool is_count(const Json& json);

/// Every function here throws BadJson, with the key's path from the top of the file.
class JsonObject {
public:
    using Keys = std::initializer_list<std::string_view>;

    /// `value` must outlive this object, and may have only the `known` keys.
    JsonObject(const Json& value, Keys known, std::string path = "");

    bool has(const std::string& key) const { return value_->contains(key); }

    /// A string that is not blank.
    std::string text(const std::string& key) const;
    /// Any string, or an empty one if the key is absent.
    std::string optional_text(const std::string& key) const;
    double number(const std::string& key) const;
    /// A whole number from 1 up.
    int count(const std::string& key) const;
    /// False if the key is absent.
    bool flag(const std::string& key) const;
    /// One string, or a list of strings or numbers, which may be empty.
    std::vector<std::string> words(const std::string& key) const;
    /// The same, or no words if the key is absent.
    std::vector<std::string> optional_words(const std::string& key) const;

    JsonObject object(const std::string& key, Keys known) const;
    /// A list of objects. It is empty if the key is absent, and must not be empty otherwise.
    std::vector<JsonObject> optional_objects(const std::string& key, Keys known) const;
    /// A list of one object or more.
    std::vector<JsonObject> objects(const std::string& key, Keys known) const;
    /// An object whose keys are names of the file's own choosing.
    const Json& dictionary(const std::string& key) const;

    /// A member that must be present, of any type.
    const Json& member(const std::string& key) const;
    /// The message is the key's path, and then `fault`, as in "must be a number".
    [[noreturn]] void reject(const std::string& key, std::string_view fault) const;

private:
    std::string path_of(const std::string& key) const;

    const Json* value_;
    std::string path_;
};

}  // namespace cacm::drivers
