// What the minimizers share: the counted function, their result, its check, and the way that it is
// shown.
#pragma once

#include "check_minimum.hpp"
#include "common/formula/functions.hpp"
#include "common/problem/box.hpp"
#include "common/problem/test_answers.hpp"

namespace cacm::drivers {

struct Minimum : Outcome {
    AnyReal fmin;
    std::vector<std::string> lower, upper;  ///< The bounds, as they were typed.
    bool is_lower_given = false, is_upper_given = false;
};

inline Verdict check_minimum(const Problem& problem, const Minimum& found) {
    if (found.end == Outcome::End::out_of_calls) return {};
    return check_minimum({.formula = problem.formulas.front(),
                          .x = found.point,
                          .start = found.start,
                          .lower = found.lower,
                          .upper = found.upper,
                          .is_lower_given = found.is_lower_given,
                          .is_upper_given = found.is_upper_given,
                          .fmin = found.fmin.wide(),
                          .epsilon = found.epsilon});
}

inline void show_minimum(Report& report, const Problem& problem, const Minimum& found) {
    report.show_point("x", problem.names, found.x);
    report.write("\n");
    report.show("fmin", found.fmin);
}

/// Ends a report with the number of calls and the verdict. `advice` follows a refusal of a point
/// that is only too far from a minimum.
inline void show_calls_and_verdict(Report& report, const Problem& problem, const Minimum& found,
                                   std::string_view advice = "") {
    show_calls(report, found);
    Verdict verdict = check_minimum(problem, found);
    if (!verdict.holds && verdict.error > 0) verdict.reason += advice;
    if (!verdict.value_at_answer || !has_answer(found, verdict))
        return show_verdict(report, found, verdict, "a local minimum");
    report.show("f", *verdict.value_at_answer, "the true value at this point, which fmin is not");
    report.set("proved", false);
    report.fail(fmt::format(
        "no answer: the point is a local minimum, but fmin is not the value there, which is {}",
        *verdict.value_at_answer));
}

/// The variables of one run. Equal bounds hold an unknown fixed, and the procedure sees only the n
/// unknowns that are free. The caller sets xmin to the start.
template <Number Real>
class Minimization {
public:
    Minimization(const Problem& problem, const RunSettings& settings, const Parameter& lower,
                 const Parameter& upper)
        : lower_(lower),
          upper_(upper),
          all_bounds_(box_of<Real>(lower, upper, problem.names, true)),
          point_(all_bounds_.lower),
          function_(problem.formulas, problem.unknowns()),
          run_(settings, problem.cost() + operations_between_calls) {
        if (problem.equations() != 1)
            refuse("there must be one function to minimize, but -f gives {}", problem.equations());
        for (int j = 1; j <= problem.unknowns(); ++j) {
            if (all_bounds_.lower(j) < all_bounds_.upper(j)) free_.push_back(j);
        }
        n = static_cast<int>(free_.size());
        box = {free_part(all_bounds_.lower), free_part(all_bounds_.upper)};
        xmin = Array<Real>(n);
    }

    /// The problem's number for the procedure's jth unknown.
    int unknown(int j) const { return free_[j - 1]; }

    /// A parameter that must be positive, for each free unknown.
    Array<Real> positive_for_each(const Parameter& parameter) const {
        Array<Real> values(n);
        for (int j = 1; j <= n; ++j) values(j) = parameter.positive<Real>(unknown(j));
        return values;
    }

    /// The elements that belong to the free unknowns.
    Array<Real> free_part(const Array<Real>& all) const {
        Array<Real> part(n);
        for (int j = 1; j <= n; ++j) part(j) = all(unknown(j));
        return part;
    }

    /// The point x with the fixed unknowns put back. The reference is valid until the next call.
    const Array<Real>& whole(const Array<Real>& x) {
        for (int j = 1; j <= n; ++j) point_(unknown(j)) = x(j);
        return point_;
    }

    /// The user's function, counted and traced.
    Real value(const Array<Real>& x) {
        run_.count_call();
        const Real f = function_.value(whole(x), 1);
        if (run_.is_traced()) run_.trace(any_reals(point_), {{"f", AnyReal(f)}});
        return f;
    }

    /// Calls a procedure that works on xmin and fmin. If every unknown is fixed there is nothing to
    /// search, and the function is only evaluated.
    void call_procedure(Minimum& found, const std::function<void()>& procedure) {
        const WideVector start = widen(whole(xmin));
        xmin = Array<Real>(n);  // It is only a result: the procedure must set it.
        run_.call_procedure(
            found, xmin, n > 0 ? procedure : [&] { fmin = value(xmin); });
        found.start = start;
        found.x = any_reals(whole(xmin));
        found.point = widen(point_);
        found.fmin = fmin;
        found.is_lower_given = lower_.is_given();
        found.is_upper_given = upper_.is_given();
        for (int j = 1; j <= point_.size(); ++j) {
            found.lower.push_back(lower_.digits(j));
            found.upper.push_back(upper_.digits(j));
        }
    }

    int n = 0;
    Box<Real> box;
    Array<Real> xmin;
    Real fmin{};

private:
    /// These procedures do little between two calls of the function.
    static constexpr double operations_between_calls = 30;

    Parameter lower_, upper_;
    Box<Real> all_bounds_;
    std::vector<int> free_;
    Array<Real> point_;
    Functions<Real> function_;
    CountedRun run_;
};

}  // namespace cacm::drivers
