#include "solvers.hpp"

#include <algorithm>
#include <cmath>

#include "alg314.hpp"
#include "alg315.hpp"
#include "alg316.hpp"
#include "common/fitting/check_squares.hpp"
#include "halsys.hpp"
#include "snto.hpp"

namespace cacm::drivers::compare {
namespace {

/// The length of step at which a procedure should stop, in the two forms that the procedures use.
struct StoppingStep {
    double absolute, relative;
};

/// Enough steps for linear convergence at a double root to give all the digits of `wide`.
constexpr int most_steps = 1000;

// Each of these sets a procedure's own parameters so that it does not stop before that step.

void tighten(alg314::Settings& settings, const StoppingStep& step) {
    settings.error.fallback = settings.error.short_fallback = to_text(step.absolute);
    settings.cycles = most_steps;
}

void tighten(alg315::Settings& settings, const StoppingStep& step) {
    settings.eps1.fallback = settings.eps1.short_fallback = "0";
    settings.eps2.fallback = settings.eps2.short_fallback = to_text(step.relative);
}

void tighten(alg316::Settings& settings, const StoppingStep& step) {
    settings.numsig =
        std::max(settings.numsig, static_cast<int>(std::ceil(-std::log10(step.relative))));
    settings.maxit = most_steps;
}

/// It always goes on until its steps are rounding errors.
void tighten(halsys::Settings& /*settings*/, const StoppingStep& /*step*/) {}

/// The check finds a root to some 30 digits. To measure errors in `wide`, Newton's method takes it
/// on to all 120.
WideVector root_in_full(const Problem& problem, const WideVector& root) {
    Problem from_there = problem;
    from_there.start.given.clear();
    for (const Wide& part : root) from_there.start.given.push_back(to_text(part));
    alg315::Settings settings =
        alg315::full_precision_settings({.arithmetic = arithmetic<Wide>}, most_steps);
    tighten(settings, {.absolute = 0, .relative = arithmetic<Wide>.epsilon});
    return alg315::run(from_there, settings).point;
}

class Runner {
public:
    Runner(const Contest& contest, const std::vector<std::string>& wanted)
        : contest_(contest), problem_(contest.problem), wanted_(wanted), given_(contest.run) {
        given_.trace = nullptr;
        given_.keeps_iterates = true;
        corrected_ = given_;
        corrected_.edition = Edition::corrected;
    }

    std::vector<Attempt> run_all() {
        const bool is_square = problem_.equations() == problem_.unknowns();
        const bool suits_315 = problem_.equations() >= problem_.unknowns();
        if (is_square) add_each_edition("alg314", alg314::run, alg314::default_settings);
        if (suits_315) {
            add_each_edition("alg315", alg315::run, alg315::default_settings);
            alg315::Settings with_der = alg315::default_settings(corrected_);
            with_der.derivatives = alg315::Derivatives::automatic;
            add("alg315 --corrected --der", 1, alg315::run, with_der);
        }
        if (is_square) add_each_edition("alg316", alg316::run, alg316::default_settings);
        if (is_square && problem_.unknowns() <= limits::hessian_unknowns) {
            halsys::Settings with_method = halsys::default_settings(given_);
            for (const auto& [name, method] : halsys::method_option.choices) {
                with_method.method = method;
                add("halsys --method " + name, method == Method::newton ? 1 : 2, halsys::run,
                    with_method);
            }
        }
        if (contest_.bounded && is_wanted("snto")) add_snto(*contest_.bounded);
        if (suits_315) {  // This is the Newton's method with which Brown compares his own.
            alg315::Settings one_sided = alg315::default_settings(given_);
            one_sided.derivatives = alg315::Derivatives::one_sided_differences;
            add(given_.edition == Edition::printed ? "alg315 --differences one-sided"
                                                   : "alg315 --corrected --differences one-sided",
                0, alg315::run, one_sided);
        }
        return attempts_;
    }

private:
    bool is_wanted(const std::string& solver) const {
        return wanted_.empty() || std::ranges::count(wanted_, solver) > 0;
    }

    template <std::copyable Settings, std::derived_from<Solution> Result>
    using Run = Result (*)(const Problem&, const Settings&);

    template <std::copyable Settings, std::derived_from<Solution> Result>
    void add_each_edition(const std::string& driver, Run<Settings, Result> run,
                          Settings (*default_settings)(const RunSettings&)) {
        if (given_.edition == Edition::printed) add(driver, 0, run, default_settings(given_));
        add(driver + " --corrected", 0, run, default_settings(corrected_));
    }

