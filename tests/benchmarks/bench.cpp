// The benchmark. docs/performance.md gives its method and its current results.
#include <algorithm>

#include "common/cli/driver.hpp"
#include "common/cli/files.hpp"
#include "common/cli/text.hpp"
#include "common/plot/plot_option.hpp"
#include "measures.hpp"

using namespace cacm::bench;
using namespace cacm::drivers;

namespace {

void show_ratios(const Json& ratios, Report& report) {
    std::vector<std::vector<std::string>> table{{"comparison", "our time over the peer's"}};
    for (const auto& [key, ratio] : ratios.items()) {
        if (key.ends_with("hybrd1")) continue;  // The table of equations has it.
        table.push_back({key, fmt::format("{:.2f}", ratio.get<double>())});
    }
    if (table.size() > 1) report.write(columns(table, "lr"));
}

enum class Part { equations, growth, hessians, permutations, formulas, threads, fit, processes };

const ChoiceOption<Part> only_option{
    .name = "only",
    .placeholder = "PART",
    .help = "equations, growth, hessians, permutations, formulas, threads, fit or processes",
    .choices = {{"equations", Part::equations},
                {"growth", Part::growth},
                {"hessians", Part::hessians},
                {"permutations", Part::permutations},
                {"formulas", Part::formulas},
                {"threads", Part::threads},
                {"fit", Part::fit},
                {"processes", Part::processes}},
    .when_absent = "all"};

void measure(const Arguments& arguments, Report& report) {
    const auto is_wanted = [&](Part part) { return arguments.get_or(only_option, part) == part; };
    if (!is_wanted(Part::equations))
        arguments.refuse_if_given({plot_option}, "without the equations");

    const std::optional<std::string> plot_path = read_plot_path(arguments);

    Results results;
    if (is_wanted(Part::equations)) measure_equations(results, report);
    if (is_wanted(Part::growth)) measure_growth(results, report);
    if (is_wanted(Part::hessians)) measure_hessians(results);
    if (is_wanted(Part::permutations)) measure_permutations(results);
    if (is_wanted(Part::formulas)) measure_formulas(results);
    if (is_wanted(Part::threads)) measure_threads(results);

    if (is_wanted(Part::fit)) measure_fits(results);
    if (is_wanted(Part::fit)) measure_large_fit(results);
    if (is_wanted(Part::processes)) measure_processes(results, report);
    show_ratios(results.ratios, report);
    report.show("lto", CACM_LTO != 0,
                "link-time optimization, on both sides; `./run bench --lto` turns it on");
    report.set_json("ratios", results.ratios);
    report.set_json("solved", results.solved);
    report.set_json("calls", results.calls);
    report.set_json("growth", results.growth);
    if (plot_path) write_file(*plot_path, to_svg({results.profile}));
}

}  // namespace

int main(int argc, char** argv) {
    const Usage usage{
        .program = "bench",
        .summary = "Measures the archive against today's libraries.",
        .example = "bench --plot docs/solved.svg",
        .options = {
            only_option,
            described_as(plot_option, "draw the cases solved against the calls spent, as SVG")}};
    return run_command(usage, measure, argc, argv);
}
