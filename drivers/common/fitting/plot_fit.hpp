// The picture of a fit.
#pragma once

#include "model.hpp"

namespace cacm::drivers {

/// As SVG: the data with the fitted curve, and the residuals below.
std::string plot_fit(const Model& model, const Array<double>& x);

}  // namespace cacm::drivers
