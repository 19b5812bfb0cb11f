// The picture of an iterative method, drawn from runs of its driver.
#pragma once

#include "cacm/archive.hpp"

namespace cacm::drivers::study {

/// A figure with SVG and a caption, or nothing if the entry's checks file has no "picture".
std::string picture_of(const Archive& archive, const Entry& entry);

}  // namespace cacm::drivers::study
