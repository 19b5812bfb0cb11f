// The drivers of Algorithms 167, 168 and 169, which read the same table.
#pragma once

#include "common/program/driver.hpp"

namespace cacm::drivers {

Driver divided_differences_driver();

enum class Differences { backward, forward };
Driver interpolation_driver(Differences direction);

}  // namespace cacm::drivers
