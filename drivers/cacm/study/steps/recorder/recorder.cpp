#include "recorder.hpp"

#include <cstdio>
#include <cstdlib>
#include <set>

namespace cacm::recorder {
namespace {

using drivers::Value;

std::vector<Frame*> frames;
std::set<Address> targets;                  // Of the running statement.
std::set<Address> told;                     // The cells that some step has set.
std::vector<std::vector<Address>> told_in;  // The same, by frame.
std::set<std::string> large;                // The variables that are watched only in part.

Value list(std::initializer_list<Value> items) { return Value::list(items); }

void write(const Value& line) {
    static std::FILE* const record = fdopen(3, "w");
    if (record != nullptr) std::fputs((line.json() + "\n").c_str(), record);
}

void count_step() {
    static const char* const limit = std::getenv("CACM_MAX_STEPS");
    static long long left = limit == nullptr ? INT64_MAX : std::atoll(limit);
    if (left-- > 0) return;
    write(list({"cut"}));
    std::fflush(nullptr);
    std::_Exit(0);
}

}  // namespace

void note_assignment(Address cell) { targets.insert(cell); }

bool Cells::is_first_assignment(Address cell) {
    return targets.contains(cell) && !told.contains(cell);
}

bool Cells::has_room(const std::string& name) {
    if (room_-- > 0) return true;
    const std::string variable = name.substr(0, name.find_first_of("[."));
    if (large.insert(variable).second) write(list({"large", variable}));
    return false;
}

void Cells::add(const std::string& name, const Value& value, Address cell) {
    found_.push_back(list({frame_, name, which_ == Which::blank ? "" : value.shown(), value}));
    if (which_ == Which::changed && told.insert(cell).second) told_in[frame_].push_back(cell);
}

Frame::Frame(const char* routine, std::optional<Edition> edition) {
    if (!frames.empty()) frames.back()->finish_step();
    frames.push_back(this);
    told_in.emplace_back();
    entrance_ = list({"enter", routine, edition ? Value(edition == Edition::corrected) : Value(),
                      Value::list()});
}

void Frame::introduce(bool is_given) {
    Cells cells(is_given ? Cells::Which::given : Cells::Which::blank,
                static_cast<int>(frames.size()) - 1);
    watched_.back()(cells);
    for (const Value& cell : cells.found()) entrance_.items.back().push(cell);
}

void Frame::at(std::size_t file, int mark) {
    if (!entrance_.items.empty()) write(std::exchange(entrance_, {}));
    finish_step();
    statement_ = list({"step", std::to_string(file), mark});
    resumes_ = false;
}

void Frame::finish_step() {
    if (statement_.items.empty()) return;
    Value changes = Value::list();
    for (std::size_t depth = 0; depth < frames.size(); ++depth) {
        Cells cells(Cells::Which::changed, static_cast<int>(depth));
        for (const auto& watched : frames[depth]->watched_) watched(cells);
        for (const Value& cell : cells.found()) changes.push(cell);
    }
    targets.clear();
    if (resumes_ && changes.items.empty()) return;
    count_step();
    Value line = statement_;
    line.push(std::exchange(resumes_, true));
    line.push(changes);
    write(line);
}

void Frame::close() {
    if (!std::exchange(is_open_, false)) return;
    finish_step();
    frames.pop_back();
    for (const Address cell : told_in.back()) told.erase(cell);
    told_in.pop_back();
    write(list({"leave"}));
}

}  // namespace cacm::recorder
