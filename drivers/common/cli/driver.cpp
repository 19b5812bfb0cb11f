#include "driver.hpp"

#include <fcntl.h>

#include <algorithm>
#include <cacm/arithmetic/decimal_text.hpp>
#include <cfenv>
#include <csignal>
#include <cstdio>
#include <new>

#include "configured.hpp"
#include "files.hpp"
#include "progress.hpp"

namespace cacm::drivers {
namespace {

/// Undoes settings that a parent process or the user's linker flags may have left.
void reset_process_state() {
    std::fesetenv(FE_DFL_ENV);      // Linking with -Ofast flushes subnormal numbers to 0.
    std::signal(SIGCHLD, SIG_DFL);  // If it is ignored, a child's exit status is lost.
    std::signal(SIGXFSZ, SIG_IGN);  // A file that may not grow is then just a failed write.
    // If a standard stream is closed, the next file opened would take its descriptor. /dev/null,
    // opened in the wrong direction, holds the descriptor and still makes any use of it fail.
    for (int stream = 0; stream < 3; ++stream) {
        if (fcntl(stream, F_GETFD) < 0) open("/dev/null", stream == 0 ? O_WRONLY : O_RDONLY);
    }
}

/// CACM_ERRATA is made from the heads of the translations, as "alg041:41-1 alg129:129-1 …".
std::string errata_of(const std::string& program) {
    std::vector<std::string> numbers;
    for (const std::string& erratum : split(CACM_ERRATA, ' ')) {
        if (erratum.starts_with(program + ":")) numbers.push_back(split(erratum, ':').back());
    }
    return join(numbers, ", ");
}

/// Turns whatever `work` throws into the report's status and message. Only a closed pipe passes
/// through, since nobody is left to read the report.
void run_and_report_errors(Report& report, const std::function<void()>& work) {
    try {
        work();
    } catch (const WriteFailed& failure) {
        if (failure.closed_pipe()) throw;
        report.fail(failure.what());
    } catch (const BadInput& error) {
        report.fail(error.what(), Status::bad_input);
    } catch (const std::invalid_argument& error) {
        report.fail(error.what(), Status::bad_input);
    } catch (const std::bad_alloc&) {
        report.fail("out of memory");
    } catch (const std::exception& error) {
        report.fail(error.what());
    }
}

/// Whether the command line has an option that poses a problem or sets a parameter.
bool poses_a_problem(const Driver& driver, const Arguments& arguments) {
    return !arguments.has_only(driver.options_for_tests + OptionList{json_option, corrected_option,
                                                                     published_option,
                                                                     arithmetic_option});
}

void print_published(const Driver& driver, const Arguments& arguments, Report& report) {
    if (poses_a_problem(driver, arguments))
        refuse("--published runs the page's own case, so it takes no problem and no parameter");
    report.keep_text();
    if (driver.published_answers) return driver.published_answers(arguments, report);
    const std::string& entry = driver.usage.program;
    const bool has_listing = std::ranges::count(split(CACM_TRANSLATIONS, ' '), entry) > 0;
    report.fail(fmt::format(
        "the print has no answer to compare with. This entry is checked instead against {}answers "
        "known from mathematics: see `cacm check {} --figures`",
        has_listing ? "reference runs of its listing under GNU MARST, and " : "", entry));
}

/// Adds what the help of every entry says, and the two options that every entry has.
void complete_usage(Driver& driver, const std::string& errata) {
    driver.usage.summary += "\nWith no problem given, it prints its test answers.";
    OptionSyntax corrected = corrected_option, published = published_option;
    if (!driver.errata_by_default.empty()) corrected.help += ": " + driver.errata_by_default;
    else corrected.help += errata.empty() ? " (none change this entry)" : ": " + errata;
    if (!driver.published_answers)
        published.help = "say what stands in for published answers: the print has none";
    driver.usage.options = driver.usage.options + OptionList{corrected, published};
}

}  // namespace

std::string edition_line(Edition edition, const Arithmetic& arithmetic) {
    return fmt::format("{}, in {}.", edition == Edition::corrected ? "Corrected" : "As printed",
                       arithmetic.name);
}

std::string as_fraction(double x, int digits, std::string_view exponent_format) {
    const DecimalText parts = split_decimal(fmt::format("{:.{}e}", x, digits - 1));
    return fmt::format("{}.{:0<{}}e", parts.negative && x != 0 ? "-" : "", parts.digits, digits) +
           fmt::format(fmt::runtime(exponent_format), parts.exponent);
}

int run_driver(Driver driver, int argc, const char* const* argv) {
    const std::string errata = errata_of(driver.usage.program);
    complete_usage(driver, errata);
    bool ran_as_printed = false;
    const Action choose_and_run = [&](const Arguments& arguments, Report& report) {
        if (arguments.has(published_option)) return print_published(driver, arguments, report);
        if (!poses_a_problem(driver, arguments)) {
            report.keep_text();
            return driver.test_answers(arguments, report);
        }
        run_and_report_errors(report, [&] { driver.users_problem(arguments, report); });
        const auto& needed = driver.printed_procedure_needs;
        ran_as_printed = (!needed || arguments.has(*needed)) && !arguments.has(corrected_option) &&
                         report.status() != Status::bad_input;
    };
    const int status = run_command(driver.usage, choose_and_run, argc, argv);
    if (ran_as_printed && !errata.empty() && std::ferror(stdout) == 0) {
        write_note(fmt::format("{}: ran as printed; --corrected applies errata {}",
                               driver.usage.program, errata));
    }
    return status;
}

int run_command(const Usage& usage, const Action& action, int argc, const char* const* argv) {
    reset_process_state();
    Usage with_json = usage;
    with_json.options.push_back(json_option);

    // The words are searched for --json, since even a command line that cannot be parsed gets JSON.
    const std::vector<std::string> words(argv + std::min(argc, 1), argv + argc);
    const bool json = std::ranges::count(words, "--json") > 0;
    Report report(json ? Report::Form::json : Report::Form::text);
    try {
        begin_progress(usage.program);
        run_and_report_errors(report, [&] {
            const Arguments arguments(with_json, words);
            if (!arguments.help()) return action(arguments, report);
            report.set("help", *arguments.help());
            report.write(*arguments.help());
        });
        report.finish();
        for (const std::string& warning : report.warnings())
            write_note(usage.program + ": warning: " + warning);
        if (report.status() != Status::ok) write_note(usage.program + ": " + report.message());
        return static_cast<int>(report.status());
    } catch (const WriteFailed& failure) {
        if (!failure.closed_pipe()) write_note(usage.program + ": " + failure.what());
        return static_cast<int>(Status::no_answer);
    }
}

}  // namespace cacm::drivers
