// The archive as the cacm command finds it: the programs beside it, and their certifications,
// sources and expected output. The table at the head of each certification is the catalogue.
#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <vector>

#include "cacm/check/checks_file.hpp"
#include "common/cli/json.hpp"
#include "common/cli/options.hpp"

namespace cacm::drivers {

/// The names for Archive::select.
inline constexpr TextOption entries_option{.name = "ENTRY",
                                           .placeholder = "",
                                           .help = "the entries to check",
                                           .kind = ValueKind::positional,
                                           .is_repeatable = true,
                                           .when_absent = "all"};

struct Entry {
    std::string driver;
    std::string title;
    std::string certification;                 ///< The whole page, in Markdown.
    std::map<std::string, std::string> facts;  ///< Kind, Author, Year, Purpose and so on.

    /// Empty if the certification does not give it.
    std::string fact(const std::string& name) const;
};

/// `invoked_as` is argv[0], for systems that cannot tell a program where it is.
std::filesystem::path folder_of_this_program(const std::string& invoked_as);

struct Archive {
    std::filesystem::path programs;
    std::filesystem::path data;
    std::filesystem::path recorders;  ///< The drivers that record their steps.
    std::vector<Entry> entries;

    /// `folder` holds the drivers.
    explicit Archive(std::filesystem::path folder);

    /// The entry's file in expected_output/checks/.
    ChecksFile checks_of(const Entry& entry) const;

    /// Runs a driver with --json, and returns its result. That is null if it wrote no JSON.
    Json run_for_json(const std::string& driver, std::vector<std::string> words,
                      const std::string& input = "") const;

    /// The named entries, or all if none is named. 316 means alg316. Throws BadInput.
    std::vector<Entry> select(const std::vector<std::string>& names) const;
};

}  // namespace cacm::drivers
