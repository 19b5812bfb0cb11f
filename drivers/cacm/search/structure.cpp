#include "structure.hpp"

#include <algorithm>

namespace cacm::drivers {
namespace {

/// Follows each node's polynomial degree in the unknowns. Any degree above 1 stands for
/// "nonlinear".
bool is_linear_in(const Formula& formula, const std::vector<int>& unknowns) {
    std::vector<int> degrees;
    for (const Node& node : formula.nodes) {
        int degree = node.op == Op::variable && std::ranges::count(unknowns, node.left) > 0 ? 1 : 0;
        if (!is_leaf(node.op)) {
            const int left = degrees[node.left];
            const int right = degrees[node.right];
            if (node.op == Op::add || node.op == Op::subtract || node.op == Op::negate)
                degree = std::max(left, right);
            else if (node.op == Op::multiply) degree = left + right;
            else degree = node.op == Op::divide ? left + 2 * right : 2 * (left + right);
        }
        if (degree > 1) return false;
        degrees.push_back(degree);
    }
    return true;
}

}  // namespace

std::vector<int> linear_unknowns(const Formula& formula, const std::vector<int>& candidates) {
    std::vector<int> linear;
    for (const int j : candidates) {
        linear.push_back(j);
        if (!is_linear_in(formula, linear)) linear.pop_back();
    }
    return linear;
}

Tree::Tree(const Formula& formula, int unknowns) : parent(formula.nodes.size(), -1) {
    for (int i = 0; i < std::ssize(formula.nodes); ++i) {
        const Node& node = formula.nodes[i];
        first.push_back(is_leaf(node.op) ? i : first[node.left]);
        has_data.push_back(is_leaf(node.op) ? node.op == Op::variable && node.left >= unknowns
                                            : has_data[node.left] || has_data[node.right]);
        if (!is_leaf(node.op)) parent[node.left] = parent[node.right] = i;
    }
}

std::set<int> unknowns_under(const Formula& formula, const Tree& tree, int node, int unknowns) {
    std::set<int> found;
    for (int i = tree.first[node]; i <= node; ++i) {
        const Node& each = formula.nodes[i];
        if (each.op == Op::variable && each.left < unknowns) found.insert(each.left);
    }
    return found;
}

std::vector<int> coefficients_of_terms(const Formula& formula, int unknowns,
                                       const std::vector<int>& linear,
                                       const std::vector<int>& nonlinear) {
    const Tree tree(formula, unknowns);
    std::set<int> found;
    for (int node = 0; node < std::ssize(formula.nodes); ++node) {
        const Node& each = formula.nodes[node];
        if (each.op != Op::multiply && each.op != Op::divide) continue;
        const std::set<int> within = unknowns_under(formula, tree, node, unknowns);
        const auto is_within = [&](int j) { return within.contains(j); };
        if (std::ranges::any_of(nonlinear, is_within) &&
            std::ranges::count_if(linear, is_within) == 1)
            found.insert(*std::ranges::find_if(linear, is_within));
    }
    return {found.begin(), found.end()};
}

}  // namespace cacm::drivers
