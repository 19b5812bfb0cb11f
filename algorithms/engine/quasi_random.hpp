// The quasi-random numbers from which a search draws its starts. They are the same on every run and
// on every machine.
#pragma once

#include <algorithm>
#include <cmath>
#include <numbers>
#include <random>

#include "../snto/lattice.hpp"

namespace cacm::engine {

class QuasiRandom {
public:
    /// The points are those of a good lattice. Up to five dimensions it is one that Fang and Wang
    /// use. In more, its generating vector must be searched for, so a smaller lattice saves time.
    explicit QuasiRandom(int dimension)
        : lattice_(snto::Lattice::good(
              dimension <= tabulated_dimension ? tabulated_points : searched_points,
              std::max(dimension, tabulated_dimension))),
          cursor_(lattice_, 1) {}
    /// For a search that needs only a few points, whose number should be prime.
    QuasiRandom(int dimension, int points)
        : lattice_(snto::Lattice::good(points, dimension)), cursor_(lattice_, 1) {}
    QuasiRandom(const QuasiRandom&) = delete;
    QuasiRandom& operator=(const QuasiRandom&) = delete;

    /// Moves to another point of the lattice. The first coordinate rises with a point's number, so
    /// the points are taken with a long stride, which spreads any run of them along that axis too.
    void next() {
        count_ += 1;
        cursor_ = snto::Lattice::Cursor(lattice_, 1 + count_ * stride % lattice_.size());
    }

    void skip(int count) {
        count_ += count;
        generator_.discard(count);
    }

    /// Coordinate j of the current point, from 0 to 1. Each pass through the lattice is shifted
    /// from the last, so no point is repeated.
    double coordinate(std::size_t j) const {
        const std::int64_t passes = count_ / lattice_.size();
        return std::fmod(
            cursor_.coordinate(j) + (std::numbers::phi - 1) * static_cast<double>(passes * (j + 1)),
            1.0);
    }

    /// A pseudo-random number from 0 to 1, for a choice that does not need an even spread.
    double uniform() { return static_cast<double>(generator_() >> 11U) * 0x1p-53; }
    double random_sign() { return uniform() < 0.5 ? -1 : 1; }
    std::size_t random_index(std::size_t count) { return generator_() % count; }

private:
    static constexpr int tabulated_dimension = 5;
    static constexpr int tabulated_points = 4001, searched_points = 1069;
    /// A prime near 4001 divided by the square of the golden ratio.
    static constexpr std::int64_t stride = 1531;

    snto::Lattice lattice_;
    snto::Lattice::Cursor cursor_;
    std::int64_t count_ = 0;
    std::mt19937_64 generator_{1990};  // Any fixed seed will do. This is the year of their paper.
};

/// The quantile at u of the log-uniform distribution from `low` to `high`.
inline double log_uniform(double low, double high, double u) {
    return low * std::pow(high / low, u);
}

}  // namespace cacm::engine
