// An entry's expected figures beside the computed ones, as HTML.
#pragma once

#include "cacm/check/check.hpp"

namespace cacm::drivers::study {

/// "all agree", "10 known misses" or "FAILED".
std::string verdict_badge(const EntryCheck& check);

std::string figure_tables(const EntryCheck& check);

}  // namespace cacm::drivers::study
