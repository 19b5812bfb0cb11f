// Taking formulas apart, and putting them together.
#pragma once

#include "formula.hpp"

namespace cacm::drivers {

bool mentions(const Formula& formula, int variable);

/// One node, with all that it is made from.
Formula subformula(const Formula& formula, int node);

/// Returns the node's index.
int add_node(Formula& formula, Node node);

/// Adds the nodes of `part`, and returns the index of its result. For each variable, `replace` adds
/// what is to stand in its place.
int append(Formula& formula, const Formula& part,
           const std::function<int(const Node& variable)>& replace = nullptr);

}  // namespace cacm::drivers
