// The second stage of reading a table: from text to rows of fields, by RFC 4180.
#pragma once

#include "sheet.hpp"

namespace cacm::drivers {

/// The separator that gives the most rows of values one width. Where only one column is wanted, a
/// comma in a number such as 1,5 is its decimal mark.
char find_separator(std::string_view text, bool wants_one_column);

/// Throws BadInput for a quote that is not closed, or that may be a ditto mark.
Sheet split_into_fields(std::string text, char separator, const std::string& source);

}  // namespace cacm::drivers
