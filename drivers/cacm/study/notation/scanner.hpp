// Cuts program text into tokens. Any text will do: a stray character is a sign of its own.
#pragma once

#include <string_view>

#include "token.hpp"

namespace cacm::drivers::study {

/// Comments are tokens too. Pascal's keywords get the lower-case text of ALGOL's, and its names
/// upper case. A trailing underscore is no part of a name in either old language.
Tokens scan(std::string_view text, Language language, int first_line = 1);

/// The tokens as they were written, on one line.
std::string spelled(const Tokens& tokens);

}  // namespace cacm::drivers::study
