#include "errors.hpp"

namespace cacm::detail {

// Out of line, so that a check costs its caller one comparison and no stack frame.
void reject_argument(const char* message) { throw std::invalid_argument(message); }

}  // namespace cacm::detail
