// The commands in the README, the manual and the certifications do what they say.
#include <regex>

#include "support/shell.hpp"

namespace fs = std::filesystem;

namespace {

std::vector<fs::path> pages() {
    std::vector<fs::path> found{source_folder + "/README.md"};
    for (const char* folder : {"/docs", "/certifications"}) {
        for (const auto& file : fs::directory_iterator(source_folder + folder)) {
            if (file.path().extension() == ".md") found.push_back(file);
        }
    }
    return found;
}

std::vector<std::string> blocks(const std::string& text, const std::string& language) {
    std::vector<std::string> found;
    const std::string opening = "```" + language + "\n";
    for (std::size_t at = text.find(opening); at != std::string::npos;
         at = text.find(opening, at)) {
        at += opening.size();
        found.push_back(text.substr(at, text.find("```", at) - at));
    }
    return found;
}

void imitate_the_checkout() {
    shell(fmt::format("mkdir build; ln -s '{}' build/bin; ln -s '{}/expected_output' .", CACM_BIN,
                      source_folder));
}

}  // namespace

BOOST_AUTO_TEST_SUITE(manual)

BOOST_AUTO_TEST_CASE(each_certification_has_a_command_that_works) {
    imitate_the_checkout();
    for (const fs::path& page : pages()) {
        if (page.parent_path().filename() != "certifications") continue;
        const Finished run = shell(blocks(read_file(page), "sh").at(0));
        BOOST_TEST((run.status == 0 && !run.output.empty()), page << run.errors);
    }
}

// In a console block, the lines after "$ " and "> " are commands, and the rest is their output.
BOOST_AUTO_TEST_CASE(transcripts_are_true) {
    imitate_the_checkout();
    int count = 0;
    for (const fs::path& page : pages()) {
        for (const std::string& block : blocks(read_file(page), "console")) {
            std::string commands = "exec 2>&1\n", output;
            bool continues = false;
            for (const std::string& line : cacm::drivers::split(block, '\n')) {
                const bool is_command = line.starts_with("$ ") || continues;
                (is_command ? commands : output) += (is_command ? line.substr(2) : line) + "\n";
                continues = is_command && (line.ends_with('\\') || line.ends_with('|'));
            }
            BOOST_TEST(shell(commands).output + "\n" == output);
            ++count;
        }
    }
    BOOST_TEST(count >= 3);
}

BOOST_AUTO_TEST_CASE(links_lead_somewhere) {
    const std::regex link(R"(\]\(([\w./-]+)[#)])");
    int count = 0;
    for (const fs::path& page : pages()) {
        const std::string text = read_file(page);
        for (std::sregex_iterator each(text.begin(), text.end(), link), end; each != end;
             ++each, ++count)
            BOOST_TEST(fs::exists(page.parent_path() / each->str(1)),
                       page << " links to " << each->str(1));
    }
    BOOST_TEST(count > 0);
}

BOOST_AUTO_TEST_SUITE_END()
