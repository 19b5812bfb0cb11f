// A place in a translation's C++, and the means to write old tokens that belong to that place.
#pragma once

#include <cacm/support/edition.hpp>
#include <optional>

#include "source.hpp"

namespace cacm::drivers::study {

/// What the read-back must know about a name.
struct Symbol {
    enum class Use { variable, subscripted, procedure, hidden };

    Use use = Use::variable;
    bool is_integer = false;
};

class Cursor {
public:
    Cursor(const Source& source, Language language, Edition edition);

    bool is_pascal() const { return language_ == Language::pascal; }
    Edition edition() const { return edition_; }
    bool at_end() const { return at_ == tokens_.size(); }

    /// Whether the C++ goes on with these tokens, which are separated by blanks. $ is any name,
    /// and @ any token.
    bool sees(std::string_view pattern) const;
    bool accept(std::string_view pattern);
    void expect(std::string_view pattern);
    const Token& peek() const;
    const Token& take();
    std::string take_name();
    /// Passes over everything up to and including `closing`, outside any brackets.
    void skip_through(std::string_view closing);

    /// Takes `erratum(edition, "N")` if it comes next, and says whether it applies.
    std::optional<bool> accept_erratum();
    /// What follows `lead` in the comment on a line, if the comment starts so.
    std::optional<std::string> comment(int line, std::string_view lead) const;

    /// Old-language text as tokens, on the line of the C++ token last taken.
    Tokens old(std::string_view text) const;
    /// The same for text that differs between the two languages.
    Tokens old(std::string_view algol, std::string_view pascal) const;
    /// A C++ name as the print has it.
    Tokens old_name(std::string name) const;

    /// Throws BadInput with the file and the line.
    [[noreturn]] void fail(std::string_view cause) const;

    /// Counts a level of nesting for as long as it lives, and fails if there are absurdly many.
    class Level {
    public:
        explicit Level(Cursor& cursor);
        Level(const Level&) = delete;
        Level& operator=(const Level&) = delete;
        ~Level() { --cursor_.depth_; }

    private:
        Cursor& cursor_;
    };

    std::map<std::string, Symbol> symbols;

private:
    const Source& source_;
    Language language_;
    Edition edition_;
    Tokens tokens_;
    std::map<int, std::string> comments_;
    std::size_t at_ = 0;
    int line_ = 0;
    int depth_ = 0;
};

}  // namespace cacm::drivers::study
