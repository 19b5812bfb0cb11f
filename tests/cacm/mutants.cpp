// The check of the listings, tried against seeded mutants of every translation.
#include <random>
#include <set>

#include <fstream>

#include "cacm/study/notation/comparison.hpp"
#include "cacm/study/notation/export.hpp"
#include "cacm/study/notation/scanner.hpp"
#include "common/cli/bad_input.hpp"
#include "support/shell.hpp"

BOOST_AUTO_TEST_SUITE(mutants)

using namespace cacm::drivers;
using namespace cacm::drivers::study;

namespace {

/// The file with `text` for one token, and every other token on its own line still.
std::string with_token(const Source& source, std::size_t at, const std::string& text) {
    std::vector<std::string> lines = source.lines;
    const int line = source.translation[at].line;
    lines[line - 1].clear();
    for (std::size_t i = 0; i < source.translation.size(); ++i) {
        const Token& token = source.translation[i];
        if (token.line == line) lines[line - 1] += " " + (i == at ? text : token.shown);
    }
    return join(lines, "\n");
}

/// Whether the token follows `name`, in the same statement or procedure type.
bool is_within(const Tokens& tokens, std::size_t at, const char* name) {
    for (std::size_t i = at + 1; i-- > 0;) {
        if (tokens[i].shown == name) return true;
        if (i < at && (tokens[i].is(";") || (tokens[i].is(">") && tokens[i - 1].is(")") &&
                                             name == std::string("Procedure"))))
            return false;
    }
    return false;
}

/// Whether such a mutant computes what the original does, or cannot be compiled.
bool is_harmless(const Tokens& tokens, std::size_t at, const std::string& text, bool is_pascal) {
    const std::string& old = tokens[at].shown;
    const auto both_in = [&](const std::set<std::string>& alike) {
        return alike.contains(old) && alike.contains(text);
    };
    return is_within(tokens, at, "require") ||     // It can only refuse more, or fewer.
           is_within(tokens, at, "Procedure") ||   // The types must fit the calls.
           is_within(tokens, at, "common_dim") ||  // Any operand has the same DIM.
           (at + 2 < tokens.size() && tokens[at + 2].shown == "dim") ||  // Likewise.
           is_within(tokens, at, "throw") || both_in({"const", "inline", ""}) ||
           (text.empty() && old == ";" && tokens[at - 1].is(":")) ||
           (text.empty() && old == "&" && is_pascal && is_within(tokens, at, "const")) ||
           both_in({"int", "Integer"}) || both_in({"Array", "CheckedArray"}) ||
           (tokens[at].kind == Token::Kind::string && tokens[at - 2].shown == "edition") ||
           (tokens[at].kind == Token::Kind::number && scan(text, Language::cpp, 1).size() == 1 &&
            scan(text, Language::cpp, 1)[0].text == tokens[at].text);
}

bool is_caught(const Entry& entry, const std::vector<Listing>& listings) {
    try {
        return tally(compare(read_translation(entry, "library"), listings)).differences > 0;
    } catch (const BadInput&) {
        return true;
    }
}

}  // namespace

BOOST_AUTO_TEST_CASE(each_is_caught_or_changes_nothing) {
    shell("cp -r '" + source_folder +
          "/algorithms' library && cacm study --export listings && "
          "cacm study --export listings --corrected");
    const Archive archive(CACM_BIN);
    const Listings listings = read_listings("listings", archive.entries);
    const int count = std::getenv("CACM_MUTANTS") ? std::stoi(std::getenv("CACM_MUTANTS")) : 120;
    std::mt19937 random(1963);
    for (const auto& [driver, own] : listings.by_entry) {
        const Entry entry = archive.select({driver})[0];
        BOOST_TEST_REQUIRE(!is_caught(entry, own));
        const Translation translation = read_translation(entry, "library");
        for (int trial = 0; trial < count; ++trial) {
            const TranslatedFile& file = translation.files[random() % translation.files.size()];
            const Tokens& tokens = file.source.translation;
            const std::size_t at = random() % (tokens.size() - 1);
            const auto holds_it = [&](const Routine& routine) {
                return routine.statements.front().tokens.front().line <= tokens[at].line &&
                       tokens[at].line <= routine.statements.back().tokens.back().line;
            };
            if (tokens[at].kind == Token::Kind::comment ||
                std::ranges::none_of(file.routines.corrected, holds_it))
                continue;
            const Token* other = nullptr;
            while (!other || other->kind != tokens[at].kind)
                other = &tokens[random() % (tokens.size() - 1)];
            const std::string text = trial % 4 == 0 ? "" : other->shown;
            if (text == tokens[at].shown) continue;
            const std::string path = replace_all(file.source.name, "algorithms/", "library/");
            std::ofstream(path) << with_token(file.source, at, text);
            BOOST_TEST((is_caught(entry, own) ||
                        is_harmless(tokens, at, text, translation.language == Language::pascal)),
                       path << ":" << tokens[at].line << ": '" << tokens[at].shown << "' to '"
                            << text << "' in " << file.source.lines[tokens[at].line - 1]);
            std::ofstream(path) << join(file.source.lines, "\n");
        }
    }
    BOOST_TEST(listings.by_entry.size() >= 15);
}

