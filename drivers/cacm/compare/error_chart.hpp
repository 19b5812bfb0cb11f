// The error of each solver against its cost, for `cacm compare --plot` and for the site.
#pragma once

#include "attempt.hpp"
#include "common/plot/chart.hpp"

namespace cacm::drivers::compare {

enum class Cost { evaluations, steps };

/// A curve for each attempt that reached a root, labelled with its method's name. Two editions of
/// one procedure share a curve if their iterates are the same.
Chart error_chart(const std::string& title, const std::vector<Attempt>& attempts,
                  std::optional<double> tolerance = {}, Cost cost = Cost::evaluations);

}  // namespace cacm::drivers::compare
