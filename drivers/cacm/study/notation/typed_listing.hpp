// A listing as people type it.
#pragma once

#include "token.hpp"

namespace cacm::drivers::study {

/// Its tokens, without any title above the text. ALGOL's keywords may be in capitals, in quotes or
/// underlined: the spelling of `begin` shows which.
Tokens scan_listing(const std::string& text, Language language);

}  // namespace cacm::drivers::study
