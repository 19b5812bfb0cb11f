// All permutations of 11, by PERLE and by std::next_permutation.
#include <cacm/alg202.hpp>
#include <numeric>

#include "measures.hpp"
#include "timing.hpp"

namespace cacm::bench {

void measure_permutations(Results& results) {
    const volatile int length = 11;  // So that neither side is compiled for just this length.
    const int n = length;
    std::int64_t our_sum = 0;
    std::int64_t their_sum = 0;
    const auto ours = [&] {
        Array<int> S(n);
        bool I = true;
        std::int64_t sum = 0;
        while (PERLE(S, n, I) != PerleExit::E) sum += S(n);
        our_sum = sum;
    };
    const auto theirs = [&] {
        std::vector<int> S(n);
        std::iota(S.begin(), S.end(), 1);
        std::int64_t sum = S.back();
        while (std::next_permutation(S.begin(), S.end())) sum += S.back();
        their_sum = sum;
    };
    results.ratios["alg202_vs_std"] = time_ratio(ours, theirs);
    confirm(our_sum == their_sum, "PERLE");
}

}  // namespace cacm::bench
