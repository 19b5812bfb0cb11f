// Small operations on UTF-8 text, independent of the locale.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace cacm::drivers {

/// Removes blanks, including no-break spaces, from both ends.
std::string_view trim(std::string_view text);
std::string lower_case(std::string_view text);
std::string upper_case(std::string_view text);
std::vector<std::string> split(std::string_view text, char separator);
/// The words between blanks.
std::vector<std::string> words_of(std::string_view text);
std::string join(const std::vector<std::string>& parts, std::string_view separator);
std::string replace_all(const std::string& text, std::string_view from, std::string_view to);

/// The number of characters, which is the width on a terminal for all but East Asian scripts.
std::size_t width_of(std::string_view text);

/// With U+FFFD in place of whatever is not UTF-8.
std::string mended_utf8(std::string bytes);

/// Control characters made harmless, so that a user's text cannot drive a terminal.
std::string printable(std::string_view text);

/// A user's text for a message: printable, in quotes, and cut short if it is long.
std::string quote(std::string_view text);

/// Text that stays text inside HTML or SVG.
std::string escape_markup(std::string_view text);

/// The word, in quotes if a shell would not take it as it is.
std::string for_a_shell(const std::string& word);

/// A number as people type it (a typographic minus, Fortran's 1.5D+02) in the form that from_text
/// reads, or nothing if it is not a number.
std::optional<std::string> plain_number(std::string_view text);

using TextRows = std::vector<std::vector<std::string>>;

/// Rows in aligned columns. `alignment` has an l or r for each column; its last letter repeats.
std::string columns(const TextRows& rows, std::string_view alignment = "l");

}  // namespace cacm::drivers
