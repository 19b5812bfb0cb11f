// cacm check and cacm list, and the golden files.
#include <map>
#include <set>

#include "support/shell.hpp"

BOOST_AUTO_TEST_SUITE(check)

namespace {

void copy_expected_output() {
    shell(fmt::format("rm -rf copy; cp -R '{}/expected_output' copy", source_folder));
}

/// What the check of the copy says about an entry, which must fail.
Json failed_check(const std::string& entry) {
    return check_refusal("cacm check --expected copy " + entry, "the check failed for " + entry,
                         1)["entries"][0];
}

/// Checks a copy of the expected output that a shell command has damaged.
Json check_after(const std::string& entry, const std::string& command) {
    copy_expected_output();
    BOOST_TEST_REQUIRE(shell(command).status == 0);
    return failed_check(entry);
}

/// Checks a copy in which one text is replaced by another.
Json check_altered(const std::string& entry, const std::string& file, const std::string& from,
                   const std::string& to) {
    copy_expected_output();
    const std::string text = read_file("copy/" + file);
    check_has(text, from);
    write_file("copy/" + file, replace_all(text, from, to));
    return failed_check(entry);
}

}  // namespace

BOOST_AUTO_TEST_CASE(every_entry_passes) {
    const Json entries = answer("cacm check")["entries"];
    BOOST_TEST(entries.size() == answer("cacm list")["entries"].size());
    BOOST_TEST(entries.size() >= 24);
    int reference_runs = 0;
    for (const Json& entry : entries) {
        BOOST_TEST((entry["golden"] == true && entry["passed"] == true), entry);
        reference_runs += entry["reference"]["agree"].get<int>();
    }
    BOOST_TEST(reference_runs >= 131);
}

BOOST_AUTO_TEST_CASE(a_plain_diff_is_silent) {
    for (const char* file : {"alg316", "published/halley", "published/halsys"}) {
        const Finished run = shell(fmt::format(
            "$(basename {0}) | diff - '{1}/expected_output/{0}.txt'", file, source_folder));
        BOOST_TEST(run.status == 0);
        BOOST_TEST(run.output + run.errors == "");
    }
}

BOOST_AUTO_TEST_CASE(a_changed_golden_digit_fails) {
    const Json entry = check_altered("alg316", "alg316.txt", "1.414213562", "1.414213563");
    BOOST_TEST(entry["golden"] == false);
    check_has(entry["golden_difference"], "1.414213563");
}

BOOST_AUTO_TEST_CASE(a_changed_published_digit_fails) {
    const Json entry =
        check_altered("halsys", "published/halsys.txt", "8.91118701964", "8.91118701965");
    BOOST_TEST(entry["golden"] == true);
    BOOST_TEST(entry["published"]["agree"] == 41);
    BOOST_TEST(
        check_altered("alg045", "published/alg045.txt", "10.35", "10.36")["differences"].size() ==
        1);
}

BOOST_AUTO_TEST_CASE(a_known_miss_may_not_change_its_size) {
    const Json entry = check_altered("alg045", "published/alg045.txt", "1201.70", "1201.71");
    BOOST_TEST(entry["differences"].size() == 1);
}

BOOST_AUTO_TEST_CASE(a_changed_reference_run_fails) {
    const Json entry =
        check_altered("alg314", "reference/runs.jsonl", "\"calls\": 21", "\"calls\": 22");
    BOOST_TEST(entry["differences"][0]["kind"] == "reference");
}

BOOST_AUTO_TEST_CASE(a_malformed_checks_file_is_refused_with_its_key) {
    struct Slip {
        std::string entry, from, to, message;
    };
    const std::vector<Slip> slips{
        {"alg316", "\"runs\": [\n    {\"arguments", R"("run": [{"arguments)",
         "key 'run' is unknown"},
        {"alg317", R"("value")", R"("worth")", "key 'runs/0/figures/0/worth' is unknown"},
        {"alg317", R"("runs":)", "runs", "parse error at line 3"},
        {"alg317", R"("steps":)", R"("runs":)", "key 'runs' occurs twice"},
        {"alg316", R"(, "why": "rounding in double")", "", "key 'runs/3/figures/0/why' is missing"},
        {"alg316", R"("rounding in double")", R"(" ")",
         "key 'runs/3/figures/0/why' must not be blank"},
        {"alg316", "1e-15", R"("1e-15")", "key 'runs/3/figures/0/within' must be a number"},
        {"alg316", "1e-15", "-1", "key 'runs/3/figures/0/within' must not be negative"},
        {"alg316", R"("value": "5", )", "", "key 'runs/1/figures/0/value' is missing"},
        {"alg316", R"("/calls")", "[]", "key 'runs/1/figures/0/key' must not be empty"},
        {"alg167", R"("why_missed")", R"("why")", "key 'page/1/why_missed' is missing"},
        {"alg167", R"({"5": 1e-06})", R"({"5": 1e-06, "6": 1})",
         "key 'misses' of 'Table A, row 5' has '6'"},
        {"snto", R"([4, 11], "word": 7)", R"([4, 11], "word": 8)",
         "the published file has no word 8 in line 4"},
        {"alg168", R"("word": [2, 4])", R"("word": [4, 2])", "key 'page/0/word' must be"},
        {"alg168", R"("lgp30")", R"("lgp")", "key 'count_exact_in' has 'lgp'"},
        {"alg203", R"("/median_step")", R"("/median")", "a key of the reading"}};
    for (const auto& [entry, from, to, message] : slips) {
        const std::string file = "checks/" + entry + ".json";
        check_has(check_altered(entry, file, from, to)["message"],
                  fmt::format("copy/{}: {}", file, message));
    }
    check_has(check_altered("halsys", "checks/halsys.json", R"("printout": {},)", "")["message"],
              "lacks the key 'page' or 'printout'");
}

