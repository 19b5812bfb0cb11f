// The command line. Values stay text until they are read in the chosen arithmetic.
#pragma once

#include <cacm/arithmetic/number.hpp>
#include <cacm/support/array.hpp>
#include <cacm/support/edition.hpp>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "bad_input.hpp"
#include "text.hpp"

namespace cacm::drivers {

struct Option {
    /// Without dashes. "f" is -f, "ENTRY" in capitals is positional, and the rest begin with --.
    std::string name;
    /// What its value is called in the help. Empty for a flag. With "..." it may be repeated, and
    /// in square brackets it may be left out.
    std::string value;
    std::string help;
    std::string fallback = {};
    /// The default in single, lgp30 and ibm7090, where it differs.
    std::string short_fallback = {};
};

struct Usage {
    std::string program;
    std::string summary;
    std::string example;
    std::vector<Option> options;
};

/// Numbers given as 1,-2 or as x=1,y=-2. Unnamed ones are called x1, x2, …
struct NamedNumbers {
    std::vector<std::string> names;
    std::vector<std::string> numbers;
    bool named = false;
};

/// Reads a user's number. `place` says where it stands, for the message if it is too large.
template <Number Real>
Real read_number(const std::string& digits, std::string_view place) {
    try {
        return from_text<Real>(digits);
    } catch (const ArithmeticError&) {
        refuse("{}: {} is too large for {} arithmetic", place, quote(digits),
               arithmetic<Real>.name);
    }
}

/// Every function here throws BadInput for a value that is missing or wrong.
class Arguments {
public:
    Arguments(const Usage& usage, const std::vector<std::string>& words);

    /// The text to print, if --help or --version was given.
    const std::optional<std::string>& help() const { return help_; }

    /// Another command line for the same program, in this one's edition and arithmetic.
    Arguments with(std::vector<std::string> words) const;

    /// This command line, with a value for an option if it has none.
    Arguments with_default(const std::string& name, const std::string& value) const;

    /// Whether the user gave the option.
    bool has(const std::string& name) const { return given_.contains(name); }
    /// Whether the user gave any option but these.
    bool has_other_than(const std::vector<std::string>& names) const;
    /// Refuses any of `others`, because of `reason`.
    void exclude(const std::vector<std::string>& others, std::string_view reason) const;

    std::vector<std::string> all(const std::string& name) const;
    std::string text(const std::string& name) const;
    /// The position of the value among `choices`.
    int choice(const std::string& name, const std::vector<std::string>& choices) const;
    std::int64_t large_integer(const std::string& name, std::int64_t least,
                               std::int64_t most) const;
    int integer(const std::string& name, int least, int most = 1'000'000'000) const;
    std::string number(const std::string& name) const;
    NamedNumbers numbers(const std::string& name) const;
    /// One number for each unknown: a single one serves all, and named ones may come in any order.
    std::vector<std::string> numbers_for(const std::string& name,
                                         const std::vector<std::string>& unknowns) const;

    template <Number Real = double>
    Real real(const std::string& name) const {
        return read_number<Real>(number(name), "--" + name);
    }

    template <Number Real = double>
    Real positive(const std::string& name) const {
        const Real value = real<Real>(name);
        if (!(value > 0)) refuse("--{} must be positive, and is {}", name, to_text(value));
        return value;
    }

    template <Number Real = double>
    Real not_negative(const std::string& name) const {
        const Real value = real<Real>(name);
        if (value < 0) refuse("--{} must not be negative, and is {}", name, to_text(value));
        return value;
    }

    Edition edition() const { return has("corrected") ? Edition::corrected : Edition::printed; }

private:
    const Usage* usage_;
    std::map<std::string, std::vector<std::string>> given_;
    std::optional<std::string> help_;
};

template <Number Real>
Array<Real> read_numbers(const std::vector<std::string>& numbers, std::string_view place) {
    Array<Real> result(static_cast<int>(numbers.size()));
    for (int j = 1; j <= result.size(); ++j) result(j) = read_number<Real>(numbers[j - 1], place);
    return result;
}

/// Calls `work(Real())` for the type that --arithmetic names.
void in_chosen_arithmetic(const Arguments& arguments, auto work) {
    switch (arguments.choice("arithmetic",
                             {"double", "single", "pascal-sc", "lgp30", "ibm7090", "wide"})) {
        case 0: return work(double());
        case 1: return work(float());
        case 2: return work(PascalSC());
        case 3: return work(Lgp30());
        case 4: return work(Ibm7090());
        default: return work(Wide());
    }
}

}  // namespace cacm::drivers
