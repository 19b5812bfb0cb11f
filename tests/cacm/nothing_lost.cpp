// `cacm study` replaces only its own files, and loses no steps.
#include "support/shell.hpp"

BOOST_AUTO_TEST_SUITE(nothing_lost)

BOOST_AUTO_TEST_CASE(a_users_file_is_never_replaced) {
    for (const auto& [command, file] : std::vector<std::pair<std::string, std::string>>{
             {"cacm study --export d", "d/alg316.a60"},
             {"cacm study --export d", "d/halsys.pas"},
             {"cacm study alg317 --export d --for marst", "d/alg317.alg"},
             {"cacm study alg317 --html d", "d/index.html"},
             {"cacm study alg317 --html d", "d/alg317.html"},
             {"cacm study alg317 --html d", "d/study.css"}}) {
        shell("rm -rf d; mkdir d; echo mine > " + file);
        check_refusal(command, file + " may hold your own work");
        BOOST_TEST(shell("cat d/*").output == "mine\n");

        shell("rm " + file);
        for (int time = 0; time < 2; ++time) BOOST_TEST(shell(command).status == 0);
        shell("echo ' ' >> " + file);
        check_refusal(command, file + " may hold your own work");
    }
}

BOOST_AUTO_TEST_CASE(a_limit_on_file_size_loses_no_steps) {
    const std::string count = "cacm study alg316 --steps | cksum";
    BOOST_TEST(shell("(ulimit -f 4; " + count + ") | cat").output == shell(count).output);
}

BOOST_AUTO_TEST_CASE(a_long_declaration_is_shown_once) {
    std::string names;
    for (int i = 0; i < 5000; ++i) names += fmt::format("extra{}, ", i);
    shell("cacm study alg317 --export d");
    const std::string listing = read_file("d/alg317.a60");
    const std::string longer =
        cacm::drivers::replace_all(listing, "integer i, ", "integer i, " + names);
    BOOST_TEST_REQUIRE(longer != listing);
    const Finished run = shell("cat > d/alg317.a60; cacm study --check --listings d", longer);
    BOOST_TEST(run.status == 1);
    check_has(run.output, "DIFFERS: extra4999");
    BOOST_TEST(run.output.size() < 20 * longer.size());
}

// The pages from before version 1.0.0 have our head, and no checksum.
BOOST_AUTO_TEST_CASE(an_older_site_is_left_whole) {
    answer("cacm study alg317 --html d");
    const std::string before = shell("sed -i '/^<!--$/d; /Checksum/d' d/*.html; cksum d/*").output;
    check_refusal("cacm study alg317 --html d", "may hold your own work");
    check_refusal("cacm study alg316 --html d", "may hold your own work");
    BOOST_TEST(shell("cksum d/*").output == before);
}

BOOST_AUTO_TEST_CASE(a_failed_write_keeps_the_page_with_the_users_runs) {
    const std::string add = "cacm study alg317 --steps --html d -- --n ";
    const std::string before = shell(add + "2 > /dev/null; ls -A d; cksum d/*").output;
    const Finished run = shell("ulimit -f 4; " + add + "3");
    BOOST_TEST(run.status == 1);
    check_has(run.errors, "cannot write");
    BOOST_TEST(shell("ls -A d; cksum d/*").output == before);
}

BOOST_AUTO_TEST_SUITE_END()
