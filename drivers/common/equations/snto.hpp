// SNTO on the user's problem: a system of equations, a fixed point, or a quantizer.
#pragma once

#include "common/program/driver.hpp"

namespace cacm::drivers {

void snto_system(const Arguments& arguments, Report& report);
void snto_quantizer(const Arguments& arguments, Report& report);

}  // namespace cacm::drivers
