#include "interval_functions.hpp"

#include <algorithm>

#include "common/formula/special.hpp"

namespace cacm::drivers {

IntervalFunctions::IntervalFunctions(const std::vector<Formula>& formulas, int unknowns, Order most)
    : unknowns_(unknowns) {
    one_ = constant(1);
    two_ = constant(2);
    for (const Formula& formula : formulas) {
        std::vector<int> places;
        places.reserve(formula.nodes.size());
        for (const Node& node : formula.nodes) {
            places.push_back(node.op == Op::number ? constant(Interval(node.digits))
                             : node.op == Op::pi   ? constant(Interval::pi())
                             : node.op == Op::variable
                                 ? add(Op::variable, node.left)
                                 : add(node.op, places[node.left], places[node.right]));
        }
        results_.push_back(places.back());
    }
    ends_.push_back(steps_.size());
    for (const int result : results_)
        adjoints_.push_back(differentiate(result, jacobian_.emplace_back()));
    ends_.push_back(steps_.size());
    if (most != Order::second_derivatives) return;
    hessian_.resize(unknowns);
    for (const auto& [j, derivative] : jacobian_[0]) differentiate(derivative, hessian_[j]);
    ends_.push_back(steps_.size());
}

double IntervalFunctions::work(Order order) const {
    constexpr double operations_in_a_function = 30;
    double sum = 0;
    for (std::size_t i = 0; i < cost(order); ++i) {
        const Op op = steps_[i].op;
        const bool is_function = (op >= Op::exp && op < Op::sign) || op == Op::atan2 ||
                                 (op == Op::power && !ranges_[steps_[i].right].values.is_integer());
        sum += varies_[i] && is_function ? operations_in_a_function : 1;
    }
    return sum;
}

int IntervalFunctions::add(Op op, int left, int right) {
    steps_.push_back({op, left, right});
    varies_.push_back(is_leaf(op) ? op == Op::variable : varies_[left] || varies_[right]);
    // A constant part is evaluated once, here.
    Branches none;
    ranges_.push_back(is_leaf(op) || varies_.back()
                          ? Range()
                          : range_of(op, ranges_[left], ranges_[right], none));
    return static_cast<int>(steps_.size()) - 1;
}

int IntervalFunctions::constant(Interval value) {
    const int step = add(Op::number, 0);
    ranges_[step].values = std::move(value);
    return step;
}

int IntervalFunctions::times(int a, int b) {
    return a == one_ ? b : b == one_ ? a : add(Op::multiply, a, b);
}

/// A step as an operand of the library's rules of differentiation. Each operation appends a step.
struct IntervalFunctions::Term {
    IntervalFunctions* of;
    int step;

    Term with(Op op) const { return {of, of->add(op, step)}; }
    Term with(Op op, Term right) const { return {of, of->add(op, step, right.step)}; }
    Term constant(Interval value) const { return {of, of->constant(std::move(value))}; }

    friend Term whole(int k, Term like) {
        return k == 1 || k == 2 ? Term{like.of, like.shared(k)} : like.constant(k);
    }
    friend Term two_over_root_pi(Term like) {
        return like.constant(2 / Interval::pi().map(mpfi_sqrt));
    }

    friend Term operator-(Term a) { return a.with(Op::negate); }
    friend Term operator+(Term a, Term b) { return a.with(Op::add, b); }
    friend Term operator*(Term a, Term b) { return a.with(Op::multiply, b); }
    friend Term operator/(Term a, Term b) { return a.with(Op::divide, b); }
    friend Term operator+(int k, Term a) { return whole(k, a) + a; }
    friend Term operator-(int k, Term a) { return whole(k, a).with(Op::subtract, a); }
    friend Term operator-(Term a, int k) { return a.with(Op::subtract, whole(k, a)); }
    friend Term operator*(int k, Term a) { return whole(k, a) * a; }
    friend Term operator/(int k, Term a) { return whole(k, a) / a; }

    friend Term power(Term a, Term b) { return a.with(Op::power, b); }
    friend Term square(Term a) { return power(a, whole(2, a)); }  // Narrower than a × a.
    friend Term sech_squared(Term a) { return 1 / square(a.with(Op::cosh)); }
    friend Term sign(Term a) { return a.with(Op::sign); }
    friend Term sqrt(Term a) { return a.with(Op::sqrt); }
    friend Term exp(Term a) { return a.with(Op::exp); }
    friend Term ln(Term a) { return a.with(Op::ln); }
    friend Term sin(Term a) { return a.with(Op::sin); }
    friend Term cos(Term a) { return a.with(Op::cos); }
    friend Term sinh(Term a) { return a.with(Op::sinh); }
    friend Term cosh(Term a) { return a.with(Op::cosh); }

