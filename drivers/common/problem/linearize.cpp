#include "linearize.hpp"

#include <utility>

#include "common/formula/operations.hpp"

namespace cacm::drivers {
namespace {

/// Stands in for the infinite slope of a root at 0, so that products with it stay defined.
Wide steep() { return Wide(1e300); }

/// The slopes of v = a op b with respect to a and b.
std::pair<Wide, Wide> partials(Op op, const Wide& a, const Wide& b, const Wide& v, bool b_varies) {
    switch (op) {
        case Op::negate: return {-1, 0};
        case Op::abs: return {a < 0 ? -1 : 1, 0};
        case Op::sqrt: return {v == 0 ? steep() : 1 / (2 * v), 0};
        case Op::exp: return {v, 0};
        case Op::ln: return {1 / a, 0};
        case Op::sin: return {cos(a), 0};
        case Op::cos: return {-sin(a), 0};
        case Op::tan: return {1 + v * v, 0};
        case Op::arctan: return {1 / (1 + a * a), 0};
        case Op::add: return {1, 1};
        case Op::subtract: return {1, -1};
        case Op::multiply: return {b, a};
        case Op::divide: return {1 / b, -v / b};
        case Op::power:
            if (a == 0) return {b == 0 || b > 1 ? Wide(0) : b == 1 ? Wide(1) : steep(), 0};
            return {b * v / a, b_varies && a > 0 ? v * ln(a) : Wide(0)};
        default: return v == a ? std::pair<Wide, Wide>{1, 0} : std::pair<Wide, Wide>{0, 1};
    }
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
        result.underflowed = result.underflowed || underflows(node.op, a, b, values_[i]);
        const auto [by_a, by_b] = partials(node.op, a, b, values_[i], varies_[node.right]);
        effect[node.left] = effect[i] * by_a;
        if (is_binary(node.op)) effect[node.right] = effect[i] * by_b;
    }
    return result;
}

}  // namespace cacm::drivers
