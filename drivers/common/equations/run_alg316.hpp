// Algorithm 316 on a user's equations.
#pragma once

#include "equations.hpp"

namespace cacm::drivers {

struct BrownSettings {
    RunSettings run;
    int maxit = 100;
    Parameter numsig{"numsig", {}, "10", "5"};
    bool by_appendix = false;  ///< Call the appendix's own procedure, and not the formulas.
};

struct BrownResult : Solution {
    std::optional<int> singular, maxit;  ///< If it ended.
};

BrownResult run_nonlinearsystem(const Problem& problem, const BrownSettings& settings);

}  // namespace cacm::drivers
