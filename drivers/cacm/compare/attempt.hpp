// One solver's run on a system, measured in the same way as every other solver's.
#pragma once

#include "common/equations/equations.hpp"

namespace cacm::drivers::compare {

/// An iterate, with what is known of it once the run has ended.
struct MeasuredIterate {
    AnyReals x;
    std::int64_t evaluations;     ///< The values of single equations that it took to get here.
    std::optional<double> error;  ///< Its largest difference from the root that the run reached.
    std::optional<double> order;  ///< As the steps up to here show it.
    std::optional<double> lasting_order;  ///< The order of a run that ended here.
};

struct Attempt {
    std::string solver;  ///< The command that repeats it.
    int derivatives;     ///< The highest order of derivative that comes with each value.
    AnyReals x, f;
    std::int64_t calls;
    std::int64_t evaluations;  ///< In the whole run.
    Verdict verdict;           ///< Its reason is a whole message.
    bool is_root;
    std::vector<MeasuredIterate> iterates = {};
    /// With a tolerance: whether an iterate came within it. `iterates` then ends with the first.
    std::optional<bool> reached = {};

    /// The Euclidean norm of f, or NaN if any function has no value.
    double residual() const;
    /// "root", "least squares" or "no root".
    const char* outcome() const;
    /// The last order that the iterates showed, if they led to a root.
    std::optional<double> order() const;

    // The cost of the whole run, or with a tolerance, the cost of reaching it. There is none if it
    // was never reached.
    std::optional<std::int64_t> counted_steps() const;
    std::optional<std::int64_t> counted_evaluations() const;

    /// Sets `iterates`. The `root` is empty if the run reached none.
    void measure(const std::vector<Iterate>& recorded, const WideVector& root, double epsilon);
    /// Sets `reached`, and drops the iterates after the first that is within the tolerance.
    void stop_at(double tolerance);
};

}  // namespace cacm::drivers::compare
