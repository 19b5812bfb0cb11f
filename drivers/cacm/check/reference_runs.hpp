// The reference runs in expected_output/reference/: runs of the ALGOL listings under an independent
// compiler, which the translations must repeat bit for bit.
#pragma once

#include "cacm/archive.hpp"
#include "figure.hpp"

namespace cacm::drivers {

/// One line of such a file.
struct ReferenceRun {
    std::string id, driver;
    std::vector<std::string> formulas, start;
    Json options;  ///< The procedure's parameters, by the names of the driver's options.
    Json result;   ///< What the listing gave, by the keys of the driver's JSON.
    Json trace;    ///< The points of its first calls of the user's function, or null.
};

/// A driver's runs in runs.jsonl and DRIVER.jsonl, of which the second may be absent. Every line is
/// read, whichever driver it is for. Throws BadJson, with the file, the line and the key.
std::vector<ReferenceRun> read_reference_runs(const Archive& archive, const std::string& driver,
                                              const std::filesystem::path& folder);

/// Runs the driver, and compares.
Figure repeat_reference_run(const Archive& archive, const ReferenceRun& run);

}  // namespace cacm::drivers
