// The error that ends a driver with exit status 2.
#pragma once

#include <fmt/format.h>

#include <stdexcept>

namespace cacm::drivers {

/// Its message gives the cause and the place.
class BadInput : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

[[noreturn]] void throw_bad_input(const std::string& message);

template <class... Parts>
[[noreturn]] void refuse(fmt::format_string<Parts...> message, Parts&&... parts) {
    throw_bad_input(fmt::format(message, std::forward<Parts>(parts)...));
}

}  // namespace cacm::drivers
