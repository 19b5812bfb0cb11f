// How the names in a formula match a table's headings.
#pragma once

#include "sheet.hpp"

namespace cacm::drivers {

/// The fields of a row, taken as headings. Between blanks, a unit in brackets belongs to the word
/// before it, and a label such as "Data:" heads nothing.
std::vector<std::string> headings_in(const Sheet& sheet, const Row& row);

/// A heading as a formula spells it: Flow rate (l/s) is Flow_rate, and y' is y_prime.
std::string as_name(std::string_view heading);

std::string_view without_unit(std::string_view heading);

struct HeadingMatch {
    std::vector<std::size_t> columns;  ///< Those that match best. There may be none.
    bool is_recased = false;           ///< They match only in another letter case.
};

/// For each name, the headings that it matches.
std::vector<HeadingMatch> match_headings(const std::vector<std::string>& headings,
                                         const std::vector<std::string>& names);

}  // namespace cacm::drivers
