// Good lattice points: point k, for k = 1 to n, has coordinates frac((2 k h[i] - 1) / 2n).
#pragma once

#include <cstdint>
#include <vector>

namespace cacm::snto {

class Lattice {
public:
    static constexpr std::int64_t most_points = 2'000'000'000;  // So that k × h fits in 63 bits.

    /// With the generating vector from Hua and Wang's tables, for the sizes that the paper uses.
    /// Otherwise with the best Korobov vector (1, a, a², …) that a short search finds. It is the
    /// same for any number of threads.
    static Lattice good(std::int64_t n, int dimension, int threads = 1);

    std::int64_t size() const { return n_; }
    const std::vector<std::int64_t>& generator() const { return h_; }

    /// Walks the points in order, without storing them.
    class Cursor {
    public:
        Cursor(const Lattice& lattice, std::int64_t k);

        double coordinate(std::size_t i) const {
            return (static_cast<double>(residues_[i]) + 0.5) / static_cast<double>(lattice_->n_);
        }

        void advance() {
            for (std::size_t i = 0; i < residues_.size(); ++i) {
                residues_[i] += lattice_->h_[i];
                if (residues_[i] >= lattice_->n_) residues_[i] -= lattice_->n_;
            }
        }

    private:
        const Lattice* lattice_;
        std::vector<std::int64_t> residues_;  // (k h - 1) mod n
    };

private:
    Lattice(std::int64_t n, std::vector<std::int64_t> h);

    std::int64_t n_;
    std::vector<std::int64_t> h_;
};

}  // namespace cacm::snto
