// A result in whichever arithmetic the user chose, so that the code which checks and prints it need
// not be compiled once for each.
#pragma once

#include <cacm/arithmetic/number.hpp>
#include <cacm/support/array.hpp>
#include <ranges>
#include <string>
#include <variant>
#include <vector>

namespace cacm::drivers {

class AnyReal {
public:
    /// No value, as a function has none outside its domain. It is shown as "-", and is null in
    /// JSON.
    AnyReal();
    template <Number Real>
    AnyReal(const Real& x);

    // Out of line, or every driver would compile them for each arithmetic.
    AnyReal(const AnyReal& other);
    AnyReal(AnyReal&& other) noexcept;
    AnyReal& operator=(const AnyReal& other);
    AnyReal& operator=(AnyReal&& other) noexcept;
    ~AnyReal();

    /// The nearest double. It is NaN if there is no value, and so is `wide`.
    double nearest() const;
    Wide wide() const;
    bool is_finite() const;
    bool is_wide() const { return std::holds_alternative<Wide>(value_); }

    /// With so many significant `digits`, or with 0, all that its arithmetic gives it.
    std::string text(int digits = 0) const;

private:
    std::variant<std::monostate, double, float, PascalSC, Lgp30, Ibm7090, Dartmouth, Larc, Wide>
        value_;
};

using AnyReals = std::vector<AnyReal>;

template <std::ranges::input_range Range>
AnyReals any_reals(const Range& numbers) {
    return AnyReals(std::begin(numbers), std::end(numbers));
}

template <Number Real>
std::vector<AnyReals> rows_of(const Matrix<Real>& matrix) {
    std::vector<AnyReals> rows(matrix.rows());
    for (int i = 1; i <= matrix.rows(); ++i) {
        for (int j = 1; j <= matrix.columns(); ++j) rows[i - 1].emplace_back(matrix(i, j));
    }
    return rows;
}

/// The lists end to end.
AnyReals concatenated(const std::vector<AnyReals>& lists);

/// The text of each number, with commas between them.
std::string list_text(const AnyReals& numbers, int digits = 0);

/// Throws ArithmeticError if any number is infinite or NaN. `what` names them, in the plural.
void require_finite(const AnyReals& numbers, std::string_view what);

}  // namespace cacm::drivers