BOOST_AUTO_TEST_CASE(no_reference_run_is_lost) {
    const auto message = [](const char* entry, const char* file, const char* from, const char* to) {
        return check_altered(entry, file, from, to).at("message");
    };
    check_has(
        message("alg316", "reference/runs.jsonl", R"("driver": "alg316")", R"("driver": "alg361")"),
        "key 'driver' is 'alg361', which is no entry");
    check_has(
        message("alg316", "reference/runs.jsonl", R"("driver": "alg316")", R"("driver": "alg314")"),
        "key 'reference_runs' is 21, but copy/reference has 11 for alg316");
    check_has(message("alg045", "reference/alg045.jsonl", R"("result")", R"("r")"),
              "copy/reference/alg045.jsonl, line 1: key 'r' is unknown");
    check_has(message("alg045", "reference/alg045.jsonl", R"("alg045",)", R"("alg041",)"),
              "key 'driver' must be alg045 in this file");
    check_has(check_after("alg045", "rm copy/reference/alg045.jsonl").at("message"),
              "has 0 for alg045");
    check_has(check_after("alg314", "sed -i 1d copy/reference/runs.jsonl").at("message"),
              "has 15 for alg314");
}

BOOST_AUTO_TEST_CASE(a_printout_must_be_whole) {
    const std::string file = " copy/published/halsys.txt";
    const auto first_difference = [](const std::string& command) {
        return check_after("halsys", command).at("differences").at(0);
    };
    const Json emptied = first_difference(": >" + file);
    BOOST_TEST((emptied["name"] == "the rest of line 1" && emptied["expected"] == "(none)"));
    BOOST_TEST(first_difference("sed -i 12q" + file)["name"] == "the rest of line 13");
    // The last figure is 0.00000000000E+00, and 0.0 would still agree with it.
    BOOST_TEST(first_difference("truncate -s -15" + file)["name"] == "the rest of line 28");
    check_has(check_after("alg168", ": > copy/published/alg168.txt").at("message"),
              "has no figure for");
}

BOOST_AUTO_TEST_CASE(the_folders_of_earlier_releases_still_open) {
    // Each shows the results that have changed since it was saved. The five entries that ran under
    // SCALP have one model of it, halley has another solver, and 203 another reading of its gutter.
    const std::map<std::string, std::set<std::string>> changed_since{
        {"e512296", {"alg041", "alg045", "alg167", "alg168", "alg169", "halley"}},
        {"e219d46", {"alg041", "alg045", "alg167", "alg168", "alg169"}},
        {"8ad03ac", {"alg041", "alg045", "alg167", "alg168", "alg169", "alg203"}}};
    for (const auto& [release, changed] : changed_since) {
        if (shell(fmt::format("git -C '{}' archive {} expected_output > old.tar", source_folder,
                              release))
                .status != 0) {
            fmt::print("SKIPPED: this copy of the project does not have its history\n");
            return;
        }
        const Finished run = shell(
            "rm -rf expected_output; tar -xf old.tar; cacm check --expected expected_output "
            "--json");
        const Json entries = Json::parse(run.output).at("entries");
        BOOST_TEST(entries.size() >= 24);
        for (const Json& entry : entries) {
            if (!std::filesystem::exists("expected_output/" + entry["driver"].get<std::string>() +
                                         ".txt"))
                continue;  // The entry is newer than the folder.
            BOOST_TEST(!entry.contains("message"), release << ": " << entry);
            BOOST_TEST(entry["passed"] == !changed.contains(entry["driver"]),
                       release << ": " << entry["driver"]);
        }
    }
}

BOOST_AUTO_TEST_CASE(known_misses_are_shown_with_reasons) {
    const Json entry = answer("cacm check alg167")["entries"][0];
    BOOST_TEST(entry["published"]["agree"] == 20);
    BOOST_TEST(entry["misses"].size() == 1);
    BOOST_TEST(entry["misses"][0]["computed"] == "9.415192");
    BOOST_TEST(entry["repeats_print"] == false);
    check_has(entry["standing"],
              "1 known miss; on a model of the machine that was chosen from 204 models");
    check_has(shell("cacm check halley").output, "chosen because it matches");
    check_has(shell("cacm check alg167").output, "lgp30: 7 of 21");
    check_has(shell("cacm check halsys").output, "repeats the print; only with our erratum H-1");
    BOOST_TEST(answer("cacm check alg316")["entries"][0]["repeats_print"].is_null());

    const Json steep = answer("cacm check alg203")["entries"][0];
    check_has(steep["readings"][0], ": 299, 0.008");
    BOOST_TEST(steep["published"]["agree"] == 0);
}

