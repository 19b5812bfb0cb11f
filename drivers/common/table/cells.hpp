// What one cell of a table can be.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace cacm::drivers {

enum class DecimalMark { point, comma };

/// Whether the cell is already in the form that from_text reads, as most are.
bool is_plain(std::string_view cell);

/// The number in the form that from_text reads. The other mark may separate thousands, and so may a
/// blank or an apostrophe.
std::optional<std::string> read_number(std::string_view cell, DecimalMark mark);

/// A fraction such as -1/3, with its numerator in that form.
std::optional<std::string> read_fraction(std::string_view cell);

/// With either mark.
bool is_number(std::string_view cell);

/// A number, a date or a time.
bool is_datum(std::string_view cell);

/// Empty, or one of the usual marks for a missing value, such as NA or a spreadsheet's #DIV/0!.
bool is_missing(std::string_view cell);
bool is_spreadsheet_error(std::string_view cell);

/// Whether the cell was evidently meant as a value, even if it cannot be read, as 20.5C cannot. The
/// unit 1/s was not.
bool looks_like_value(std::string_view cell);

/// A number in a form that is not read, such as another encoding. Its row must not be skipped as
/// missing, since all such rows may have one sign.
bool is_unreadable_number(std::string_view cell);

/// A clause for a message.
std::string why_not_a_number(std::string_view cell);

}  // namespace cacm::drivers
