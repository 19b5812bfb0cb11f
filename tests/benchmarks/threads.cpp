// SNTO on two threads, against itself on one.
#include <cacm/snto/quantizer.hpp>

#include "measures.hpp"
#include "timing.hpp"

namespace cacm::bench {

void measure_threads(Results& results) {
    const auto search = [](int threads) {
        const snto::Options options{.n1 = 100'003, .n2 = 100'003, .sets = 25, .threads = threads};
        return snto::normal_quantizer(10, options).search.x;
    };
    std::vector<double> on_two;
    std::vector<double> on_one;
    results.ratios["snto_two_threads"] =
        time_ratio([&] { on_two = search(2); }, [&] { on_one = search(1); }, 11);
    confirm(on_two == on_one, "SNTO");
}

}  // namespace cacm::bench
