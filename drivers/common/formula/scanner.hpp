// Cuts a formula into tokens, and turns the signs of a printed page into those of a keyboard.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace cacm::drivers {

struct FormulaToken {
    enum class Kind { number, name, sign, end };
    Kind kind;
    std::string text;  ///< A sign is one of + - * / ^ = , ( ) [ ] { }
    std::size_t position;
};

/// The last token has kind `end`. Throws BadInput.
std::vector<FormulaToken> scan_formula(std::string_view text);

}  // namespace cacm::drivers
