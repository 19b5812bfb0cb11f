// Reads the expected figures of an entry, runs its driver, and compares. expected_output/README.md
// gives the formats of the files.
#pragma once

#include <filesystem>

#include "cacm/archive.hpp"
#include "figure.hpp"
#include "process.hpp"

namespace cacm::drivers {

/// How many published figures an arithmetic repeats to the last printed digit.
struct ExactCount {
    std::string arithmetic;
    int exact = 0;
    int total = 0;
};

struct Figures {
    std::vector<Figure> figures = {};
    /// Only for an entry whose source names its machine.
    std::vector<ExactCount> exact_counts = {};
    std::string note = {};      ///< What a reader must know wherever the figures are counted.
    std::string rests_on = {};  ///< The same in a few words: an erratum, or a fitted model.
    std::string page = {}, our_page = {};  ///< The published file, and what --published prints.
    /// Runs on another reading of the page. They are shown, and not counted.
    std::vector<std::string> readings = {};
};

/// Compares the driver with its published, reference and mathematical figures in the folder
/// `expected`. Throws if a file is missing or malformed, with the file and the key.
Figures check_figures(const Archive& archive, const std::string& driver,
                      const std::filesystem::path& expected);

}  // namespace cacm::drivers
