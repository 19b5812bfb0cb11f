// Algorithm 202: the permutations of 1, 2, …, N in lexicographic order.
//
//     Array<int> S(N);
//     bool I = true;
//     while (PERLE(S, N, I) != PerleExit::E) use(S);
#pragma once

#include "support/array.hpp"
#include "support/edition.hpp"

// The print has a variable I, and <complex.h> a macro.
#pragma push_macro("I")
#undef I

namespace cacm {

/// The label by which PERLE left.
enum class PerleExit {
    Rose,  ///< S holds a new permutation.
    E,     ///< S was the last one, and is unchanged.
};

/// If I, stores the first permutation in S and clears I. Otherwise replaces the permutation in S
/// by the next. As printed, the second call with N = 1 would read S[0], and is refused.
PerleExit PERLE(Array<int>& S, int N, bool& I, Edition edition = Edition::printed);

}  // namespace cacm

#pragma pop_macro("I")
