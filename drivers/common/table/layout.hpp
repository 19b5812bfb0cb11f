// Where a table's heading and its data are, among the rows of a sheet.
#pragma once

#include <map>

#include "request.hpp"
#include "sheet.hpp"

namespace cacm::drivers {

/// Rows and columns count from 0.
struct Layout {
    std::vector<std::size_t> columns;         ///< Those that are used, in the request's order.
    std::vector<std::size_t> number_columns;  ///< All that mostly hold values, used or not.
    std::size_t width = 0;                    ///< The number of fields in a whole row.
    std::size_t separated_width = 0;  ///< That of the header, with any empty headings at its end.
    std::size_t first_row = 0;        ///< Of the data.
    /// The row just above the data, or the one that has the names.
    std::optional<std::size_t> header = {};
    std::vector<std::string> headings = {};  ///< As they are written.
    std::vector<std::string> names = {};     ///< Of the columns that are used, if they have any.
    /// Those of `names` that are a heading only in another letter case, with that heading.
    std::map<int, std::string> recased = {};
};

/// Looks for a header with the request's names, or else takes the columns by their positions. It
/// adds notes on what lies above the data, and throws BadInput if it finds no table.
Layout find_layout(Sheet& sheet, const TableRequest& request);

/// Whether any field of the row was meant as a value.
bool has_value(const Sheet& sheet, const Row& row);

}  // namespace cacm::drivers
