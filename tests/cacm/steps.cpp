// Runs that are recorded statement by statement, and the explanations beside them.
#include <set>

#include "cacm/study/explanation.hpp"
#include "cacm/study/notation/read_back.hpp"
#include "cacm/study/notation/translation.hpp"
#include "support/shell.hpp"

BOOST_AUTO_TEST_SUITE(steps)

using namespace cacm::drivers;
using namespace cacm::drivers::study;

namespace {

/// The last value that the steps gave to each name.
Json final_values(const Json& steps) {
    Json values;
    for (const Json& step : steps) values.update(step["set"]);
    return values;
}

struct Run {
    std::string entry, words;
    std::map<std::string, std::string> results;  // From a place in the driver's JSON to a name.
};

const std::string circle = "-f 'x^2 + y^2 = 4' -f 'exp(x) + y = 1' --start x=1,y=-2";
const std::string bowl = "-f '(x - 1)^2 + 3*(y - 2)^2 + x*y' ";
const std::map<std::string, std::string> root{{"/x/0", "x[1]"}, {"/x/1", "x[2]"}};
const std::map<std::string, std::string> minimum{
    {"/x/0", "xmin[1]"}, {"/x/1", "xmin[2]"}, {"/fmin", "fmin"}};
const std::vector<Run> runs{
    {"alg041", "--matrix matrix", {{"/determinant", "determinant"}}},
    {"alg045",
     "--corrected --loan 875.65 --periods 8 --rates 0.08,0.05 --bands 500 --tol 2.19",
     {{"/m", "m"}}},
    {"alg129", "-f '(x - 1)^2 + 2*(y - 3)^2' --corrected --b1 x=0,y=0 --t1 4,4", minimum},
    {"alg202", "--n 3", {{"/S/15", "S[1]"}, {"/S/16", "S[2]"}, {"/S/17", "S[3]"}}},
    {"alg203", bowl + "--start x=3,y=3 --eps 1e-5", minimum},
    {"alg204", bowl + "--start x=3,y=3 --eps 1e-5 --dx 1e-7", minimum},
    {"alg205", bowl + "--start x=3,y=3 --eps 1e-5 --corrected", minimum},
    {"alg206",
     "--corrected --x 0.3 --arithmetic ibm7090",
     {{"/arccos", "arccos"}, {"/arcsin", "arcsin"}}},
    {"alg314", circle, root},
    {"alg315", circle + " --arithmetic wide", root},
    {"alg316", circle + " --arithmetic pascal-sc", root},
    {"alg317", "--n 25 --k 1e24", {{"/v/0", "v[1]"}, {"/v/24", "v[25]"}}},
    {"halley", "--start 3,1", {{"/x/0", "X.F"}, {"/x/1", "Y.F"}}},
    {"halsys", circle, {{"/x/0", "X[1].F"}, {"/x/1", "X[2].F"}}},
    {"systest",
     circle,
     {{"/f/1", "F[2].F"}, {"/df/1/0", "F[2].DF[1]"}, {"/hf/1/0/0", "F[2].HF[1,1]"}}}};

std::vector<std::string> faults_in(const Entry& entry, const Archive& archive) {
    const auto meanings = explanation_of(entry).meanings;
    const TranslatedFile file = read_translation(entry, archive.data / "algorithms").files[0];
    std::set<std::string> names;
    std::vector<std::string> faults;
    const auto require_meaning = [&](const std::string& name) {
        if (!meanings.contains(name)) faults.push_back("unexplained: " + name);
    };
    for (const Routine& routine : file.routines.corrected) {
        for (const Statement& statement : routine.statements) {
            for (const Token& token : statement.tokens) {
                if (token.kind != Token::Kind::name) continue;
                names.insert(token.text);
                if (statement.role == Statement::Role::label) require_meaning(token.text);
                const bool is_heading = statement.role == Statement::Role::heading &&
                                        language_of(entry) == Language::algol;
                if (is_heading && token.text != routine.name) require_meaning(token.text);
            }
        }
    }
    for (const Scope& scope :
         read_marks(file.source, language_of(entry), cacm::Edition::printed).scopes) {
        for (const std::string& name : scope.parameters) require_meaning(name);
    }
    for (const auto& [name, meaning] : meanings) {
        if (!names.contains(name)) faults.push_back("gone: " + name);
    }
    return faults;
}

}  // namespace

