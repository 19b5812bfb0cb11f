// Reads C++ declarations and headings back. They are shown, and never compared with a listing: the
// C++ has parameters that the print leaves global, and says nothing of what is called by value.
#pragma once

#include "cursor.hpp"

namespace cacm::drivers::study {

struct Heading {
    Tokens tokens;
    std::string result;  ///< The name to which the old routine assigns its value, if it has one.
};

/// A function's heading, up to its opening brace. Declares its parameters.
Heading read_heading(Cursor& cursor);

/// The same for `const auto NAME = [&](…)`, a nested procedure.
Heading read_nested_heading(Cursor& cursor);

bool sees_declaration(const Cursor& cursor);

/// Declares the names. The variable that holds a routine's `result` is left out of the old text.
Tokens read_declaration(Cursor& cursor, const std::string& result);

}  // namespace cacm::drivers::study
