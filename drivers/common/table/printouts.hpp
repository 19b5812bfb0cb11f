// What R, MATLAB, Octave and Matrix Market put around a table.
#pragma once

#include "sheet.hpp"

namespace cacm::drivers {

/// Refuses by name each form that would pass for a plain table, and is not one.
void refuse_false_tables(const Sheet& sheet);

/// Blanks out the [1,] and [,1] of a matrix that R has printed. The lines keep their numbers.
void remove_r_labels(std::string& text, Sheet& sheet);

}  // namespace cacm::drivers
