// A formula's value and slopes in wide arithmetic, with what the judges need and type GRADIENT does
// not give: how large its rounding error can be, and one-sided slopes at a corner.
#pragma once

#include <functional>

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

    /// How far the function strays from `level` at a few points, each unknown moving by up to
    /// `share` of its reach. `within` brings a point into the domain.
    Wide excursion(const WideVector& x, const WideVector& reach, double share, const Wide& level,
                   const std::function<void(WideVector&)>& within = {});

private:
    const Formula* formula_;
    WideVector values_;         // One for each node.
    std::vector<bool> varies_;  // Whether a node depends on an unknown.
};

}  // namespace cacm::drivers
