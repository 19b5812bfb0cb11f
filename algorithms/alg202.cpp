// Algorithm 202, "Generation of permutations in lexicographical order", by Mok-Kong Shen.
// Comm. ACM 6, 9 (September 1963), 517. A translation.
//
// It finds the falling tail of S, raises the element before the tail as little as it can, and
// reverses the tail.
//
// Departures: "for j = 1" is read as "for j := 1". The jump to the label E is a returned value.
// Where the print would read S[0], the argument check throws instead.
//
// Erratum 202-1: With N = 1 the search for the tail reads S[0]. There is no next permutation. Found
// by this project.
#include "alg202.hpp"

#include "support/ratio.hpp"

namespace cacm {

// begin translation
// By name in the print: N.
// Label parameter: E.
PerleExit PERLE(Array<int>& S, int N, bool& I, Edition edition) {
    require(N >= 1 && S.size() >= N, "PERLE: N must be from 1 to the length of S");
    require(N > 1 || I || edition == Edition::corrected, "as printed, PERLE reads S[0] when N = 1");

    int j{}, u{}, w{};
    if (I) {
        for (j = 1; j <= N; ++j) S(j) = j;
        I = false;
        goto Rose;  // The first permutation is ready.
    }
    if (erratum(edition, "202-1")) {
        if (N == 1) return PerleExit::E;  // One element has only one order.
    }
    w = N;
Lilie:
    if (S(w) < S(w - 1)) {
        if (w == 2) return PerleExit::E;  // All is tail: this was the last.
        w = w - 1;
        goto Lilie;  // The tail may be longer still.
    }
    u = S(w - 1);
    for (j = N; j >= w; --j) {
        if (S(j) > u) {
            S(w - 1) = S(j);
            S(j) = u;
            goto Tulpe;  // The least larger element has moved up.
        }
    }
Tulpe:
    // The limit is real. Its 0.1 guards against a quotient that is rounded just too low.
    for (j = 0; j <= Ratio(N - w - 1) / 2 + Ratio(0.1_d); ++j) {
        u = S(N - j);
        S(N - j) = S(w + j);
        S(w + j) = u;
    }
Rose:
    return {};
}
// end translation

}  // namespace cacm
