#include "steepest_descent.hpp"

#include <algorithm>

namespace cacm::drivers {
namespace {

/// A run that never ends takes steps for ever, so only this many are recorded. All are counted.
constexpr std::int64_t most_recorded_steps = 100'000;

// The default bounds are in effect none, and every arithmetic can hold them.
constexpr ListOption lower_bound_option{
    .name = lb_option.name, .help = "the lower bounds", .fallback = "-1e30"};
constexpr ListOption upper_bound_option{
    .name = ub_option.name, .help = "the upper bounds", .fallback = "1e30"};
constexpr RealOption eps_option{.name = "eps",
                                .placeholder = "E",
                                .help = "stop when the relative step falls to this",
                                .fallback = "1e-8"};
constexpr RealOption relax_option{.name = "relax",
                                  .placeholder = "R",
                                  .help = "the share of the last direction kept in the next",
                                  .fallback = "0.35"};
constexpr RealOption pmax_option{
    .name = "pmax", .placeholder = "P", .help = "the longest relative step", .fallback = "0.5"};
constexpr RealOption zeta_option{.name = "zeta",
                                 .placeholder = "Z",
                                 .help = "stands in for a smaller |x| in a step",
                                 .fallback = "1"};

constexpr ListOption dx_option{
    .name = "dx", .help = "the first differencing steps", .fallback = "0.001"};
constexpr RealOption dxmax_option{.name = "dxmax",
                                  .placeholder = "H",
                                  .help = "the longest differencing step",
                                  .fallback = "100"};
constexpr RealOption eta_option{.name = "eta",
                                .placeholder = "E",
                                .help = "the relative change in f that a difference aims at",
                                .fallback = "1e-7",
                                .short_fallback = "1e-4"};
constexpr RealOption psi_option{.name = "psi",
                                .placeholder = "P",
                                .help = "stands in for a smaller |f| in that change",
                                .fallback = "1"};

}  // namespace

template <Number Real>
Descent<Real>::Descent(const Problem& problem, const DescentSettings& settings)
    : Minimization<Real>(problem, settings.run, settings.lb, settings.ub),
      xs(this->free_part(problem.start_in<Real>())),

      eps(settings.eps.positive<Real>()),
      relax(settings.relax.not_negative<Real>()),

      pmax(settings.pmax.positive<Real>()),
      zeta(settings.zeta.positive<Real>()) {
    const auto& [lb, ub] = this->box;
    for (int j = 1; j <= this->n; ++j) {
        if (xs(j) >= lb(j) && xs(j) <= ub(j)) continue;
        refuse("--start: {} = {} is outside its bounds, {} to {}",
               problem.names[this->unknown(j) - 1], to_text(xs(j)), to_text(lb(j)), to_text(ub(j)));
    }
    if (!(relax < 1)) refuse("--relax must be below 1");
    this->xmin = xs;
    const bool keeps_path = settings.keeps_path || settings.run.trace != nullptr;
    FUNK = [this, keeps_path](const Array<Real>& x) {
        const Real f = this->value(x);
        // They accept a trial step if it lowers the function.
        if (!is_same_variable(x, this->xmin) && f < this->fmin) record_step(x, keeps_path);
        return f;
    };
}

template <Number Real>
void Descent<Real>::record_step(const Array<Real>& to, bool keeps_points) {
    if (++result_.steps > most_recorded_steps) return;
    double relative = 0;
    for (int j = 1; j <= to.size(); ++j) {
        const double from = to_double(this->xmin(j));
        relative =
            std::hypot(relative, (to_double(to(j)) - from) / std::max(abs(from), to_double(zeta)));
    }
    std::vector<double> point;
    for (const Real& part : this->whole(to)) point.push_back(to_double(part));
    result_.highest.resize(point.size(), -INFINITY);
    for (std::size_t j = 0; j < point.size(); ++j)
        result_.highest[j] = std::max(result_.highest[j], point[j]);
    result_.lengths.push_back(relative);
    if (keeps_points) result_.path.push_back(point);
}

template <Number Real>
DescentResult Descent<Real>::call_procedure(const std::function<void()>& procedure) {
    Minimization<Real>::call_procedure(result_, procedure);
    result_.explain_return("the step fell to --eps");
    std::sort(result_.lengths.begin(), result_.lengths.end());
    return result_;
}

template struct Descent<double>;
template struct Descent<float>;
template struct Descent<PascalSC>;
template struct Descent<Lgp30>;
template struct Descent<Ibm7090>;
template struct Descent<Wide>;

void DescentTest::apply_to(DescentSettings& settings) const {
    settings.relax.given = relax;
    settings.pmax.given = pmax;
    settings.lb.given = lb;
    settings.ub.given = ub;
    settings.run.max_calls = max_calls;
}

void add_descent(TestAnswers& answers, const DescentTest& test, const DescentSettings& settings,
                 const DescentResult& result) {
    const Problem problem = test.parsed();
    std::string options;
    for (const Parameter& each :
         {problem.start, settings.relax, settings.pmax, settings.lb, settings.ub})
        options += each.as_command_line();
    if (test.max_calls) options += fmt::format("--max-calls {}", *test.max_calls);
    answers.add_problem(test.name, {test.f}, options);
    answers.add_result(test.name, result, check_minimum(problem, result),
                       {result.fmin, result.steps});
}

void show_descent(Report& report, const Problem& problem, const DescentResult& result) {
    show_minimum(report, problem, result);
    report.show("steps", result.steps, "that went down");
    if (!result.lengths.empty()) {
        report.set("median_step", result.median_step());
        report.set("highest", result.highest);
    }
    if (!result.path.empty()) report.set("path", result.path);
    show_calls_and_verdict(report, problem, result,
                           ". A smaller --dx and --eps, such as 1e-7 and 1e-10, may get there");
}

OptionList descent_options() {
    return {lower_bound_option, upper_bound_option, eps_option,
            relax_option,       pmax_option,        zeta_option};
}

DescentSettings read_descent_settings(const Arguments& arguments,
                                      const std::vector<std::string>& unknowns, Report& report) {
    return {.run = read_run_settings(arguments, report),
            .lb = read_for_each(arguments, lower_bound_option, unknowns),
            .ub = read_for_each(arguments, upper_bound_option, unknowns),
            .eps = read_real(arguments, eps_option),
            .relax = read_real(arguments, relax_option),
            .pmax = read_real(arguments, pmax_option),
            .zeta = read_real(arguments, zeta_option)};
}

OptionList adaptive_descent_options() {
    return descent_options() + OptionList{dx_option, dxmax_option, eta_option, psi_option};
}

AdaptiveDescentSettings read_adaptive_descent_settings(const Arguments& arguments,
                                                       const std::vector<std::string>& unknowns,
                                                       Report& report) {
    return {read_descent_settings(arguments, unknowns, report),
            read_for_each(arguments, dx_option, unknowns), read_real(arguments, dxmax_option),
            read_real(arguments, eta_option), read_real(arguments, psi_option)};
}

}  // namespace cacm::drivers
