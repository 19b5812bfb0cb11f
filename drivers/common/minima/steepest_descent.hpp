// The driver of Algorithms 203, 204 and 205, which differ only in how they difference.
#pragma once

#include "common/program/driver.hpp"

namespace cacm::drivers {

/// `algorithm` is 203, 204 or 205. `title` heads its help and its test answers.
Driver steepest_descent_driver(int algorithm, const std::string& title);

}  // namespace cacm::drivers
