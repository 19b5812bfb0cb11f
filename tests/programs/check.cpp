// cacm check and cacm list, and the golden files.
#include <map>

#include "support/shell.hpp"

BOOST_AUTO_TEST_SUITE(check)

namespace {

/// Checks a copy of the expected output in which one thing is changed.
Json check_altered(const std::string& entry, const std::string& file, const std::string& from,
                   const std::string& to) {
    shell(fmt::format("rm -rf copy; cp -R '{}/expected_output' copy", source_folder));
    const std::string text = contents_of("copy/" + file);
    check_has(text, from);
    write_file("copy/" + file, replace_all(text, from, to));
    return answer("cacm check --expected copy " + entry, "", 1)["entries"][0];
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
    BOOST_TEST(reference_runs == 83);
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

BOOST_AUTO_TEST_CASE(a_malformed_file_is_named) {
    check_has(check_altered("alg317", "checks/alg317.json", "\"value\"", "\"worth\"")["message"],
              "copy/checks/alg317.json: key 'value' not found");
    check_has(check_altered("alg317", "checks/alg317.json", "\"runs\":", "runs")["message"],
              "copy/checks/alg317.json: parse error at line 2");
    check_has(check_altered("alg045", "reference/alg045.jsonl", "\"result\"", "\"r\"")["message"],
              "copy/reference/alg045.jsonl, line 1: key 'result' not found");
}

BOOST_AUTO_TEST_CASE(known_misses_are_shown_with_reasons) {
    const Json entry = answer("cacm check alg167")["entries"][0];
    BOOST_TEST(entry["published"]["agree"] == 20);
    BOOST_TEST(entry["misses"].size() == 1);
    BOOST_TEST(entry["misses"][0]["computed"] == "9.415192");
    BOOST_TEST(entry["repeats_print"] == false);
    check_has(entry["standing"], "1 known miss; fitted machine, best of 252");
    check_has(shell("cacm check halley").output, "chosen because it matches");
    check_has(shell("cacm check alg167").output, "lgp30: 7 of 21");
    check_has(shell("cacm check halsys").output, "repeats the print; erratum H-1");
    BOOST_TEST(answer("cacm check alg316")["entries"][0]["repeats_print"].is_null());

    const Json steep = answer("cacm check alg203")["entries"][0];
    check_has(steep["readings"][0], ": 299, 0.008");
    BOOST_TEST(steep["published"]["agree"] == 0);
}

BOOST_AUTO_TEST_CASE(the_published_case_is_the_page_line_for_line) {
    const std::map<std::string, int> differing{
        {"halley", 0}, {"halsys", 0}, {"systest", 0}, {"alg158", 0}, {"alg169", 0}, {"alg167", 1},
        {"alg168", 1}, {"alg041", 1}, {"alg045", 2},  {"alg203", 3}, {"snto", 17}};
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
        BOOST_TEST(answer(driver + " --published")["output"] !=
                       answer(driver + " --published --arithmetic single")["output"],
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

BOOST_AUTO_TEST_CASE(the_reference_runs_are_unaltered) {
    if (const auto path = outside_data("reference/runs.jsonl"))
        BOOST_TEST((contents_of(*path) ==
                    contents_of(source_folder + "/expected_output/reference/runs.jsonl")));
}

BOOST_AUTO_TEST_SUITE_END()
