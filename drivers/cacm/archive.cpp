#include "archive.hpp"

#include <algorithm>
#include <cstdlib>

#include "cacm/check/process.hpp"
#include "common/cli/bad_input.hpp"
#include "common/cli/files.hpp"
#include "common/cli/text.hpp"
#include "configured.hpp"

namespace cacm::drivers {
namespace {

namespace fs = std::filesystem;

Entry read_entry(const fs::path& page) {
    Entry entry{page.stem().string(), "", read_file(page.string()), {}};
    for (const std::string& line : split(entry.certification, '\n')) {
        if (line.starts_with("## ")) break;
        if (line.starts_with("# ")) entry.title = line.substr(2);
        const std::vector<std::string> cells = split(line, '|');
        if (cells.size() == 4) entry.facts[std::string(trim(cells[1]))] = trim(cells[2]);
    }
    return entry;
}

}  // namespace

fs::path folder_of_this_program(const std::string& invoked_as) {
    std::vector<fs::path> candidates{"/proc/self/exe"};
    if (fs::path(invoked_as).is_absolute()) candidates.insert(candidates.begin(), invoked_as);
    const char* search_path = std::getenv("PATH");
    if (invoked_as.find('/') != invoked_as.npos || search_path == nullptr) {
        candidates.emplace_back(invoked_as);
    } else {
        for (const std::string& folder : split(search_path, ':'))
            candidates.push_back(fs::path(folder) / invoked_as);
    }
    for (const fs::path& candidate : candidates) {
        if (std::error_code ignored; fs::exists(candidate, ignored))
            return fs::canonical(candidate).parent_path();
    }
    throw std::runtime_error("cannot find the folder that holds this program");
}

std::string Entry::fact(const std::string& name) const {
    return facts.contains(name) ? facts.at(name) : "";
}

Archive::Archive(fs::path folder) : programs(std::move(folder)) {
    // In a build tree the programs are in bin/, or under a multi-config generator in bin/Release/.
    const bool has_configuration = programs.filename() != "bin";
    const fs::path tree = (has_configuration ? programs.parent_path() : programs).parent_path();
    data = (programs / CACM_INSTALLED_DATA).lexically_normal();
    if (!fs::exists(data)) data = tree / "share" / "cacm";
    recorders = (programs / CACM_INSTALLED_RECORDERS).lexically_normal();
    if (!fs::exists(recorders))
        recorders = tree / "libexec" / "cacm" / (has_configuration ? programs.filename() : "");
    if (!fs::exists(data / "certifications"))
        throw std::runtime_error("the archive's data are missing from " + data.string());
    for (const auto& file : fs::directory_iterator(data / "certifications")) {
        if (file.path().extension() == ".md" && file.path().stem() != "README")
            entries.push_back(read_entry(file.path()));
    }
    std::sort(entries.begin(), entries.end(),
              [](const Entry& a, const Entry& b) { return a.driver < b.driver; });
}

ChecksFile Archive::checks_of(const Entry& entry) const {
    return read_checks_file(checks_path(data / "expected_output", entry.driver));
}

Json Archive::run_for_json(const std::string& driver, std::vector<std::string> words,
                           const std::string& input) const {
    words.emplace_back("--json");
    return json_or_null(run_program(programs / driver, words, input).output);
}

std::vector<Entry> Archive::select(const std::vector<std::string>& names) const {
    if (names.empty()) return entries;
    std::vector<Entry> chosen;
    for (const std::string& name : names) {
        const auto found = std::find_if(entries.begin(), entries.end(), [&](const Entry& entry) {
            return entry.driver == lower_case(name) ||
                   entry.driver == fmt::format("alg{:0>3}", name);
        });
        if (found == entries.end())
            refuse("there is no entry {}; `cacm list` shows them", quote(name));
        chosen.push_back(*found);
    }
    return chosen;
}

}  // namespace cacm::drivers
