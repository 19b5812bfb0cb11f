// A curve to be fitted: --model, its parameters, and its columns from --data.
#pragma once

#include <memory>

#include "check_fit.hpp"
#include "common/formula/parts.hpp"
#include "common/plot/plot_option.hpp"
#include "common/problem/problem_options.hpp"
#include "common/table/table.hpp"

namespace cacm::drivers {

struct Model {
    /// It has one formula: a row's residual divided by its error bar. The formula's variables are
    /// the parameters, and then the table's columns.
    Problem problem;
    Formula equation = {};  ///< The residual without the error bar.
    std::unique_ptr<Table> table = {};
    Columns<double> data = {};
    std::vector<double> sigma = {};  ///< The error bars, if there are any.
    bool sigma_is_absolute = false;
    std::optional<std::string> plot_path = {};  ///< Where to draw the fit, if the user asks.
    bool log_x = false, log_y = false;          ///< The axes of its plot.

    Formula left_side() const { return subformula(equation, equation.nodes.back().left); }
    int rows() const { return table->row_count(); }
};

inline constexpr TextOption model_option{
    .name = "model",
    .placeholder = "EQUATION",
    .help = "a curve to fit, in the table's headings and the parameters"};
inline constexpr Flag absolute_sigma_option{
    .name = "absolute-sigma",
    .help = "take them as true: do not scale the standard errors by the scatter"};

/// --model, --data, and the options that go with them.
OptionList model_options();

// How to tell a model's parameters from its columns.
enum class Parameters {
    from_start,       ///< The parameters are the names in --start, and the rest are columns.
    all_but_columns,  ///< They are the names that are not columns, and the problem has no start.
};

Model read_model(const Arguments& arguments, Parameters parameters);

/// Throws BadInput, with the line, if the model has no value on some row at the user's start.
void require_defined(const Model& model, const Array<double>& start);

}  // namespace cacm::drivers
