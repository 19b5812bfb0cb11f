// What a Wide holds. Only the library's own files include this, which is slow to compile.
#pragma once

// Boost has template parameters called I, and <complex.h> a macro.
#pragma push_macro("I")
#undef I
#include <boost/multiprecision/cpp_bin_float.hpp>
#pragma pop_macro("I")

#include "wide.hpp"

namespace cacm {

namespace detail {

inline constexpr int binary_range = 1'000'000;
using WideFloat = boost::multiprecision::number<
    boost::multiprecision::cpp_bin_float<Wide::digits, boost::multiprecision::digit_base_10, void,
                                         int, -binary_range, binary_range>,
    boost::multiprecision::et_off>;

}  // namespace detail

struct Wide::Value {
    detail::WideFloat x;
};

}  // namespace cacm
