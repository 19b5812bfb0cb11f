#include "brackets.hpp"

#include <algorithm>

#include "cells.hpp"
#include "common/cli/bad_input.hpp"
#include "common/cli/text.hpp"

namespace cacm::drivers {
namespace {

constexpr std::string_view opening_brackets = "[({", closing_brackets = "])}";
/// What may stand between two elements, or between two rows.
constexpr std::string_view gaps = " \t\r\n,;";
constexpr std::string_view brackets_and_gaps = "[({])} \t\r\n,;";

bool is_one_of(char c, std::string_view signs) { return signs.find(c) != signs.npos; }

/// With blanks for the comments. A percent sign directly after a digit or a bracket is a unit.
std::string without_comments(std::string text) {
    bool is_in_comment = false;
    char previous = '\n';
    for (char& c : text) {
        const bool opens = (c == '#' || c == '%') &&
                           (is_one_of(previous, gaps) || is_one_of(previous, closing_brackets));
        is_in_comment = c != '\n' && c != '\r' && (is_in_comment || opens);
        previous = c;
        if (is_in_comment) c = ' ';
    }
    return text;
}

/// Whether a function of this name only makes a matrix of its argument, as np.array does.
bool is_constructor(std::string_view name) {
    const std::string last = lower_case(name.substr(name.find_last_of('.') + 1));
    return last == "array" || last == "asarray" || last == "matrix" || last == "mat" ||
           last == "tensor";
}

class BracketReader {
public:
    BracketReader(std::string_view text, const std::string& source)
        : text_(text), source_(source) {}

    BracketedRows read() {
        find_innermost_groups();
        check_what_comes_before();
        check_what_comes_between();
        check_what_comes_after();
        // One group holds the whole matrix, as in MATLAB. Several hold a row each, and NumPy may
        // have folded it over several lines.
        for (const Group& group : groups_) add_rows(group, groups_.size() == 1 ? ";\r\n" : "");
        if (rows_.lines.empty()) refuse("{} has nothing between its brackets", source_);
        return rows_;
    }

private:
    /// A pair of brackets with no others inside it.
    struct Group {
        std::size_t open, close;
        bool is_outermost;
    };

    std::string_view part(std::size_t from, std::size_t to) const {
        return text_.substr(from, to - from);
    }

    [[noreturn]] void refuse_at(std::size_t at, std::string_view cause) const {
        refuse("{}, line {}: {}", source_, std::ranges::count(part(0, at), '\n') + 1, cause);
    }

    [[noreturn]] void refuse_outside(std::size_t at) const {
        if (at == text_.npos)
            refuse_at(groups_.back().open, "these brackets hold no row of the matrix");
        refuse_at(at, quote(trim(part(at, text_.find('\n', at)))) +
                          " stands outside the rows of the matrix, and is not evaluated; give just "
                          "one matrix, with only its numbers and its brackets");
    }

    void find_innermost_groups() {
        std::vector<std::size_t> open;
        bool is_innermost = false;
        for (std::size_t at = 0; at < text_.size(); ++at) {
            if (is_one_of(text_[at], opening_brackets)) {
                open.push_back(at);
                is_innermost = true;
            } else if (const std::size_t kind = closing_brackets.find(text_[at]);
                       kind != text_.npos) {
                if (open.empty() || text_[open.back()] != opening_brackets[kind])
                    refuse_at(at, fmt::format("the bracket {} closes nothing", text_[at]));
                // A title may have a remark in brackets, which holds no number.
                const bool has_digit =
                    is_innermost && part(open.back(), at).find_first_of("0123456789") != text_.npos;
                if (has_digit || (is_innermost && !groups_.empty()))
                    groups_.push_back({open.back(), at, open.size() == 1});
                open.pop_back();
                is_innermost = false;
            }
        }
        if (!open.empty())
            refuse_at(open.back(), fmt::format("the bracket {} is not closed", text_[open.back()]));
        if (groups_.empty()) refuse("{} has no row of numbers in its brackets", source_);
    }

