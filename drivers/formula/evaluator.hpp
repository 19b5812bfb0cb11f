// Evaluates formulas exactly as written, in any arithmetic, with or without derivatives.
#pragma once

#include <cacm/support/edition.hpp>
#include <vector>

#include "operations.hpp"

namespace cacm::drivers {

/// Variables 0 to unknowns - 1 have type T, which is Real, a Gradient or a Hessian. Any further
/// variables are data. They, the constants, and whatever is computed from those alone stay Real.
///
/// An evaluator holds its working values, so each thread needs its own copy.
template <Number Real, Operand T = Real>
class Evaluator {
public:
    Evaluator(const std::vector<Formula>& formulas, int unknowns, int data = 0,
              Edition power = Edition::corrected);

    T& unknown(int j) { return varying_[j]; }
    Real& datum(int j) { return plain()[first_datum_ + j]; }

    /// The value of formula k, counted from 0. It lasts until the next call.
    const T& evaluate(int k);

private:
    struct Place {
        int index = 0;
        bool varies = false;
    };
    struct Step {
        Op op;
        Place result, left, right;
    };
    struct Program {
        std::vector<Step> steps;
        Place result;
    };

    /// Without derivatives, one file of registers holds everything.
    std::vector<Real>& plain() {
        if constexpr (std::same_as<T, Real>) return varying_;
        else return plain_;
    }
    Place new_place(bool varies);
    Program compile(const Formula& formula, std::vector<Place>& spare);

    int unknowns_;
    int first_datum_;
    Edition power_;
    std::vector<T> varying_;
    std::vector<Real> plain_;
    std::vector<Program> programs_;
    T constant_result_{};
};

/// Derivatives are carried this many unknowns at a time, so that each operation is a short loop of
/// known length.
inline constexpr int gradient_lanes = 8;

}  // namespace cacm::drivers
