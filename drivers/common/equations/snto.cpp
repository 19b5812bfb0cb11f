#include "snto.hpp"

#include <unistd.h>

#include <cacm/snto/lattice.hpp>
#include <cacm/snto/quantizer.hpp>
#include <chrono>
#include <cstdio>

#include "common/problem/box.hpp"
#include "equations.hpp"

namespace cacm::drivers {
namespace {

constexpr int most_dimensions = 50;

/// A line on a terminal's standard error, once a run has lasted half a second.
class ProgressLine {
public:
    void show(std::int64_t done, double planned) {
        const auto now = std::chrono::steady_clock::now();
        if (!is_terminal_ || now < next_) return;
        next_ = now + std::chrono::milliseconds(200);
        is_shown_ = true;
        std::fputs(fmt::format("\rsnto: {} points, {:.0f}%\x1b[K", done,
                               std::min(100.0, 100 * static_cast<double>(done) / planned))
                       .c_str(),
                   stderr);
    }
    void erase() {
        if (std::exchange(is_shown_, false)) std::fputs("\r\x1b[K", stderr);
    }
    ~ProgressLine() { erase(); }

private:
    bool is_terminal_ = isatty(STDERR_FILENO) != 0;
    bool is_shown_ = false;
    std::chrono::steady_clock::time_point next_ =
        std::chrono::steady_clock::now() + std::chrono::milliseconds(500);
};

/// The more unknowns, the less one set tells, and with stages one stall spoils all that follow.
double default_ratio(int dimension, int stages) {
    const double sets_to_shrink = 1 + dimension * dimension / (stages > 1 ? 1.0 : 3.0);
    return std::clamp(1 - 1 / sets_to_shrink, 0.5, 0.99);
}

/// The options of a search, with its progress, trace and limit attached.
class Search {
public:
    /// `stages` searches will be made, in at most `dimension` unknowns.
    Search(const Arguments& arguments, Report& report, int dimension, int stages = 1)
        : report_(report) {
        if (arguments.text("arithmetic") != "double")
            refuse("--arithmetic: snto works in double only");
        const auto size = [&](const char* name) {
            return arguments.large_integer(name, 1, snto::Lattice::most_points);
        };
        options.n1 = size("n1");
        options.n2 = size("n2");
        const bool sizes_given =
            arguments.has("n1") || arguments.has("n2") || arguments.has("sets");
        options.ratio = arguments.has("ratio") ? arguments.real("ratio")
                        : sizes_given          ? 0.5
                                               : default_ratio(dimension, stages);
        if (!(options.ratio > 0 && options.ratio < 1))
            refuse("--ratio must lie strictly between 0 and 1, and is {}", options.ratio);
        options.sets = arguments.has("sets") ? arguments.integer("sets", 1) : 0;
        options.delta =
            arguments.has("sets") && !arguments.has("delta") ? 0 : arguments.positive("delta");
        options.norm =
            arguments.choice("norm", {"l1", "l2"}) == 0 ? snto::Norm::l1 : snto::Norm::l2;
        options.threads = arguments.integer("threads", 1, 256);

        double sets = 1 + std::ceil(std::max(0.0, std::log(2 * std::max(options.delta, 1e-17)) /
                                                      std::log(options.ratio)));
        if (options.sets > 0)
            sets = options.delta > 0 ? std::min(sets, static_cast<double>(options.sets))
                                     : static_cast<double>(options.sets);
        const double planned = stages * (static_cast<double>(options.n1) +
                                         (sets - 1) * static_cast<double>(options.n2));
        const double most =
            arguments.has("max-calls")
                ? static_cast<double>(arguments.large_integer("max-calls", 0, INT64_MAX))
                : 1e11;
        if (planned > most && arguments.has("max-calls"))
            throw std::runtime_error(fmt::format(
                "no answer: this search takes {:.0f} points, more than --max-calls", planned));
        if (planned > most)
            refuse("this search would take {:.1e} points; give --max-calls if you mean it",
                   planned);
        options.progress = [this, planned](std::int64_t done) { progress_.show(done, planned); };
        if (arguments.has("trace"))
            options.after_set = [this](const snto::Result& so_far) { trace(so_far); };
    }