BOOST_AUTO_TEST_CASE(racket_catches_an_altered_translation) {
    if (shell("command -v racket").status != 0) {
        std::puts("SKIPPED: racket is not on the PATH");
        return;
    }
    const std::string certify = fmt::format(
        "python3 -B '{}/tests/certify/certify.py' --programs '{}' alg206 --count 1 --sources "
        "library",
        source_folder, CACM_BIN);
    shell("cp -r '" + source_folder + "/algorithms' library");
    BOOST_TEST(shell(certify).status == 0);
    shell("sed -i 's/r <= 26/r <= 25/' library/alg206.cpp");
    const Finished altered = shell(certify);
    BOOST_TEST(altered.status == 1);
    check_has(altered.output, "DIFFERS: alg206--0.5, printed: arccos");
}

BOOST_AUTO_TEST_CASE(free_pascal_catches_an_altered_translation) {
    if (shell("command -v fpc").status != 0) {
        std::puts("SKIPPED: fpc is not on the PATH");
        return;
    }
    const std::string certify = fmt::format(
        "python3 -B '{}/tests/certify/certify.py' --programs '{}' halsys --count 1 --sources "
        "library",
        source_folder, CACM_BIN);
    shell("cp -r '" + source_folder + "/algorithms' library");
    BOOST_TEST(shell(certify).status == 0);
    shell("sed -i 's/Real(0.5_d)/Real(0.51_d)/' library/halsys.cpp");
    const Finished altered = shell(certify);
    BOOST_TEST(altered.status == 1);
    check_has(altered.output, "DIFFERS: halsys-seed-1-1");
}

// Each of these compiles, or nearly, and leaves every statement of the old text as it was.
BOOST_AUTO_TEST_CASE(changes_of_meaning_outside_the_statements) {
    const std::vector<std::array<std::string, 3>> changes{
        {"alg316.cpp", "int km{}, kmax{}", "int j{};  // Only for 316-1.\nint km{}, kmax{}"},
        {"alg316.cpp", "Real f{}, hold{}", "int numsig{};  // Only for 316-1.\nReal f{}, hold{}"},
        {"alg316.cpp", "int converge{}", "int converge"},
        {"alg316.cpp", "Real& y, int k)>", "Real y, int k)>"},
        {"alg316.cpp", "namespace cacm {", "namespace cacm { double abs(double) { return 1; }"},
        {"alg316.cpp", "namespace cacm {", "namespace cacm {\nusing other::power;"},
        {"alg316.cpp", "namespace cacm {", "#pragma GCC optimize(\"fast-math\")\nnamespace cacm {"},
        {"alg316.cpp", "    maxit = m;",
         "// Departure from: maxit := m\nthrow ArithmeticError(\"\");"},
        {"alg316.hpp", "Edition::printed", "Edition::corrected"},
        {"alg316.hpp", "Edition::printed", "Edition(1)"},
        {"alg316.hpp", "#pragma once", "#pragma once\n#define abs"},
        {"alg316.hpp", "int n, int& maxit, int numsig", "int numsig, int& maxit, int n"},
        {"alg317.cpp", "Integer q{}, r{}", "int q{}, r{}"},
        {"alg317.cpp", "(int n, Integer k,", "(int n, int k,"},
        {"alg317.hpp", "namespace cacm {", "namespace cacm {\nusing BigInteger = long;"},
        {"alg314.hpp", "    exit, ", "    fails, exit, "},
        {"alg314.hpp", "cacm::eqnsolve<Real>", "nullptr"},
        {"systest.hpp", "= Edition::corrected", "= Edition::printed"},
        {"halsys.cpp", "M{.solver = console.solver}", "M"},
        {"halsys.cpp", "int I{};", "int I{}, i{};"}};
    shell("cp -r '" + source_folder + "/algorithms' library && cacm study --export listings");
    for (const auto& [file, from, to] : changes) {
        const std::string text = read_file("library/" + file);
        check_has(text, from);
        std::ofstream("library/" + file) << replace_all(text, from, to);
        const std::string entry = file.substr(0, file.find('.'));
        BOOST_TEST(
            shell("cacm study --check --listings listings --sources library " + entry).status != 0,
            file << ": " << to);
        std::ofstream("library/" + file) << text;
    }
    answer("cacm study --check --listings listings --sources library");
}

BOOST_AUTO_TEST_SUITE_END()
