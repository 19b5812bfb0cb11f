// The derivatives of a user's formulas by the report's HESSIAN operators, and a check of how many
// of their digits survive rounding.
#pragma once

#include <cacm/support/edition.hpp>

#include "common/problem/digits_lost.hpp"
#include "common/problem/problem.hpp"

namespace cacm::drivers::systest {

/// Of one function. The gradient is a list, and the Hessian is a list of rows.
struct Derivatives {
    AnyReal value;
    AnyReals gradient;
    std::vector<AnyReals> hessian;

    /// The value, the gradient, and the Hessian by rows.
    AnyReals all() const { return concatenated({{value}, gradient, concatenated(hessian)}); }
};

/// Differentiates each formula at the problem's start. Throws ArithmeticError if a value or a
/// derivative is undefined or overflows there.
std::vector<Derivatives> differentiate(const Problem& problem, Edition power, const Trial& trial);

/// For a system that is too large for enclosures. Fails the report if any of the numbers has too
/// few digits in common with a second run.
void check_by_second_run(const Problem& problem, Edition power, const Arithmetic& chosen,
                         const std::vector<Derivatives>& functions, Report& report);

}  // namespace cacm::drivers::systest
