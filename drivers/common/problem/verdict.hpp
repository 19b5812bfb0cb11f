// The procedures often stop at a wrong point without saying so. So each answer is checked, from the
// problem and the point alone, and the check gives a verdict. docs/judging.md has the rules.
#pragma once

#include <cacm/arithmetic/number.hpp>
#include <cacm/support/array.hpp>
#include <numbers>
#include <optional>
#include <string>
#include <vector>

#include "common/cli/any_real.hpp"

namespace cacm::drivers {

/// A point in 120 digits, which can hold a point from any other arithmetic.
using WideVector = std::vector<Wide>;

struct Verdict {
    bool holds = false;       ///< The answer is within the tolerance of a true one.
    std::string reason = {};  ///< If it does not hold, a clause that says why.
    double error = 0;         ///< Its relative distance from the true answer, if that was found.

    /// The check could not tell. The answer does not hold, but nor is it known to be wrong.
    bool is_undecided = false;
    std::vector<std::string> warnings = {};  ///< What a user must know about an answer that holds.

    // The rest are set only for a root or a minimum that holds.
    bool proved = false;  ///< Interval arithmetic proves that the true answer exists.
    std::vector<AnyReals> enclosure = {};  ///< If it is proved, [low, high] for each unknown.
    /// The true answer, as nearly as the check found it. A point that is only too far from a root
    /// has it too.
    WideVector true_point = {};
    /// For a minimum, the function at the point in question, if the procedure gave another value.
    std::optional<double> value_at_answer = {};
    std::string evidence = {};  ///< A sentence on what was proved, or else what was shown.
};

inline Verdict undecided_because(std::string reason) {
    return {.reason = std::move(reason), .is_undecided = true};
}

template <Number Real>
WideVector widen(const Array<Real>& x) {
    WideVector result;
    for (const Real& part : x) result.push_back(to_wide(part));
    return result;
}

/// Rounds a point to double.
inline Array<double> narrow(const WideVector& x) {
    Array<double> result(static_cast<int>(x.size()));
    for (int j = 1; j <= result.size(); ++j) result(j) = to_double(x[j - 1]);
    return result;
}

/// A fixed sequence of numbers between 0.5 and 1 in magnitude, with either sign. It gives
/// perturbations that have no symmetry and are the same on every run. It is the fractional part of
/// a quadratic in the index times the golden ratio, which is equidistributed (Weyl, 1916).
inline double pseudo_random(int index) {
    const double fraction = std::fmod(index * (index + 7.0) * (std::numbers::phi - 1), 1.0);
    return fraction < 0.5 ? fraction - 1 : fraction;
}

}  // namespace cacm::drivers
