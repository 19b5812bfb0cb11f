// The driver of Algorithm 204.
#include <cacm/alg204.hpp>

#include "common/minima/steepest_descent.hpp"

using namespace cacm;
using namespace cacm::drivers;

namespace {

DescentResult descend(const Problem& problem, const DescentSettings& settings) {
    return in_arithmetic(settings.run.arithmetic, [&]<Number Real>(const Real&) {
        Descent<Real> d(problem, settings);
        if (d.n > 0 && std::count(d.dx.begin(), d.dx.end(), d.dx(1)) != d.n)
            refuse("--dx is a single number in Algorithm 204");
        return d.attempt([&] {
            STEEP2(d.box.lower, d.xs, d.box.upper, d.dx(1), d.xmin, d.fmin, d.n, d.eps, d.relax,
                   d.dxmax, d.pmax, d.zeta, d.FUNK);
        });
    });
}

}  // namespace

int main(int argc, char** argv) {
    const char* title =
        "Algorithm 204, STEEP2 (Wasscher, 1963): steepest descent with one-sided differences";
    return run_driver(steepest_descent_driver(204, title, descend), argc, argv);
}
