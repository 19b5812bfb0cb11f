// Least squares in double. This is an inner loop, so the file is compiled for speed.
#include "residuals_impl.hpp"

namespace cacm::drivers {

template class Residuals<double>;

}  // namespace cacm::drivers
