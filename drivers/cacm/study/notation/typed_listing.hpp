// A listing as people type it, made into the plain form that the scanner reads.
#pragma once

#include "token.hpp"

namespace cacm::drivers::study {

/// A title above the text becomes blank lines. ALGOL's keywords come into lower case, from capitals
/// or from quotes: the way in which the listing writes `begin` tells which it uses.
std::string as_plain_listing(const std::string& text, Language language);

}  // namespace cacm::drivers::study
