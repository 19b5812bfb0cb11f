// The statistics of a fit, as R's nls, lmfit and gnuplot report them.
#pragma once

#include "model.hpp"

namespace cacm::drivers {

/// The factor that turns the unscaled errors into standard errors: the residual standard deviation,
/// or 1 if the error bars are absolute. There is none without a degree of freedom.
std::optional<double> scatter_of(const Model& model, const FitVerdict& fit);

/// Whether the residual variance is at least the variance of the data about their own mean.
bool explains_nothing(const Model& model, const FitVerdict& fit);

/// A warning, if a fit from the user's start explains less than half of the data's variation.
std::optional<std::string> poor_fit_warning(const Model& model, const FitVerdict& fit,
                                            bool is_from_start = true);

/// Shows the parameters with their standard errors, and how many rows were used.
void show_parameters(Report& report, const Model& model, const AnyReals& x, const FitVerdict& fit);

/// The degrees of freedom, r², χ² and the correlations. All are null unless the fit holds.
void show_statistics(Report& report, const Model& model, const FitVerdict& fit);

/// Writes warnings to standard error, and adds them to the JSON.
void show_warnings(Report& report, const std::string& program,
                   const std::vector<std::string>& warnings);

}  // namespace cacm::drivers
