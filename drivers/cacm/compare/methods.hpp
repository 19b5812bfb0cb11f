// The solvers by the names that a lecturer would use.
#pragma once

#include <array>
#include <string_view>

namespace cacm::drivers::compare {

struct NamedMethod {
    std::string_view key;     ///< For --only.
    std::string_view solver;  ///< The command that repeats it.
    std::string_view name;    ///< For a chart.
};

inline constexpr std::array<NamedMethod, 14> named_methods{
    {{"secant", "alg314", "Secant"},
     {"secant", "alg314 --corrected", "Secant, corrected"},
     {"spath", "alg315", "Späth"},
     {"spath", "alg315 --corrected", "Späth, corrected"},
     {"damped-newton", "alg315 --corrected --der", "Späth, with derivatives"},
     {"brown", "alg316", "Brown"},
     {"brown", "alg316 --corrected", "Brown, corrected"},
     {"halley", "halsys --method halley", "Halley"},
     {"newton", "halsys --method newton", "Newton"},
     {"chebyshev", "halsys --method chebyshev", "Chebyshev"},
     {"hyperbolas", "halsys --method hyperbolas", "Tangent hyperbolas"},
     {"differences", "alg315 --differences one-sided", "Newton, by differences"},
     {"differences", "alg315 --corrected --differences one-sided", "Newton, by differences"},
     {"snto", "snto", "SNTO"}}};

}  // namespace cacm::drivers::compare
