// A listing as people type it, made into the plain form that the scanner reads.
#pragma once

#include "token.hpp"

namespace cacm::drivers::study {

/// Replaces a title above the text by blank lines, and puts ALGOL's keywords in lower case. They
/// may have been typed in capitals or in quotes: the spelling of `begin` shows which.
Tokens scan_listing(const std::string& text, Language language);

}  // namespace cacm::drivers::study
