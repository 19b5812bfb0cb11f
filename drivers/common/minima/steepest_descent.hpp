// What the drivers of Algorithms 203, 204 and 205 share. The three procedures take the same steps,
// and differ only in how they estimate the gradient. Each driver adds the parameters for that.
#pragma once

#include "minimization.hpp"

namespace cacm::drivers {

/// The parameters that all three have, under their printed names.
struct DescentSettings {
    RunSettings run;
    Parameter lb, ub, eps, relax, pmax, zeta;
    bool keeps_path = false;  ///< A traced run keeps it in any case.
};

/// The minimum, and a record of the accepted steps, which is how Wasscher describes his runs.
struct DescentResult : Minimum {
    std::int64_t steps = 0;
    std::vector<double> lengths;  ///< The relative length p of each step, in rising order.
    std::vector<double> highest;  ///< The highest value that each unknown took.
    std::vector<std::vector<double>> path;  ///< The point after each step, if the run keeps it.

    double median_step() const { return lengths[lengths.size() / 2]; }
};

/// The arguments of one run, in its arithmetic and under their printed names.
template <Number Real>
struct Descent : Minimization<Real> {
    Descent(const Problem& problem, const DescentSettings& settings);

    DescentResult call_procedure(const std::function<void()>& procedure);

    Array<Real> xs;
    Real eps, relax, pmax, zeta;
    Procedure<Real(const Array<Real>&)> FUNK;  ///< The user's function. It records the steps too.

private:
    void record_step(const Array<Real>& to, bool keeps_points);

    DescentResult result_;
};

/// A test of one of the three. A parameter that it leaves out has its default.
struct DescentTest {
    std::string name, f;
    std::vector<std::string> start;
    std::vector<std::string> relax = {}, pmax = {}, lb = {}, ub = {};
    std::optional<std::int64_t> max_calls = {};

    Problem parsed() const { return make_problem({f}, start); }
    void apply_to(DescentSettings& settings) const;
};

/// Adds a test and its result to test answers whose headings are fmin and steps.
void add_descent(TestAnswers& answers, const DescentTest& test, const DescentSettings& settings,
                 const DescentResult& result);

/// The answer to a user's problem.
void show_descent(Report& report, const Problem& problem, const DescentResult& result);

/// The options of DescentSettings, but for those of any run.
OptionList descent_options();
DescentSettings read_descent_settings(const Arguments& arguments,
                                      const std::vector<std::string>& unknowns, Report& report);

// Algorithms 203 and 205 adapt their differencing steps as they go, under the same four parameters.

struct AdaptiveDescentSettings : DescentSettings {
    Parameter dx, dxmax, eta, psi;
};

OptionList adaptive_descent_options();
AdaptiveDescentSettings read_adaptive_descent_settings(const Arguments& arguments,
                                                       const std::vector<std::string>& unknowns,
                                                       Report& report);

}  // namespace cacm::drivers
