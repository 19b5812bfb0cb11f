// A user's equations by the iterations of the Halley report, for halley and halsys.
#pragma once

#include <cacm/pascal/iterations.hpp>

#include "equations.hpp"

namespace cacm::drivers {

/// In the order of Method.
inline const std::vector<std::string> method_names{"halley", "newton", "chebyshev", "hyperbolas"};

struct IterationSettings {
    RunSettings run;
    Method method = Method::halley;
    int maxit = 1000;
    Edition power = Edition::corrected;
    Solver solver = Solver::elimination;
};

struct IterationResult : Solution {
    int iterations = 0;
};

IterationResult run_iterations(const Problem& problem, const IterationSettings& settings);

/// --method, --maxit, and those of any run.
std::vector<Option> iteration_options();

/// Reads those options, runs, and reports. Returns the number of steps taken.
int iterate_to_root(const Arguments& arguments, Report& report, const Problem& problem);

}  // namespace cacm::drivers
