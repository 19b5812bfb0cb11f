// Algorithm 314 on a user's equations.
#pragma once

#include "equations.hpp"

namespace cacm::drivers {

struct NdinvSettings {
    RunSettings run;
    Parameter initstep{"initstep", {}, "1e-6", "1e-3"};
    Parameter error{"error", {}, "1e-10", "1e-6"};
    int cycles = 100;
};

struct NdinvResult : Solution {
    Value accest;
    std::optional<std::string> exit;  ///< The label by which it left.
};

NdinvResult run_ndinv(const Problem& problem, const NdinvSettings& settings);

}  // namespace cacm::drivers
