// The commands in the README, the manual and the certifications do what they say.
#include <algorithm>
#include <regex>

#include "support/shell.hpp"

BOOST_AUTO_TEST_SUITE(manual)

namespace fs = std::filesystem;

namespace {

std::vector<fs::path> pages() {
    std::vector<fs::path> found{source_folder + "/README.md"};
    for (const char* folder :
         {"/docs", "/certifications", "/expected_output", "/drivers", "/tests"}) {
        for (const auto& file : fs::directory_iterator(source_folder + folder)) {
            if (file.path().extension() == ".md") found.push_back(file);
        }
    }
    return found;
}

struct Block {
    std::string language, text;
};

std::vector<Block> blocks(const fs::path& page) {
    const std::string text = read_file(page);
    std::vector<Block> found;
    for (std::size_t at = text.find("```"); at != std::string::npos;) {
        const std::size_t from = text.find('\n', at) + 1, to = text.find("```", from);
        found.push_back({text.substr(at + 3, from - at - 4), text.substr(from, to - from)});
        at = text.find("```", to + 3);
    }
    return found;
}

/// Each command of an sh block succeeds. In a console block, the lines after "$ " and "> " are
/// commands, and the rest is their output.
void check_block(const Block& block) {
    if (block.language == "sh") {
        const Finished run = shell("set -e\n" + block.text);
        BOOST_TEST((run.status == 0 && !run.output.empty()), block.text << run.errors);
    }
    if (block.language != "console") return;
    std::string commands = "exec 2>&1\n", output;
    bool continues = false;
    for (const std::string& line : cacm::drivers::split(block.text, '\n')) {
        const bool is_command = line.starts_with("$ ") || continues;
        (is_command ? commands : output) += (is_command ? line.substr(2) : line) + "\n";
        continues = is_command && (line.ends_with('\\') || line.ends_with('|'));
    }
    BOOST_TEST(shell(commands).output + "\n" == output);
}

/// Whether a page has the heading that a link names: "The print" is named the-print.
bool has_heading(const fs::path& page, const std::string& anchor) {
    for (const std::string& line : cacm::drivers::split(read_file(page), '\n')) {
        if (!line.starts_with('#')) continue;
        std::string name = cacm::drivers::lower_case(line.substr(line.find(' ') + 1));
        std::ranges::replace(name, ' ', '-');
        std::erase_if(name, [](unsigned char c) { return std::isalnum(c) == 0 && c != '-'; });
        if (name == anchor) return true;
    }
    return false;
}

void imitate_the_checkout() {
    shell(
        fmt::format("mkdir build; ln -s '{0}' build/bin; ln -s '{1}/expected_output' '{1}/tests' .",
                    CACM_BIN, source_folder));
}

}  // namespace

BOOST_AUTO_TEST_CASE(each_certification_has_a_command_that_works) {
    imitate_the_checkout();
    for (const fs::path& page : pages()) {
        if (page.parent_path().filename() != "certifications" || page.stem() == "README") continue;
        BOOST_TEST(blocks(page).at(0).language == "sh");
        check_block(blocks(page).at(0));
    }
}

// The first block is the set-up, which .ci/bare-debian runs. The rest follow it in one folder.
BOOST_AUTO_TEST_CASE(the_readme_works_as_typed) {
    imitate_the_checkout();
    const std::vector<Block> all = blocks(source_folder + "/README.md");
    const std::string on_bare_system = read_file(source_folder + "/.ci/bare-debian");
    for (const std::string& line : cacm::drivers::split(all.at(0).text, '\n'))
        check_has(on_bare_system, std::string(cacm::drivers::trim(line.substr(0, line.find('#')))));
    std::for_each(all.begin() + 1, all.end(), check_block);
    for (const char* made : {"build/study/index.html", "out/alg316.rkt", "fit.svg"})
        BOOST_TEST(shell(fmt::format("test -s {}", made)).status == 0, made);
}

BOOST_AUTO_TEST_CASE(transcripts_are_true_and_commands_run) {
    imitate_the_checkout();
    int count = 0;
    for (const fs::path& page : pages()) {
        for (const Block& block : blocks(page)) {
            const bool runs_a_program = block.language == "sh" &&
                                        page.parent_path().filename() == "docs" &&
                                        block.text.find("build/bin/") != std::string::npos;
            if (block.language != "console" && !runs_a_program) continue;
            check_block(block);
            ++count;
        }
    }
    BOOST_TEST(count >= 3);
}

BOOST_AUTO_TEST_CASE(links_lead_somewhere) {
    const std::regex link(R"(\]\(([\w./-]*)(?:#([\w-]+))?\))");
    int count = 0;
    for (const fs::path& page : pages()) {
        const std::string text = read_file(page);
        for (std::sregex_iterator each(text.begin(), text.end(), link), end; each != end;
             ++each, ++count) {
            const fs::path target = each->length(1) == 0 ? page : page.parent_path() / each->str(1);
            const bool is_there =
                fs::exists(target) && (each->length(2) == 0 || has_heading(target, each->str(2)));
            BOOST_TEST(is_there, page << " links to " << each->str());
        }
    }
    BOOST_TEST(count > 0);
}

BOOST_AUTO_TEST_CASE(the_readme_lists_each_entry_as_its_page_describes_it) {
    const std::string readme = read_file(source_folder + "/README.md");
    const Json entries = answer("cacm list")["entries"];
    BOOST_TEST(!entries.empty());
    for (const Json& entry : entries)
        check_has(readme, fmt::format("| [`{0}`](certifications/{0}.md) | {1} | {2} |",
                                      entry["driver"].get<std::string>(),
                                      entry["purpose"].get<std::string>(),
                                      entry["kind"].get<std::string>()));
}

// Each line of the file has a command, its exit status, and keys with their types.
BOOST_AUTO_TEST_CASE(the_json_has_the_keys_that_the_manual_names) {
    using cacm::drivers::split;
    const std::string text = read_file(source_folder + "/tests/project/json_keys.jsonl");
    for (const std::string& line : split(cacm::drivers::trim(text), '\n')) {
        const Json each = Json::parse(line);
        const Finished run = shell(each["command"].get<std::string>() + " --json");
        BOOST_TEST(run.status == each["status"].get<int>(), each["command"] << ": " << run.errors);
        const Json result = Json::parse(run.output);
        for (const std::string& key : split(each["keys"].get<std::string>(), ' ')) {
            const Json::json_pointer place(key.substr(0, key.find(':')));
            BOOST_TEST((result.contains(place) && key.ends_with(result[place].type_name())),
                       each["command"] << " lacks " << key);
        }
    }
}

BOOST_AUTO_TEST_SUITE_END()
