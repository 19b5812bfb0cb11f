#include "linearize.hpp"

#include <utility>

#include "common/formula/operations.hpp"

namespace cacm::drivers {
namespace {

/// Stands in for the infinite slope of a root at 0, so that products with it stay defined.
Wide steep() { return Wide(1e300); }

Wide capped(const Wide& slope) {
    return is_finite(slope) || !(abs(slope) > 0) ? slope : slope > 0 ? steep() : -steep();
}

bool underflows(Op op, const Wide& a, const Wide& b, const Wide& v) {
    if (v != 0) return false;
    return op == Op::exp || ((op == Op::divide || op == Op::power) && a != 0) ||
           (op == Op::multiply && a != 0 && b != 0);
}

}  // namespace

WideFunction::WideFunction(const Formula& formula) : formula_(&formula) {
    for (const Node& node : formula.nodes) {
        const bool is_constant = node.op == Op::number || node.op == Op::pi;
        values_.push_back(is_constant ? constant_of<Wide>(formula, node) : Wide());
        varies_.push_back(is_leaf(node.op) ? !is_constant
                                           : varies_[node.left] || varies_[node.right]);
    }
}

Wide WideFunction::value(const WideVector& x) {
    for (std::size_t i = 0; i < values_.size(); ++i) {
        const Node& node = formula_->nodes[i];
        if (node.op == Op::variable) values_[i] = x[node.left];
        if (!is_leaf(node.op))
            values_[i] = apply<Wide>(node.op, values_[node.left], values_[node.right]);
    }
    return values_.back();
}

Wide WideFunction::excursion(const WideVector& x, const WideVector& reach, double share,
                             const Wide& level, const std::function<void(WideVector&)>& within) {
    Wide largest;
    int index = 0;
    for (const double part : {1.0, -1.0, 0.9, -0.8, 0.1, -0.1, 0.01, -0.01}) {
        WideVector point = x;
        for (std::size_t j = 0; j < x.size(); ++j)
            point[j] = x[j] + share * part * (j == 0 ? abs(scatter(++index)) : scatter(++index)) *
                                  reach[j];
        if (within) within(point);
        if (const Wide change = abs(value(point) - level); change > largest) largest = change;
    }
    return largest;
}

// One sweep from the result back to the leaves gives every ∂f/∂v.
Linearization WideFunction::linearize(const WideVector& x) {
    Linearization result{value(x), WideVector(x.size()), 0};
    WideVector effect(values_.size());
    effect.back() = 1;
    for (std::size_t i = values_.size(); i-- > 0;) {
        const Node& node = formula_->nodes[i];
        if (effect[i] == 0) continue;
        const Wide term = abs(effect[i] * values_[i]);
        if (abs(effect[i]) < steep() && is_finite(term)) result.size = result.size + term;
        if (node.op == Op::variable)
            result.slopes[node.left] = result.slopes[node.left] + effect[i];
        if (is_leaf(node.op)) continue;
        const Wide& a = values_[node.left];
        const Wide& b = values_[node.right];

        const auto [by_a, by_b] = partials(node.op, a, b, values_[i], varies_[node.right]);
        const bool is_flat =
            by_a == 0 && (node.op == Op::tanh || node.op == Op::erf || node.op == Op::erfc);
        result.underflowed = result.underflowed || is_flat || underflows(node.op, a, b, values_[i]);
        effect[node.left] = effect[i] * capped(by_a);
        if (is_binary(node.op)) effect[node.right] = effect[i] * capped(by_b);
    }
    return result;
}

}  // namespace cacm::drivers