BOOST_AUTO_TEST_CASE(each_record_ends_with_the_drivers_own_result) {
    shell("printf '0 0.2 1\n0.7 1 1\n2 1 3.1\n' > matrix");
    for (const auto& [entry, words, results] : runs) {
        BOOST_TEST_INFO_SCOPE(entry);
        const Json plain = answer(fmt::format("{} {}", entry, words));
        const Json record =
            answer(fmt::format("cacm study {} --steps --max-steps 50000 -- {}", entry, words));
        const Json values = final_values(record["steps"]);
        for (const auto& [place, name] : results) {
            BOOST_TEST(values.at(name) == plain.at(Json::json_pointer(place)));
            BOOST_TEST(values.at(name) == record["result"].at(Json::json_pointer(place)));
        }
    }
}

BOOST_AUTO_TEST_CASE(a_step_has_its_line_its_text_and_its_changes) {
    const Json steps = answer("cacm study alg316 --steps -- -f 'x^2 = 2' --start x=1")["steps"];
    const auto lines = split(read_file(source_folder + "/algorithms/alg316.cpp"), '\n');
    BOOST_TEST(lines.at(steps[9]["line"].get<int>() - 1) ==
               "            evaluatekthfunction(x, f, k);");
    BOOST_TEST(steps[9]["text"] == "evaluatekthfunction(x, f, k)");
    BOOST_TEST(steps[9]["set"] == Json({{"f", -1.0}}));
    BOOST_TEST(steps[8]["set"] == Json::object());
    BOOST_TEST(steps[11]["set"] == Json({{"tally", 0}}));
    check_has(shell("cacm study alg316 --steps --corrected -- -f 'x^2 = 2' --start x=1").output,
              "if abs(temp[i] − x[i]) > relconvg × abs(x[i]) then");
    check_has(shell("cacm study 41 --steps -- --matrix -", "1 2\n3 4\n").output,
              "determinant = -2");
}

