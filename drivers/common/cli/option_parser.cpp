#include "option_parser.hpp"

#include <getopt.h>

#include <algorithm>

#include "configured.hpp"

namespace cacm::drivers {
namespace {

bool is_positional(const OptionSyntax& option) { return option.kind == ValueKind::positional; }

std::string help_text(const Usage& usage) {
    TextRows rows;
    for (const OptionSyntax& option : usage.options) {
        const std::string& fallback = option.default_text;
        rows.push_back({fmt::format("  {} {}{}", spelling_of(option), option.placeholder,
                                    option.is_repeatable ? "..." : ""),
                        option.help + (fallback.empty() ? "" : " [default: " + fallback + "]")});
    }
    rows.push_back({"  -h, --help, --version", "show this, or the version"});
    return fmt::format(
        "{}\n\nUsage: {} [OPTION...]\n\n{}\nExample:\n  {}\n\n"
        "Exit status: 0 the answer holds, 1 no answer, 2 bad input.\n",
        usage.summary, usage.program, columns(rows), usage.example);
}

/// What getopt_long returns for a word that is no option, and for an option that lacks its value.
constexpr int plain_word = 1, lacks_value = ':';

std::vector<::option> long_options(const OptionList& options) {
    std::vector<::option> table;
    for (const OptionSyntax& each : options) {
        if (!spelling_of(each).starts_with("--")) continue;
        const int argument = each.kind == ValueKind::none       ? no_argument
                             : each.kind == ValueKind::optional ? optional_argument
                                                                : required_argument;
        table.push_back({each.name.c_str(), argument, nullptr, 0});
    }
    table.push_back({});
    return table;
}

/// The option that a word such as --start=1 or -fx1 names. getopt_long takes abbreviations too, but
/// the parameters have short names: a --n meant for another driver would set alg316's --numsig.
const OptionSyntax* option_in(const std::string& word, const OptionList& options) {
    const std::string name = word == "-h"             ? "--help"
                             : word.starts_with("-f") ? "-f"
                                                      : word.substr(0, word.find('='));
    const auto found = std::ranges::find(options, name, spelling_of);
    return found == options.end() || is_positional(*found) ? nullptr : &*found;
}

/// Whether the word after an option shows that its value was forgotten.
bool is_next_option(const std::string& word, const OptionSyntax& option,
                    const OptionList& options) {
    return word.starts_with("--") &&
           (option.kind == ValueKind::path || option_in(word, options) != nullptr);
}

}  // namespace

std::string spelling_of(const OptionSyntax& option) {
    if (is_positional(option)) return option.name;
    return (option.name == "f" ? "-" : "--") + option.name;
}

ParsedWords parse_options(const Usage& usage, const std::vector<std::string>& words) {
    const OptionList options = usage.options + OptionList{{.name = "help"}, {.name = "version"}};
    const std::vector<::option> table = long_options(options);
    std::vector<std::string> line{usage.program};
    line.insert(line.end(), words.begin(), words.end());
    std::vector<char*> argv(line.size() + 1);
    for (std::size_t i = 0; i < line.size(); ++i) argv[i] = line[i].data();
    const int argc = static_cast<int>(line.size());

    ParsedWords parsed;
    std::vector<std::string> faults;
    const auto stray = [&](const std::string& word) {
        faults.push_back(fmt::format("{} is not an option of {}", quote(word), usage.program));
    };
    const auto take_plain = [&](const std::string& word) {
        const auto found = std::ranges::find_if(options, is_positional);
        if (found == options.end()) stray(word);
        else parsed.given[found->name].push_back(word);
    };
    const auto take_option = [&](const OptionSyntax& option, int found, int at) {
        const char* value = optarg;
        if (option.kind == ValueKind::optional && !value && optind < argc && *argv[optind] != '-')
            value = argv[optind++];
        const std::string name = spelling_of(option);
        std::vector<std::string>& values = parsed.given[option.name];
        if (found == '?') faults.push_back(name + " takes no value");
        else if (found == lacks_value || (option.kind == ValueKind::path && *value == '\0') ||
                 (optind > at + 1 && is_next_option(line[at + 1], option, options)))
            faults.push_back(fmt::format("{} is missing its {}", name, option.placeholder));
        else if (!values.empty() && !option.is_repeatable && option.kind != ValueKind::none)
            faults.push_back(name + " is given more than once");
        values.emplace_back(value ? value : "");
    };

    // "-" keeps the words in their order, and ":" leaves the messages to us.
    optind = 0;
    for (int at = 1, found = 0;
         (found = getopt_long(argc, argv.data(), "-:hf:", table.data(), nullptr)) != -1;
         at = optind) {
        if (found == plain_word) take_plain(line[at]);
        else if (const OptionSyntax* option = option_in(line[at], options))
            take_option(*option, found, at);
        else stray(line[at]);
    }
    for (int at = optind; at < argc; ++at) take_plain(line[at]);

    if (parsed.given.contains("help")) return {{}, help_text(usage)};
    if (parsed.given.contains("version")) return {{}, usage.program + " (cacm) " CACM_VERSION "\n"};
    if (!faults.empty()) refuse("{} (see --help)", faults.front());
    return parsed;
}

}  // namespace cacm::drivers
