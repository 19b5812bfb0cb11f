#include "attempt.hpp"

#include <algorithm>
#include <cmath>

#include "common/equations/observed_order.hpp"

namespace cacm::drivers::compare {

double Attempt::residual() const {
    double norm = f.empty() ? NAN : 0;
    for (const AnyReal& part : f)
        norm = std::hypot(norm, is_finite(part.nearest()) ? part.nearest() : NAN);
    return norm;
}

const char* Attempt::outcome() const {
    return is_root ? "root" : verdict.holds ? "least squares" : "no root";
}

std::optional<double> Attempt::order() const {
    return is_root ? iterates.back().lasting_order : std::nullopt;
}

std::optional<std::int64_t> Attempt::counted_steps() const {
    if (reached == false) return std::nullopt;
    return std::ssize(iterates) - 1;
}

std::optional<std::int64_t> Attempt::counted_evaluations() const {
    if (reached == false) return std::nullopt;
    return reached ? iterates.back().evaluations : evaluations;
}

void Attempt::measure(const std::vector<Iterate>& recorded, const WideVector& root,
                      double epsilon) {
    ObservedOrder observed(epsilon);
    for (const Iterate& each : recorded) {
        Wide error;
        for (std::size_t j = 0; j < root.size(); ++j)
            error = std::max(error, abs(each.point[j] - root[j]));
        iterates.push_back({.x = each.x,
                            .evaluations = each.evaluations,
                            .error = root.empty() ? std::nullopt : std::optional(to_double(error)),
                            .order = observed.after(each.point),
                            .lasting_order = observed.lasting()});
    }
}

void Attempt::stop_at(double tolerance) {
    const auto first = std::ranges::find_if(iterates, [&](const MeasuredIterate& each) {
        return each.error && *each.error <= tolerance;
    });
    reached = first != iterates.end();
    if (first != iterates.end()) iterates.erase(first + 1, iterates.end());
}

}  // namespace cacm::drivers::compare
