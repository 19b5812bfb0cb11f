// Cuts a table's text into lines and fields.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace cacm::drivers {

struct Line {
    std::string_view text;
    int number;  ///< From 1, as an editor shows it.
};

using Fields = std::vector<std::string_view>;

/// The separator that stands for any run of spaces and tabs.
inline constexpr char blanks = ' ';

/// The lines that hold anything but separators. A quoted field may go on over a line's end.
/// Throws BadInput past the limits on lines.
std::vector<Line> filled_lines(std::string_view text, const std::string& source);

/// The fields of a line, trimmed and unquoted, without any empty ones at the end.
void split_fields(std::string_view line, char separator, Fields& fields);
Fields split_fields(std::string_view line, char separator);

/// Whether a line begins with #, %, ! or //, and is not a spreadsheet's error value like #N/A.
bool is_comment(std::string_view line);

/// Whether a line may hold a word: it has a byte from A upward, other than an exponent's E or e.
bool has_letters(std::string_view line);

bool is_all_ascii(std::string_view bytes);

}  // namespace cacm::drivers
