// The plan of the folders, and `./run ENTRY`.
#include <regex>

#include "support/shell.hpp"

BOOST_AUTO_TEST_SUITE(layout)

namespace fs = std::filesystem;

namespace {

/// A file may include from its own folder and from lower ones.
int height_of(const std::string& path) {
    static const std::vector<std::vector<std::string>> floors{
        {"algorithms/support/", "algorithms/arithmetic/"},
        {"algorithms/"},
        {"drivers/common/cli/"},
        {"drivers/common/formula/", "drivers/common/table/", "drivers/common/plot/"},
        {"drivers/common/intervals/"},
        {"drivers/common/constants/"},
        {"drivers/common/problem/"},
        {"drivers/common/proof/"},
        {"drivers/common/"},
        {"drivers/"}};
    if (path.starts_with("drivers/cacm/")) return static_cast<int>(floors.size());
    for (int height = 0; height < std::ssize(floors); ++height) {
        for (const std::string& folder : floors[height]) {
            if (path.starts_with(folder)) return height;
        }
    }
    throw std::logic_error(path + " is in no folder of the plan");
}

struct Include {
    std::string file, target;
};

/// Every #include of one of our own files in the library and the drivers.
std::vector<Include> includes() {
    const std::regex include(R"re(#include (?:<cacm/(.*)>|"(.*)"))re");
    fs::current_path(source_folder);
    std::vector<Include> all;
    for (const char* top : {"algorithms", "drivers"}) {
        for (const fs::path file : fs::recursive_directory_iterator(top)) {
            if (file.extension() != ".cpp" && file.extension() != ".hpp") continue;
            for (const std::string& line : cacm::drivers::split(read_file(file), '\n')) {
                std::smatch found;
                if (!line.starts_with('#') || !std::regex_match(line, found, include)) continue;
                fs::path target = found[1].matched ? fs::path("algorithms") / found.str(1)
                                                   : file.parent_path() / found.str(2);
                if (!exists(target)) target = fs::path("drivers") / found.str(2);
                // If it is still not found, the build makes it.
                if (exists(target)) all.push_back({file, target.lexically_normal()});
            }
        }
    }
    BOOST_TEST(all.size() > 300);
    return all;
}

}  // namespace

// The linker enforces this for functions. It cannot see a header that has no source.
BOOST_AUTO_TEST_CASE(includes_point_down) {
    for (const auto& [file, target] : includes())
        BOOST_TEST(height_of(target) <= height_of(file), file << " reaches up to " << target);
}

// It may use what the old languages supplied, and the operators on HESSIAN and GRADIENT.
BOOST_AUTO_TEST_CASE(the_shared_code_calls_no_entrys_procedure) {
    const std::regex allowed(
        R"(drivers/common/.*|algorithms/((support|arithmetic)/.*|(hessian|gradient)\.hpp))");
    for (const auto& [file, target] : includes()) {
        if (file.starts_with("drivers/common/"))
            BOOST_TEST(std::regex_match(target, allowed), file << " includes " << target);
    }
}

BOOST_AUTO_TEST_CASE(a_name_that_is_no_entry_builds_nothing) {
    shell(fmt::format("cp -R '{0}/run' '{0}/certifications' .", source_folder));
    for (const std::string words : {"alg999", "alg316 nonsense", "../README", "''"}) {
        const Finished run = shell("./run alg317 " + words);
        BOOST_TEST(run.status == 2);
        check_has(run.errors, "There is no entry");
        check_has(run.errors, "alg041   A determinant by elimination");
        BOOST_TEST(!fs::exists("build"));
    }
}

BOOST_AUTO_TEST_SUITE_END()
