#include "scanner.hpp"

#include <algorithm>
#include <cacm/arithmetic/decimal_text.hpp>
#include <map>
#include <set>

#include "common/cli/text.hpp"

namespace cacm::drivers::study {
namespace {

using Kind = Token::Kind;

struct Lexicon {
    std::set<std::string> keywords;
    std::map<std::string, std::string> spellings;  ///< Long signs, and other ways to write one.
};

Lexicon make_lexicon(std::string_view keywords, std::string_view spellings) {
    Lexicon lexicon;
    for (const std::string& keyword : split(keywords, ' ')) lexicon.keywords.insert(keyword);
    for (const std::string& group : split(spellings, ' ')) {
        const std::vector<std::string> forms = split(group, '~');
        for (const std::string& form : forms) lexicon.spellings[form] = forms.front();
    }
    return lexicon;
}

const Lexicon& lexicon_of(Language language) {
    static const std::map<Language, Lexicon> lexicons{
        {Language::cpp,
         make_lexicon("auto bool break case catch char class const constexpr continue do double "
                      "else enum false for goto if inline int namespace operator return static "
                      "struct switch template throw true try using void while",
                      ":: == != <= >= && || ++ -- += -= *= /= ->")},
        {Language::algol,
         make_lexicon(
             "array begin Boolean boolean do else end false for goto if integer label own "
             "procedure real step switch then true until value while",
             ":= ×~* ↑~^~** ÷~%~div ≤~<=~≦~⩽ ≥~>=~≧~⩾ ≠~!=~<>~/= ∧~&~and ∨~|~or ¬~!~not -~−")},
        {Language::pascal,
         make_lexicon("and array begin const div do downto else end external for function goto if "
                      "mod not of operator or procedure program record repeat then to type until "
                      "var while",
                      ":= ** .. <=~≤ >=~≥ <>~≠ -~−")}};
    return lexicons.at(language);
}

bool is_digit(char c) { return c >= '0' && c <= '9'; }
bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_'; }
bool is_blank(char c) { return c >= 0 && c <= ' '; }

/// One text for all the spellings of a number: .5, 0.50 and 5₁₀-1.
std::string number_text(std::string written) {
    for (const char* ten : {"⏨", "₁₀", "#"}) written = replace_all(written, ten, "e");
    if (written.starts_with('e')) written.insert(0, "1");
    auto parts = try_split_decimal(replace_all(written, "−", "-"));
    if (!parts) return written;
    parts->digits.erase(parts->digits.find_last_not_of('0') + 1);
    return parts->digits.empty() ? "0" : parts->digits + "e" + std::to_string(parts->exponent);
}

class Scanner {
public:
    Scanner(std::string_view text, Language language, int line)
        : rest_(text), language_(language), lexicon_(lexicon_of(language)), line_(line) {}

    Tokens run() {
        while (skip_blanks()) {
            if (const std::size_t length = comment_length()) take(Kind::comment, length);
            else if (is_letter(at(0))) take_word();
            else if (is_digit(at(0)) || (at(0) == '.' && is_digit(at(1))) || sees_ten())
                take_number();
            else if (language_ != Language::algol && (at(0) == '\'' || at(0) == '"')) take_string();
            else take_sign();
        }
        return std::move(tokens_);
    }

private:
    char at(std::size_t i) const { return i < rest_.size() ? rest_[i] : '\0'; }

    /// Whether ALGOL's subscript ten comes next. MARST writes it as #.
    bool sees_ten() const {
        return language_ == Language::algol &&
               (rest_.starts_with("⏨") || rest_.starts_with("₁₀") || at(0) == '#');
    }

    /// The word that starts at `i`.
    std::string_view word_at(std::size_t i) const {
        std::size_t end = i;
        while (is_letter(at(end)) || is_digit(at(end))) ++end;
        return rest_.substr(i, end - i);
    }

    std::size_t through(std::string_view closing) const {
        return std::min(rest_.find(closing, 1), rest_.size() - closing.size()) + closing.size();
    }

    bool skip_blanks() {
        for (gap_ = 0; !rest_.empty() && is_blank(rest_[0]); rest_.remove_prefix(1)) {
            line_ += rest_[0] == '\n' ? 1 : 0;
            gap_ = language_ == Language::cpp ? gap_ + 1 : 1;
        }
        return !rest_.empty();
    }

