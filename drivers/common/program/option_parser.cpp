#include "option_parser.hpp"

#include <CLI/CLI.hpp>

namespace cacm::drivers {
namespace {

bool is_positional(const Option& option) { return option.name != lower_case(option.name); }

std::string spelled(const Option& option) {
    if (is_positional(option)) return option.name;
    return (option.name == "f" ? "-" : "--") + option.name;
}

std::string help_text(const Usage& usage) {
    std::vector<std::vector<std::string>> rows;
    for (const Option& option : usage.options) {
        std::string defaults = option.fallback;
        if (!option.short_fallback.empty()) {
            defaults += "; " + option.short_fallback + " in the short arithmetics";
        }
        rows.push_back({"  " + spelled(option) + " " + option.value,
                        option.help + (defaults.empty() ? "" : " [default: " + defaults + "]")});
    }
    rows.push_back({"  -h, --help, --version", "show this, or the version"});
    return fmt::format(
        "{}\n\nUsage: {} [OPTION...]\n\n{}\nExample:\n  {}\n\n"
        "Exit status: 0 the answer holds, 1 no answer, 2 bad input.\n",
        usage.summary, usage.program, columns(rows), usage.example);
}

CLI::Option* declare(CLI::App& app, const Option& option) {
    if (option.value.empty()) return app.add_flag(spelled(option))->disable_flag_override();
    CLI::Option* declared = app.add_option(spelled(option));
    if (is_positional(option)) return declared->expected(0, -1)->allow_extra_args();
    declared->expected(option.value.starts_with('[') ? 0 : 1, 1);
    return declared->multi_option_policy(CLI::MultiOptionPolicy::TakeAll);
}

}  // namespace

ParsedWords parse_options(const Usage& usage, const std::vector<std::string>& words) {
    CLI::App app;
    app.allow_extras();
    app.set_help_flag("--help");  // -h is found below: CLI11 2.4 takes it and --h for one name.
    const CLI::Option* version = app.add_flag("--version");
    std::vector<CLI::Option*> declared;
    for (const Option& option : usage.options) declared.push_back(declare(app, option));
    try {
        app.parse(std::vector<std::string>(words.rbegin(), words.rend()));
    } catch (const CLI::CallForHelp&) {
        return {{}, help_text(usage)};
    } catch (const CLI::Error& error) {
        refuse("{} (see --help)", printable(error.what()));
    }
    std::vector<std::string> strays = app.remaining();
    const auto end_of_options = std::find(strays.begin(), strays.end(), "--");
    if (std::count(strays.begin(), end_of_options, "-h") > 0) return {{}, help_text(usage)};
    if (version->count() > 0) return {{}, usage.program + " (cacm) " CACM_VERSION "\n"};
    if (end_of_options != strays.end()) strays.erase(end_of_options);
    if (!strays.empty())
        refuse("{} is not an option of {} (see --help)", quote(strays.front()), usage.program);

    ParsedWords parsed;
    for (std::size_t i = 0; i < declared.size(); ++i) {
        const Option& option = usage.options[i];
        const std::vector<std::string>& values = declared[i]->results();
        if (values.size() > 1 && !option.value.empty() && !option.value.ends_with("...")) {
            refuse("{} is given more than once", spelled(option));
        }
        if (!values.empty()) parsed.given[option.name] = values;
    }
    return parsed;
}

}  // namespace cacm::drivers
