// What the user may tell a search about its unknowns: a start and bounds, for any of them.
#pragma once

#include <cacm/engine/damped_taylor.hpp>
#include <cacm/engine/quasi_random.hpp>

#include "common/fitting/residuals.hpp"
#include "common/problem/run.hpp"

namespace cacm::drivers {

using engine::Bounds, engine::Candidate, engine::DampedTaylor, engine::indices, engine::log_uniform,
    engine::Point, engine::QuasiRandom, engine::StoppingRule;

struct SearchHints {
    std::vector<std::optional<double>> start;
    Bounds bounds;

    /// The start, with `otherwise` for what was not given, brought within the bounds.
    Point start_or(double otherwise) const;
    /// Whether the user gave a start for every one of these unknowns.
    bool has_start(const std::vector<int>& unknowns) const;
};

/// --start, --lb, --ub, --let, and those of any run.
OptionList hint_options();
SearchHints read_hints(const Arguments& arguments, const std::vector<std::string>& names);

/// A search plans its own work, so it has no limit on calls unless the user sets one.
CountedRun run_for_search(RunSettings settings);

/// A point, as the start of a Problem.
Parameter as_start(const Point& x);

/// Formulas as a problem for the engine. Each point that is tried is counted and traced.
engine::LeastSquares least_squares(Residuals<double>& residuals, CountedRun& run);

}  // namespace cacm::drivers