    /// It may be a title, a name with its = sign, and a constructor.
    void check_what_comes_before() const {
        const std::string_view before = part(0, groups_[0].open);
        const std::size_t end = before.find_last_not_of("[({ \t\r\n") + 1;
        const std::size_t equals = part(0, end).find_last_of("=:>");
        const std::size_t start = (equals != before.npos ? equals : part(0, end).rfind('\n')) + 1;
        const std::string_view applied = trim(part(start, end));
        const bool has_own_line = equals == before.npos &&
                                  part(end, before.size()).find('\n') < before.size() &&
                                  is_one_of(text_[end], " \t\r\n");
        const bool is_title = has_own_line && !applied.empty() && applied.front() > '9' &&
                              !is_one_of(applied.back(), "+-*/^@");
        if (!applied.empty() && !is_title && !is_constructor(applied))
            refuse_outside(before.find_first_not_of(" \t", start));
        // A line that begins with a number may be a row that was left outside.
        for (std::size_t at = before.find_first_not_of(gaps); at < start;
             at = before.find_first_not_of(gaps, before.find('\n', at))) {
            if (looks_like_value(part(at, before.find_first_of(gaps, at)))) refuse_outside(at);
        }
    }

    void check_what_comes_between() const {
        for (std::size_t i = 1; i < groups_.size(); ++i) {
            const std::size_t next = text_.find_first_not_of(gaps, groups_[i - 1].close + 1);
            if (next != groups_[i].open)
                refuse_outside(text_.find_first_not_of(brackets_and_gaps, next));
        }
        for (const Group& group : groups_) {
            const bool has_rows =
                part(group.open, group.close).find_first_of(group.is_outermost ? ";\n" : ";") !=
                text_.npos;
            if (groups_.size() > 1 && has_rows)
                refuse_at(groups_[1].open, "a second matrix begins here; give just one");
        }
    }

    /// It may be the type of the elements, as in dtype=float32.
    void check_what_comes_after() const {
        std::size_t at = text_.find_first_not_of(brackets_and_gaps, groups_.back().close);
        if (at != text_.npos && text_.substr(at).starts_with("dtype="))
            at = text_.find_first_not_of(brackets_and_gaps,
                                         text_.find_first_of(brackets_and_gaps, at));
        if (at != text_.npos) refuse_outside(at);
    }

    void add_rows(const Group& group, std::string_view ends_of_rows) {
        for (std::size_t from = group.open + 1; from < group.close;) {
            const std::size_t to =
                from +
                std::min(part(from, group.close).find_first_of(ends_of_rows), group.close - from);
            line_ += static_cast<int>(std::ranges::count(part(counted_, from), '\n'));
            counted_ = from;
            std::string row(part(from, to));
            std::ranges::replace_if(
                row, [](char c) { return is_one_of(c, gaps); }, ' ');
            if (!trim(row).empty()) {
                rows_.text += row + '\n';
                rows_.lines.push_back(line_);
            }
            from = to + 1;
        }
    }

    std::string_view text_;
    const std::string& source_;
    std::vector<Group> groups_;
    BracketedRows rows_;
    int line_ = 1;  ///< The number of the line at the position `counted_`.
    std::size_t counted_ = 0;
};

}  // namespace

bool is_in_brackets(std::string_view text) {
    if (text.find_first_of(opening_brackets) == text.npos) return false;
    std::size_t inside = 0, outside = 0;
    int depth = 0;
    bool is_in_word = false;
    for (const char c : without_comments(std::string(text))) {
        if (is_one_of(c, opening_brackets)) ++depth;
        if (is_one_of(c, closing_brackets) && depth > 0) --depth;
        // A number is a word that begins with a digit, after any sign or point.
        if (!is_in_word && c >= '0' && c <= '9') ++(depth > 0 ? inside : outside);
        if (!is_one_of(c, "+-.")) is_in_word = !is_one_of(c, brackets_and_gaps);
    }
    // R labels its rows and columns as [1,] and [,1].
    return inside > outside && text.find("[1,]") == text.npos;
}

BracketedRows rows_in_brackets(std::string text, const std::string& source) {
    const std::string code = without_comments(std::move(text));
    return BracketReader(code, source).read();
}

}  // namespace cacm::drivers
