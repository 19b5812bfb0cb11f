// What a driver must know of a printed procedure, to watch it run from the user's function alone.
#pragma once

#include <concepts>

namespace cacm::drivers {

/// A translation reports nothing as it runs. But it passes its own variables to the user's
/// function, and which one it passes tells the purpose of a call: 315 and 316 receive the values at
/// an iterate in `f`, and those for differences elsewhere, and 203 to 205 take their differences in
/// `xmin`.
template <std::copyable T>
bool is_same_variable(const T& passed, const T& variable) {
    return &passed == &variable;
}

/// The procedures' own operations for each call of the user's function, with n unknowns. The
/// default limit on calls follows from these, with the cost of the formulas. They are rough
/// measurements.
namespace work_for_each_call {

/// Algorithm 314 solves n linear equations after each call.
constexpr double of_ndinv(double n) { return n * n * n / 10; }
/// Algorithm 315 shares one elimination among the 2n calls of an iteration.
constexpr double of_taylor(double n) { return n * n / 10; }
/// Algorithm 316 makes a back substitution before each call, which is of one equation.
constexpr double of_nonlinearsystem(double n) { return n * n / 50; }

}  // namespace work_for_each_call
}  // namespace cacm::drivers
