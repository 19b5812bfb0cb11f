#include "digits_lost.hpp"

#include <algorithm>

namespace cacm::drivers {
namespace {

/// A short arithmetic has only about seven digits to begin with, so it must keep three.
constexpr double short_arithmetic_tolerance = 1e-3;
/// This many operations take a second or two in 120 digits. A longer computation is perturbed.
constexpr double most_wide_operations = 5e6;
/// The perturbation, in units of the machine epsilon. It must not vanish when it is rounded.
constexpr double perturbation_in_epsilons = 4;

/// Below this, double is near underflow and loses digits through no fault of the computation.
constexpr double underflow_level = 1e-290;
// The second result counts as 0 if it is smaller than the difference between the two by one of
// these factors. A true 0 shrinks by about a hundred orders of magnitude in 120 digits, and under a
// perturbation it is noise of about the size of the difference.
constexpr double zero_after_wide_run = 1e-40;
constexpr double zero_after_perturbed_run = 1e3;
/// It also counts as 0 below this fraction of its scale: 120 digits, less 15 for rounding errors.
constexpr double zero_in_wide = 1e-105;

ErrorScale error_scale_of(const ComputedNumbers& computed, std::size_t i) {
    const std::vector<ErrorScale>& scales = computed.error_scales;
    return scales.empty() ? ErrorScale() : scales[scales.size() == 1 ? 0 : i];
}

/// The largest error of any number: against its scale, and against the true number itself.
struct Errors {
    double scaled = 0, relative = 0;
};

Errors largest_errors(const ComputedNumbers& computed, const Trial& trial) {
    const AnyReals& first = computed.numbers;
    const AnyReals second = computed.recompute(trial);
    const double zero_factor =
        trial.relative_perturbation == 0 ? zero_after_wide_run : zero_after_perturbed_run;
    Errors largest;
    for (std::size_t i = 0; i < first.size(); ++i) {
        const ErrorScale scale = error_scale_of(computed, i);
        const Wide error = abs(first[i].wide() - second.at(i).wide());
        const Wide size = abs(second[i].wide());
        if (error == 0 || (size < underflow_level && error < underflow_level)) continue;
        const bool is_zero = size <= zero_factor * error + zero_in_wide * scale.if_zero;
        const double relative = to_double(
            error / std::max({size, Wide(scale.floor), Wide(is_zero ? scale.if_zero : 0)}));
        largest.scaled = std::isnan(relative) ? 1 : std::max(largest.scaled, relative);
        // A true 0 that is printed as 0 has no error, whatever noise the second run has.
        if (!is_zero || first[i].wide() != 0)
            largest.relative =
                std::max({largest.relative, largest.scaled, to_double(error / size)});
    }
    return largest;
}

}  // namespace

Trial second_trial(const Arithmetic& first, double operations) {
    if (!is_arithmetic<Wide>(first) && operations < most_wide_operations) return {arithmetic<Wide>};
    return {.arithmetic = first, .relative_perturbation = perturbation_in_epsilons * first.epsilon};
}

int correct_digits(double error, const Arithmetic& used) {
    return static_cast<int>(std::clamp(-std::log10(error), 0.0, -std::log10(used.epsilon)));
}

void report_digits(double error, double tolerance, const std::string& description,
                   const Arithmetic& used, Report& report) {
    const int digits = correct_digits(error, used);
    report.set("digits", digits);
    if (error <= tolerance) return;
    report.fail(fmt::format("no answer: rounding has left {} digit{} in {}{}", digits,
                            digits == 1 ? "" : "s", description,
                            is_arithmetic<Wide>(used) ? "" : "; --arithmetic wide keeps more"));
}

void check_digits_lost(const ComputedNumbers& computed, Report& report) {
    const double tolerance =
        std::max(is_short(computed.arithmetic) ? short_arithmetic_tolerance : digits_tolerance,
                 computed.requested_error);
    Trial trial = second_trial(computed.arithmetic, computed.operations);
    const bool is_perturbed = trial.relative_perturbation > 0;
    if (is_perturbed)
        trial.relative_perturbation =
            std::max(trial.relative_perturbation, computed.least_perturbation);
    Errors errors{1, 1};
    try {
        errors = largest_errors(computed, trial);
    } catch (const ArithmeticError&) {
        // The first run had a value only because of rounding errors, so no digit of it is right.
    }
    report_digits(errors.scaled, tolerance, computed.description, computed.arithmetic, report);
    if (errors.scaled > tolerance) return;
    const int digits = correct_digits(errors.relative, computed.arithmetic);
    report.set("digits", digits);
    report.print("\nThis is not proved. It agrees with a second run {}.\n",
                 is_perturbed ? "whose input was moved by a few roundings" : "in 120 digits");
    if (errors.relative > tolerance)
        report.warn(fmt::format(
            "{} has {} correct digit{}, since it is 0 or nearly cancels. Its error is small only "
            "beside {}",
            computed.description, digits, digits == 1 ? "" : "s", computed.scale_in_words));
}

}  // namespace cacm::drivers
