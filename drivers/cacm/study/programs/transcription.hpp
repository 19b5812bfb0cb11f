// A user's listing as the old text of an exported program.
#pragma once

#include <set>

#include "cacm/study/notation/comparison.hpp"

namespace cacm::drivers::study {

/// The text of the listing with this file name, in the notation of our own exported listings. Any
/// change that a compiler needs is added to `changes`. Throws BadInput if there is no such listing.
std::string transcription_named(const std::string& name, const std::vector<Listing>& listings,
                                std::set<std::string>& changes);

}  // namespace cacm::drivers::study
