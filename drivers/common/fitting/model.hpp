// A curve to be fitted: --model, its parameters, and its columns from --data.
#pragma once

#include <memory>

#include "common/problem/problem.hpp"
#include "common/table/table.hpp"
#include "judge_fit.hpp"

namespace cacm::drivers {

struct Model {
    /// One formula, for a row's residual over its error bar. Its variables are the parameters, and
    /// then the table's columns.
    Problem problem;
    Formula equation = {};  ///< The same with no weight.
    std::unique_ptr<Table> table = {};
    Columns<double> data = {};
    std::optional<int> sigma = {};  ///< The column of error bars.
    bool sigma_is_absolute = false;

    int rows() const { return table->row_count(); }
};

/// --model, --data, and those that go with them.
std::vector<Option> model_options();

enum class Parameters {
    from_start,       ///< Every other name must be a column.
    all_but_columns,  ///< In the order of their appearance. The problem then has no start.
};

Model read_model(const Arguments& arguments, Parameters parameters);

/// The parameters and their standard errors, and what the table held.
void show_parameters(Report& report, const Model& model, const Value& x, const FitVerdict& fit);

/// What scales the standard errors: the residual standard deviation, or 1 if the error bars are
/// absolute.
std::optional<double> scatter_of(const Model& model, const FitVerdict& fit);

/// Whether a formula uses a variable.
bool mentions(const Formula& formula, int variable);

}  // namespace cacm::drivers
