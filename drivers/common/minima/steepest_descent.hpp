// What the drivers of Algorithms 203, 204 and 205 share. They differ only in how they difference.
#pragma once

#include "minimization.hpp"

namespace cacm::drivers {

struct DescentSettings {
    RunSettings run;
    Parameter lb, ub, dx, eps, relax, dxmax, pmax, zeta;
    Parameter eta = {}, psi = {};  ///< Not in 204.
};

/// With the accepted steps, in the terms in which Wasscher describes his runs.
struct DescentResult : Minimum {
    std::int64_t steps = 0;
    std::vector<double> lengths;  ///< In rising order.
    std::vector<double> highest;  ///< Of each unknown.
    Value path = Value::list();   ///< Only in a traced run.

    double median_step() const { return lengths[lengths.size() / 2]; }
};

/// The arguments of one run, by their printed names.
template <Number Real>
struct Descent : Minimization<Real> {
    Descent(const Problem& problem, const DescentSettings& settings);

    DescentResult attempt(const std::function<void()>& procedure);

    Array<Real> xs, dx;
    Real eps, relax, dxmax, pmax, zeta;
    Procedure<Real(const Array<Real>&)> FUNK;

private:
    void note_step(const Array<Real>& to, bool keeps_points);

    DescentResult result_;
};

using Descend = DescentResult (*)(const Problem& problem, const DescentSettings& settings);

/// `algorithm` is 203, 204 or 205. `title` heads its help and its test answers.
Driver steepest_descent_driver(int algorithm, const std::string& title, Descend descend);

}  // namespace cacm::drivers
