// The study view works in stages, one file each:
//
//     source      finds a translation's C++, and what its header declares
//     scanner     cuts C++, ALGOL 60 or Pascal-SC into tokens
//     read_back   turns the tokens of the C++ into those of the old language
//     statements  groups old tokens, read back or transcribed, into routines and statements
//     comparison  compares the two, with `declarations` for the headings and declared names
//     rows        lays statements beside their lines of C++, for `terminal` and `site` to show
#pragma once

#include <string>
#include <vector>

namespace cacm::drivers::study {

enum class Language { cpp, algol, pascal };

struct Token {
    enum class Kind { name, keyword, number, string, sign, comment };

    Kind kind = Kind::sign;
    std::string text;   ///< As it is compared: one spelling for each sign, keyword and number.
    std::string shown;  ///< As it was written.
    int line = 0;
    int gap = 0;           ///< The blanks before it.
    bool departs = false;  ///< The C++ only quotes it, and declares that it does something else.

    /// Whether it is this sign or keyword.
    bool is(std::string_view wanted) const {
        return (kind == Kind::sign || kind == Kind::keyword) && text == wanted;
    }
};

using Tokens = std::vector<Token>;

inline Tokens& operator+=(Tokens& first, const Tokens& second) {
    first.insert(first.end(), second.begin(), second.end());
    return first;
}

inline Tokens operator+(Tokens first, const Tokens& second) {
    first += second;
    return first;
}

}  // namespace cacm::drivers::study
