// Is a determinant right? The judge computes it again, with complete pivoting and more digits.
#pragma once

#include "common/problem/elimination.hpp"

namespace cacm::drivers {

Verdict judge_determinant(WideMatrix A, const Wide& value, double epsilon);

}  // namespace cacm::drivers
