// What all the programs share: options, refusals, limits, and failures to write.
#include <unistd.h>

#include "support/shell.hpp"

BOOST_AUTO_TEST_SUITE(command_line)

namespace {

#if defined(__has_feature)
#if __has_feature(address_sanitizer)
#define SANITIZED
#endif
#endif

/// The address sanitizer reserves far more address space than it uses.
#if defined(SANITIZED) || defined(__SANITIZE_ADDRESS__)
const std::string in_1_gb;
#else
const std::string in_1_gb = "ulimit -v 1000000; ";
#endif

const std::string circle = " -f 'x^2 + y^2 = 4' -f 'exp(x) + y = 1' --start x=1,y=-2";

}  // namespace

BOOST_AUTO_TEST_CASE(every_help_has_an_example_that_works) {
    const std::string data = "x,y\n77.6,10.07\n239.9,29.61\n434.8,50.76\n760,81.78\n";
    write_file("run.csv", data);
    const Json entries = answer("cacm list")["entries"];
    for (const Json& entry : entries) {
        const std::string driver = entry["driver"];
        const std::string help = shell(driver + " --help").output;
        const std::size_t from = help.find("Example:\n") + 9;
        const Finished run = shell(help.substr(from, help.find('\n', from) - from));
        BOOST_TEST((run.status == 0 && !run.output.empty()), driver << ": " << run.errors);
        check_refusal(driver + " --frobnicate", "not an option");
    }
}

BOOST_AUTO_TEST_CASE(a_problem_that_is_ill_posed) {
    for (const std::string driver : {"alg314", "alg315", "alg316", "halsys"}) {
        check_refusal(driver + " -f x1 --start 1,2", "equations");
        check_refusal(driver + " -f z --start 1", "unknown name");
        check_refusal(driver + " -f x1", "--start");
        check_refusal(driver + " -f x1 --start 1,", "not a finite decimal number");
        check_refusal(driver + " -f x1 --start nan", "not a finite decimal number");
        check_refusal(driver + " -f x --start x=1,x=2", "twice");
        check_refusal(driver + " -f x1 --start 1 --arithmetic abacus", "not one of");
        check_refusal(driver + " -f x1 --start 1e50 --arithmetic single", "too large");
        check_near(answer(driver + " -f '-x1 - 2' --start -1")["x"], {-2}, 1e-12);
    }
}

// A value is checked even in a run that has no use for it.
BOOST_AUTO_TEST_CASE(a_wrong_choice_is_refused) {
    check_refusal("systest -f x1 --start 1 --solver banana",
                  "is not one of elimination, enclosure");
    check_refusal("halley --power banana", "is not one of printout, listing");
    check_refusal("snto --arithmetic wide", "is not one of double");
    check_refusal("alg315 -f x1 --start 1 --der banana", "is not one of false, true");
}

BOOST_AUTO_TEST_CASE(the_trace_shows_every_call) {
    const Json result = answer("alg316 --trace" + circle);
    BOOST_TEST(result["trace"].size() == result["calls"].get<std::size_t>());
    BOOST_TEST(check_refusal("alg314 --max-calls 4" + circle, "limit of 4 calls", 1)["calls"] == 4);
}

