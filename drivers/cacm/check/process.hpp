// Runs another program and collects what it writes. No shell is involved.
#pragma once

#include <optional>
#include <string>
#include <vector>

namespace cacm::drivers {

struct Finished {
    int status = 0;  ///< The exit status, or 128 + the signal that ended it.
    std::string output;
    std::string errors;
    std::string record = {};  ///< What it wrote to the descriptor that CACM_RECORD names.
    int signal = 0;           ///< If one ended it.
};

/// With no `input`, the program reads our own. Throws std::system_error if the program cannot be
/// started.
Finished run_program(const std::string& program, const std::vector<std::string>& words,
                     const std::optional<std::string>& input = "");

}  // namespace cacm::drivers
