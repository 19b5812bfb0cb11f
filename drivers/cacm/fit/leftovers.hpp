// A fit whose residuals still show a plain feature is not finished. This moves a term of the model
// to the feature, or to the frequency of a wave, and descends again.
//
// It need not know which term is least useful. It tries them at random, and solves for the linear
// parameters, so the starts that move a useful term come out worse and are passed over.
#pragma once

#include "features.hpp"
#include "fit_context.hpp"
#include "starts.hpp"

namespace cacm::drivers {

class Leftovers {
public:
    /// `starts` draws for the table as a whole.
    Leftovers(FitContext& context, Starts& starts) : context_(context), starts_(starts) {}

    /// The best point that moving `count` terms of x leads to, with its sum of squares on all the
    /// rows. That is infinite if the residuals show nothing.
    Candidate move_terms(const Point& x, int count);

    int drawn() const { return drawn_; }

private:
    std::vector<Feature> features_at(const Point& x);
    /// The rows of the search's sample and of every feature so far, so that a narrow peak that has
    /// been placed is not lost again.
    Columns<double> rows_in_focus(const std::vector<Feature>& features);

    FitContext& context_;
    Starts& starts_;
    std::set<int> feature_rows_;
    int drawn_ = 0;
};

}  // namespace cacm::drivers
