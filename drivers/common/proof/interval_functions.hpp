// The interval extension of some formulas and of their derivatives. The formulas are taken as
// typed: 0.1 and pi are enclosed, and not rounded.
//
// The derivatives are built as formulas too, by reverse-mode differentiation. So a corner needs no
// rule of its own: the derivative of abs is sign, and sign is discontinuous at 0.
#pragma once

#include <map>

#include "common/intervals/range.hpp"
#include "common/problem/verdict.hpp"

namespace cacm::drivers {

class IntervalFunctions {
public:
    /// What to evaluate. Each includes those before it.
    enum class Order { values, first_derivatives, second_derivatives };

    /// Only the first formula gets second derivatives.
    IntervalFunctions(const std::vector<Formula>& formulas, int unknowns,
                      Order most = Order::first_derivatives);

    int count() const { return static_cast<int>(results_.size()); }
    int unknowns() const { return unknowns_; }
    /// The number of operations in one evaluation.
    std::size_t cost(Order order) const { return ends_.at(static_cast<std::size_t>(order)); }

    /// The same, with each call of a function such as exp counted as the many that it takes.
    double work(Order order) const;

    /// The functions below describe the box that was last evaluated.
    void evaluate(const Intervals& box, Order order);
    const Range& value(int k) const { return ranges_[results_[k]]; }
    Intervals values() const;
    IntervalMatrix jacobian() const { return matrix_of(jacobian_); }
    IntervalMatrix hessian() const { return matrix_of(hessian_); }
    /// Whether every function, and every derivative that was evaluated, is continuous on the box.
    bool is_smooth() const { return is_smooth_; }

    /// The terms of function k: v × ∂f/∂v for each intermediate result v. To first order, an
    /// arithmetic's epsilon times the sum of their magnitudes bounds its rounding error in f. The
    /// first derivatives must have been evaluated.
    Intervals terms(int k) const;
    Interval size_of_terms(int k) const;

    /// Whether it is proved that the box holds no root. This evaluates the values.
    bool has_no_root(const Intervals& box);

private:
    struct Step {
        Op op;
        int left, right;
    };
    struct Term;
    /// Maps a step, or an unknown, to the step that computes the result's derivative by it.
    using Adjoints = std::map<int, int>;

    int add(Op op, int left, int right);
    int add(Op op, int operand) { return add(op, operand, operand); }
    int constant(Interval value);
    int times(int a, int b);
    int partial_derivative(int step, bool is_right);
    Adjoints differentiate(int result, Adjoints& by_unknown);
    void run(const Intervals& box, std::size_t end, Branches& branches);
    IntervalMatrix matrix_of(const std::vector<Adjoints>& rows) const;

    int unknowns_;
    std::vector<Step> steps_;
    std::vector<Range> ranges_;  // For each step.
    std::vector<bool> varies_;
    std::vector<std::size_t> ends_;  // For each Order, the number of steps to evaluate.
    int one_ = 0, two_ = 0;
    std::vector<int> results_;
    std::vector<Adjoints> adjoints_, jacobian_, hessian_;
    bool is_smooth_ = false;
};

}  // namespace cacm::drivers
