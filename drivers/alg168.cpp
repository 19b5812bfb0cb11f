// The driver of Algorithm 168, a reconstruction.
#include <cacm/alg167.hpp>
#include <cacm/alg168.hpp>

#include "common/fitting/interpolation.hpp"

using namespace cacm;
using namespace cacm::drivers;

namespace {

Interpolant interpolate(const Table& points, const InterpolationSettings& settings) {
    return in_arithmetic<Dartmouth>(
        settings.trial.arithmetic, [&]<Number Real>(const Real&) -> Interpolant {
            const auto [X, V] = Points<Real>(points, settings.trial);
            return BNEWT(settings.z.in<Real>(), X, divided_differences(X, V).B, settings.deg,
                         settings.precision.positive<Real>());
        });
}

}  // namespace

int main(int argc, char** argv) {
    return run_driver(interpolation_driver(168, "backward", "last", "P", interpolate), argc, argv);
}
