// Lower and upper bounds.
#pragma once

#include "problem.hpp"

namespace cacm::drivers {

template <Number Real>
struct Box {
    Array<Real> lower, upper;
};

template <Number Real>
Box<Real> box_of(const Parameter& lower, const Parameter& upper,
                 const std::vector<std::string>& names, bool may_be_equal = false) {
    const int n = static_cast<int>(names.size());
    Box<Real> box{lower.list<Real>(n), upper.list<Real>(n)};
    for (int j = 1; j <= box.lower.size(); ++j) {
        if (box.lower(j) < box.upper(j) || (may_be_equal && box.lower(j) == box.upper(j))) continue;
        refuse(
            "the bounds of {} are empty or the wrong way round: --{} is {}, and must be below "
            "--{}, which is {}",
            names[j - 1], lower.name, to_text(box.lower(j)), upper.name, to_text(box.upper(j)));
    }
    return box;
}

/// For a method with no start: the bound that tells how many unknowns there are, and their names.
inline std::string naming_bound(const Arguments& arguments, const std::string& lower,
                                const std::string& upper) {
    const NamedNumbers below = arguments.list(lower);
    const NamedNumbers above = arguments.list(upper);
    return !below.named && (above.named || below.names.size() == 1) ? upper : lower;
}

}  // namespace cacm::drivers
