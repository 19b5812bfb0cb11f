// The part of Algorithm 315's driver that the cacm command uses too.
#pragma once

#include "common/equations/equations.hpp"
#include "common/fitting/model.hpp"

namespace cacm::drivers::alg315 {

/// Where the Jacobian comes from. The print computes central differences itself when `der` is
/// false. The other two are supplied to it as the procedure DERIVE.
enum class Derivatives { automatic, central_differences, one_sided_differences };

/// The parameters of TAYLOR, under their printed names.
struct Settings {
    RunSettings run;
    Derivatives derivatives;
    Parameter h;
    int itmax;
    Parameter eps1, eps2;
};

/// A member is empty, or null, if TAYLOR did not set it.
struct Result : Solution {
    std::optional<std::string> exit;  ///< The label by which it left.
    std::optional<int> KENN, itmax;
    AnyReal S;
};

Settings default_settings(const RunSettings& run);
/// The corrected edition with automatic derivatives, run to the last digit of the arithmetic.
Settings full_precision_settings(RunSettings run, int itmax);

/// Minimizes the sum of squares of the problem's formulas.
Result run(const Problem& problem, const Settings& settings);
/// Fits a model to its table. The result has no residuals, of which there may be millions.
Result fit(const Model& model, const Settings& settings);

inline const ChoiceOption<bool> der_option{
    .name = "der",
    .placeholder = "[true|false]",
    .help = "use automatic derivatives",
    .choices = {{"false", false}, {"true", true}, {"", true}},
    .kind = ValueKind::optional,
    .when_absent = "true for --model, false for -f"};

/// What the driver's options ask for. `cacm study --for` needs to know, since ALGOL 60 has no
/// automatic derivatives.
Derivatives read_derivatives(const Arguments& arguments);

}  // namespace cacm::drivers::alg315
