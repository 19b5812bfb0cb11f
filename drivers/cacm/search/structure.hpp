// What the structure of a formula's expression tree tells about its unknowns.
#pragma once

#include <numbers>
#include <set>
#include <vector>

#include "common/formula/parts.hpp"

namespace cacm::drivers {

constexpr double full_turn = 2 * std::numbers::pi;
constexpr bool is_periodic(Op op) { return op == Op::sin || op == Op::cos || op == Op::tan; }

/// A subset of the `candidates` in which the formula is jointly linear. They are tried in order,
/// and each is kept if the formula stays linear: of a*b + c, the result is a and c.
std::vector<int> linear_unknowns(const Formula& formula, const std::vector<int>& candidates);

/// Each node's place in a formula's expression tree. The variables from number `unknowns` on are
/// columns of data.
struct Tree {
    std::vector<int> parent;     ///< -1 for the result.
    std::vector<int> first;      ///< A node's subtree runs from here to the node itself.
    std::vector<bool> has_data;  ///< Whether the subtree contains a column of data.

    Tree(const Formula& formula, int unknowns);
};

/// The unknowns that occur in a node's subtree.
std::set<int> unknowns_under(const Formula& formula, const Tree& tree, int node, int unknowns);

/// Those of the `linear` unknowns that are factors of a product with a `nonlinear` one in it.
std::vector<int> coefficients_of_terms(const Formula& formula, int unknowns,
                                       const std::vector<int>& linear,
                                       const std::vector<int>& nonlinear);

}  // namespace cacm::drivers
