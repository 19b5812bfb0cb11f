// A table often closes with rows of totals or means, which must not be fitted as data. Such a row
// is known by its numbers, since its label may be any word in any language.
#pragma once

#include "layout.hpp"

namespace cacm::drivers {

/// Leaves out the closing rows if one of them is the sum or the mean of the rows above, and they
/// stand apart from those by their labels. If it could be data too, this throws BadInput. A row
/// with nothing to set it apart is doubted only if `doubts_plain_sums`.
void remove_summary_rows(Sheet& sheet, const Layout& layout, bool doubts_plain_sums);

}  // namespace cacm::drivers
