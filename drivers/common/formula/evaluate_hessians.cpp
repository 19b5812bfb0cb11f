#include <cacm/hessian.hpp>

#include "evaluator_impl.hpp"

namespace cacm::drivers {

#ifdef CACM_HOT
template class Evaluator<double, Hessian<double>>;
#else
template class Evaluator<float, Hessian<float>>;
template class Evaluator<PascalSC, Hessian<PascalSC>>;
template class Evaluator<Lgp30, Hessian<Lgp30>>;
template class Evaluator<Ibm7090, Hessian<Ibm7090>>;
template class Evaluator<Wide, Hessian<Wide>>;
#endif

}  // namespace cacm::drivers
