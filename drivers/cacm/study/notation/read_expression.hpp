// Reads a C++ expression back. Parentheses and the order of operations are kept as they stand.
#pragma once

#include "cursor.hpp"

namespace cacm::drivers::study {

/// An assignment is an expression too.
Tokens read_expression(Cursor& cursor);

/// A call that is followed by `== Jump::taken`, or any other condition.
struct Condition {
    Tokens tokens;
    bool is_jumping_call = false;
};
Condition read_condition(Cursor& cursor);

}  // namespace cacm::drivers::study
