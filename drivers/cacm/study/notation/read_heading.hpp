// Reads a C++ signature back as the printed heading. A reference is a parameter called by name, and
// a copy one called by value. Where the two differ on purpose, a comment above the signature says
// so: docs/study.md lists the forms.
#pragma once

#include "read_type.hpp"

namespace cacm::drivers::study {

struct Heading {
    Tokens tokens;
    std::string name = {};
    std::string result = {};  ///< The name to which the old routine assigns its value, if any.
    Type type = {};           ///< Of that value.
    std::string exits = {};   ///< The enumeration of the labels by which it may leave, if any.
    std::vector<std::string> parameters = {};  ///< Those of the C++.
};

/// A function's heading, up to its opening brace. Declares its parameters.
Heading read_heading(Cursor& cursor);

/// The same for `const auto NAME = [&](…)`, a nested procedure.
Heading read_nested_heading(Cursor& cursor);

}  // namespace cacm::drivers::study
