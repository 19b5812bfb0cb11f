// Least squares in 120 digits, with which an ill-conditioned fit is checked.
#include <cacm/support/qr_factor_impl.hpp>

#include "residuals_impl.hpp"

template cacm::Wide cacm::euclidean_norm(const Wide*, int);
template class cacm::QrFactor<cacm::Wide>;

namespace cacm::drivers {

// This folder is compiled as one unit. Without this line, its other files would instantiate
// an unoptimized copy for double.
extern template class Residuals<double>;

template class Residuals<Wide>;

}  // namespace cacm::drivers
