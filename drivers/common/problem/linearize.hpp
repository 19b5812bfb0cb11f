// A formula's value and slopes in wide arithmetic, with what the judges need and type GRADIENT does
// not give: how large its rounding error can be, and one-sided slopes at a corner.
#pragma once

#include "common/formula/formula.hpp"
#include "verdict.hpp"

namespace cacm::drivers {

struct Linearization {
    Wide value;
    WideVector slopes;
    /// The sum over all intermediate results v of |v ∂f/∂v|. An arithmetic's epsilon times this
    /// bounds the rounding error of f, and it scales as f does.
    Wide size;
    bool underflowed = false;  ///< Some intermediate result was too small even for wide.
};

class WideFunction {
public:
    /// The formula must outlive this object.
    explicit WideFunction(const Formula& formula);

    Wide value(const WideVector& x);
    Linearization linearize(const WideVector& x);

private:
    const Formula* formula_;
    WideVector values_;         // One for each node.
    std::vector<bool> varies_;  // Whether a node depends on an unknown.
};

}  // namespace cacm::drivers
