// The user's equations by the iterations of the Halley report, for halley and halsys.
#pragma once

#include "common/problem/problem.hpp"

namespace cacm::drivers {

/// --method, --maxit, and those of any run.
std::vector<Option> iteration_options();

void iterate_to_root(const Arguments& arguments, Report& report, const Problem& problem);

}  // namespace cacm::drivers
