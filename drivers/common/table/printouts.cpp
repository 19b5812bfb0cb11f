#include "printouts.hpp"

#include <fmt/ranges.h>

#include "cells.hpp"
#include "common/cli/text.hpp"

namespace cacm::drivers {

void refuse_printouts(const Sheet& sheet) {
    int octave_variables = 0;
    std::string previous;
    for (const Row& row : sheet.rows) {
        if (!row.is_comment && is_plain(sheet.cell(row, row.size - 1)) &&
            is_plain(sheet.cell(row, 0)) && sheet.cell(row, 1) != "&")
            continue;
        const std::string text = fmt::format("{}", fmt::join(sheet.cells(row), " "));
        const auto refuse_as = [&](std::string_view what) {
            sheet.refuse_row(row, fmt::format("{} {}", quote(text), what));
        };
        const bool is_octave_type =
            row.is_comment && previous.starts_with("name: ") && text.starts_with("type: ");
        previous = text;
        if (is_octave_type && ++octave_variables > 1)
            refuse_as("belongs to a second Octave variable; save just one");
        const bool is_by_rows = text.ends_with(": matrix") || text.ends_with("float matrix") ||
                                text.ends_with("scalar");
        if ((is_octave_type && !is_by_rows) || (octave_variables > 0 && text.starts_with("ndims:")))
            refuse_as("is an Octave variable that is not stored row by row; use save -ascii");
        if (row.is_comment && text.starts_with("MatrixMarket"))
            refuse_as(
                "opens a Matrix Market file, which is not read; save the full matrix, a row to a "
                "line");
        if (row.is_comment) continue;
        if (text.ends_with('*') && is_number(trim(text.substr(0, text.size() - 1))) &&
            sheet.separator == blanks)
            refuse_as(
                "is MATLAB's common factor, and the numbers below it have lost digits; use "
                "writematrix");
        if (text.starts_with("Columns 1 through") || text.starts_with("Columns 1 and 2"))
            refuse_as(
                "begins a matrix that MATLAB or Octave has printed in pieces; use writematrix");
        if (text.find("\\begin{") != text.npos ||
            (sheet.separator == blanks && text.find('&') != text.npos &&
             text.find("\\\\") != text.npos))
            refuse_as(
                "is LaTeX, which is not read; keep only the numbers, with a blank for each & and a "
                "row to a line");
    }
}

}  // namespace cacm::drivers
