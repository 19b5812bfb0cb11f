// A text file's bytes as UTF-8.
#pragma once

#include <string>

namespace cacm::drivers {

/// Reads UTF-8, UTF-16 and UTF-32 with or without a byte-order mark, and takes anything else for
/// Windows-1252. Every line then ends in \n alone. Throws BadInput for a file that is not text.
std::string decode_text(std::string bytes, const std::string& source);

}  // namespace cacm::drivers
