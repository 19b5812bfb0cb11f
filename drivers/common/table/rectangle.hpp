// The third stage of reading a table: from rows to a heading and the data.
#pragma once

#include "layout.hpp"

namespace cacm::drivers {

struct Rectangle {
    Sheet sheet;  ///< Its rows are now the data alone.
    Layout layout;
    /// For each column that is used, all the text above it from the header down, such as its unit.
    std::vector<std::string> captions = {};
};

/// What lies above, below or between the data is named in a note. Throws BadInput for a second
/// table, and for a row whose fields may have slipped out of their columns.
Rectangle find_rectangle(Sheet sheet, const TableRequest& request);

}  // namespace cacm::drivers
