// A curve to be fitted: --model, its parameters from --start, and its columns from --data.
#pragma once

#include <memory>

#include "common/formula/functions.hpp"
#include "common/problem/problem.hpp"
#include "common/table/table.hpp"

namespace cacm::drivers {

struct Model {
    Problem problem;  ///< One formula. Its variables are the parameters, then the columns.
    std::vector<std::string> columns;
    std::unique_ptr<Table> table;
    Columns<double> data = {};
};

Model read_model(const Arguments& arguments);

/// The standard errors may be empty.
void show_parameters(Report& report, const Model& model, const Value& x,
                     const std::vector<double>& standard_errors);

/// The data with the fitted curve, and the residuals below.
std::string plot_fit(const Model& model, const Array<double>& x);

}  // namespace cacm::drivers
