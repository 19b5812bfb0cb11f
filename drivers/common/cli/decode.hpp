// From the bytes of a user's file to UTF-8. It is the first stage of reading a table.
#pragma once

#include <string>

#include "options.hpp"

namespace cacm::drivers {

inline constexpr TextOption encoding_option{
    .name = "encoding",
    .placeholder = "NAME",
    .help = "the file's encoding, such as UTF-16 or Windows-1252",
    .when_absent = "UTF-8"};

/// Without the name of an `encoding`, the bytes are UTF-8, and each stray one becomes U+FFFD. The
/// digits and separators of an 8-bit encoding are ASCII, so its numbers survive. Throws BadInput.
std::string decode(std::string bytes, const std::string& encoding, const std::string& source);

/// Whether `decode` replaced a byte in this text.
bool has_stray_byte(std::string_view text);

/// The end of a message about such text.
inline constexpr std::string_view encoding_advice =
    "; the file is not UTF-8, so give --encoding, as in --encoding Windows-1252";

}  // namespace cacm::drivers
