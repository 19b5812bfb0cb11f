// Writes a translation's C++ back in its old notation. docs/study.md lists the subset.
#pragma once

#include <cacm/support/edition.hpp>

#include "cursor.hpp"

namespace cacm::drivers::study {

/// Each token has the line of the C++ that it came from. Throws BadInput, with the file and the
/// line, for a construct outside the subset.
Tokens read_back(const Source& source, Language language, Edition edition,
                 Wording wording = Wording::printed);

/// The statements of both editions, in the order of the C++.
Marks read_marks(const Source& source, Language language, Edition edition);

}  // namespace cacm::drivers::study
