// Reads a Problem from the command line: -f, --start, --let, and bounds.
#pragma once

#include "common/cli/driver.hpp"
#include "common/cli/limits.hpp"
#include "common/constants/real_options.hpp"
#include "problem.hpp"

namespace cacm::drivers {

inline constexpr TextOption formula_option{
    .name = "f",
    .placeholder = "FORMULA",
    .help = "a function, or an equation lhs = rhs; once for each",
    .is_repeatable = true};
inline constexpr ListOption start_option{
    .name = "start", .help = "the starting point, as 1,-2 (for x1, x2) or x=1,y=-2"};

/// -f, --start and --let.
OptionList problem_options();

inline constexpr ListOption lb_option{.name = "lb",
                                      .help = "the lower bounds, as 0,0 (for x1, x2) or x=0,y=0"};
inline constexpr ListOption ub_option{.name = "ub", .help = "the upper bounds"};

/// The names that --start gives to its values. There are none if it is absent or has only numbers.
std::vector<std::string> names_in_start(const Arguments& arguments);

/// A method with no start takes the number and the names of its unknowns from its bounds. This
/// returns the bound that gives them.
ListOption bound_that_names_unknowns(const Arguments& arguments, const ListOption& lower,
                                     const ListOption& upper);

/// A problem with no formulas yet, whose unknowns and start are those of `option`.
Problem read_unknowns(const Arguments& arguments, const ListOption& option = start_option,
                      int most_unknowns = limits::unknowns);

/// The same, with the formulas of -f.
Problem read_problem(const Arguments& arguments, const ListOption& option = start_option,
                     int most_unknowns = limits::unknowns);

}  // namespace cacm::drivers
