// Numbers as they stand in a table's cells, with a decimal point or comma, perhaps in groups.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace cacm::drivers {

enum class DecimalMark { unknown, point, comma };

/// The cell in the form that from_text reads, if it is a number with that mark.
std::optional<std::string> read_cell(std::string_view cell, DecimalMark mark);

/// Whether the cell is a number with either mark.
bool is_number(std::string_view cell);

/// The mark that this cell proves. 1,5 and 1.234,5 prove a comma; 1,234 and 12 prove nothing.
DecimalMark mark_proved_by(std::string_view cell);

/// Whether the cell is empty, or says that its value is missing, as NA, NaN and #N/A do.
bool is_missing(std::string_view cell);

/// Whether the cell is a number, a date or a time.
bool is_datum(std::string_view cell);

/// Whether the cell is meant for a number, even if it is misspelt or says that one is missing.
bool stands_for_number(std::string_view cell);

}  // namespace cacm::drivers