    void show(const snto::Result& result, const std::vector<std::string>& names) {
        progress_.erase();
        report_.show_point("x", names, Value::list(result.x));
        report_.write("\n");
        report_.show("L", result.L);
        report_.show("T", result.T, "point sets");
        report_.show("N", result.N, "points");
        if (!trace_.items.empty()) report_.set("trace", std::move(trace_));
    }

    snto::Options options;

private:
    void trace(const snto::Result& so_far) {
        const Value x = Value::list(so_far.x);
        report_.print("set {}: L = {:.3e}; x = {}\n", so_far.T, so_far.L, x.shown());
        if (report_.form() != Report::Form::json || trace_.items.size() >= 10'000) return;
        trace_.push(Value()
                        .set("L", so_far.L)
                        .set("x", x)
                        .set("lower", Value::list(so_far.lower))
                        .set("upper", Value::list(so_far.upper)));
    }

    Report& report_;
    ProgressLine progress_;
    Value trace_ = Value::list();
};

std::vector<std::string> numbered_names(int count) {
    std::vector<std::string> names;
    for (int j = 1; j <= count; ++j) names.push_back(fmt::format("x{}", j));
    return names;
}

/// The bounds name the unknowns. Where they do not tell how many there are, the formulas do.
Problem read_system(const Arguments& arguments, bool needs_bounds) {
    if (needs_bounds || arguments.has("lb") || arguments.has("ub")) {
        const std::string bound = naming_bound(arguments, "lb", "ub");
        const NamedNumbers list = arguments.numbers(bound);
        if (list.named || list.names.size() > 1)
            return read_problem(arguments, bound, most_dimensions);
    }
    if (!arguments.has("f")) refuse("-f is missing: give each function as -f FORMULA");
    Problem problem{{}, {}, parse_formulas(arguments.all("f"), numbered_names(most_dimensions))};
    int count = arguments.has("fixed-point") ? std::min(problem.equations(), most_dimensions) : 1;
    for (const Formula& formula : problem.formulas) {
        for (const Node& node : formula.nodes)
            count = std::max(count, node.op == Op::variable ? node.left + 1 : 0);
    }
    problem.names = numbered_names(count);
    return problem;
}

/// Turns each f into f - x.
void seek_fixed_point(Problem& problem) {
    if (problem.equations() != problem.unknowns()) {
        refuse("--fixed-point needs one formula for each unknown, but there are {} for {}",
               problem.equations(), problem.unknowns());
    }
    for (int j = 0; j < problem.unknowns(); ++j) {
        if (problem.formulas[j].is_equation)
            refuse(
                "--fixed-point reads each formula as a component of the map, so it cannot have an "
                "= sign");
        std::vector<Node>& nodes = problem.formulas[j].nodes;
        const int result = static_cast<int>(nodes.size()) - 1;
        nodes.insert(nodes.end(), {{Op::variable, j, j}, {Op::subtract, result, result + 1}});
    }
}

snto::Domain domain_of(const std::string& kind, const Box<double>& box) {
    const int n = box.lower.size();
    if (kind == "box")
        return snto::box({box.lower.begin(), box.lower.end()},
                         {box.upper.begin(), box.upper.end()});
    for (int j = 1; j <= n; ++j) {
        if (kind == "simplex" && (box.lower(j) != 0 || box.upper(j) != 1))
            refuse("on --domain simplex the bounds can only be 0 and 1");
        if (box.lower(j) != box.lower(1) || box.upper(j) != box.upper(1))
            refuse("on --domain ordered all the unknowns share one --lb and one --ub");
    }
    return kind == "simplex" ? snto::simplex(n) : snto::ordered(n, box.lower(1), box.upper(1));
}

}  // namespace

void snto_system(const Arguments& given, Report& report) {
    given.exclude({"density", "interlace"}, "without --quantizer");
    const bool is_simplex = given.choice("domain", {"box", "ordered", "simplex"}) == 2;
    Problem problem = read_system(given, !is_simplex);
    const Arguments arguments = given.with_default("lb", "0").with_default("ub", "1");
    const int n = problem.unknowns();
    if (arguments.has("fixed-point")) seek_fixed_point(problem);
    const Box<double> box = read_box<double>(arguments, "lb", "ub", problem.names);
    const snto::Domain domain = domain_of(arguments.text("domain"), box);

    Search search(arguments, report, domain.cube_dimension);
    const snto::Equations equations = [evaluator = Evaluator<double>(problem.formulas, n)](
                                          snto::In x, snto::Out f) mutable {
        std::copy(x.begin(), x.end(), &evaluator.unknown(0));
        for (int k = 0; k < std::ssize(f); ++k) f[k] = evaluator.evaluate(k);
    };
    const snto::Result result = snto::solve(equations, problem.equations(), domain, search.options);
    search.show(result, problem.names);
    if (result.x.empty())
        return report.fail("no answer: the formulas are undefined at every point of the first set");
    std::vector<double> residuals(problem.equations());
    equations(result.x, residuals);
    report.set("f", Value::list(residuals));

    if (is_simplex)
        problem.formulas.push_back(parse_formula(join(problem.names, "+") + "-1", problem.names));
    RootQuestion question{problem.formulas,
                          {},
                          {},
                          arithmetic<double>.epsilon,
                          std::max(1e-5, arguments.has("delta") ? 30 * search.options.delta : 0)};
    for (int j = 1; j <= n; ++j) {
        question.x.emplace_back(result.x[j - 1]);
        question.scale.emplace_back(box.upper(j) - box.lower(j));
    }
    const Verdict verdict = judge_root(question);
    if (!verdict.holds)
        return report.fail("no answer: this is only the best point found, and not a root: " +
                           verdict.reason);
    report.set("error", verdict.error);
    report.print("\nThis is a {}, to a relative error of {:.0e}.\n",
                 arguments.has("fixed-point") ? "fixed point" : "root", verdict.error);
}

void snto_quantizer(const Arguments& arguments, Report& report) {
    arguments.exclude({"f", "fixed-point", "domain"}, "with --quantizer");
    const bool is_normal = !arguments.has("density");
    if (is_normal)
        arguments.exclude({"lb", "ub"}, "for the normal distribution; they bound a --density");
    const int n =
        arguments.integer("quantizer", 1, is_normal ? 2 * most_dimensions : most_dimensions);
    const bool interlace = arguments.has("interlace");
    Search search(arguments, report, is_normal ? n / 2 : n, interlace ? n : 1);

    snto::Quantizer quantizer;
    if (is_normal) {
        quantizer = snto::normal_quantizer(n, search.options, interlace);
    } else {
        const NameLookup lookup = [](const std::string& name) {
            return find_name({"x", "x1"}, name) ? std::optional(0) : std::nullopt;
        };
        Evaluator<double> evaluator(
            {parse_formula(arguments.text("density"), lookup, "a density is a function of x")}, 1);
        const auto p = [&](double x) {
            evaluator.unknown(0) = x;
            return evaluator.evaluate(0);
        };
        const Box<double> support = read_box<double>(arguments, "lb", "ub", {"x"});
        quantizer = snto::quantizer(snto::Density(p, support.lower(1), support.upper(1)), n,
                                    search.options, interlace);
    }
    search.show(quantizer.search, numbered_names(n));
    report.show("mse", quantizer.mse, "the mean square error");
    report.set("error", quantizer.distance);
    if (!(quantizer.distance <= 1e-3)) {
        return report.fail(fmt::format(
            "no answer: this is only the best point found; the search stalled {:.1e} standard "
            "deviations from the true points. Try --norm l2, or a --ratio nearer 1",
            quantizer.distance));
    }
    report.print("\nThese are the {}representative points, to {:.0e} standard deviations.\n",
                 is_normal ? "positive " : "", quantizer.distance);
}

}  // namespace cacm::drivers
