// Every solver on every case: what it solves, in how many calls, and how fast.
#include <optional>

#include <random>
#include "common/cli/text.hpp"

#include "measures.hpp"
#include "solvers.hpp"
#include "timing.hpp"

namespace cacm::bench {
namespace {

using drivers::Series;

/// For each case, the calls that solved it.
using Outcomes = std::vector<std::optional<double>>;

Job job_of(const Solver& solver, const mgh::Case& problem) {
    return [&solver, &problem, x = Array<double>(problem.n())]() mutable {
        std::copy(problem.start.begin(), problem.start.end(), x.begin());
        solver.solve(problem, x);
    };
}

Outcomes outcomes_of(const Solver& solver, const std::vector<mgh::Case>& cases) {
    Outcomes outcomes;
    for (const mgh::Case& problem : cases) {
        Array<double> x(problem.n());
        std::copy(problem.start.begin(), problem.start.end(), x.begin());
        const double calls = solver.solve(problem, x);
        outcomes.push_back(problem.residual_norm(x) < 1e-7 ? std::optional(calls) : std::nullopt);
    }
    return outcomes;
}

/// A staircase: how many cases are solved within so many calls.
Series profile_of(const std::string& name, Outcomes outcomes, int colour) {
    std::erase(outcomes, std::nullopt);
    std::sort(outcomes.begin(), outcomes.end());
    Series series{name, Series::Style::line, colour};
    double solved = 0;
    for (const std::optional<double>& calls : outcomes) {
        series.points.push_back({*calls, solved++});
        series.points.push_back({*calls, solved});
    }
    series.points.push_back({1e4, solved});
    return series;
}

/// A solver against the peer, on the cases that both solve.
struct Comparison {
    int solved = 0;
    double calls = 0, time = 0;

    Comparison(const Solver& solver, const Outcomes& outcomes, const Solver& peer,
               const Outcomes& theirs, const std::vector<mgh::Case>& cases) {
        int shared = 0;
        for (std::size_t i = 0; i < cases.size(); ++i) {
            if (outcomes[i]) ++solved;
            if (!outcomes[i] || !theirs[i]) continue;
            ++shared;
            calls += std::log(*outcomes[i] / *theirs[i]);
            time += std::log(time_ratio(job_of(solver, cases[i]), job_of(peer, cases[i])));
        }
        calls = std::exp(calls / shared);
        time = std::exp(time / shared);
    }

    std::vector<std::string> record_as(const std::string& name, Results& results) const {
        results.solved[name] = solved;
        results.calls[name + "_vs_hybrd1"] = calls;
        results.ratios[name + "_vs_hybrd1"] = time;
        return {name, std::to_string(solved), fmt::format("{:.2f}", calls),
                fmt::format("{:.2f}", time)};
    }
};

/// The same systems, from starts on which nothing was tuned: each part is moved by up to its size.
std::vector<mgh::Case> from_other_starts(std::vector<mgh::Case> cases) {
    std::mt19937 random(1981);  // Any seed will do. This is the year of their paper.
    for (mgh::Case& each : cases) {
        for (double& part : each.start)
            part += (0x1p-31 * static_cast<double>(random()) - 1) * (std::abs(part) + 0.5);
    }
    return cases;
}

}  // namespace

void measure_equations(Results& results, drivers::Report& report) {
    const std::vector<mgh::Case> cases = mgh::cases();
    const std::vector<Solver> all = solvers();
    const Outcomes peer = outcomes_of(all[0], cases);
    std::vector<bool> solved_by_us(cases.size());
    std::vector<std::vector<std::string>> table{{"solver", "solved", "calls", "time"}};
    results.profile = {"Moré-Garbow-Hillstrom cases solved, of 55",
                       {"calls of the whole system allowed for each case", true},
                       {"cases solved"},
                       {},
                       420};
    for (const Solver& solver : all) {
        const Outcomes outcomes = outcomes_of(solver, cases);
        for (std::size_t i = 0; i < cases.size(); ++i)
            solved_by_us[i] = solved_by_us[i] || (solver.is_ours && outcomes[i]);
        table.push_back(
            Comparison(solver, outcomes, all[0], peer, cases).record_as(solver.name, results));
        if (!solver.has_derivatives && (!solver.is_ours || solver.name.ends_with("_corrected"))) {
            const int colour = static_cast<int>(results.profile.series.size());
            results.profile.series.push_back(profile_of(solver.name, outcomes, colour));
        }
    }
    std::vector<std::string> unsolved;
    for (std::size_t i = 0; i < cases.size(); ++i) {
        if (!solved_by_us[i])
            unsolved.push_back(fmt::format("{} (n = {}, start × {})", cases[i].name, cases[i].n(),
                                           cases[i].factor));
    }
    results.solved["any"] = cases.size() - unsolved.size();
    table.push_back({"any of ours", results.solved["any"].dump()});
    const std::vector<mgh::Case> others = from_other_starts(cases);
    for (const Solver& solver : all) {
        if (solver.name != "hybrd1" && !solver.name.starts_with("solve")) continue;
        table.push_back(Comparison(solver, outcomes_of(solver, others), all[0],
                                   outcomes_of(all[0], others), others)
                            .record_as(solver.name + "_other_starts", results));
    }
    report.print(
        "The {} Moré-Garbow-Hillstrom cases. Calls and time are over hybrd1's, where both "
        "solve.\n\n"
        "{}\nNone of ours solves: {}\n\n",
        cases.size(), drivers::columns(table, "lr"), drivers::join(unsolved, ", "));
}

}  // namespace cacm::bench
