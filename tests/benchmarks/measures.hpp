// The parts of the benchmark. Each checks that ours and the peer computed the same thing.
#pragma once

#include "common/cli/json.hpp"
#include "common/plot/chart.hpp"

namespace cacm::bench {

/// Objects for the JSON, which each part adds to.
struct Results {
    drivers::Json ratios, solved, calls, growth;
    drivers::Chart profile;
};

void measure_equations(Results& results, drivers::Report& report);
void measure_growth(Results& results, drivers::Report& report);
void measure_processes(Results& results, drivers::Report& report);
void measure_fits(Results& results);
void measure_hessians(Results& results);
void measure_permutations(Results& results);
void measure_formulas(Results& results);
void measure_threads(Results& results);
void measure_large_fit(Results& results);

inline void confirm(bool same, const std::string& what) {
    if (!same) throw std::runtime_error(what + ": ours and the peer give different results");
}

}  // namespace cacm::bench
