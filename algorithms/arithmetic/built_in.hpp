// C++'s own numbers, from which each of our arithmetics converts.
#pragma once

#include <type_traits>

namespace cacm {

/// Any integer or real. It converts to each of our types with one rounding, never by way of int.
template <class T>
concept BuiltInNumber = std::is_arithmetic_v<T>;

}  // namespace cacm
