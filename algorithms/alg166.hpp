// Algorithm 166, "MonteCarlo inverse": the inverse of a matrix near the identity, by random walks.
//
// A reconstruction. We have seen only R. D. Rodman's Remark, Comm. ACM 6, 9 (September 1963), 523,
// and no listing. Its two corrections fix the walk: each of the n states follows with probability p
// = (n - 1)/n², and the next state is entier(random/p + 1), which ends the walk if it is past n.
#pragma once

#include <cstdint>
#include <optional>

#include "support/array.hpp"

namespace cacm {

struct MonteCarloInverse {
    Matrix<double> inverse;
    Matrix<double> standard_errors;
};

/// Makes `walks` walks for each row. The same seed gives the same result on every machine. If a
/// `row` is given, it makes only that one's walks, and each result is that one row.
///
/// With B = I - A, the scores have a finite variance only if the matrix of B(i, j)²/p has spectral
/// radius below 1. Otherwise this throws ArithmeticError. For n = 1, where p would be 0, it is 1/2.
MonteCarloInverse montecarlo_inverse(const Matrix<double>& A, std::int64_t walks,
                                     std::uint64_t seed, std::optional<int> row = {});

}  // namespace cacm
