#include "bad_input.hpp"

namespace cacm::drivers {

// Out of line, so that no driver compiles a throw for each shape of message.
void throw_bad_input(const std::string& message) { throw BadInput(message); }

}  // namespace cacm::drivers
