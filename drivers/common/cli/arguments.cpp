#include "arguments.hpp"

#include <algorithm>
#include <cacm/arithmetic/decimal_text.hpp>
#include <set>

#include "option_parser.hpp"

namespace cacm::drivers {
namespace {

/// Splits a list at each comma that is outside all brackets.
std::vector<std::string> items_of(const std::string& list) {
    std::vector<std::string> items(1);
    int depth = 0;
    for (const char c : list) {
        if (c == '(' || c == '[' || c == '{') ++depth;
        if (c == ')' || c == ']' || c == '}') --depth;
        if (c == ',' && depth <= 0) items.emplace_back();
        else items.back() += c;
    }
    return items;
}

}  // namespace

Arguments::Arguments(const Usage& usage, const std::vector<std::string>& words) {
    auto end = std::ranges::find(words, "--");
    if (usage.passes_options_on && words.end() - end > 1 && end[1].starts_with('-'))
        passed_on_.assign(end + 1, words.end());
    else end = words.end();
    ParsedWords parsed = parse_options(usage, {words.begin(), end});
    given_ = std::move(parsed.given);
    help_ = std::move(parsed.help);
    // A wrong word is refused even in a run that would never have read it.
    for (const OptionSyntax& option : usage.options) {
        if (!option.choices.empty() && has(option)) position_of_choice(option);
    }
}

bool Arguments::has_only(const OptionList& options) const {
    return std::ranges::all_of(given_, [&](const auto& given) {
        return std::ranges::find(options, given.first, &OptionSyntax::name) != options.end();
    });
}

void Arguments::refuse_if_given(const OptionList& options, std::string_view circumstance) const {
    for (const OptionSyntax& option : options) {
        if (has(option)) refuse("{} cannot be used {}", spelling_of(option), circumstance);
    }
}

const std::string& Arguments::required_text(const OptionSyntax& option) const {
    if (!has(option)) refuse("{} is missing: {}", spelling_of(option), option.help);
    return given_.at(option.name).front();
}

std::vector<std::string> Arguments::get_all(const OptionSyntax& option) const {
    return has(option) ? given_.at(option.name) : std::vector<std::string>();
}

std::size_t Arguments::position_of_choice(const OptionSyntax& option) const {
    const std::string& word = required_text(option);
    std::vector<std::string> choices = option.choices;
    const auto found = std::ranges::find(choices, word);
    if (found != choices.end()) return found - choices.begin();
    std::erase(choices, "");  // The choice that stands for an optional value left out.
    refuse("{}: {} is not one of {}", spelling_of(option), quote(word), join(choices, ", "));
}

template <std::signed_integral Integer>
Integer checked_integer(const IntegerOption<Integer>& option, const std::string& digits) {
    // It is read as a real, so that 1e6 is accepted.
    const Wide value = Wide::from_text(digits);
    const DecimalText number = split_decimal(digits);
    const bool is_whole =
        number.digits.find_first_not_of('0', std::max(number.exponent, 0)) == std::string::npos;
    if (!(is_whole && value >= option.least && value <= option.most)) {
        refuse("--{} must be a whole number from {} to {}, and is {}", option.name, option.least,
               option.most, quote(digits));
    }
    if (value == 0) return 0;
    std::string whole = number.digits;
    whole.resize(number.exponent, '0');
    return static_cast<Integer>(std::stoll((number.negative ? "-" : "") + whole));
}

template int checked_integer(const IntegerOption<int>&, const std::string&);

template <std::signed_integral Integer>
Integer Arguments::get(const IntegerOption<Integer>& option, const Arithmetic& chosen) const {
    if (!has(option) && option.short_fallback && is_short(chosen)) return *option.short_fallback;
    if (!has(option) && option.fallback) return *option.fallback;
    const std::string& typed = required_text(option);
    if (const auto digits = plain_number(typed)) return checked_integer(option, *digits);
    refuse("--{}: {} is not a finite decimal number", option.name, quote(trim(typed)));
}

template int Arguments::get(const IntegerOption<int>&, const Arithmetic&) const;
template std::int64_t Arguments::get(const IntegerOption<std::int64_t>&, const Arithmetic&) const;

NamedNumbers Arguments::get_as_typed(const ListOption& option) const {
    required_text(option);
    const std::string typed = join(given_.at(option.name), ",");
    NamedNumbers result;
    std::set<std::string> seen;
    result.named = typed.find('=') != std::string::npos;
    for (const std::string& item : items_of(typed)) {
        const std::size_t equals = item.find('=');
        if (result.named && (equals == item.npos || trim(item.substr(0, equals)).empty())) {
            refuse("--{}: {} has no name; name every value or none", option.name, quote(item));
        }
        result.names.push_back(result.named ? std::string(trim(item.substr(0, equals)))
                                            : fmt::format("x{}", result.names.size() + 1));
        if (!seen.insert(result.names.back()).second) {
            refuse("--{}: {} is given twice", option.name, quote(result.names.back()));
        }
        result.numbers.emplace_back(trim(result.named ? item.substr(equals + 1) : item));
    }
    return result;
}

Parameter NamedNumbers::for_each(const ListOption& option,
                                 const std::vector<std::string>& unknowns) const {
    if (!named && numbers.size() == 1)
        return {option.name, std::vector(unknowns.size(), numbers[0])};
    if (numbers.size() != unknowns.size())
        refuse("--{} has {} values for {} unknowns", option.name, numbers.size(), unknowns.size());
    if (!named) return {option.name, numbers};
    Parameter ordered{option.name};
    for (const std::string& unknown : unknowns) {
        const auto found = std::ranges::find(names, unknown);
        if (found == names.end()) refuse("--{} has no value for {}", option.name, quote(unknown));
        ordered.given.push_back(numbers[found - names.begin()]);
    }
    return ordered;
}

}  // namespace cacm::drivers
