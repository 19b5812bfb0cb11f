// A million rows and six parameters: the whole of `cacm fit`, against the whole of a SciPy script.
#include <unistd.h>

#include <filesystem>
#include <random>

#include "cacm/check/process.hpp"
#include "common/cli/files.hpp"
#include "measures.hpp"
#include "timing.hpp"

namespace cacm::bench {
namespace {

using namespace drivers;

std::string noisy_table() {
    std::mt19937_64 generator(1967);
    std::normal_distribution noise(0.0, 0.1);
    std::string text = "x,y\n";
    for (int k = 0; k < 1'000'000; ++k) {
        const double x = k * 1e-5;
        const double y = 3 * std::exp(-0.4 * x) + 2 * std::exp(-std::pow((x - 5) / 0.7, 2)) + 0.5;
        text += fmt::format("{:.10g},{:.10g}\n", x, y + noise(generator));
    }
    return text;
}

/// Debian's packages serve its own Python, which need not be the first on the PATH.
std::optional<std::string> python_with_scipy() {
    for (const char* python : {"python3", "/usr/bin/python3"}) {
        if (run_program("/usr/bin/env", {python, "-c", "import scipy"}).status == 0) return python;
    }
    return std::nullopt;
}

}  // namespace

void measure_large_fit(Results& results) {
    const std::optional<std::string> python = python_with_scipy();
    if (!python) return write_note("bench: the large fit is skipped, as no python3 has SciPy");
    const std::string table =
        std::filesystem::temp_directory_path() / fmt::format("cacm-bench-{}.csv", getpid());
    write_file(table, noisy_table());
    const std::string start = "2.5,0.5,1.5,4.8,0.9,0.3";
    const std::string model = "y = a*exp(-b*x) + c*exp(-((x - m)/s)^2) + d";
    Json ours, theirs;
    const auto by_us = [&] {
        ours = json_or_null(run_program(CACM_PROGRAM, {"fit", "--json", "--model", model, "--data",
                                                       table, "--start", start})
                                .output)["x"];
    };
    const auto by_scipy = [&] {
        theirs = json_or_null(
            run_program("/usr/bin/env", {*python, CACM_SCIPY_SCRIPT, table, start}).output);
    };
    results.ratios["fit_vs_scipy"] = time_ratio(by_us, by_scipy, 3);
    std::filesystem::remove(table);
    const auto is_near = [](const Json& a, const Json& b) {
        return std::abs(a.get<double>() / b.get<double>() - 1) < 1e-6;
    };
    confirm(ours.size() == 6 && std::ranges::equal(ours, theirs, is_near), "the large fit");
}

}  // namespace cacm::bench
