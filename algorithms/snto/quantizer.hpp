// Representative points of a distribution: the n points that stand for it with the least mean
// square error. This is section 3 of Fang and Wang's paper.
#pragma once

#include "../snto.hpp"
#include "density.hpp"

namespace cacm::snto {

// The paper's equations are used as they stand for its own case, the normal with n ≤ 10. Elsewhere
// each is divided by its cell's probability, or a point far out in a thin tail would satisfy it.

struct Quantizer {
    Result search;  ///< Its x are the points. With interlacing, T and N add up all the stages.
    double mse = 0;
    /// How far the points are from those that Lloyd's iteration settles on, started from them, in
    /// standard deviations. SNTO can stall with a small L, and this shows it.
    double distance = 0;
};

/// For the standard normal distribution, which is symmetric: x holds the n/2 positive points. With
/// `interlace`, each n from 1 up is sought between the points of the one before (Remark 3).
Quantizer normal_quantizer(int n, const Options& options, bool interlace = false);

/// For any distribution (Remark 2): x holds all n points.
Quantizer quantizer(const Density& density, int n, const Options& options, bool interlace = false);

}  // namespace cacm::snto
