// An entry's expected figures beside the computed ones, as HTML.
#pragma once

#include "cacm/check/check.hpp"

namespace cacm::drivers::study {

/// How the entry stands against the print, or what stands in for the print.
std::string verdict_badge(const EntryCheck& check);

std::string figure_tables(const EntryCheck& check);

}  // namespace cacm::drivers::study