BOOST_AUTO_TEST_CASE(the_published_case_is_the_page_line_for_line) {
    const std::map<std::string, int> differing{
        {"halley", 0}, {"halsys", 0}, {"systest", 0}, {"alg158", 0}, {"alg169", 0}, {"alg167", 1},
        {"alg168", 0}, {"alg041", 1}, {"alg045", 1},  {"alg203", 3}, {"snto", 18}};
    const Json entries = answer("cacm list")["entries"];
    for (const Json& entry : entries) {
        const std::string driver = entry["driver"];
        if (!differing.contains(driver)) {
            check_refusal(driver + " --published", "the print has no answer", 1);
            continue;
        }
        const std::string diff = fmt::format(
            "{0} --published | diff - '{1}/expected_output/published/{0}.txt' | grep -c ", driver,
            source_folder);
        for (const char* side : {"'^<'", "'^>'"})
            BOOST_TEST(std::stoi(shell(diff + side).output) == differing.at(driver), driver);
        // systest's figures are small whole numbers in any arithmetic.
        if (driver == "systest" || driver == "snto") continue;
        const std::string other = driver == "alg045" ? "lgp30" : "single";
        BOOST_TEST(
            answer(driver + " --published")["output"] !=
                answer(fmt::format("{} --published --arithmetic {}", driver, other))["output"],
            driver);
    }
    check_refusal("alg314 --published", "GNU MARST", 1);
    check_refusal("alg168 --published --z 3", "no problem");
    check_refusal("alg316 --arithmetic larc", "not one of");
}

BOOST_AUTO_TEST_CASE(the_rest_of_a_page_must_be_the_same) {
    const Json entry = check_altered("alg167", "published/alg167.txt", "74.20658", "74.20659");
    BOOST_TEST(entry["differences"][0]["name"] == "the rest of line 7");
}

BOOST_AUTO_TEST_CASE(quoted_figures_are_on_the_page_and_are_not_ours) {
    check_has(read_file(source_folder + "/expected_output/published/snto.txt"), "3.308E-6");
    BOOST_TEST(shell("snto --published").output.find("3.308E-6") == std::string::npos);
    const Json entry = answer("cacm check snto")["entries"][0];
    BOOST_TEST(entry["published"]["total"] == 45);
    check_has(entry["standing"], "7 of the matches follow from the inputs");
}

BOOST_AUTO_TEST_CASE(a_published_file_of_named_lines_still_opens) {
    shell(fmt::format("cp -R '{}/expected_output' copy", source_folder));
    write_file("copy/published/alg317.txt", "# A comment.\nthe first: 1 2 3\n");
    write_file("copy/checks/alg317.json", R"({"runs": [{"arguments": ["--n", "3", "--k", "0"],
        "figures": [{"published": "the first", "key": "/v"}]}]})");
    BOOST_TEST(answer("cacm check --expected copy alg317")["entries"][0]["published"]["agree"] ==
               3);
}

BOOST_AUTO_TEST_CASE(the_first_screen_is_short_but_hides_no_difference) {
    check_altered("alg316", "alg316.txt", "1.414213562", "1.414213563");
    const std::string screen = shell("cacm check --expected copy").output;
    BOOST_TEST(std::count(screen.begin(), screen.end(), '\n') <= 40);
    check_has(screen, "1.414213563");
    const auto count = answer("cacm list")["entries"].size();
    check_has(screen, fmt::format("{} of {} entries pass", count - 1, count));
}

BOOST_AUTO_TEST_CASE(bad_requests) {
    check_refusal("cacm check alg999", "no entry");
    check_refusal("cacm check --expected nowhere", "not a folder");
    check_refusal("mkdir empty; cacm check alg316 --expected empty", "failed", 1);
    check_refusal("cacm frobnicate", "command");
}

BOOST_AUTO_TEST_CASE(the_first_reference_runs_are_unaltered) {
    const auto path = outside_data("reference/runs.jsonl");
    if (!path) return;
    std::istringstream theirs(read_file(*path));
    std::istringstream ours(read_file(source_folder + "/expected_output/reference/runs.jsonl"));
    for (Json their, our; theirs >> std::ws && !theirs.eof();) {
        theirs >> their;
        ours >> our;
        our.erase("trace");
        BOOST_TEST(our == their);
    }
}

BOOST_AUTO_TEST_CASE(the_first_call_that_differs_is_named) {
    const Json entry = check_altered("alg316", "reference/alg316.jsonl",
                                     "[1.2, 1.7, 3.3], [1.2012,", "[1.2, 1.7, 3.3], [1.2013,");
    BOOST_TEST(entry["differences"].size() == 1U);
    check_has(entry["differences"].dump(), "call 2");
}

BOOST_AUTO_TEST_SUITE_END()
