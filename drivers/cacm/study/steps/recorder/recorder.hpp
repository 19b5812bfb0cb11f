// What an instrumented translation calls as it runs. The record goes to the file descriptor that
// CACM_RECORD names, one JSON list to a line:
//
//     ["enter", routine, corrected, cells]  a routine begins, with these variables
//     ["step", file, mark, resumes, cells]  a statement ran, and changed these
//     ["outcome", truth]                    that statement was a test
//     ["calls", first, last]                that statement made these calls of the user's function
//     ["leave"], ["large", name], ["cut"]
//
// A cell is [frame, name, text, value]. Its text is empty if it has been given no value yet.
#pragma once

#include <any>
#include <cacm/support/edition.hpp>
#include <string>
#include <utility>
#include <variant>
#include <vector>

#include "common/cli/json.hpp"
#include "common/cli/limits.hpp"

namespace cacm::recorder {

using Address = const std::byte*;

/// A variable that has no parts: a number, a truth value or a character.
template <class T>
concept Scalar = Number<T> || std::integral<T> || requires(const T& whole) {
    whole.str();
};

template <std::copyable T>
Address address_of(const T& cell) {
    return reinterpret_cast<Address>(&cell);
}

/// It takes the place of the library's `erratum`. If CACM_ONLY_ERRATA lists some errata, between
/// blanks, then the corrected edition has only those.
bool applies(Edition edition, const char* erratum);

void note_assignment(Address cell);

/// Marks the target of an assignment, so that its first value is recorded even if it is 0.
template <class T>
requires std::is_object_v<std::remove_reference_t<T>> T && assigned(T&& target) {
    if constexpr (Scalar<std::remove_cvref_t<T>>) note_assignment(address_of(target));
    return std::forward<T>(target);
}

/// A copy of a cell. An integer too long for 64 bits is kept as its digits.
using Content = std::variant<bool, std::int64_t, std::string, double, float, PascalSC, Lgp30,
                             Ibm7090, Dartmouth, Wide>;

/// Where a cell stands in its variable: as in X[2].HF[1,3]. A subscript of 0 is absent.
struct Position {
    int element = 0;
    const char* field = "";
    int i = 0, j = 0;
};

/// Goes through the cells of one variable, and collects those that must be recorded. The templates
/// here only find the cells, because they are compiled again for each arithmetic.
class Watch {
public:
    enum class Which { given, blank, changed };
    using Walk = void (*)(Watch&, Address);

    Watch(const char* name, Address variable, Walk walk)
        : name_(name), variable_(variable), walk_(walk) {}

    /// Adds the cells to `found`, and remembers them as they are now.
    void look(Which which, int frame, drivers::Json& found);

    template <std::copyable T>
    static void walk(Watch& watch, Address variable) {
        watch.visit(*reinterpret_cast<const T*>(variable), {});
    }

private:
    template <std::copyable T>
    void visit(const T& now, Position at) {
        if constexpr (Scalar<T>) {
            if constexpr (Number<T> || std::same_as<T, bool>) take(now, address_of(now), at);
            else if constexpr (std::same_as<T, char>)
                take(std::string(now == 0 ? 0 : 1, now), address_of(now), at);
            else if constexpr (std::integral<T>) take(std::int64_t{now}, address_of(now), at);
            else if (abs(now) > INT64_MAX) take(digits_of(now), address_of(now), at);
            else take(static_cast<std::int64_t>(now), address_of(now), at);
        } else if constexpr (requires { now.HF; }) {
            visit(now.F, {at.i, ".F"});
            visit(now.DF, {at.i, ".DF"});
            visit(now.HF, {at.i, ".HF"});
        } else if constexpr (
            requires { now.begin(); } && !requires { now(1, 1); }) {
            for (at.i = 1; at.i <= now.end() - now.begin() && has_room(); ++at.i)
                visit(now(at.i), at);
        } else if constexpr (requires { now.rows(); }) {
            visit_matrix(now, at, now.rows(), now.columns());
        } else if constexpr (requires { now.dim(); }) {
            visit_matrix(now, at, now.dim(), now.dim());
        }
    }

    template <std::copyable T>
    void visit_matrix(const T& now, Position at, int rows, int columns) {
        for (at.i = 1; at.i <= rows; ++at.i) {
            for (at.j = 1; at.j <= columns; ++at.j) {
                if (!has_room()) return;
                visit(now(at.i, at.j), at);
            }
        }
    }

    /// Converting a long integer to decimal is slow, so it is done only when the integer changes.
    template <std::copyable T>
    const std::string& digits_of(const T& now) {
        if (const T* const before = std::any_cast<T>(&long_integer_); !before || *before != now) {
            long_integer_ = now;
            its_digits_ = now.str();
        }
        return its_digits_;
    }

    bool has_room();
    template <std::convertible_to<Content> T>
    void take(const T& now, Address cell, Position at);

    const char* name_;
    Address variable_;
    Walk walk_;
    std::vector<Content> before_;
    std::any long_integer_;
    std::string its_digits_;
    // Of the look in progress.
    Which which_ = Which::blank;
    int frame_ = 0, room_ = 0;
    std::size_t next_ = 0;
    drivers::Json* found_ = nullptr;
};

/// One call of a routine.
class Frame {
public:
    explicit Frame(const char* routine, std::optional<Edition> edition = {});
    Frame(const Frame&) = delete;
    Frame& operator=(const Frame&) = delete;
    ~Frame();

    template <std::copyable T>
    void watch(const char* name, const T& variable, bool is_given) {
        introduce(name, address_of(variable), Watch::walk<T>, is_given);
    }

    /// A statement is about to run. `file` is its source's fingerprint.
    void at(std::size_t file, int mark);
    bool test(bool outcome) { return *(outcome_ = outcome); }
    void close();

private:
    void introduce(const char* name, Address variable, Watch::Walk walk, bool is_given);
    /// Records the statement that has been running.
    void finish_step();

    std::vector<Watch> watched_;
    drivers::Json entrance_ = drivers::Json::array();  // Until the first statement.
    drivers::Json statement_;
    bool resumes_ = false;  // The statement goes on after a call that it made.
    std::optional<bool> outcome_;
    bool is_open_ = true;
};

}  // namespace cacm::recorder
