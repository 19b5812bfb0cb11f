// The part of Algorithm 314's driver that `cacm compare` calls too.
#pragma once

#include "common/equations/equations.hpp"

namespace cacm::drivers::alg314 {

/// The parameters of ndinv, under their printed names.
struct Settings {
    RunSettings run;
    Parameter initstep, error;
    int cycles;
};

struct Result : Solution {
    AnyReals accest;                  ///< The last step.
    std::optional<std::string> exit;  ///< The label by which ndinv left, if it returned.
};

Settings default_settings(const RunSettings& run);
Result run(const Problem& problem, const Settings& settings);

}  // namespace cacm::drivers::alg314
