// The kinds of command-line option. An option is a constant, declared once with its default:
//
//     constexpr IntegerOption<int> maxit_option{
//         .name = "maxit", .help = "the limit on steps", .least = 0, .fallback = 100};
//
// A program lists its options in its Usage, and reads one with `arguments.get(maxit_option)`. The
// kind of the option decides the type of the value, and a misspelt name does not compile.
//
// These members mean the same in every kind:
//
//     name            without its dashes; "f" is typed -f, and all others begin with --
//     placeholder     what --help calls the value
//     fallback        the default; an option with none is required wherever it is read
//     short_fallback  the default in the short arithmetics (single, lgp30 and ibm7090)
//     when_absent     for --help: what happens without an option that has no fixed default
#pragma once

#include <algorithm>
#include <concepts>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace cacm::drivers {

/// What follows an option's name.
enum class ValueKind {
    none,        ///< The option is a flag.
    plain,       ///< A number, a list, a formula or a name.
    optional,    ///< The same, but it may be left out.
    path,        ///< A file or a folder. One whose name begins with -- is written ./--name.
    positional,  ///< The value stands alone, with no name before it.
};

/// What the parser and --help need to know of an option of any kind.
struct OptionSyntax {
    std::string name;
    std::string placeholder = {};
    std::string help = {};
    std::string default_text = {};
    ValueKind kind = ValueKind::none;
    bool is_repeatable = false;
    std::vector<std::string> choices = {};  ///< If not empty, the only values that are accepted.
};

using OptionList = std::vector<OptionSyntax>;
OptionList operator+(OptionList first, const OptionList& second);

/// A shared option, with the words that suit one program's --help.
OptionSyntax described_as(OptionSyntax option, const char* help, const char* when_absent = "");

/// An option with no value.
struct Flag {
    const char* name;
    const char* help;

    operator OptionSyntax() const;
};

/// A whole number from `least` to `most`.
template <std::signed_integral Integer>
struct IntegerOption {
    const char* name;
    const char* placeholder = "N";
    const char* help;
    Integer least;
    Integer most = 1'000'000'000;  ///< By default, a round number that any int can hold.
    std::optional<Integer> fallback = {};
    std::optional<Integer> short_fallback = {};
    const char* when_absent = "";

    /// The same option, where its upper limit depends on the problem.
    IntegerOption at_most(Integer limit) const {
        IntegerOption limited = *this;
        limited.most = limit;
        return limited;
    }

    operator OptionSyntax() const;
};

/// A real number, or a formula for one. `read_real` reads it, as decimal digits.
struct RealOption {
    const char* name;
    const char* placeholder;
    const char* help;
    const char* fallback = "";
    const char* short_fallback = "";
    const char* when_absent = "";

    operator OptionSyntax() const;
};

/// Real numbers between commas, with names or without: 1,-2 or x=1,y=-2. The default is one number,
/// which serves for every unknown. `read_list` and `read_for_each` read it.
struct ListOption {
    const char* name;
    const char* help;
    const char* fallback = "";
    const char* short_fallback = "";
    const char* when_absent = "";
    bool is_repeatable = false;

    operator OptionSyntax() const;
};

/// A formula, a path or other text, which its reader interprets.
struct TextOption {
    const char* name;
    const char* placeholder;
    const char* help;
    ValueKind kind = ValueKind::plain;
    bool is_repeatable = false;
    const char* when_absent = "";

    operator OptionSyntax() const;
};

template <std::copyable Meaning>
struct Choice {
    std::string word;
    Meaning meaning;
};

/// One of a few words, each of which stands for a value. The first is the default, unless
/// `when_absent` says that the program decides.
template <std::copyable Meaning>
struct ChoiceOption {
    const char* name;
    const char* placeholder;
    std::string help;
    std::vector<Choice<Meaning>> choices;
    ValueKind kind = ValueKind::plain;
    const char* when_absent = nullptr;

    const std::string& word_for(const Meaning& meaning) const {
        return std::ranges::find(choices, meaning, &Choice<Meaning>::meaning)->word;
    }

    operator OptionSyntax() const {
        OptionSyntax syntax{name, placeholder, help, when_absent ? when_absent : choices[0].word,
                            kind};
        for (const Choice<Meaning>& choice : choices) syntax.choices.push_back(choice.word);
        return syntax;
    }
};

}  // namespace cacm::drivers
