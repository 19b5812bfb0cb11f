#include "qr_factor_impl.hpp"

namespace cacm {

template double euclidean_norm(const double*, int);
template class QrFactor<double>;

}  // namespace cacm