    /// The parameters decide only where a run stops, and not its iterates. So the driver's defaults
    /// are tried first, and they show how large the root is.
    template <std::copyable Settings, std::derived_from<Solution> Result>
    void add(const std::string& solver, int derivatives, Run<Settings, Result> run,
             Settings settings) {
        if (!is_wanted(solver)) return;
        const Solution usual = run(problem_, settings);
        Attempt attempt = judged(solver, derivatives, usual);
        if (attempt.reached == false && usual.returned()) {
            tighten(settings, stopping_step(usual.point));
            Attempt longer = judged(solver, derivatives, run(problem_, settings));
            // A secant method that is made to go on at the level of rounding may leave the root.
            if (longer.is_root) attempt = std::move(longer);
        }
        attempts_.push_back(std::move(attempt));
    }

    StoppingStep stopping_step(const WideVector& near_root) const {
        // Under linear convergence the error is some times the last step.
        constexpr double margin = 100;
        double size = 0;
        for (const Wide& part : near_root) size += to_double(abs(part));
        const double absolute = contest_.tolerance.value_or(0) / margin;
        const double relative = size > 0 && std::isfinite(size) ? absolute / size : 0;
        return {.absolute = absolute,
                .relative = std::clamp(relative, given_.arithmetic.epsilon, 1.0)};
    }

    Attempt judged(const std::string& solver, int derivatives, const Solution& solution) const {
        const SquaresVerdict verdict = check_squares(problem_, solution);
        Attempt attempt{.solver = solver,
                        .derivatives = derivatives,
                        .x = solution.x,
                        .f = solution.f,
                        .calls = solution.calls,
                        .evaluations = solution.evaluations,
                        .verdict = {.holds = has_answer(solution, verdict),
                                    .reason = why_no_answer(solution, verdict, verdict.goal),
                                    .error = verdict.error,
                                    .proved = verdict.proved},
                        .is_root = verdict.is_root};
        WideVector root = verdict.is_root ? verdict.true_point : WideVector();
        if (!root.empty() && is_arithmetic<Wide>(given_.arithmetic))
            root = root_in_full(problem_, root);
        attempt.measure(solution.iterates, root, solution.epsilon);
        if (contest_.tolerance) attempt.stop_at(*contest_.tolerance);
        return attempt;
    }

    /// SNTO has no use for the start. Its iterates after that are the best point of each set.
    void add_snto(const snto::BoundedSystem& system) {
        std::vector<Iterate> iterates{iterate_at(problem_.start_in<double>(), 0)};
        snto::Settings settings = snto::default_settings();
        if (contest_.tolerance) settings.delta = arithmetic<double>.epsilon;
        settings.after_set = [&](const cacm::snto::Result& so_far) {
            if (so_far.x.empty()) return;
            iterates.push_back({.x = any_reals(so_far.x),
                                .point = {so_far.x.begin(), so_far.x.end()},
                                .evaluations = so_far.N * problem_.equations()});
        };
        const snto::Result result = snto::run(system, settings);
        const Verdict verdict = snto::check_root(system, result);
        Attempt attempt{.solver = "snto",
                        .derivatives = 0,
                        .x = any_reals(result.x),
                        .f = any_reals(result.f),
                        .calls = result.N,
                        .evaluations = result.N * problem_.equations(),
                        .verdict = verdict,
                        .is_root = verdict.holds};
        attempt.measure(iterates, verdict.holds ? verdict.true_point : WideVector(),
                        arithmetic<double>.epsilon);
        // Its best points jump about within the shrinking region, so their steps show no order.
        for (MeasuredIterate& each : attempt.iterates)
            each.order = each.lasting_order = std::nullopt;
        if (contest_.tolerance) attempt.stop_at(*contest_.tolerance);
        attempts_.push_back(std::move(attempt));
    }

    const Contest& contest_;
    const Problem& problem_;
    const std::vector<std::string>& wanted_;
    RunSettings given_, corrected_;
    std::vector<Attempt> attempts_;
};

}  // namespace

std::vector<Attempt> run_solvers(const Contest& contest, const std::vector<std::string>& wanted) {
    return Runner(contest, wanted).run_all();
}

}  // namespace cacm::drivers::compare
