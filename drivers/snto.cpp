// The driver of SNTO: test data, the calls, the answers, and the command line. It solves equations
// on a bounded domain, or finds a distribution's representative points, as the paper does.
#include "snto.hpp"

#include <fmt/ranges.h>

#include <cacm/snto/lattice.hpp>
#include <cacm/snto/quantizer.hpp>

#include "common/formula/evaluator.hpp"
#include "common/problem/run.hpp"
#include "snto/check_quantizer.hpp"
#include "snto/guided_quantizer.hpp"

namespace cacm::drivers::snto {

using cacm::snto::Density;
using cacm::snto::Quantizer;

// ---- Test data ----

/// A search for n representative points of the normal distribution.
struct QuantizerTest {
    int n, n1, n2, sets;
};

/// The runs of the paper's Tables 1 and 2.
const std::vector<QuantizerTest> quantizer_tests{
    {.n = 4, .n1 = 144, .n2 = 89, .sets = 20},    {.n = 5, .n1 = 144, .n2 = 89, .sets = 20},
    {.n = 6, .n1 = 701, .n2 = 199, .sets = 22},   {.n = 7, .n1 = 701, .n2 = 199, .sets = 23},
    {.n = 8, .n1 = 1069, .n2 = 523, .sets = 22},  {.n = 9, .n1 = 1069, .n2 = 523, .sets = 22},
    {.n = 10, .n1 = 4001, .n2 = 1069, .sets = 22}};

/// The paper's map of the simplex into itself, whose fixed point is sought.
const std::vector<std::string> test_map{"(x1 + 2*x2 + 3*x3)/(12*x1 + 15*x2 + 18*x3)",
                                        "(4*x1 + 5*x2 + 6*x3)/(12*x1 + 15*x2 + 18*x3)",
                                        "(7*x1 + 8*x2 + 9*x3)/(12*x1 + 15*x2 + 18*x3)"};

/// A search for it, in which each edge is divided by `divisor` from one set to the next.
struct FixedPointTest {
    int divisor, sets;

