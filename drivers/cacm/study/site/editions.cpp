#include "editions.hpp"

namespace cacm::drivers::study {
namespace {

/// The source has been read back already, so its brackets are known to match.
class EditionFilter {
public:
    EditionFilter(Edition edition, const Section& section) {
        for (const Row& row : section.rows) {
            for (const Tokens& line : row.cpp) {
                for (const Token& token : line) {
                    if (token.kind != Token::Kind::comment) tokens_.push_back(&token);
                }
            }
        }
        for (std::size_t at = 2; at < tokens_.size(); ++at) {
            if (!is(at, "erratum") || !is(at + 1, "(")) continue;
            const bool is_negated = is(at - 1, "!");
            const bool holds = (edition == Edition::corrected) != is_negated;
            const std::size_t first = at - (is_negated ? 1 : 0), after = after_brackets(at + 1);
            if (is(after, "?")) choose_operand(first, after, holds);
            else choose_statement(first - 2, after + 1, holds);
        }
    }

    std::set<const Token*> hidden;

private:
    bool is(std::size_t at, std::string_view text) const {
        return at < tokens_.size() && tokens_[at]->kind != Token::Kind::string &&
               tokens_[at]->text == text;
    }

    void hide(std::size_t from, std::size_t to) {
        for (; from < std::min(to, tokens_.size()); ++from) hidden.insert(tokens_[from]);
    }

    /// The place after a token, or if it opens a bracket, after the one that closes it.
    std::size_t after_brackets(std::size_t at) const {
        int depth = 0;
        do {
            if (is(at, "(") || is(at, "{")) ++depth;
            if (is(at, ")") || is(at, "}")) --depth;
        } while (++at < tokens_.size() && depth > 0);
        return at;
    }

    std::size_t next_of(std::size_t at, std::string_view one, std::string_view other) const {
        while (at < tokens_.size() && !is(at, one) && !is(at, other)) at = after_brackets(at);
        return at;
    }

    std::size_t after_statement(std::size_t at) const {
        if (is(at, "{")) return after_brackets(at);
        if (!is(at, "if") && !is(at, "for") && !is(at, "while")) return next_of(at, ";", ";") + 1;
        const std::size_t end = after_statement(after_brackets(at + 1));
        return is(at, "if") && is(end, "else") ? after_statement(end + 1) : end;
    }

    void choose_operand(std::size_t first, std::size_t question, bool holds) {
        const std::size_t colon = next_of(question, ":", ":");
        hide(first, holds ? question + 1 : colon + 1);
        if (holds) hide(colon, next_of(colon, ")", ";"));
    }

    /// `first` is the place of the word if, and `body` that of the statement after its test.
    void choose_statement(std::size_t first, std::size_t body, bool holds) {
        const std::size_t middle = after_statement(body), end = after_statement(first);
        if (!holds && middle == end) return hide(is(first - 1, "else") ? first - 1 : first, end);
        const std::size_t from = holds ? body : middle + 1, to = holds ? middle : end;
        const std::size_t braces = is(from, "{") ? 1 : 0;
        hide(first, from + braces);
        hide(to - braces, end);
    }

    std::vector<const Token*> tokens_;
};

}  // namespace

std::set<const Token*> tokens_not_in(Edition edition, const Section& section) {
    return EditionFilter(edition, section).hidden;
}

}  // namespace cacm::drivers::study
