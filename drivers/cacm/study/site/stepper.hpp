// The controls of a page's stepper, and the recorded runs that stepper.js plays.
#pragma once

#include "cacm/study/material.hpp"

namespace cacm::drivers::study {

/// Empty if there is no run to play.
std::string recorded_runs(const Archive& archive, const Material& material, const Entry& entry,
                          const Translation& translation, bool has_errata,
                          const std::string& old_page);

std::string controls(bool has_errata, bool has_runs);

}  // namespace cacm::drivers::study
