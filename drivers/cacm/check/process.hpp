// Runs another program and collects what it writes. No shell is involved.
//
// Boost.Process would do this, but in Debian 12 it needs the compiled Boost.Filesystem, which does
// not link with libc++.
#pragma once

#include <map>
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

/// A run as a user would type it in a shell.
std::string shell_command(const std::string& program, const std::vector<std::string>& words,
                          const std::string& input);

/// With no `input`, the program reads our own standard input. Its environment is ours, with the
/// `variables` added. Throws std::system_error if the program cannot be started. Threads may call
/// this at the same time.
Finished run_program(const std::string& program, const std::vector<std::string>& words,
                     const std::optional<std::string>& input = "",
                     std::map<std::string, std::string> variables = {});

}  // namespace cacm::drivers
