// What an instrumented translation calls as it runs. The record goes to file descriptor 3, one JSON
// list to a line:
//
//     ["enter", routine, corrected, cells]  a routine begins, with these variables
//     ["step", file, mark, resumes, cells]  a statement ran, and changed these
//     ["leave"], ["large", name], ["cut"]
//
// A cell is [frame, name, text, value]. Its text is empty if it has been given no value yet.
#pragma once

#include <cacm/support/edition.hpp>
#include <functional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "common/program/limits.hpp"
#include "common/program/value.hpp"

namespace cacm::recorder {

using Address = const std::byte*;

/// A variable that has no parts: a number, a truth value or a character.
template <class T>
concept Scalar = Number<T> || std::integral<T> || requires(const T& whole) {
    whole.str();
};

template <Scalar T>
Address address_of(const T& cell) {
    return std::as_bytes(std::span(&cell, 1)).data();
}

void note_assignment(Address cell);

/// Marks the target of an assignment, whose first value is news even if it is 0.
template <class T>
requires std::is_object_v<std::remove_reference_t<T>> T && assigned(T&& target) {
    if constexpr (Scalar<std::remove_cvref_t<T>>) note_assignment(address_of(target));
    return std::forward<T>(target);
}

/// Takes the cells of a variable that are worth telling.
class Cells {
public:
    enum class Which { given, blank, changed };

    Cells(Which which, int frame) : which_(which), frame_(frame) {}

    /// Goes through a variable, and brings `before` up to date.
    template <std::copyable T>
    void visit(const std::string& name, const T& now, T& before) {
        if constexpr (Scalar<T>) {
            if (is_news(now, before)) add(name, value_of(before = now), address_of(now));
        } else if constexpr (requires { now.HF; }) {
            visit(name + ".F", now.F, before.F);
            visit(name + ".DF", now.DF, before.DF);
            visit(name + ".HF", now.HF, before.HF);
        } else if constexpr (requires { now.begin(); }) {
            for (int i = 1; i <= now.end() - now.begin() && has_room(name); ++i) {
                if (is_news(now(i), before(i)))
                    visit(name + "[" + std::to_string(i) + "]", now(i), before(i));
            }
        } else if constexpr (requires { now.rows(); }) {
            visit_matrix(name, now, before, now.rows(), now.columns());
        } else if constexpr (requires { now.dim(); }) {
            visit_matrix(name, now, before, now.dim(), now.dim());
        }
    }

    void begin_variable() { room_ = drivers::limits::watched_cells; }
    const std::vector<drivers::Value>& found() const { return found_; }

private:
    template <std::copyable T>
    void visit_matrix(const std::string& name, const T& now, T& before, int rows, int columns) {
        for (int i = 1; i <= rows; ++i) {
            for (int j = 1; j <= columns; ++j) {
                if (!has_room(name)) return;
                if (!is_news(now(i, j), before(i, j))) continue;
                visit(name + "[" + std::to_string(i) + "," + std::to_string(j) + "]", now(i, j),
                      before(i, j));
            }
        }
    }

    template <std::copyable T>
    bool is_news(const T& now, const T& before) const {
        if constexpr (Scalar<T>) {
            // NOLINTNEXTLINE(misc-redundant-expression): a NaN that stays NaN has not changed.
            const bool differs = now != before && (now == now || before == before);
            return which_ != Which::changed || differs || is_first_assignment(address_of(now));
        }
        return true;
    }

    template <Scalar T>
    static drivers::Value value_of(const T& cell) {
        if constexpr (std::same_as<T, char>) return std::string(cell == 0 ? 0 : 1, cell);
        else if constexpr (Number<T> || std::integral<T>) return cell;
        else if (abs(cell) > INT64_MAX) return cell.str();
        else return static_cast<std::int64_t>(cell);
    }

    static bool is_first_assignment(Address cell);
    bool has_room(const std::string& name);
    void add(const std::string& name, const drivers::Value& value, Address cell);

    Which which_;
    int frame_;
    int room_ = 0;
    std::vector<drivers::Value> found_;
};

/// One call of a routine.
class Frame {
public:
    explicit Frame(const char* routine, std::optional<Edition> edition = {});
    Frame(const Frame&) = delete;
    Frame& operator=(const Frame&) = delete;
    ~Frame() { close(); }

    template <std::copyable T>
    void watch(const std::string& name, const T& variable, bool is_given) {
        watched_.emplace_back([name, &variable, before = variable](Cells& cells) mutable {
            cells.begin_variable();
            cells.visit(name, variable, before);
        });
        introduce(is_given);
    }

    /// A statement is about to run. `file` is its source's fingerprint.
    void at(std::size_t file, int mark);
    void close();

private:
    void introduce(bool is_given);
    /// Records the statement that has been running.
    void finish_step();

    std::vector<std::function<void(Cells&)>> watched_;
    drivers::Value entrance_ = drivers::Value::list();  // Until the first statement.
    drivers::Value statement_;
    bool resumes_ = false;  // The statement goes on after a call that it made.
    bool is_open_ = true;
};

}  // namespace cacm::recorder
