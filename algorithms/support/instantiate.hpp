// The one list of arithmetics for which each entry's own .cpp compiles its templates.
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
// NOLINTEND(bugprone-macro-parentheses)
