// The one list of arithmetics for which each entry's own .cpp compiles its templates. An entry may
// add the fitted model of the machine that it ran on.
#pragma once

#include "../arithmetic/number.hpp"

// NOLINTBEGIN(bugprone-macro-parentheses): the argument is a template's name
#define CACM_INSTANTIATE(function)                            \
    template decltype(function<double>) function<double>;     \
    template decltype(function<float>) function<float>;       \
    template decltype(function<PascalSC>) function<PascalSC>; \
    template decltype(function<Lgp30>) function<Lgp30>;       \
    template decltype(function<Ibm7090>) function<Ibm7090>;   \
    template decltype(function<Wide>) function<Wide>
#define CACM_INSTANTIATE_FOR(Real, function) template decltype(function<Real>) function<Real>
// NOLINTEND(bugprone-macro-parentheses)
