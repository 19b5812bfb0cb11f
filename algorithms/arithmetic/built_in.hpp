// C++'s own numbers, from which each of our arithmetics converts.
#pragma once

#include <limits>
#include <type_traits>

namespace cacm {

/// Any integer or real. It converts to each of our types with one rounding, never by way of int.
template <class T>
concept BuiltInNumber = std::is_arithmetic_v<T>;

namespace detail {

template <BuiltInNumber T>
constexpr long double exactly(T value) {
    static_assert(std::numeric_limits<T>::is_specialized &&
                      std::numeric_limits<T>::digits <= std::numeric_limits<long double>::digits,
                  "a long double cannot hold this type; use from_text");
    return static_cast<long double>(value);
}

}  // namespace detail

}  // namespace cacm