    int shared(int k) const { return k == 1 ? of->one_ : of->two_; }
};

/// The derivative of a step by one of its operands.
int IntervalFunctions::partial_derivative(int step, bool is_right) {
    const Step s = steps_[step];
    const int a = s.left, b = s.right;
    const Term left{this, a}, right{this, b}, value{this, step};
    const auto by_rule = [&](auto rule) {
        return (is_right ? rule.by_right(left, right, value) : rule.by_left(left, right, value))
            .step;
    };
    switch (s.op) {
        case Op::negate: return add(Op::negate, one_);
        case Op::sign: return times(constant(0), step);
        case Op::add: return one_;
        case Op::subtract: return is_right ? add(Op::negate, one_) : one_;
        case Op::multiply: return is_right ? a : b;
        case Op::divide: return by_rule(rules::Quotient());
        case Op::power:
            if (!is_right && !varies_[b] && ranges_[b].values.is_zero()) return b;
            return by_rule(rules::Power());
        case Op::atan2: return by_rule(rules::Atan2());
        case Op::min:
        case Op::max: {  // 1 for the operand that is chosen, and 0 for the other.
            const int lead = add(Op::sign, add(Op::subtract, a, b));
            return add(Op::divide,
                       add(is_right == (s.op == Op::min) ? Op::add : Op::subtract, one_, lead),
                       two_);
        }
        default: return with_rule(s.op, [&](auto rule) { return rule.slope(left, value).step; });
    }
}

/// The reverse sweep, from the result back to the leaves. It appends the steps that compute the
/// adjoints, and returns them. Those of the unknowns are added to `by_unknown`.
IntervalFunctions::Adjoints IntervalFunctions::differentiate(int result, Adjoints& by_unknown) {
    const auto gather = [&](Adjoints& into, int key, int adjoint) {
        const auto [place, is_new] = into.emplace(key, adjoint);
        if (!is_new) place->second = add(Op::add, place->second, adjoint);
    };
    Adjoints adjoints{{result, one_}};
    for (auto at = adjoints.end(); at != adjoints.begin();) {
        const auto [step, adjoint] = *--at;
        const auto [op, left, right] = steps_[step];
        if (op == Op::variable) gather(by_unknown, left, adjoint);
        if (is_leaf(op) || !varies_[step]) continue;
        // A constant in a sum is a term too.
        const bool is_sum = op == Op::add || op == Op::subtract;
        if (varies_[left] || is_sum)
            gather(adjoints, left, times(adjoint, partial_derivative(step, false)));
        if (is_binary(op) && (varies_[right] || is_sum))
            gather(adjoints, right, times(adjoint, partial_derivative(step, true)));
    }
    return adjoints;
}

void IntervalFunctions::run(const Intervals& box, std::size_t end, Branches& branches) {
    is_smooth_ = true;
    for (std::size_t i = 0; i < end; ++i) {
        const auto [op, left, right] = steps_[i];
        if (op == Op::variable) ranges_[i].values = box[left];
        else if (varies_[i]) ranges_[i] = range_of(op, ranges_[left], ranges_[right], branches);
        is_smooth_ = is_smooth_ && ranges_[i].continuity == Continuity::continuous;
    }
}

void IntervalFunctions::evaluate(const Intervals& box, Order order) {
    Branches none;
    run(box, cost(order), none);
}

Intervals IntervalFunctions::values() const {
    Intervals all;
    for (const int result : results_) all.push_back(ranges_[result].values);
    return all;
}

IntervalMatrix IntervalFunctions::matrix_of(const std::vector<Adjoints>& rows) const {
    IntervalMatrix matrix(rows.size(), Intervals(unknowns_));
    for (std::size_t k = 0; k < rows.size(); ++k) {
        for (const auto& [j, step] : rows[k]) matrix[k][j] = ranges_[step].values;
    }
    return matrix;
}

Intervals IntervalFunctions::terms(int k) const {
    Intervals all;
    for (const auto& [step, adjoint] : adjoints_[k]) {
        all.push_back(ranges_[step].values * ranges_[adjoint].values);
        // Each of these functions is a sum in disguise, as cosh x is (e^x + e^-x)/2. Its smaller
        // term can be lost in rounding like any other, so a lower bound on it is listed too.
        const auto add_smaller_term = [&, adjoint = adjoint](const Interval& term) {
            all.push_back(term * ranges_[adjoint].values);
        };
        const Op op = steps_[step].op;
        if (!is_special(op)) continue;
        const Interval size = abs(ranges_[steps_[step].left].values);
        if (op == Op::sinh || op == Op::cosh) add_smaller_term((-size).map(mpfi_exp) / 2);
        if (op == Op::tanh) add_smaller_term((-2 * size).map(mpfi_exp));
        if (op == Op::erf || op == Op::erfc)
            add_smaller_term((-size * size).map(mpfi_exp) / (2 + 2 * size));
    }
    return all;
}

Interval IntervalFunctions::size_of_terms(int k) const {
    Interval sum;
    for (const Interval& term : terms(k)) {
        if (term.is_bounded()) sum = sum + term.magnitude();
    }
    return sum.high();
}

bool IntervalFunctions::has_no_root(const Intervals& box) {
    constexpr int most_poles = 3;  // Each doubles the work.
    int met = 0;
    for (unsigned choices = 0; choices < 1U << met; ++choices) {
        Branches branches{most_poles, choices};
        run(box, cost(Order::values), branches);
        met = std::max(met, branches.met);
        if (std::ranges::all_of(results_, [&](int step) {
                return ranges_[step].continuity != Continuity::undefined &&
                       ranges_[step].values.has_zero();
            }))
            return false;
    }
    return true;
}

}  // namespace cacm::drivers