    Token& take(Kind kind, std::size_t length) {
        const std::string written(rest_.substr(0, length));
        tokens_.push_back({kind, written, written, line_, gap_});
        line_ += static_cast<int>(std::count(written.begin(), written.end(), '\n'));
        rest_.remove_prefix(written.size());
        return tokens_.back();
    }

    std::size_t comment_length() const {
        if (language_ == Language::cpp) {
            if (rest_.starts_with("//")) return std::min(rest_.find('\n'), rest_.size());
            return rest_.starts_with("/*") ? through("*/") : 0;
        }
        if (language_ == Language::pascal)
            return at(0) == '{' ? through("}") : rest_.starts_with("(*") ? through("*)") : 0;
        if (tokens_.empty() || !tokens_.back().is("end"))
            return word_at(0) == "comment" ? through(";") : 0;
        // In ALGOL, all that follows an end is comment, up to a semicolon, an end or an else.
        std::size_t length = 0;
        while (length < rest_.size() && at(length) != ';' && word_at(length) != "end" &&
               word_at(length) != "else") {
            length += std::max<std::size_t>(word_at(length).size(), 1);
        }
        return length;
    }

    void take_word() {
        if (language_ == Language::algol && word_at(0) == "go") {
            std::size_t second = 2;
            while (second < rest_.size() && is_blank(at(second))) ++second;
            if (word_at(second) == "to") {
                take(Kind::keyword, second + 2).text = "goto";
                return;
            }
        }
        Token& token = take(Kind::name, word_at(0).size());
        const std::string word =
            language_ == Language::pascal ? lower_case(token.text) : token.text;
        if (lexicon_.keywords.contains(word)) {
            token.kind = Kind::keyword;
            token.text = word;
        } else if (lexicon_.spellings.contains(word)) {
            token.kind = Kind::sign;
            token.text = lexicon_.spellings.at(word);
        } else if (language_ != Language::cpp) {
            if (token.text.ends_with('_')) token.text.pop_back();
            if (language_ == Language::pascal) token.text = upper_case(token.text);
        }
    }

    void take_number() {
        std::size_t length = 0;
        const auto skip_one_of = [&](std::initializer_list<std::string_view> parts) {
            for (const std::string_view part : parts) {
                if (!rest_.substr(length).starts_with(part)) continue;
                length += part.size();
                return true;
            }
            return false;
        };
        while (is_digit(at(length)) || (at(length) == '.' && at(length + 1) != '.')) ++length;
        if (const std::size_t mantissa = length; skip_one_of({"e", "E", "⏨", "₁₀", "#"})) {
            skip_one_of({"+", "-", "−"});
            if (!is_digit(at(length)) && mantissa > 0) length = mantissa;
            while (is_digit(at(length))) ++length;
        }
        const std::string text = number_text(std::string(rest_.substr(0, length)));
        if (language_ == Language::cpp) skip_one_of({"_d"});
        take(Kind::number, length).text = text;
    }

    void take_string() {
        std::size_t length = 1;
        while (length < rest_.size() && at(length) != at(0) && at(length) != '\n')
            length += language_ == Language::cpp && at(length) == '\\' ? 2 : 1;
        const std::string content(rest_.substr(1, length - 1));
        take(Kind::string, at(length) == '\n' ? length : length + 1).text = content;
    }

    void take_sign() {
        std::size_t length = 1;
        while (length < rest_.size() && width_of(rest_.substr(length, 1)) == 0) ++length;
        if (length == 1 && lexicon_.spellings.contains(std::string(rest_.substr(0, 2)))) length = 2;
        Token& token = take(Kind::sign, length);
        if (lexicon_.spellings.contains(token.text)) token.text = lexicon_.spellings.at(token.text);
    }

    std::string_view rest_;
    Language language_;
    const Lexicon& lexicon_;
    int line_;
    int gap_ = 0;
    Tokens tokens_;
};

}  // namespace

Tokens scan(std::string_view text, Language language, int first_line) {
    return Scanner(text, language, first_line).run();
}

std::string spelled(const Tokens& tokens) {
    std::string text;
    for (const Token& token : tokens) text += std::string(token.gap, ' ') + token.shown;
    return printable(trim(text));
}

}  // namespace cacm::drivers::study
