// The driver of Algorithm 205.
#include <cacm/alg205.hpp>

#include "common/minima/steepest_descent.hpp"

using namespace cacm;
using namespace cacm::drivers;

namespace {

DescentResult descend(const Problem& problem, const DescentSettings& settings) {
    return in_arithmetic(settings.run.arithmetic, [&]<Number Real>(const Real&) {
        Descent<Real> d(problem, settings);
        return d.attempt([&] {
            haubrich::STEEP1(d.box.lower, d.xs, d.box.upper, d.dx, d.xmin, d.fmin, d.n, d.eps,
                             d.relax, d.dxmax, settings.eta.positive<Real>(),
                             settings.psi.positive<Real>(), d.pmax, d.zeta, d.FUNK,
                             settings.run.edition);
        });
    });
}

}  // namespace

int main(int argc, char** argv) {
    const char* title =
        "Algorithm 205, ATIVE (Haubrich, 1963): STEEP1 with one difference for each derivative";
    return run_driver(steepest_descent_driver(205, title, descend), argc, argv);
}
