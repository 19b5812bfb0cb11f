// Algorithm 317: the kth permutation of 1, 2, …, n, without generating the ones before it.
#pragma once

// Boost has template parameters called I, and <complex.h> a macro.
#pragma push_macro("I")
#undef I
#include <boost/multiprecision/cpp_int.hpp>
#pragma pop_macro("I")

#include <concepts>

#include "support/array.hpp"

namespace cacm {

/// An integer of any size. 64 bits number the permutations only up to n = 20.
using BigInteger = boost::multiprecision::cpp_int;

template <class T>
concept WholeNumber = std::same_as<T, int> || std::same_as<T, long> || std::same_as<T, long long> ||
    std::same_as<T, BigInteger>;

/// Stores permutation number k ≥ 0 in v. Number 0 is the identity, and number n! is again.
template <WholeNumber Integer>
void permute(int n, Integer k, Array<int>& v);

}  // namespace cacm
