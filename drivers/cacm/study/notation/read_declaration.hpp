// Reads what stands before a routine's first statement: argument checks and declarations.
#pragma once

#include "read_heading.hpp"

namespace cacm::drivers::study {

/// Takes `require(…);` if it comes next. The checks are ours, and may only look at the arguments.
bool accept_argument_check(Cursor& cursor);

bool sees_declaration(const Cursor& cursor);

/// Declares the names, and adds them to `locals`. The variable that holds the routine's result is
/// left out of the old text.
Tokens read_declaration(Cursor& cursor, const Heading& heading, std::vector<std::string>& locals);

}  // namespace cacm::drivers::study
