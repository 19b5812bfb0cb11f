// Solver is declared in support/, because a Console carries one.
#pragma once

#include "../support/solver.hpp"
