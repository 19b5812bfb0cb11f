#include "cells.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "common/cli/decode.hpp"
#include "common/cli/text.hpp"
#include "times.hpp"

namespace cacm::drivers {
namespace {

constexpr std::string_view decimal_digits = "0123456789";

bool is_digit(char c) { return c >= '0' && c <= '9'; }

/// Removes a separator of thousands. Returns false unless it parts the whole digits into threes.
bool remove_grouping(std::string& number, char group) {
    const std::size_t first = number.find(group);
    if (first == number.npos) return true;
    const std::size_t lead = number.find_first_of("0123456789.,");
    if (lead >= first || first - lead > 3 || number[lead] == '0' ||
        number.find_first_not_of(decimal_digits, lead) != first)
        return false;
    std::size_t at = first;
    for (; at < number.size() && number[at] == group; at += 4) {
        if (std::min(number.find_first_not_of(decimal_digits, at + 1), number.size()) != at + 4)
            return false;
    }
    // Nobody groups the digits before an exponent, so 1,234e5 has a decimal comma.
    if (number.find(group, at) != number.npos || number.find_first_of("eEdD", at) != number.npos)
        return false;
    std::erase(number, group);
    return true;
}

/// Whether the cell is two numbers or two times with a dash between them, as 10-20 is.
bool is_range(std::string_view cell) {
    const std::string plain = replace_all(std::string(cell), "–", "-");
    const std::size_t dash = plain.find('-', 1);
    return dash != plain.npos && is_datum(trim(plain.substr(0, dash))) &&
           is_datum(trim(plain.substr(dash + 1)));
}

/// Whether the cell is a negative number as accountants write it: (5) or 5-.
bool is_accountants_negative(std::string_view cell) {
    if (cell.starts_with('(') && cell.ends_with(')'))
        return is_number(cell.substr(1, cell.size() - 2));
    return cell.ends_with('-') && is_number(cell.substr(0, cell.size() - 1));
}

std::string_view cause_of(std::string_view cell) {
    if (has_stray_byte(cell)) return encoding_advice;
    if (cell == "..." || cell == "…" || cell == "⋯" || cell == "⋮")
        return ": it stands for elements that were left out; write every row in full";
    if (is_accountants_negative(cell))
        return ": write a negative number with a minus sign in front";
    if (!looks_like_value(cell)) return "";
    if (read_fraction(cell))
        return ": it may be a fraction or a date, so only a matrix may have it; write it as a "
               "decimal";
    if (is_time(cell)) return ": it is a date or a time, and the column's first value is not";
    if (is_range(cell))
        return ": it is a range; give one value, such as its beginning or its middle";
    if (cell.starts_with('<') || cell.starts_with('>')) return ": it is only a bound on the value";
    if (has_shape_of_time(cell))
        return ", nor a date or a time that exists; write one as 2024-01-25 10:15, with the whole "
               "year, and the clock with a colon";
    if (cell.find_first_not_of("0123456789+-.,;eE ") != cell.npos)
        return ": it has a unit or other signs attached; remove them, and put a unit in the "
               "heading";
    return "";
}

}  // namespace

bool is_plain(std::string_view cell) {
    std::size_t at = cell.starts_with('-') ? 1 : 0;
    const auto take_digits = [&] {
        const std::size_t from = at;
        while (at < cell.size() && is_digit(cell[at])) ++at;
        return at > from;
    };
    const auto take = [&](char one, char other) {
        const bool is_there = at < cell.size() && (cell[at] == one || cell[at] == other);
        at += is_there ? 1 : 0;
        return is_there;
    };
    if (!take_digits()) return false;
    if (take('.', '.')) take_digits();
    if (take('e', 'E')) {
        take('+', '-');
        if (!take_digits()) return false;
    }
    return at == cell.size();
}

std::optional<std::string> read_number(std::string_view cell, DecimalMark mark) {
    std::string number(cell);
    if (mark == DecimalMark::point && is_plain(number)) return number;
    if (std::ranges::none_of(cell, is_digit)) return std::nullopt;
    if (number.find_first_not_of("0123456789+-.,eE") != number.npos) {
        for (const std::string_view gap : {"\u00A0", "\u202F", "\u2009", "’", "'"})
            number = replace_all(number, gap, " ");
    }
    if (!remove_grouping(number, ' ') ||
        !remove_grouping(number, mark == DecimalMark::comma ? '.' : ','))
        return std::nullopt;
    if (mark == DecimalMark::comma) std::ranges::replace(number, ',', '.');
    return is_plain(number) ? number : plain_number(number);
}

std::optional<std::string> read_fraction(std::string_view cell) {
    const std::size_t slash = cell.find('/');
    if (slash == cell.npos) return std::nullopt;
    const std::optional<std::string> numerator = plain_number(cell.substr(0, slash));
    const std::string_view denominator = trim(cell.substr(slash + 1));
    if (!numerator || !std::ranges::all_of(denominator, is_digit) ||
        denominator.find_first_not_of('0') == cell.npos)
        return std::nullopt;
    return fmt::format("{}/{}", *numerator, denominator);
}

bool is_number(std::string_view cell) {
    return is_plain(cell) || read_number(cell, DecimalMark::comma) ||
           read_number(cell, DecimalMark::point);
}

bool is_datum(std::string_view cell) { return is_number(cell) || is_time(cell); }

bool is_spreadsheet_error(std::string_view cell) {
    if (!cell.starts_with('#') || cell.find(' ') != cell.npos) return false;
    return cell.ends_with('!') || cell.ends_with('?') || cell.starts_with("#N/") || cell == "#NV" ||
           (cell.starts_with("###") && cell.ends_with('#'));  // A number too wide for its column.
}

bool is_missing(std::string_view cell) {
    static const std::set<std::string> marks{"nan", "-nan", "na", "n/a", "null", "none",
                                             "-",   "--",   "?",  ".",   ".."};
    if (cell.empty()) return true;
    return !is_digit(cell.back()) &&
           (marks.contains(lower_case(cell)) || is_spreadsheet_error(cell));
}

bool is_unreadable_number(std::string_view cell) {
    return is_accountants_negative(cell) || (has_stray_byte(cell) && looks_like_value(cell));
}

bool looks_like_value(std::string_view cell) {
    if (cell.empty()) return false;
    if (is_digit(cell[0])) {
        const bool is_reciprocal_unit = cell.starts_with("1/") && cell.size() > 2 && cell[2] > '9';
        return !is_reciprocal_unit || is_time(cell);
    }
    const std::size_t digit = cell.find_first_of(decimal_digits);
    if (digit == cell.npos) return false;
    const std::string_view before = cell.substr(0, digit);
    return before.find_first_not_of("+-.,$<>~") == before.npos || before == "€" || before == "£" ||
           before == "\uFFFD" || is_datum(cell);
}

std::string why_not_a_number(std::string_view cell) {
    if (cell.empty()) return "the cell is empty or missing";
    return fmt::format("{} is not a number{}", quote(cell), cause_of(cell));
}

}  // namespace cacm::drivers
