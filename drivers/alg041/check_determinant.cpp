#include "check_determinant.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <optional>

#include "common/cli/arithmetic_choice.hpp"
#include "common/intervals/precision.hpp"
#include "common/proof/elimination.hpp"

namespace cacm::drivers::alg041 {
namespace {

/// The relative error that docs/judging.md promises. A short arithmetic cannot reach it, and is
/// allowed so many of its epsilons instead.
constexpr double tolerance = 1e-6, tolerance_in_epsilons = 1e3;
/// The updates of an element that the enclosures may take: some seconds' worth. An elimination has
/// n³/3, so this allows one of order 165.
constexpr double budget_of_updates = 1.5e6;

/// How good a pivot an element would be. It is 0 if the element may be 0.
Extended merit_of(Extended x) { return std::abs(x); }
Interval merit_of(const Interval& x) { return abs(x).low(); }

/// Gaussian elimination with complete pivoting. It returns the pivots, with the sign of the
/// exchanges in them, and stops early if every remaining element may be 0.
template <std::copyable T>
std::vector<T> eliminate(MatrixRows<T>& rows) {
    std::vector<T> pivots;
    const std::size_t n = rows.size();
    for (std::size_t k = 0; k < n; ++k) {
        const auto place = move_pivot_to(k, rows, n, T(0), [](const T& x) { return merit_of(x); });
        if (!place) break;
        pivots.push_back((place->row != k) != (place->column != k) ? -rows[k][k] : rows[k][k]);
        for (std::size_t i = k + 1; i < n; ++i) {
            const T multiple = rows[i][k] / rows[k][k];
            T* const into = rows[i].data();
            const T* const from = rows[k].data();
            for (std::size_t j = k + 1; j < n; ++j) into[j] = into[j] - multiple * from[j];
        }
    }
    return pivots;
}

/// Hadamard's bound on the determinant of the part from row and column `first` on: the product of
/// the lengths of its rows.
Interval hadamards_bound(const IntervalMatrix& rows, std::size_t first) {
    Interval product = 1;
    for (std::size_t i = first; i < rows.size(); ++i) {
        Interval squares;
        for (std::size_t j = first; j < rows.size(); ++j)
            squares = squares + rows[i][j].magnitude() * rows[i][j].magnitude();
        product = product * squares.map(mpfi_sqrt);
    }
    return product.high();
}

Interval enclose_element(const std::string& digits) {
    const std::size_t slash = digits.find('/');
    if (slash == std::string::npos) return Interval(digits);
    return Interval(digits.substr(0, slash)) / Interval(digits.substr(slash + 1));
}

IntervalMatrix enclose_elements(const TextRows& typed) {
    IntervalMatrix rows(typed.size());
    for (std::size_t i = 0; i < typed.size(); ++i) {
        for (const std::string& digits : typed[i]) rows[i].push_back(enclose_element(digits));
    }
    return rows;
}

Interval enclose_determinant(IntervalMatrix rows) {
    const Intervals pivots = eliminate(rows);
    Interval product = 1;
    for (const Interval& pivot : pivots) product = product * pivot;
    if (pivots.size() == rows.size()) return product;
    return product * hadamards_bound(rows, pivots.size()) * Interval(-1, 1);
}

/// The best enclosure within the budget, or nothing if the matrix is too large for any.
std::optional<Interval> enclose_narrowly(const TextRows& typed) {
    const double updates = std::pow(typed.size(), 3) / 3;
    std::optional<Interval> enclosure;
    for (const int bits : rising_precisions) {
        if (updates * slowdown_at(bits) > budget_of_updates) break;
        const Interval::Precision precision(bits);
        enclosure = enclose_determinant(enclose_elements(typed));
        if (is_narrow(*enclosure)) break;
    }
    return enclosure;
}

Interval estimate_in_long_double(const TextRows& typed) {
    MatrixRows<Extended> rows(typed.size());
    for (std::size_t i = 0; i < typed.size(); ++i) {
        for (const std::string& digits : typed[i])
            rows[i].push_back(enclose_element(digits).nearest());
    }
    const std::vector<Extended> pivots = eliminate(rows);
    Wide product = pivots.size() == rows.size() ? 1 : 0;
    for (const Extended pivot : pivots) product = product * Wide(pivot);
    return Interval(product);
}

}  // namespace

Verdict check_determinant(const TextRows& typed, const Wide& value, const Arithmetic& used) {
    const std::optional<Interval> enclosure = enclose_narrowly(typed);
    const Interval truth = enclosure ? *enclosure : estimate_in_long_double(typed);
    const std::string advice =
        is_arithmetic<Wide>(used) ? "" : "; --arithmetic wide keeps more digits";
    if (!is_finite(value)) return {false, "the procedure overflowed" + advice};
    const Interval error = abs(Interval(value) - truth);
    const double allowed = std::max(tolerance, tolerance_in_epsilons * used.epsilon);

    Verdict verdict{.holds = error.is_zero() || error <= allowed * abs(truth)};
    if (!enclosure) {
        verdict.warnings.emplace_back(
            "the matrix is too large for intervals, so the determinant was only compared with a "
            "second elimination, with complete pivoting in long double");
    } else if (!verdict.holds && truth.has_zero()) {
        // A 0 has no scale of its own, so it takes that of the largest determinant with such rows.
        const Interval scale = hadamards_bound(enclose_elements(typed), 0);
        verdict.holds = error <= scale * (tolerance_in_epsilons * used.epsilon);
        if (verdict.holds && value != 0)
            verdict.warnings.push_back(fmt::format(
                "the true determinant cannot be told from 0, being at most {} in size. What is "
                "printed is rounding error",
                to_scientific(truth.magnitude().wide(), 1)));
    }
    if (!verdict.holds)
        verdict.reason = fmt::format(
            "elimination with complete pivoting gives {}. This procedure overflowed, underflowed, "
            "missed a pivot, or lost digits to rounding{}",
            to_scientific(truth.has_zero() ? Wide() : truth.wide(), 10), advice);
    return verdict;
}

}  // namespace cacm::drivers::alg041
