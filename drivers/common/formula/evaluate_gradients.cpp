#include <cacm/gradient.hpp>

#include "evaluator_impl.hpp"

namespace cacm::drivers {

template class Evaluator<double, Gradient<double, gradient_lanes>>;
template class Evaluator<float, Gradient<float, gradient_lanes>>;
template class Evaluator<PascalSC, Gradient<PascalSC, gradient_lanes>>;
template class Evaluator<Lgp30, Gradient<Lgp30, gradient_lanes>>;
template class Evaluator<Ibm7090, Gradient<Ibm7090, gradient_lanes>>;
template class Evaluator<Wide, Gradient<Wide, gradient_lanes>>;

}  // namespace cacm::drivers
