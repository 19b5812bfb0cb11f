// Counts the digits that rounding errors have left in a direct computation, such as a sum or a
// derivative, where there is no root or minimum to verify.
//
// The computation is repeated in 120 digits, and the two results are compared. If that would take
// too long, or if the first run already had 120 digits, it is repeated instead with its input
// perturbed by a few rounding errors. The digits that change are then taken to be lost.
#pragma once

#include <functional>

#include "common/cli/parameter.hpp"
#include "common/cli/report.hpp"
#include "verdict.hpp"

namespace cacm::drivers {

/// The relative error that a result may have. docs/judging.md promises it.
inline constexpr double digits_tolerance = 1e-6;

/// The conditions of one run of a computation.
struct Trial {
    Arithmetic arithmetic;
    double relative_perturbation = 0;  ///< Of the input. It is 0 in the run whose result is shown.

    /// The input number x, perturbed. Each `index` has its own size and sign of perturbation.
    template <Number Real>
    Real perturbed(const Real& x, int index) const {
        if (relative_perturbation == 0) return x;
        return x + x * Real(relative_perturbation * pseudo_random(index));
    }
};

/// A result that is small through cancellation, as a function is near its zero, cannot have a small
/// relative error and need not. Its error is divided by one of these instead of by the result.
struct ErrorScale {
    double floor = 0;    ///< Used if the true result is smaller than this.
    double if_zero = 0;  ///< Used if the true result is exactly 0.
};

/// The results that are to be checked, and how to compute them again.
struct ComputedNumbers {
    std::string description;  ///< For the message: "the worst coefficient".
    AnyReals numbers;
    Arithmetic arithmetic;  ///< In which they were computed.
    std::function<AnyReals(const Trial&)> recompute;
    std::vector<ErrorScale> error_scales = {};  ///< One for each number, or one for all.
    const char* scale_in_words = "the size of the terms from which it was computed";
    double operations = 0;          ///< About how many the computation takes.
    double least_perturbation = 0;  ///< If the input can bear a larger one than the default.
    double requested_error = 0;     ///< A larger relative error that the user has allowed.
};

/// How to repeat a computation of so many operations that was made in the arithmetic `first`.
Trial second_trial(const Arithmetic& first, double operations);

int correct_digits(double error, const Arithmetic& used);

/// Sets the key `digits` from the largest relative error, and fails the report if that exceeds the
/// tolerance. `description` names the number that has it.
void report_digits(double error, double tolerance, const std::string& description,
                   const Arithmetic& used, Report& report);

/// Reports the number of correct digits, and how they were counted. It fails the report if any
/// error exceeds the tolerance.
void check_digits_lost(const ComputedNumbers& computed, Report& report);

}  // namespace cacm::drivers
