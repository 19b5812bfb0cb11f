// cacm check and cacm list, and the golden files.
#include "support/shell.hpp"

namespace {

/// Checks a copy of the expected output in which one thing is changed.
Json check_altered(const std::string& entry, const std::string& file, const std::string& from,
                   const std::string& to) {
    shell(fmt::format("rm -rf copy; cp -R '{}/expected_output' copy", source_folder));
    const std::string text = read_file("copy/" + file);
    check_has(text, from);
    write_file("copy/" + file, replace_all(text, from, to));
    return answer("cacm check --expected copy " + entry, "", 1)["entries"][0];
}

}  // namespace

BOOST_AUTO_TEST_SUITE(check)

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
    BOOST_TEST(entry["published"]["agree"] == 7);
    BOOST_TEST(entry["misses"].size() == 14);
    check_has(shell("cacm check halley").output, "chosen because it matches");
    check_has(shell("cacm check alg167").output, "lgp30: 7 of 21");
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
        BOOST_TEST((read_file(*path) ==
                    read_file(source_folder + "/expected_output/reference/runs.jsonl")));
}

BOOST_AUTO_TEST_SUITE_END()
