#include "recorder.hpp"

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <set>
#include <utility>

#include "common/cli/text.hpp"
#include "common/problem/run.hpp"

namespace cacm::recorder {
namespace {

using drivers::Json;

std::vector<Frame*> frames;
std::set<Address> targets;                  // Of the running statement.
std::set<Address> told;                     // The cells that some step has set.
std::vector<std::vector<Address>> told_in;  // The same, by frame.
std::int64_t calls_told = 0;                // Of the user's function.
std::set<std::string> large;                // The variables that are watched only in part.

void write(const Json& line) {
    static const char* const descriptor = std::getenv("CACM_RECORD");
    static std::FILE* const record = descriptor ? fdopen(std::stoi(descriptor), "w") : nullptr;
    if (record != nullptr) std::fputs((drivers::json_text(line) + "\n").c_str(), record);
}

template <std::convertible_to<Content> T>
Json cell_of(int frame, std::string name, Position at, const T& now, bool is_blank) {
    if (at.element > 0) name += "[" + std::to_string(at.element) + "]";
    name += at.field;
    if (at.i > 0)
        name += "[" + std::to_string(at.i) + (at.j > 0 ? "," + std::to_string(at.j) : "") + "]";
    const std::conditional_t<Number<T>, drivers::AnyReal, T>& value = now;
    return Json::array({frame, name, is_blank ? "" : drivers::text_of(value), value});
}

void count_step() {
    static const char* const limit = std::getenv("CACM_MAX_STEPS");
    static long long left = limit == nullptr ? INT64_MAX : std::stoll(limit);
    if (left-- > 0) return;
    write(Json::array({"cut"}));
    std::fflush(nullptr);
    std::_Exit(0);
}

}  // namespace

bool applies(Edition edition, const char* erratum) {
    static const char* const listed = std::getenv("CACM_ONLY_ERRATA");
    static const std::vector<std::string> only = drivers::words_of(listed == nullptr ? "" : listed);
    return edition == Edition::corrected && (only.empty() || std::ranges::count(only, erratum) > 0);
}

void note_assignment(Address cell) { targets.insert(cell); }

void Watch::look(Which which, int frame, Json& found) {
    which_ = which;
    frame_ = frame;
    found_ = &found;
    room_ = drivers::limits::watched_cells;
    next_ = 0;
    walk_(*this, variable_);
}

bool Watch::has_room() {
    if (room_-- > 0) return true;
    if (large.insert(name_).second) write(Json::array({"large", name_}));
    return false;
}

template <std::convertible_to<Content> T>
void Watch::take(const T& now, Address cell, Position at) {
    if (next_ == before_.size()) before_.emplace_back();
    Content& kept = before_[next_++];
    const T* const before = std::get_if<T>(&kept);
    // NOLINTNEXTLINE(misc-redundant-expression): a NaN that stays NaN has not changed.
    const bool differs = !before || (now != *before && (now == now || *before == *before));
    const bool is_first_assignment = targets.contains(cell) && !told.contains(cell);
    if (which_ == Which::changed && !differs && !is_first_assignment) return;
    kept.emplace<T>(now);
    found_->push_back(cell_of(frame_, name_, at, now, which_ == Which::blank));
    if (which_ == Which::changed && told.insert(cell).second) told_in[frame_].push_back(cell);
}

template void Watch::take(const bool&, Address, Position);
template void Watch::take(const std::int64_t&, Address, Position);
template void Watch::take(const std::string&, Address, Position);
template void Watch::take(const double&, Address, Position);
template void Watch::take(const float&, Address, Position);
template void Watch::take(const PascalSC&, Address, Position);
template void Watch::take(const Lgp30&, Address, Position);
template void Watch::take(const Ibm7090&, Address, Position);
template void Watch::take(const Dartmouth&, Address, Position);
template void Watch::take(const Wide&, Address, Position);

Frame::Frame(const char* routine, std::optional<Edition> edition) {
    if (!frames.empty()) frames.back()->finish_step();
    frames.push_back(this);
    told_in.emplace_back();
    entrance_ = Json::array(
        {"enter", routine, edition ? Json(edition == Edition::corrected) : Json(), Json::array()});
}

// NOLINTNEXTLINE(bugprone-exception-escape): the JSON library throws only on a fault of its own.
Frame::~Frame() { close(); }

void Frame::introduce(const char* name, Address variable, Watch::Walk walk, bool is_given) {
    watched_.emplace_back(name, variable, walk)
        .look(is_given ? Watch::Which::given : Watch::Which::blank,
              static_cast<int>(frames.size()) - 1, entrance_.back());
}

void Frame::at(std::size_t file, int mark) {
    if (!entrance_.empty()) write(std::exchange(entrance_, nullptr));
    finish_step();
    statement_ = Json::array({"step", std::to_string(file), mark});
    resumes_ = false;
}

void Frame::finish_step() {
    if (statement_.empty()) return;
    Json changes = Json::array();
    for (std::size_t depth = 0; depth < frames.size(); ++depth) {
        for (Watch& watch : frames[depth]->watched_)
            watch.look(Watch::Which::changed, static_cast<int>(depth), changes);
    }
    targets.clear();
    const std::int64_t first_call = std::exchange(calls_told, drivers::latest_call) + 1;
    const bool has_called = first_call <= calls_told;
    if (!resumes_ || !changes.empty() || has_called) {
        count_step();
        Json line = statement_;
        line.push_back(std::exchange(resumes_, true));
        line.push_back(changes);
        write(line);
        if (has_called) write(Json::array({"calls", first_call, calls_told}));
    }
    if (outcome_) write(Json::array({"outcome", *std::exchange(outcome_, {})}));
}

void Frame::close() {
    if (!std::exchange(is_open_, false)) return;
    finish_step();
    frames.pop_back();
    for (const Address cell : told_in.back()) told.erase(cell);
    told_in.pop_back();
    write(Json::array({"leave"}));
}

}  // namespace cacm::recorder
