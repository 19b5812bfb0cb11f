// Which parts of the C++ belong to one edition, so that a page can show that edition alone.
#pragma once

#include <set>

#include "cacm/study/rows.hpp"

namespace cacm::drivers::study {

/// The tokens of a section's C++ that an edition does not run: each test of an erratum, and the
/// branch that the edition does not take.
std::set<const Token*> tokens_not_in(Edition edition, const Section& section);

}  // namespace cacm::drivers::study
