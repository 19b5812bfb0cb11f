// A program's output and exit status. Text is written as it comes. JSON is collected, and is
// written at the end.
#pragma once

#include <fmt/format.h>

#include <memory>
#include <nlohmann/json_fwd.hpp>
#include <optional>
#include <string>
#include <utility>

#include "any_real.hpp"

namespace cacm::drivers {

using Json = nlohmann::ordered_json;

// A result as text, with every digit.
inline std::string text_of(const AnyReal& x) { return x.text(); }
inline std::string text_of(const AnyReals& list) { return list_text(list); }
inline std::string text_of(std::string_view text) { return std::string(text); }
std::string text_of(const std::vector<std::string>& list);
std::string text_of(std::integral auto n) { return fmt::to_string(n); }
template <std::copyable T>
std::string text_of(const std::optional<T>& maybe) {
    return maybe ? text_of(*maybe) : "-";
}

/// Something that was computed at one step of a trace.
struct Traced {
    const char* key;
    std::variant<int, AnyReal, AnyReals> value;

    std::string text() const;
};

enum class Status { ok = 0, no_answer = 1, bad_input = 2 };

class Report {
public:
    /// In the form `aside` nothing is written, and the text can only be kept.
    enum class Form { text, json, aside };

    explicit Report(Form form);
    Report(const Report&) = delete;
    Report& operator=(const Report&) = delete;
    ~Report();

    Form form() const { return form_; }

    /// These two write text, which does not appear in the JSON unless it is kept.
    void write(std::string_view text);
    template <class... Parts>
    void print(fmt::format_string<Parts...> format, Parts&&... parts) {
        write(fmt::format(format, std::forward<Parts>(parts)...));
    }

    /// From now on, JSON gets the text too, under the key `output`.
    void keep_text() { keeps_text_ = true; }
    const std::string& kept_text() const { return kept_text_; }

    // These set a key of the JSON, and write no text. What has no value is null.
    void set(const std::string& key, const AnyReal& x);
    void set(const std::string& key, std::string_view text);
    template <std::integral Integer>
    void set(const std::string& key, Integer n) {
        if constexpr (std::same_as<Integer, bool>) set_boolean(key, n);
        else set_integer(key, n);
    }
    template <std::copyable T>
    void set(const std::string& key, const std::optional<T>& maybe) {
        if (maybe) set(key, *maybe);
        else set(key, AnyReal());
    }
    /// The items are whole numbers, strings, or reals in lists up to three deep.
    template <std::copyable T>
    void set(const std::string& key, const std::vector<T>& list);
    void set_json(const std::string& key, Json json);

    /// Sets a key of the JSON, or in text writes the key, the value and the remark on one line.
    template <class T>
    requires requires(const T& value) { text_of(value); }
    void show(const std::string& key, const T& value, std::string_view remark = "") {
        if (form_ == Form::text) print_line(key, text_of(value), remark);
        set(key, value);
    }
    /// Sets a list in the JSON, or in text writes a line for each name.
    void show_point(const std::string& key, const std::vector<std::string>& names,
                    const AnyReals& values);

    /// Adds one step to a trace: a line of text, or an item under the key `trace`. Returns false,
    /// and adds nothing, once the JSON has `most` items.
    bool trace(std::string_view line, const std::vector<Traced>& item, std::size_t most);
    void end_trace();

    /// Starts the JSON with a list too long to hold. The caller writes its items.
    void begin_long_list(const std::string& key);

    /// Says that an answer holds only in some weaker sense, or needs care. It goes to standard
    /// error at the end, and under the key `warnings`.
    void warn(std::string warning);
    const std::vector<std::string>& warnings() const { return warnings_; }

    void fail(std::string message, Status status = Status::no_answer);
    Status status() const { return status_; }
    const std::string& message() const { return message_; }

    /// Writes the JSON object, if that is the form.
    void finish();

private:
    void set_integer(const std::string& key, std::int64_t n);
    void set_boolean(const std::string& key, bool truth);
    void print_line(const std::string& key, const std::string& value, std::string_view remark);

    Form form_;
    Status status_ = Status::ok;
    std::string message_;
    std::vector<std::string> warnings_;
    std::unique_ptr<Json> members_, trace_;
    std::string kept_text_;
    bool in_long_list_ = false;
    bool keeps_text_ = false;
};

}  // namespace cacm::drivers
