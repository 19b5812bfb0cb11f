// Lines up two sequences, as diff does.
#pragma once

#include <optional>
#include <string>
#include <vector>

namespace cacm::drivers {

/// Positions in the two sequences. With both, the items are equal; with one, it has no partner.
struct Pairing {
    std::optional<std::size_t> left, right;
};

/// Every item of both, in order, with as many as possible paired.
std::vector<Pairing> align(const std::vector<std::string>& left,
                           const std::vector<std::string>& right);

}  // namespace cacm::drivers
