// What is left in the residuals of a fit. A run of rows that stands out from the noise is a peak or
// a step that the model has missed, and a peak of their periodogram is a wave.
#pragma once

#include "cacm/search/search_hints.hpp"

namespace cacm::drivers {

/// Some neighbouring rows whose residuals have one sign, with a margin on each side.
struct Feature {
    std::vector<int> rows;
    double strength = 0;  ///< The sum of the residuals, in standard deviations of such a sum.
};

/// Up to `most` features that noise would not give, the strongest first. Rows are neighbours if
/// they are next to each other in `abscissa`. It looks at every row, in bins of every width.
std::vector<Feature> features_in(const Point& residuals, const Point& abscissa, int most);

/// Up to `most` angular frequencies at which the residuals have a wave that noise would not give.
/// They are sought up to `most_periods` over the range of the times.
Point frequencies_in(const Point& residuals, const Point& times, double most_periods, int most);

/// How many periods over their range these times can show: Nyquist's limit if they are evenly
/// spaced, and otherwise far more.
double periods_resolved_by(Point times);

}  // namespace cacm::drivers
