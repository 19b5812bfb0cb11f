// The controls of a page's stepper, and the recorded runs that stepper.js plays.
#pragma once

#include "cacm/study/material.hpp"

namespace cacm::drivers::study {

/// Empty if there is no run to play.
std::string recorded_runs(const Archive& archive, const Material& material, const Entry& entry,
                          const Translation& translation, bool has_errata,
                          const std::string& old_page);

/// What becomes of a user's run when it is added to a page.
struct OwnRunInPage {
    std::string link;   ///< What follows the page's address.
    std::size_t steps;  ///< How many of its steps the page has room for.
};
OwnRunInPage place_in_page(const Record& record);

std::string controls(bool has_errata, bool has_runs);

}  // namespace cacm::drivers::study