BOOST_AUTO_TEST_CASE(past_a_limit) {
    const auto refused = [](const std::string& command) {
        check_refusal(in_1_gb + command, "limit");
    };
    const auto repeated = [](const std::string& text, int times) {
        return replace_all(std::string(times, '#'), "#", text);
    };
    refused("alg316 --start 1 -f " + repeated("1+", 50'000) + "x1");
    for (const char* opening : {"(", "-", "2^", "sin("})
        refused("alg316 --start 1 -f '" + repeated(opening, 20'000) + "x1'");
    refused("alg316 -f x1 --start " + repeated("1,", 500) + "1");
    refused("halsys -f x1 --start " + repeated("1,", 200) + "1");
    refused("alg041 --matrix /dev/zero");
    refused("yes 1 | head -n 5000001 | alg157 --data -");
    write_file("wide.txt", repeated("1 ", 600'000));
    refused("alg041 --matrix wide.txt");
    check_refusal(in_1_gb + "arctan --x 1 --digits 20001", "20000");
    check_refusal(in_1_gb + "alg317 --n 2000000000", "20000");
    check_near(answer("alg316 --start 1 -f '" + repeated("(", 240) + "x1 - 2" + repeated(")", 240) +
                      "'")["x"],
               {2}, 0);
}

BOOST_AUTO_TEST_CASE(a_closed_pipe_ends_it_quietly) {
    for (const std::string setting : {"", "trap '' PIPE; "}) {
        const Finished run = shell(setting + "alg202 --n 20 --corrected | head -n 2");
        BOOST_TEST(run.output.ends_with("18 20 19\n"));
        BOOST_TEST(run.errors == "");
    }
}

BOOST_AUTO_TEST_CASE(a_full_disk_is_a_failure) {
    for (const std::string command :
         {"alg316", "alg202 --n 20", "cacm list --json", "cacm study alg316"}) {
        const Finished run = shell(command + " > /dev/full");
        BOOST_TEST(run.status == 1);
        check_has(run.errors, "cannot write");
    }
}

BOOST_AUTO_TEST_CASE(the_usual_spellings_of_options) {
    check_has(shell("alg315 -h").output, "Usage:");
    check_near(answer("alg315 --h 0.001 -f 'x1 - 2' --start 1")["x"], {2}, 1e-12);
    check_near(answer("alg315 -fx1-2 --start=1 --der false")["x"], {2}, 1e-12);
    BOOST_TEST(Json::parse(shell("cacm check --json -- alg317").output)["entries"].size() == 1);
    BOOST_TEST(shell("alg317 --n 3 --").status == 0);
    const Finished stray = shell("alg317 --n 3 -- -h");
    BOOST_TEST(stray.status == 2);
    check_has(stray.errors, "'-h' is not an option");
}

BOOST_AUTO_TEST_CASE(an_odd_parent_process) {
    answer("env --ignore-signal=CHLD cacm check alg317");
    BOOST_TEST(shell("cacm check alg041 alg316 alg317 <&- 2>&-").status == 0);
    const Finished closed = shell("alg317 >&-");
    BOOST_TEST(closed.status == 1);
    check_has(closed.errors, "cannot write");
}

// The driver is interrupted while it waits for the rest of its input. The first part is longer
// than a pipe holds, so by then it has started.
BOOST_AUTO_TEST_CASE(an_interruption_still_gives_json) {
    const Finished run = shell(
        "mkfifo pipe; (exec > pipe; yes 1 | head -n 200000; kill -INT $$; sleep 1) & "
        "exec alg157 --data - --json < pipe");
    BOOST_TEST(run.status == 130);
    BOOST_TEST(Json::parse(run.output)["message"] == "interrupted");
}

BOOST_AUTO_TEST_CASE(a_users_text_stays_text) {
    const Finished run = shell("alg316 --start 1 -f \"$(printf 'x1 \\033[2J\\377\"')\" --json");
    BOOST_TEST(Json::parse(run.output)["status"] == "bad-input");
    BOOST_TEST(run.errors.find('\033') == std::string::npos);
}

// The input comes late, so that the run is sure to last.
BOOST_AUTO_TEST_CASE(progress_shows_only_on_a_terminal) {
    if (shell("command -v script").status != 0) {
        std::puts("SKIPPED: script is not on the PATH");
        return;
    }
    const std::string slow = "(sleep 1; echo x y; echo 1 2) | cacm fit --model y=a*x --data -";
    const std::string screen = shell("script -qec '" + slow + "' /dev/null").output;
    check_has(screen, "\rcacm fit: 1 calls");
    check_has(screen, "\r\x1b[Kparameter");
    BOOST_TEST(shell(slow).errors == "");
}

BOOST_AUTO_TEST_CASE(a_value_is_taken_as_typed_and_must_be_there) {
    check_near(answer("alg316 -f '[[11]] - x1' --start 1")["x"], {11}, 0);
    check_near(answer("alg316 -f '[x1 - 11]' --start 1")["x"], {11}, 0);
    check_near(answer("alg316 -f -f --start f=1 --corrected")["x"], {0}, 0);
    check_refusal("cacm fit --model y=a*x --data - --plot", "--plot is missing its FILE");
    check_refusal("cacm study --export --corected", "--export is missing its DIR");
    check_refusal("alg316 -f --start 1", "-f is missing its FORMULA");
    check_refusal("alg316 -f x1 --start", "--start is missing its LIST");
    check_refusal("alg316 -f x1 --sta 1", "'--sta' is not an option");
    for (const char* value : {"no", "true", ""})
        check_refusal(fmt::format("alg316 --corrected={}", value), "takes no value");
    BOOST_TEST(shell("ls -A").output == "");
}

const std::string plot_of_a_line = "cacm fit --model 'y = a*x' ";
const std::string line_data = "x y\n1 2\n2 4.1\n3 5.9\n";

BOOST_AUTO_TEST_CASE(a_plot_replaces_only_a_chart) {
    write_file("run.csv", line_data);
    shell("cp run.csv run2.csv; cp run.csv notes; ln -s run.csv soft.svg; echo old > fit.SVG");
    for (const std::string& command :
         {plot_of_a_line + "--data run.csv", "cacm compare" + circle,
          std::string("alg315 --corrected --model 'y = a*x' --start a=1 --data run.csv")}) {
        for (const std::string file : {"run.csv", "run2.csv", "notes"})
            check_refusal(fmt::format("{} --plot {}", command, file), file + " is not replaced");
        check_refusal(command + " --plot fit.png", "rsvg-convert -f png -o fit.png fit.svg");
        answer(command + " --plot fit.SVG");
        check_has(shell(command + " --plot /dev/stdout").output, "<svg");
    }
    check_refusal(plot_of_a_line + "--data run.csv --plot soft.svg", "same file");
    check_refusal(plot_of_a_line + "--data - --plot soft.svg < run.csv", "same file");
    for (const char* file : {"run.csv", "run2.csv", "notes"})
        BOOST_TEST(read_file(file) == line_data);
    check_has(read_file("fit.SVG"), "<svg");
}

BOOST_AUTO_TEST_CASE(a_plot_that_cannot_be_written_is_a_failure) {
    const std::string command = plot_of_a_line + "--data - --plot ";
    check_refusal(command + "/dev/full", "cannot write", 1, line_data);
    check_refusal(command + "nowhere/fit.svg", "cannot write", 1, line_data);
    check_refusal("ulimit -f 2; " + command + "fit.svg", "cannot write", 1, line_data);
}

BOOST_AUTO_TEST_CASE(text_stays_text) {
    check_has(shell("cacm study alg317 --html 'a b#c%é'").output, "/a%20b%23c%25%C3%A9/index.html");
    for (const std::string bytes : {"\xed\xa0\x80", "\xc2\x9b"})
        BOOST_TEST(shell("alg316 --start 1 -f 'x1" + bytes + "'").errors.find(bytes) ==
                   std::string::npos);
    check_near(answer(plot_of_a_line + "--data -",
                      "\xef\xbb\xbf"
                      "x,y,note\n1,2,caf\xe9\n")["x"],
               {2}, 1e-15);
}

BOOST_AUTO_TEST_SUITE_END()
