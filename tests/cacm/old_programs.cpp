// cacm study --export --for, and listings as people type them. `./run certify` runs many more.
#include <regex>

#include "support/shell.hpp"

BOOST_AUTO_TEST_SUITE(old_programs)

namespace {

bool lacks(const std::string& compiler) {
    if (shell("command -v " + compiler).status == 0) return false;
    std::printf("SKIPPED: %s is not on the PATH\n", compiler.c_str());
    return true;
}

const std::string two_curves = " -f 'x*y - 3' -f '{x + y^2} = 7' --start x=2,y=3";

}  // namespace

BOOST_AUTO_TEST_CASE(racket_gives_the_drivers_answer) {
    if (lacks("racket")) return;
    BOOST_TEST(shell("cacm study alg316 --export out --for racket --" + two_curves).status == 0);
    const Json ours = answer("alg316" + two_curves);
    BOOST_TEST(shell("racket out/alg316.rkt").output ==
               fmt::format("x = {}\ny = {}\ncalls = {}\nsingular = 1\nmaxit = {}\n",
                           ours["x"][0].dump(), ours["x"][1].dump(), ours["calls"].dump(),
                           ours["maxit"].dump()));

    write_file("run.csv", "t,y\n1,3.2\n2,1.7\n3,1.3\n4,0.5\n");
    const std::string fit =
        " --model 'y = a*exp(-b*t)' --data run.csv --start a=1,b=0.1 --differences central "
        "--corrected";
    BOOST_TEST(shell("cacm study alg315 --export out --for racket --" + fit).status == 0);
    check_has(shell("racket out/alg315.rkt").output,
              "b = " + answer("alg315" + fit)["x"][1].dump());
}

BOOST_AUTO_TEST_CASE(the_opening_comment_has_a_command_that_works) {
    if (lacks("fpc")) return;
    BOOST_TEST(shell("cacm study halsys --export . --for fpc --" + two_curves).status == 0);
    const Finished run = shell("eval \"$(sed -n 's/  To run it: //p' halsys.pas)\"");
    BOOST_TEST(run.status == 0, run.output);
    check_has(run.output, "X[ 2] =  2.39766");
}

BOOST_AUTO_TEST_CASE(every_translation_has_a_program) {
    const auto count = [](const char* compiler) {
        return answer(fmt::format("cacm study --export out --for {}", compiler))["files"].size();
    };
    const Json entries = answer("cacm list")["entries"];
    const auto is_translation = [](const Json& entry) { return entry["kind"] == "translation"; };
    BOOST_TEST(count("racket") + count("fpc") ==
               std::count_if(entries.begin(), entries.end(), is_translation));
    BOOST_TEST(count("marst") == count("racket"));
    check_has(read_file("out/alg314.alg"), "The label inline, which is MARST's own word");
}

BOOST_AUTO_TEST_CASE(what_a_compiler_cannot_express) {
    const auto refused = [](const std::string& entry, const std::string& words,
                            const std::string& cause) {
        const Finished run = shell("cacm study " + entry + " --export out --for " + words);
        BOOST_TEST(run.status == 2, words);
        check_has(run.errors, cause);
    };
    refused("alg316", "fpc", "no compiler of ALGOL 60");
    refused("halsys", "racket", "no compiler of Pascal-SC");
    refused("alg316", "gcc", "not one of");
    refused("snto", "racket", "not a translation");
    refused("alg316", "racket -- -f 'erf(x1)' --start 1", "ALGOL 60 has no function erf");
    refused("halsys", "fpc -- -f 'tan(x1)'", "Pascal-SC has no function tan");
    refused("alg316", "marst -- --arithmetic lgp30", "only double");
    refused("alg315", "marst -- -f x1 --start 1 --der", "automatic derivatives");
    refused("alg317", "marst -- --n 20 --k 1e12", "MARST's integers");
    refused("alg316", "racket -- -f x1 --start 1 --frobnicate 2", "not an option");
    BOOST_TEST(!std::filesystem::exists("out"));
}

BOOST_AUTO_TEST_CASE(no_file_of_the_users_is_lost) {
    const std::string command = "cacm study halsys --export . --for fpc";
    answer("cacm study halsys --export .");
    answer(command);
    answer(command);
    shell("echo '{ mine }' >> halsys.pas");
    check_refusal(command, "your own work");
    check_has(read_file("halsys.pas"), "{ mine }");
}

