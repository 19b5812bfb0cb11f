// The user's function, as the engine calls it: counted, kept within the bounds, and differenced.
#pragma once

#include <optional>

#include "../options.hpp"
#include "damped_taylor.hpp"
#include "quasi_random.hpp"

namespace cacm::engine {

/// Thrown when the budget is spent. It never leaves the library.
struct OutOfCalls {};

/// The relative step of a forward difference. It is √ε, which balances the truncation error against
/// the rounding error.
inline constexpr double difference_step = 0x1p-26;

class UsersFunction {
public:
    /// Throws std::invalid_argument unless the start and the options make sense.
    UsersFunction(const detail::OnVectors<double>& values, int rows, const Point& start,
                  const Options& options);

    int rows() const { return rows_; }
    std::int64_t calls() const { return calls_; }
    void count_call();

    /// The values at x, which last until the next call. They are NaN after an ArithmeticError, or
    /// if x is not finite. The same x twice in a row costs one call.
    const Point& at(const Point& x);
    void forget() { last_x_.clear(); }

    /// Where a difference in unknown j is taken: `step` from x, on a side that has room.
    double neighbour(int j, double x, double step) const;
    /// Fills a block, by columns, with the Jacobian by the `wanted` unknowns, from forward
    /// differences, and then with the values.
    void take_differences(const Point& x, const std::vector<int>& wanted, Point& block);

    /// The problem for a descent. `fill` fills a block as take_differences does.
    using Fill = std::function<void(const Point& x, const std::vector<int>& wanted, Point& block)>;
    LeastSquares as_least_squares(Fill fill);

    /// The kth start of a search, from SNTO's lattice. The first ones lie near `start`.
    Point another_start(const Point& start, int k);

    Bounds bounds;
    /// Whether to take central differences where there is room. They cost twice as much.
    bool wants_accuracy = false;

private:
    const detail::OnVectors<double>& values_;
    int rows_;
    std::int64_t calls_ = 0, most_calls_;
    Point typical_sizes_, last_x_, last_values_, block_;
    std::optional<QuasiRandom> random_;
};

}  // namespace cacm::engine
