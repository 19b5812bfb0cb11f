// A fit with no start, or a poor one: damped Algorithm 315, from the best of many starts.
#pragma once

#include "common/fitting/model.hpp"
#include "damped_taylor.hpp"

namespace cacm::drivers {

struct FoundFit : Candidate {
    FitVerdict judged = {};
    int starts = 0;  ///< How many the search drew.
    bool is_linear = false;
    /// The lowest sum of squares that was met where no fit holds, if it is below this one's.
    std::optional<double> lower_S = {};
};

/// Searches if there is no start, if the judge refuses the fit from it, or if `must_search`.
FoundFit find_fit(const Model& model, const Guidance& guidance, bool must_search, Run& run);

}  // namespace cacm::drivers
