// The numbers that tune the search for a fit. None of them decides whether a fit is accepted: only
// common/fitting/check_fit.hpp does that.
//
// A number with no other reason was chosen on NIST's 27 problems and on the everyday curves of
// tests/cacm/cacm_fit.cpp, for the fewest evaluations that still find them all.
//
// S is the sum of squares. engine/damped_taylor.hpp defines the relative offset.
#pragma once

#include <cmath>

#include "cacm/search/search_hints.hpp"

namespace cacm::drivers::plan {

// ---- Samples of a long table ----

/// The search runs on a sample of this many rows, which is enough to show a curve's shape.
constexpr int rows_to_search = 400;
/// Its best results are refined on this many. The standard errors of a fit to n rows fall as 1/√n,
/// so little is then left to do on the whole table.
constexpr int rows_to_refine = 10'000;

// ---- When each kind of descent stops ----

/// From a random start. S is then accurate enough to rank the minima.
constexpr StoppingRule exploring{.iterations = 30, .offset = 1e-4};
/// From the user's start.
constexpr StoppingRule from_users_start{.iterations = 200, .offset = 1e-6};
/// From the best few minima, so that two equal ones can be seen to be equal.
constexpr StoppingRule refining{.iterations = 200, .offset = 1e-7};
/// On the larger sample of a long table, before all its rows are used.
constexpr StoppingRule on_large_sample{.iterations = 1000, .offset = 1e-4};
/// On all the rows. Below this offset, the decrease in S is smaller than its rounding error.
constexpr StoppingRule on_all_rows{.iterations = 1000, .offset = 1e-7};
/// The same for a long table, in which S has a larger rounding error and each step costs more.
constexpr StoppingRule on_long_table{.iterations = 30, .offset = 2e-7};
/// The last, undamped steps. NIST certifies its parameters to 11 digits.
constexpr StoppingRule polishing{.iterations = 100, .offset = 1e-11};

// ---- Comparing sums of squares ----

/// A fit is exact if S is below this fraction of the data's own sum of squares. It is the square of
/// some 150 units in the last place.
constexpr double exact_fit_fraction = 1e-27;
// Two sums count as equal if their relative difference is below one of these.
constexpr double same_minimum = 1e-6;          // After two exploring descents.
constexpr double same_curve = 1e-7;            // For two sets of parameters that give one curve.
constexpr double same_after_polishing = 1e-9;  // After two polished descents.
constexpr double same_but_for_rounding = 1e-12;
/// A round of the search that leaves more than this fraction of S has made no progress.
constexpr double slow_progress = 0.999;
/// A minimum is not offered if its S is more than this many times the lowest S that was met.
constexpr double much_worse = 2;

// ---- The effort of the search ----

/// S is evaluated at so many random starts, and descents are made from some of the best.
struct Effort {
    int starts, descents;
};
/// For a model with one nonlinear parameter.
constexpr Effort for_one_parameter{.starts = 1000, .descents = 20};
/// For a model with more. The starts are one whole lattice of Fang and Wang's.
constexpr Effort for_several_parameters{.starts = 4001, .descents = 50};
/// For new values of a few parameters of a good fit.
constexpr Effort for_redrawing{.starts = 400, .descents = 10};

/// For moving a term to a feature of the residuals, and for the phase of a wave that they show.
constexpr Effort for_a_feature{.starts = 200, .descents = 6};
constexpr Effort for_a_frequency{.starts = 12, .descents = 1};
/// In each round, so many of the strongest features and frequencies are tried.
constexpr int features_to_try = 3, frequencies_to_try = 3;
/// The most rounds of that, and for a model of several terms, the most in a row that do not help.
constexpr int most_moves = 16, most_idle_moves = 3;
/// A feature is represented by up to this many of its rows.
constexpr std::size_t rows_of_a_feature = 60;
/// For the parameters that the user gave no start for, while the others are held at theirs.
constexpr Effort for_the_rest{.starts = 200, .descents = 4};

/// A model that takes more operations than this to evaluate gets proportionally less effort.
constexpr double most_cost_for_full_effort = 3e4;
/// However costly the model is, it gets this fraction of the effort, and so many starts and
/// descents.
constexpr double least_effort = 0.02;
constexpr int fewest_starts = 4;

/// The most rounds of redrawing. Each can place one more peak of a crowded spectrum.
constexpr int most_rounds = 8;
/// In each round, parameters are redrawn in this many of the lowest minima.
constexpr int minima_to_redraw = 3;
/// One peak has up to this many parameters. With more, redrawing goes on until two rounds in a row
/// make no progress, and not just one.
constexpr int parameters_of_one_peak = 3;
/// This many of the lowest minima are refined on more rows.
constexpr int minima_to_refine = 6;
/// If there is no fit, so many starts are tried to find a row on which the model is undefined.
constexpr int starts_to_find_undefined_row = 24;

// ---- Choosing among parameters that give the same curve ----

/// Exchanges of two parameters are tried only up to this many, since the pairs grow as the square.
constexpr int most_parameters_to_exchange = 20;
// The weights in `implausibility`. Nearness to the user's start outweighs all else. There, a change
// of sign counts as much as a factor of e^5. With no start, a minus sign counts as a factor of e^3.
constexpr double start_weight = 10;
constexpr double sign_change_weight = 5;
constexpr double size_weight = 1.0 / 3;
/// To find an aliased frequency, the samples are placed on an even grid. The smallest gap between
/// them may be up to this many grid steps: monthly samples lie on a grid of days.
constexpr int most_grid_steps_in_a_gap = 64;
/// A sample may be off the grid by this fraction of a step, since written times are often rounded.
constexpr double off_grid_tolerance = 0.05;
/// The data do not tell two fits apart if their χ² differ by less than this, which is 3σ.
constexpr double insignificant_chi_squared = 9;

// ---- Models with a breakpoint ----

/// The secant method finds the parameter value at which a break falls on a row. If the break is
/// linear in the parameter, one step is enough.
constexpr int most_secant_steps = 12;
/// Its first step is this fraction of the parameter: well above rounding error, and still local.
constexpr double first_secant_step = 1e-3;
/// A sweep tries the break in the gaps between rows, until gaps times rows reaches this. That
/// covers every gap of the sample on which the search runs.
constexpr double sweep_budget = 2e5;
/// However long the table is, a sweep tries this many gaps.
constexpr int fewest_gaps = 12;
// Two distances from a corner of S, as fractions of the gap to the next row.
constexpr double beside_corner = 1e-2;  // Far enough for a rise in S to exceed its rounding error.
constexpr double at_corner = 1e-7;      // Just far enough to get a one-sided derivative.

// ---- Drawing starts, by the method that starts.hpp describes ----
//
// A name that begins with p_ is the probability that a draw is made in that way.

/// A log-uniform distribution.
struct LogUniform {
    double low, high;
    /// Its quantile at u, which is from 0 to 1.
    double at(double u) const { return low * std::pow(high / low, u); }
};

/// Sizes are estimated from the rows at these quantiles of each column. Once so many rows have been
/// chosen, a further column adds only the rows of its two extremes.
constexpr int quantiles = 8;
constexpr int most_quantile_rows = 40;
/// How many times a value is drawn, if it keeps falling outside its bounds.
constexpr int most_draws = 4;
/// The formula is ignored, in case its form misleads, and the value has any sign and `any_size`.
constexpr double p_ignore_formula = 0.05;
constexpr LogUniform any_size{1e-4, 1e4};
/// A parameter with two bounds is uniform between them.
constexpr double p_between_bounds = 0.3;
/// If all the draws fail, this is the distance from a single bound, relative to that bound.
constexpr LogUniform distance_from_bound{1e-3, 1e3};
/// The user's start is kept, or is multiplied by a `perturbation`. Otherwise it is ignored.
constexpr double p_keep_start = 0.2, p_perturb_start = 0.4;
constexpr LogUniform perturbation{0.05, 20};
/// A parameter is redrawn without the others that share its term.
constexpr double p_redraw_alone = 0.25;

// For a parameter whose term is added to another term.

/// The two terms have opposite signs, as in 1 - b*x, and a `ratio_of_terms` between their sizes.
constexpr double p_opposite_sign = 0.3;
constexpr LogUniform ratio_of_terms{0.03, 30};
/// Inside a periodic function, the parameter is a phase from -π to π.
constexpr double p_phase = 0.7;
/// It is a scale like the K of K + x, with a `ratio_to_datum`, and not a location among the data
/// like the m of x - m. That is far more likely if it is added.
constexpr double p_scale_if_added = 0.35, p_scale_if_subtracted = 0.05;
constexpr LogUniform ratio_to_datum{0.05, 20};
/// It is a location outside the data, at a distance that is given as a fraction of their range. A
/// threshold below them is more common than a ceiling above.
constexpr double p_below_data = 0.1, p_above_data = 0.06;
constexpr LogUniform distance_outside_data{0.003, 10};

// For a parameter whose term is the argument of a function.

/// A frequency is uniform, and not log-uniform. It is measured in periods over the data's range,
/// and with more than `most_periods` the starts would fall between the minima of S.
constexpr double p_uniform_frequency = 0.5;
constexpr double fewest_periods = 0.2, most_periods = 1000;
/// For the b of b^x: how much x ln b changes over the data.
constexpr LogUniform log_growth{0.1, 30};
/// For the b of x^b: its size, and whether it is positive.
constexpr LogUniform exponent_size{0.2, 8};
constexpr double p_positive_exponent = 0.7;
/// That size is divided by the range of ln x, to suit an x that spans very little or very much.
constexpr double p_exponent_scaled_to_base = 0.2;
/// For a rate, like the k of exp(-k*x): whether it is positive.
constexpr double p_positive_rate = 0.65;
/// The argument is scaled to have `size_at_one_row` on some row. Otherwise it is scaled to have
/// `change_over_data`, which runs from a gentle bend to a narrow peak.
constexpr double p_scaled_to_one_row = 0.3;
constexpr LogUniform size_at_one_row{0.1, 10};
constexpr LogUniform change_over_data{0.2, 80};
/// Where the data are raised to a power, as in (x - m)^2/w, so is that change, up to this power.
constexpr double highest_power = 4;

}  // namespace cacm::drivers::plan
