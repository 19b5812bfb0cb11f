// Ours and the peers behind one interface, each with one setting for all cases.
#pragma once

#include <cacm/support/array.hpp>
#include <functional>

#include "cases.hpp"

namespace cacm::bench {

struct Solver {
    std::string name;
    /// x holds the start and receives the last point. Returns the calls, in whole systems.
    std::function<double(const mgh::Case&, Array<double>& x)> solve;
    bool is_ours = true;
    bool has_derivatives = false;  ///< Its calls give more than values, so they do not compare.
};

/// The first is cminpack's hybrd1.
std::vector<Solver> solvers();

}  // namespace cacm::bench