BOOST_AUTO_TEST_CASE(listings_as_people_type_them) {
    const std::string keywords =
        R"(\b(begin|end|real|integer|Boolean|array|procedure|value|label|switch|if|then|else|for|step|until|do|true|false|comment|go to)\b)";
    answer("cacm study --export plain");
    shell("sed -i '1i\\\\' plain/*.pas");  // The title will take this line.
    const Json plain = answer("cacm study --check --listings plain")["entries"];
    for (const std::string marked : {R"(\U\1)", R"('\U\1')", R"('\1')", R"(\u\1)"}) {
        write_file("script", fmt::format("1i ALGORITHM 1; a procedure for anything, by "
                                         "O'Neil\\n\ns/{}/{}/g\ns/'GO TO'/'GOTO'/\n",
                                         keywords, marked));
        shell(
            "rm -rf typed; cp -r plain typed; sed -E -i -f script typed/*.a60; sed -i '1c APPENDIX "
            "E. The program' typed/*.pas");
        BOOST_TEST(answer("cacm study --check --listings typed")["entries"] == plain, marked);
        shell("sed -i 's/x + 1/x + 2/' typed/alg317.a60");
        check_refusal("cacm study --check --listings typed", "the listings differ for alg317", 1);
    }
}

BOOST_AUTO_TEST_CASE(an_export_keeps_letters_beyond_ascii) {
    shell("cacm study alg315 --export out --for marst -- -f 'exp(θ) - 2' --start θ=1");
    for (const char* words : {"Späth", "exp(θ)", "\"θ = \"", "exponential(x[1])"})
        check_has(read_file("out/alg315.alg"), words);
    shell("cacm study alg316 --export out --for marst");
    check_has(read_file("out/alg316.alg"), "appendix(x, y, k); value k;");
}

BOOST_AUTO_TEST_CASE(a_pascal_program_ends_as_its_driver_does) {
    if (shell("command -v fpc").status != 0) {
        std::puts("SKIPPED: there is no fpc");
        return;
    }
    BOOST_TEST_REQUIRE(shell("cacm study halsys --export . --for fpc -- -f 'exp(x) - 2' --start "
                             "x=800 && fpc halsys.pas")
                           .status == 0);
    for (const auto& [typed, cause] : {std::pair("800 Y N", "overflowed"),
                                       {"0x10 N", "is not a number"},
                                       {"1,5 Y N", "expected a letter"},
                                       {"1e999 N", "too large"},
                                       {"1d0 Y N", ""}}) {
        const Finished old = shell("./halsys", typed);
        BOOST_TEST(
            old.status ==
                shell("halsys -f 'exp(x1) - 2' --interactive --arithmetic double", typed).status,
            typed);
        check_has(old.errors, cause);
        BOOST_TEST((old.output + old.errors).find("Runtime error") == std::string::npos);
    }
}

BOOST_AUTO_TEST_CASE(a_faithful_listing_in_another_style_is_equal) {
    shell("cacm study alg316 --export d; rm d/*appendix*");
    const std::string exported = read_file("d/alg316.a60");
    const std::string plain =
        replace_all(exported.substr(exported.find("procedure ")), "comment the user's own;", "");
    const std::regex keyword(
        R"(\b(procedure|begin|end|if|then|else|for|step|until|do|go to|integer|real|array|value)\b)");
    const auto styled = [&](const std::function<std::string(const std::string&)>& style) {
        std::string text;
        std::size_t done = 0;
        for (std::sregex_iterator each(plain.begin(), plain.end(), keyword), end; each != end;
             ++each) {
            text += each->prefix().str() + style(each->str());
            done = each->position() + each->length();
        }
        return text + plain.substr(done);
    };
    const auto each_letter = [](const char* pattern) {
        return [=](const std::string& word) {
            return std::regex_replace(word, std::regex("[a-z]"), pattern);
        };
    };
    const auto changed = [&](const char* from, const char* to) {
        BOOST_TEST(plain.find(from) != plain.npos, from);
        return replace_all(plain, from, to);
    };
    const std::string check = "cat > d/alg316.a60; cacm study --check --listings d";
    for (const std::string& text :
         {changed("dermax", "der max"), changed("≤", "≦"), changed("≥", "≧"), changed("⏨", "#"),
          changed("1.0⏨20", "₁₀20"),
          styled([](const std::string& word) { return '"' + word + '"'; }),
          styled([](const std::string& word) { return '_' + word + '_'; }),
          styled(each_letter("$&\u0332")), styled(each_letter("_$&"))})
        answer(check, text);
    check_refusal(check, "names in capitals", 2, cacm::drivers::upper_case(plain));
    check_refusal(check, "the listings differ", 1, changed("dermax := test", "der max := tests"));
}

BOOST_AUTO_TEST_SUITE_END()
