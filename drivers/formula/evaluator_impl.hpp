// The members of Evaluator, for the three files that compile it.
#pragma once

#include <algorithm>

#include "evaluator.hpp"

namespace cacm::drivers {

template <Number Real, Operand T>
Evaluator<Real, T>::Evaluator(const std::vector<Formula>& formulas, int unknowns, int data,
                              Edition power)
    : unknowns_(unknowns),
      first_datum_(Differentiated<T> ? 0 : unknowns),
      power_(power),
      varying_(unknowns) {
    plain().resize(first_datum_ + data);
    std::vector<Place> spare;
    for (const Formula& formula : formulas) programs_.push_back(compile(formula, spare));
}

template <Number Real, Operand T>
typename Evaluator<Real, T>::Place Evaluator<Real, T>::new_place(bool varies) {
    if (varies) varying_.emplace_back();
    else plain().emplace_back();
    return {static_cast<int>(varies ? varying_.size() : plain().size()) - 1, varies};
}

/// Each intermediate value is read once, so its register is then spare. Memory therefore grows
/// with the depth of a formula, not with its length.
template <Number Real, Operand T>
typename Evaluator<Real, T>::Program Evaluator<Real, T>::compile(const Formula& formula,
                                                                 std::vector<Place>& spare) {
    Program program;
    std::vector<Place> places;
    for (const Node& node : formula.nodes) {
        Place place;
        if (node.op == Op::variable) {
            place = node.left < unknowns_ ? Place{node.left, Differentiated<T>}
                                          : Place{first_datum_ + node.left - unknowns_, false};
        } else if (is_leaf(node.op)) {
            place = new_place(false);
            plain()[place.index] = constant_of<Real>(formula, node);
        } else {
            const Place left = places[node.left];
            const Place right = places[node.right];
            const bool varies = left.varies || right.varies;
            const auto fit = std::find_if(spare.begin(), spare.end(),
                                          [&](Place each) { return each.varies == varies; });
            place = fit == spare.end() ? new_place(varies) : *fit;
            if (fit != spare.end()) spare.erase(fit);
            program.steps.push_back({node.op, place, left, right});
            if (!is_leaf(formula.nodes[node.left].op)) spare.push_back(left);
            if (is_binary(node.op) && !is_leaf(formula.nodes[node.right].op))
                spare.push_back(right);
        }
        places.push_back(place);
    }
    program.result = places.back();
    if (!program.steps.empty()) spare.push_back(program.result);
    return program;
}

template <Number Real, Operand T>
const T& Evaluator<Real, T>::evaluate(int k) {
    const Program& program = programs_[k];
    Real* const plain = this->plain().data();
    T* const varying = varying_.data();
    for (const auto& [op, result, left, right] : program.steps) {
        if constexpr (Differentiated<T>) {
            if (result.varies) {
                varying[result.index] =
                    !left.varies ? apply<T>(op, plain[left.index], varying[right.index], power_)
                    : !right.varies
                        ? apply<T>(op, varying[left.index], plain[right.index], power_)
                        : apply<T>(op, varying[left.index], varying[right.index], power_);
                continue;
            }
        }
        plain[result.index] = apply<Real>(op, plain[left.index], plain[right.index]);
    }
    if constexpr (Differentiated<T>) {
        if (!program.result.varies) {
            constant_result_ = T::constant(plain[program.result.index], varying[0].dim());
            return constant_result_;
        }
    }
    return varying[program.result.index];
}

}  // namespace cacm::drivers