BOOST_AUTO_TEST_CASE(a_long_run_is_cut) {
    const Json record = answer("cacm study alg202 --steps -- --n 15");
    BOOST_TEST(record["cut"] == true);
    BOOST_TEST(record["steps"].size() == 10'000);
    check_has(shell("cacm study alg317 --steps --max-steps 7 -- --n 3000").output,
              "cut here, after 7 steps. Only the first 2000 elements of v");
    shell("cacm study alg202 --steps --max-steps 25000 --html site -- --n 9");
    BOOST_TEST(std::stoi(shell("wc -c < site/alg202.html").output) < 1'000'000);
    check_has(shell("cat site/alg202.html").output, "The run is cut here, after 1");
}

BOOST_AUTO_TEST_CASE(the_drivers_failures_come_through) {
    check_refusal("cacm study alg316 --steps -- -f 'x^' --start x=1", "bad formula at character 3");
    check_refusal("cacm study alg316 --steps -- -f 'x^2 + 1' --start x=1 --maxit 3", "not a root",
                  1);
    check_refusal("cacm study alg045 --steps -- --loan 9 --periods 2 --rates 0.1",
                  "does not call the printed");
    check_refusal("cacm study halley --steps -- -f x --start x=1", "halsys takes any");
    check_refusal("cacm study snto --steps", "not a translation");
    check_refusal("cacm study --steps", "one entry");
    check_refusal("cacm study alg317 -- --n 3", "need --steps");
}

BOOST_AUTO_TEST_CASE(every_parameter_and_label_is_explained) {
    const Archive archive(CACM_BIN);
    for (const Entry& entry : archive.entries) {
        BOOST_TEST_INFO_SCOPE(entry.driver);
        BOOST_TEST(explanation_of(entry).idea.size() > 400);
        if (is_translation(entry)) BOOST_TEST(join(faults_in(entry, archive), "; ") == "");
    }
    Entry altered = archive.select({"alg316"})[0];
    altered.certification = replace_all(altered.certification, "| `SING` |", "| `SONG` |");
    BOOST_TEST(join(faults_in(altered, archive), "; ") == "unexplained: SING; gone: SONG");
}

BOOST_AUTO_TEST_CASE(each_entry_has_its_setting_and_each_erratum_its_finder) {
    const Archive archive(CACM_BIN);
    for (const Entry& entry : archive.entries) {
        const Explanation explanation = explanation_of(entry);
        BOOST_TEST(explanation.setting.size() > 150, entry.driver);
        for (const std::string& line : split(explanation.errata, '\n')) {
            if (line.starts_with("- **")) check_has(line, "** (found by ");
        }
    }
}

BOOST_AUTO_TEST_CASE(a_test_tells_how_it_came_out) {
    const auto outcomes = [](const std::string& words, const std::string& begins) {
        std::string found;
        const Json run = Json::parse(shell("cacm study --json --steps " + words).output);
        for (const Json& step : run["steps"]) {
            const std::string text = step["text"];
            const auto is = [&](const char* word) { return text.starts_with(word); };
            BOOST_TEST(
                step.contains("outcome") == (is("if ") || is("IF ") || is("for ") || is("FOR ") ||
                                             is("WHILE ") || is("UNTIL ") || is("go to if")),
                text);
            if (text.starts_with(begins)) found += step["outcome"] ? 'T' : 'F';
        }
        return found;
    };
    BOOST_TEST(outcomes("alg317 -- --n 3 --k 1", "if x = r") == "FTTT");
    BOOST_TEST(outcomes("alg317 -- --n 3 --k 1", "for i := n") == "TTTF");
    BOOST_TEST(outcomes("systest -- --interactive <<END\n1 1 2\nN\nEND\n", "UNTIL") == "FTFFT");
    BOOST_TEST(
        outcomes(
            "alg045 --corrected -- --loan 875.65 --periods 8 --rates 0.08,0.05 --bands 500 --tol 0",
            "go to if")
            .ends_with("TF"));
    BOOST_TEST(outcomes("alg314", "if count").ends_with("FT"));
}

BOOST_AUTO_TEST_CASE(the_users_own_descriptors_reach_the_driver) {
    write_file("matrix", "7 1\n1 7\n");
    check_has(shell("cacm study alg041 --steps -- --matrix /dev/fd/3 3< matrix").output,
              "determinant 48");
    const Finished closed = shell("cacm study alg041 --steps -- --matrix /dev/fd/3 3<&-");
    check_has(closed.errors, "cannot read /dev/fd/3");
}

BOOST_AUTO_TEST_CASE(a_recorder_that_is_killed) {
    // The recorder waits for its matrix, and is killed when it has opened the pipe.
    const Finished run = shell(
        "mkfifo pipe; cacm study alg041 --steps -- --matrix pipe & exec 4> pipe; pkill -KILL -P "
        "$!; wait $!");
    BOOST_TEST(run.status == 1);
    check_has(run.errors, "was killed by signal");
    BOOST_TEST(run.output == "");
}

BOOST_AUTO_TEST_CASE(the_calls_of_the_users_function_are_numbered) {
    for (const std::string& words :
         {"alg316 --steps -- " + circle, "alg204 --steps -- " + bowl + "--start x=3,y=3 --eps 0.01",
          "alg315 --steps -- --differences one-sided " + circle}) {
        const Json record = Json::parse(shell("cacm study --json " + words).output);
        int count = 0;
        for (const Json& step : record["steps"]) {
            if (!step.contains("call")) continue;
            BOOST_TEST(step["call"] == count + 1);
            count = step.value("last_call", count + 1);
        }
        BOOST_TEST(count == record["result"]["calls"]);
    }
    check_has(shell("cacm study alg316 --steps -- " + circle).output, "call 2: fplus = ");
}

BOOST_AUTO_TEST_SUITE_END()
