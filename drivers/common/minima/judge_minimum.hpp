// Is a point a local minimum in a box? The judge descends from it in 120 digits, and asks that it
// neither travel far nor gain much.
#pragma once

#include "common/formula/formula.hpp"
#include "common/problem/verdict.hpp"

namespace cacm::drivers {

struct MinimumQuestion {
    const Formula& formula;
    WideVector x, start, lower, upper;
    double epsilon;  ///< Of the arithmetic that found x.
};

Verdict judge_minimum(const MinimumQuestion& question);

}  // namespace cacm::drivers
