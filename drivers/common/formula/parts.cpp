#include "parts.hpp"

#include <algorithm>

namespace cacm::drivers {

bool mentions(const Formula& formula, int variable) {
    return std::ranges::any_of(formula.nodes, [&](const Node& node) {
        return node.op == Op::variable && node.left == variable;
    });
}

Formula subformula(const Formula& formula, int node) {
    int first = node;
    while (!is_leaf(formula.nodes[first].op)) first = formula.nodes[first].left;
    Formula part{formula.text, {formula.nodes.begin() + first, formula.nodes.begin() + node + 1}};
    for (Node& each : part.nodes) {
        if (is_leaf(each.op)) continue;
        each.left -= first;
        each.right -= first;
    }
    return part;
}

int add_node(Formula& formula, Node node) {
    formula.nodes.push_back(std::move(node));
    return static_cast<int>(formula.nodes.size()) - 1;
}

int append(Formula& formula, const Formula& part,
           const std::function<int(const Node& variable)>& replace) {
    std::vector<int> places;
    for (Node node : part.nodes) {
        if (!is_leaf(node.op))
            std::tie(node.left, node.right) = std::pair(places[node.left], places[node.right]);
        places.push_back(node.op == Op::variable && replace ? replace(node)
                                                            : add_node(formula, node));
    }
    return places.back();
}

}  // namespace cacm::drivers
