// Finds where a table's data begin, what separates the fields, and which columns are wanted.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "records.hpp"

namespace cacm::drivers {

struct Layout {
    char separator = blanks;
    std::size_t first_row = 0;         ///< An index into the lines.
    std::size_t width = 0;             ///< The fields in a full row.
    std::vector<std::size_t> columns;  ///< The fields that are wanted, from 0.
    bool has_header = false;           ///< Whether the line above the first row names the columns.
};

/// The layout under a header that has all of `names`, if there is one.
std::optional<Layout> layout_by_names(const std::vector<Line>& lines,
                                      const std::vector<std::string>& names,
                                      const std::string& source);

/// The layout that takes every column with numbers in it. With `one_column`, 1,5 is one number.
Layout layout_by_position(const std::vector<Line>& lines, bool one_column,
                          const std::string& source);

/// Whether a column's heading means this name.
bool heading_matches(std::string_view heading, const std::string& name);

}  // namespace cacm::drivers
