#include "report.hpp"

#include <unistd.h>

#include <array>
#include <csignal>

#include "files.hpp"
#include "json.hpp"
#include "text.hpp"

namespace cacm::drivers {
namespace {

/// With --json, every exit writes one JSON object. This writes it, and then lets the signal end the
/// process.
void report_interruption(int signal) {
    constexpr std::string_view object = "{\"status\":\"no-answer\",\"message\":\"interrupted\"}\n";
    [[maybe_unused]] const auto written = ::write(STDOUT_FILENO, object.data(), object.size());
    std::signal(signal, SIG_DFL);
    std::raise(signal);
}

/// Sets the action for Ctrl-C and for `kill`, unless our parent asked that they be ignored.
void on_interruption(void (*action)(int)) {
    for (const int signal : {SIGINT, SIGTERM}) {
        if (std::signal(signal, action) == SIG_IGN) std::signal(signal, SIG_IGN);
    }
}

}  // namespace

std::string text_of(const std::vector<std::string>& list) { return join(list, ", "); }

std::string Traced::text() const {
    return std::visit([](const auto& each) { return text_of(each); }, value);
}

Report::Report(Form form)
    : form_(form), members_(std::make_unique<Json>()), trace_(std::make_unique<Json>()) {
    set("status", "ok");
    if (form == Form::json) on_interruption(report_interruption);
}

Report::~Report() = default;

void Report::write(std::string_view text) {
    if (form_ == Form::text) write_output(text);
    else if (keeps_text_) kept_text_ += text;
}

void Report::set_json(const std::string& key, Json json) { (*members_)[key] = std::move(json); }
void Report::set(const std::string& key, const AnyReal& x) { set_json(key, x); }
void Report::set(const std::string& key, std::string_view text) { set_json(key, text); }
void Report::set_integer(const std::string& key, std::int64_t n) { set_json(key, n); }
void Report::set_boolean(const std::string& key, bool truth) { set_json(key, truth); }

template <std::copyable T>
void Report::set(const std::string& key, const std::vector<T>& list) {
    if (form_ == Form::json) set_json(key, list);
}

template void Report::set(const std::string&, const std::vector<int>&);
template void Report::set(const std::string&, const std::vector<std::string>&);
template void Report::set(const std::string&, const std::vector<double>&);
template void Report::set(const std::string&, const std::vector<std::vector<double>>&);
template void Report::set(const std::string&, const AnyReals&);
template void Report::set(const std::string&, const std::vector<AnyReals>&);
template void Report::set(const std::string&, const std::vector<std::vector<AnyReals>>&);

void Report::print_line(const std::string& key, const std::string& value, std::string_view remark) {
    print("{:<11} {}{}\n", key, value, remark.empty() ? "" : fmt::format("  ({})", remark));
}

void Report::show_point(const std::string& key, const std::vector<std::string>& names,
                        const AnyReals& values) {
    for (std::size_t j = 0; j < values.size(); ++j) print("{} = {}\n", names[j], values[j].text());
    set(key, values);
}

bool Report::trace(std::string_view line, const std::vector<Traced>& item, std::size_t most) {
    if (form_ == Form::text) {
        print("{}\n", line);
        return true;
    }
    if (trace_->size() >= most) return false;
    Json& object = trace_->emplace_back();
    for (const Traced& each : item)
        std::visit([&](const auto& value) { object[each.key] = value; }, each.value);
    return true;
}

void Report::end_trace() {
    if (!trace_->empty()) set_json("trace", std::exchange(*trace_, nullptr));
}

void Report::begin_long_list(const std::string& key) {
    on_interruption(SIG_DFL);
    write_output("{" + json_text(key) + ":[");
    in_long_list_ = true;
}

void Report::warn(std::string warning) {
    warnings_.push_back(std::move(warning));
    set("warnings", warnings_);
}

void Report::fail(std::string message, Status status) {
    static constexpr std::array names{"ok", "no-answer", "bad-input"};
    status_ = status;
    message_ = std::move(message);
    set("status", names.at(static_cast<std::size_t>(status)));
    set("message", message_);
}

void Report::finish() {
    if (form_ == Form::json) {
        if (!kept_text_.empty()) set("output", kept_text_);
        const std::string object = json_text(*members_);
        on_interruption(SIG_DFL);
        write_output(in_long_list_ ? "]," + object.substr(1) + "\n" : object + "\n");
    }
    flush_output();
}

}  // namespace cacm::drivers
