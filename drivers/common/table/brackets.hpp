// A matrix in brackets, as MATLAB, NumPy and Mathematica write one. That is another language than a
// table's, and only --matrix reads it.
#pragma once

#include <string>
#include <vector>

namespace cacm::drivers {

/// Whether most of the numbers in the text stand inside brackets.
bool is_in_brackets(std::string_view text);

/// The elements between blanks, with each row on a line of its own, and the line of the text on
/// which each row begins. Nothing outside the brackets is evaluated: this throws BadInput for a
/// factor, a transpose or a second matrix.
struct BracketedRows {
    std::string text;
    std::vector<int> lines;
};
BracketedRows rows_in_brackets(std::string text, const std::string& source);

}  // namespace cacm::drivers
