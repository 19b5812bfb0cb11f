// What all the phases of a search for a fit share: samples of the table, the division of the
// parameters into linear and nonlinear, and the two kinds of descent.
#pragma once

#include "cacm/search/search_hints.hpp"
#include "common/fitting/model.hpp"
#include "fit_plan.hpp"

namespace cacm::drivers {

struct CheckedFit : Candidate {
    FitVerdict checked = {};
    bool holds() const { return checked.verdict.holds; }
};

/// The rows of a table, or a sample of about `most` of them, with the model's residuals on those
/// rows.
class Rows {
public:
    Rows(const Problem& problem, const Columns<double>& all_rows, int most);
    Rows(const Rows&) = delete;

    const Columns<double>& data() const { return sample_.empty() ? all_ : sample_; }
    bool is_sample() const { return !sample_.empty(); }
    Residuals<double>& residuals() { return residuals_; }

private:
    const Columns<double>& all_;
    Columns<double> sample_;
    Residuals<double> residuals_;
};

struct FitContext {
    /// `problem` is the model's own, or a reparameterization of it with the same variables.
    FitContext(const Model& model, const Problem& problem, const SearchHints& hints,
               CountedRun& run);

    const Formula& formula() const { return problem.formulas[0]; }
    /// A descent in the nonlinear parameters, which solves for the linear ones at each point.
    DampedTaylor variable_projection(Rows& rows);
    /// The effort, made less for a costly model.
    plan::Effort affordable(plan::Effort effort);
    /// Descends from x to full accuracy on all the rows, in all the free parameters, and checks the
    /// result.
    CheckedFit converge_and_check(Point x);

    const Model& model;
    const Problem& problem;
    const SearchHints& hints;
    CountedRun& run;
    Rows few_rows, many_rows, all_rows;
    /// A parameter is free unless equal bounds fix it. Each free one is either linear or nonlinear.
    std::vector<int> free, linear, nonlinear;
    double rounding_level = 0;  ///< A sum of squares below this is only rounding error.
};

/// Evaluates the sum of squares at some starts, descends from the best, and returns the lowest end.
Candidate best_descent(DampedTaylor& taylor, plan::Effort effort,
                       const std::function<Point()>& draw);

}  // namespace cacm::drivers