    Settings settings() const {
        return {.n1 = 233, .n2 = 144, .sets = sets, .ratio = 1.0 / divisor};
    }
};

/// The runs of the paper's Table 3.
const std::vector<FixedPointTest> fixed_point_tests{{.divisor = 2, .sets = 18},
                                                    {.divisor = 2, .sets = 9},
                                                    {.divisor = 4, .sets = 9},
                                                    {.divisor = 8, .sets = 9},
                                                    {.divisor = 16, .sets = 9}};
/// The paper also gives the true fixed point. Forty halvings find it to more than its seven places.
constexpr FixedPointTest run_to_the_true_point{.divisor = 2, .sets = 40};

// ---- The calls ----

Result run(const BoundedSystem& system, const Settings& settings) {
    const Problem& problem = system.problem;
    const cacm::snto::Domain domain = domain_of(system);
    const cacm::snto::Equations equations =
        [evaluator = Evaluator<double>(problem.formulas, problem.unknowns())](
            cacm::snto::In x, cacm::snto::Out f) mutable {
            std::copy(x.begin(), x.end(), &evaluator.unknown(0));
            for (int k = 0; k < std::ssize(f); ++k) f[k] = evaluator.evaluate(k);
        };

    Result result{cacm::snto::solve(equations, problem.equations(), domain,
                                    options_for(settings, domain.cube_dimension))};
    // The paper's own runs are good to about five digits. A search that the user ends early, by
    // --delta, may leave the root some tens of last edges away.
    constexpr double usual_error = 1e-5, error_in_deltas = 30;
    result.requested_error = std::max(usual_error, error_in_deltas * settings.delta);
    if (result.x.empty()) return result;
    result.f.resize(problem.equations());
    equations(result.x, result.f);
    return result;
}

/// n representative points of a density, or with none, of the standard normal distribution. The
/// normal's are symmetric, so only the positive half are unknowns.
Quantizer run_quantizer(int n, const Settings& settings, const std::optional<Density>& density = {},
                        bool interlace = false) {
    const auto options = options_for(settings, density ? n : n / 2, interlace ? n : 1);
    return density ? cacm::snto::quantizer(*density, n, options, interlace)
                   : cacm::snto::normal_quantizer(n, options, interlace);
}

// ---- The answers ----

/// The paper prints no 0 before a decimal point or in an exponent, and has its own lines for the
/// fixed point.
enum class Layout { ours, papers };

std::string laid_out(const TextRows& rows, const char* alignment, Layout layout) {
    const std::string table = columns(rows, alignment);
    if (layout == Layout::ours) return table;
    return replace_all(replace_all(table, "E-0", "E-"), " 0.", "  .");
}

void print_tables_1_and_2(Layout layout, Report& report) {
    TextRows runs{{"n", "n1", "n2", "T", "N", "L(x**)"}};
    TextRows points{{"n", "x1", "x2", "x3", "x4", "x5"}};
    for (const auto& [n, n1, n2, sets] : quantizer_tests) {
        const auto result =
            run_quantizer(n, {.n1 = n1, .n2 = n2, .sets = sets, .ratio = papers_ratio}).search;
        points.push_back({std::to_string(n)});
        for (const double x : result.x) points.back().push_back(fmt::format("{:#.6g}", x));
        runs.push_back(
            split(fmt::format("{} {} {} {} {} {:.3E}", n, n1, n2, sets, result.N, result.L), ' '));
    }
    report.print("\nTable 1. The searches for representative points\n{}",
                 laid_out(runs, "r", layout));
    report.print("\nTable 2. Representative points of the standard normal distribution\n{}",
                 laid_out(points, "rl", layout));
}

void print_fixed_point_and_table_3(Layout layout, Report& report) {
    BoundedSystem system{.problem = make_problem(test_map, {"0", "0", "0"}),
                         .box = {.lower = {0, 0, 0}, .upper = {1, 1, 1}},
                         .domain = DomainKind::simplex};
    seek_fixed_point(system.problem);

    const FixedPointTest& longest = fixed_point_tests.front();
    const std::vector<double> found = run(system, longest.settings()).x;
    if (layout == Layout::papers) {
        report.print("\nThe fixed point\nz({})  {:.7f}\nz0     {:.7f}\n", longest.sets,
                     fmt::join(found, "  "),
                     fmt::join(run(system, run_to_the_true_point.settings()).x, "  "));
    } else {
        report.print("\nThe fixed point, after {} sets\nx = ({})\n", longest.sets,
                     list_text(any_reals(found), 7));
    }

    TextRows runs{{"contraction ratio", "n1", "n2", "T", "L(x)"}};
    for (const FixedPointTest& test : fixed_point_tests) {
        const Settings settings = test.settings();
        runs.push_back(split(fmt::format("1/{} {} {} {} {:.2E}", test.divisor, settings.n1,
                                         settings.n2, test.sets, run(system, settings).L),
                             ' '));
    }
    report.print("\nTable 3. The fixed point with different contraction ratios\n{}",
                 laid_out(runs, "r", layout));
}

void show_search(const cacm::snto::Result& result, const std::vector<std::string>& names,
                 Report& report) {
    report.show_point("x", names, any_reals(result.x));
    report.write("\n");
    report.show("L", result.L);
    report.show("T", result.T, "point sets");
    report.show("N", result.N, "points");
    report.end_trace();
}

void print_answer(const BoundedSystem& system, const Result& result, const char* goal,
                  Report& report) {
    show_search(result, system.problem.names, report);
    if (!result.f.empty()) report.set("f", result.f);
    const Verdict verdict = check_root(system, result);
    report.set("proved", false);
    if (!verdict.holds) return report.fail(verdict.reason);
    show_accuracy(report, verdict, goal);
}

/// `advice` is added to the reason if there is no answer.
void print_quantizer(const Quantizer& quantizer, const Verdict& verdict, int n, bool is_normal,
                     const std::string& advice, Report& report) {
    show_search(quantizer.search, numbered_names(n), report);
    report.show("mse", quantizer.mse, "the mean square error");
    report.set("error", verdict.error);
    report.set("proved", false);
    if (!verdict.holds)
        return report.fail("no answer: this is only the best point found; " + verdict.reason +
                           advice);
    report.print(
        "\nThese are the {}representative points, to {:.0e} standard deviations.\n"
        "That is not proved. It is how far Lloyd's iteration moves them{}.\n",
        is_normal ? "positive " : "", verdict.error,
        is_normal ? "" : ", and a search on a grid finds none better");
}

// ---- The command line ----

constexpr IntegerOption<int> quantizer_option{
    .name = "quantizer",
    .help = "find N representative points of the standard normal distribution",
    .least = 1,
    .most = 2 * most_dimensions};
constexpr TextOption density_option{.name = "density",
                                    .placeholder = "FORMULA",
                                    .help = "or of this density in x, between --lb and --ub"};
constexpr Flag interlace_option{.name = "interlace",
                                .help = "seek each N between the points for N - 1"};
constexpr IntegerOption<std::int64_t> n1_option{.name = "n1",
                                                .help = "the points in the first set",
                                                .least = 1,
                                                .most = cacm::snto::Lattice::most_points,
                                                .fallback = 10'007};
constexpr IntegerOption<std::int64_t> n2_option{.name = "n2",
                                                .help = "the points in each later set",
                                                .least = 1,
                                                .most = cacm::snto::Lattice::most_points,
                                                .fallback = 2'003};
constexpr RealOption ratio_option{
    .name = "ratio",
    .placeholder = "R",
    .help = "what is kept of each edge",
    .when_absent = "0.5 with --n1, --n2 or --sets; else gentler as the dimension grows"};
constexpr RealOption delta_option{
    .name = "delta",
    .placeholder = "D",
    .help = "stop when every half edge is below this share of the first edge",
    .fallback = "1e-12"};
constexpr IntegerOption<int> sets_option{
    .name = "sets",
    .placeholder = "T",
    .help = "stop after T point sets, in place of the default --delta",
    .least = 1};
const ChoiceOption<cacm::snto::Norm> norm_option{
    .name = "norm",
    .placeholder = "NAME",
    .help = "L is the sum of absolute values, l1, or of squares, l2",
    .choices = {{"l1", cacm::snto::Norm::l1}, {"l2", cacm::snto::Norm::l2}}};
constexpr IntegerOption<int> threads_option{
    .name = "threads",
    .help = "share each set among threads; the result is the same",
    .least = 1,
    .most = 256,
    .fallback = 1};
const ChoiceOption<Arithmetic> double_only_option{.name = "arithmetic",
                                                  .placeholder = "NAME",
                                                  .help = "double only",
                                                  .choices = {{"double", arithmetic<double>}}};

Settings read_settings(const Arguments& arguments) {
    Settings settings{.n1 = arguments.get(n1_option),
                      .n2 = arguments.get(n2_option),
                      .sets = arguments.get_if_given(sets_option).value_or(0),
                      .norm = arguments.get(norm_option),
                      .threads = arguments.get(threads_option),
                      .max_calls = arguments.get_if_given(max_calls_option)};
    // Someone who sets the paper's parameters is taken to want the paper's ratio too.
    if (arguments.has(n1_option) || arguments.has(n2_option) || arguments.has(sets_option))
        settings.ratio = papers_ratio;
    if (arguments.has(ratio_option)) settings.ratio = read_real(arguments, ratio_option).value();
    if (arguments.has(delta_option) || !arguments.has(sets_option))
        settings.delta = read_real(arguments, delta_option).positive();
    return settings;
}

Settings default_settings() { return read_settings(Arguments()); }

Formula read_density(const Arguments& arguments) {
    const NameLookup lookup = [](const std::string& name) {
        return find_name({"x", "x1"}, name) ? std::optional(0) : std::nullopt;
    };
    return parse_formula(arguments.get(density_option), lookup, "a density is a function of x",
                         read_constants(arguments, {"x"}));
}

void test_answers(const Arguments& /*arguments*/, Report& report) {
    report.write(
        "SNTO: the three tables of Fang and Wang's paper\nAn implementation, in double.\n");
    print_tables_1_and_2(Layout::ours, report);
    print_fixed_point_and_table_3(Layout::ours, report);
}

void published_answers(const Arguments& /*arguments*/, Report& report) {
    report.write("SNTO\n");
    print_tables_1_and_2(Layout::papers, report);
    print_fixed_point_and_table_3(Layout::papers, report);
}

void users_quantizer(const Arguments& arguments, const Settings& settings, Report& report) {
    arguments.refuse_if_given({formula_option, fixed_point_option, domain_option},
                              "with --quantizer");
    const bool is_normal = !arguments.has(density_option);
    if (is_normal)
        arguments.refuse_if_given({lb_option, ub_option},
                                  "for the normal distribution; they bound a --density");
    const int n =
        arguments.get(is_normal ? quantizer_option : quantizer_option.at_most(most_dimensions));
    std::optional<Density> density, resampled;
    if (!is_normal) {
        const Formula formula = read_density(arguments);
        const auto [lower, upper] =
            box_of<double>(read_for_each(arguments, lb_option, {"x"}),
                           read_for_each(arguments, ub_option, {"x"}), {"x"});
        density = Density(density_function(formula), lower(1), upper(1));
        resampled = resampled_density(formula, lower(1), upper(1));
    }
    const auto check = [&](const Quantizer& found) {
        return is_normal ? check_quantizer(found) : check_quantizer(found, *resampled);
    };

    // The paper's search runs if the user has set any of its parameters. Otherwise it is tried only
    // for as many unknowns as the paper's tables have, and the guided search takes over if it
    // fails.
    constexpr int most_unknowns_in_the_paper = 5;
    const bool has_settings = std::ranges::any_of(
        OptionList{n1_option, n2_option, ratio_option, sets_option, norm_option, interlace_option},
        [&](const OptionSyntax& option) { return arguments.has(option); });
    const int unknowns = is_normal ? n / 2 : n;
    if (has_settings || unknowns <= most_unknowns_in_the_paper) {
        const Quantizer found =
            run_quantizer(n, settings, density, arguments.has(interlace_option));
        const Verdict verdict = check(found);
        if (has_settings || verdict.holds)
            return print_quantizer(found, verdict, n, is_normal,
                                   ". Without --n1, --n2, --ratio, --sets, --norm and --interlace, "
                                   "the driver chooses settings that suit n",
                                   report);
    }
    const Quantizer found =
        guided_quantizer(is_normal ? normal_density() : *density, n, is_normal, settings);
    print_quantizer(found, check(found), n, is_normal, "", report);
    const std::string chosen = fmt::format(
        "a box about the best points on a grid, preconditioned equations, norm l2 and ratio {:.3f}",
        guided_ratio(unknowns));
    report.set("settings", chosen);
    report.print("\nSNTO was run with {}.\n", chosen);
}

void users_problem(const Arguments& arguments, Report& report) {
    Settings settings = read_settings(arguments);
    if (arguments.has(trace_option)) settings.trace = &report;
    if (arguments.has(quantizer_option)) return users_quantizer(arguments, settings, report);
    arguments.refuse_if_given({density_option, interlace_option}, "without --quantizer");
    const BoundedSystem system = read_system(arguments);
    print_answer(system, run(system, settings),
                 arguments.has(fixed_point_option) ? "a fixed point" : "a root", report);
}

int main(int argc, char** argv) {
    const Usage usage{
        .program = "snto",
        .summary =
            "SNTO (Fang and Wang, 1990), an implementation: equations with no derivatives and no "
            "start.",
        .example = "snto -f 'abs(x1) + max(x2, 0) = 1' -f 'x1 = x2' --lb=0,0 --ub=2,2",
        .options = {described_as(formula_option,
                                 "a function, or an equation lhs = rhs; any number of them"),
                    let_option, lb_option, ub_option, domain_option, fixed_point_option,
                    quantizer_option, density_option, interlace_option, n1_option, n2_option,
                    ratio_option, delta_option, sets_option, norm_option, threads_option,
                    described_as(max_calls_option, "do not start a search of more points than this",
                                 "1e11"),
                    double_only_option,
                    described_as(trace_option, "show the best point after each set")}};
    return run_driver({.usage = usage,
                       .test_answers = test_answers,
                       .published_answers = published_answers,
                       .users_problem = users_problem},
                      argc, argv);
}

}  // namespace cacm::drivers::snto
