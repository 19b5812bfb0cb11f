// Formulas as the m functions of n unknowns that the algorithms call.
#pragma once

#include <cacm/gradient.hpp>
#include <cacm/support/array.hpp>
#include <optional>
#include <vector>

#include "evaluator.hpp"
#include "tape.hpp"

namespace cacm::drivers {

/// Without data, there is one function for each formula. With data there is one formula, and one
/// function for each row. The formulas and the data must outlive this object.
template <Number Real>
class Functions {
public:
    Functions(const std::vector<Formula>& formulas, int unknowns,
              const Columns<Real>* data = nullptr);

    int count() const { return count_; }

    /// The kth function, counted from 1.
    Real value(const Array<Real>& x, int k);
    void values(const Array<Real>& x, Array<Real>& f);
    /// By automatic differentiation, with type GRADIENT. If that meets an infinity in a row of
    /// data, a
    /// Tape takes over.
    void derivatives(const Array<Real>& x, Matrix<Real>& dfdx);

private:
    using Lanes = Gradient<Real, gradient_lanes>;

    void forward_derivatives(const Array<Real>& x, Matrix<Real>& dfdx);
    /// Returns false if some slope is not finite even so.
    bool backward_derivatives(const Array<Real>& x, Matrix<Real>& dfdx);

    /// Function k, and as many of those after it as make up `most`, if there are so many.
    template <Operand T>
    std::span<const T> evaluate(Evaluator<Real, T>& evaluator, int k, int most);

    const std::vector<Formula>* formulas_;
    const Columns<Real>* data_;
    int unknowns_;
    int count_;
    int width_;  // The rows that are evaluated together.
    Evaluator<Real> plain_;
    std::optional<Evaluator<Real, Lanes>> differentiating_;  // Made when first needed.
};

}  // namespace cacm::drivers
