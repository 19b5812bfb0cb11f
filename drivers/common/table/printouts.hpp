// Some programs print a matrix in a form that looks like a plain table, and would be misread as
// one.
#pragma once

#include "sheet.hpp"

namespace cacm::drivers {

/// Throws BadInput for such a form, and says how to save the numbers instead.
void refuse_printouts(const Sheet& sheet);

}  // namespace cacm::drivers
