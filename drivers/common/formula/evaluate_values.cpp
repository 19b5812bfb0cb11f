#include "evaluator_impl.hpp"

namespace cacm::drivers {

template class Evaluator<double>;
template class Evaluator<float>;
template class Evaluator<PascalSC>;
template class Evaluator<Lgp30>;
template class Evaluator<Ibm7090>;
template class Evaluator<Wide>;

}  // namespace cacm::drivers
