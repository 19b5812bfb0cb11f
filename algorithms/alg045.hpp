// Algorithm 45, "INTEREST": the level payment on a loan whose rate depends on the balance.
//
// A reconstruction. We hold only Carl B. Wright's Certification, Comm. ACM 6, 9 (September 1963),
// 520-521, and no listing. His balances come out to the cent if, each period, the whole balance
// bears the rate of its band and the interest is rounded to the cent.
#pragma once

#include <vector>

#include "arithmetic/number.hpp"

namespace cacm {

/// Amounts are in whole cents.
template <Number Real>
struct Loan {
    Real principal{};
    int periods = 0;
    std::vector<Real> rates;  ///< For one period, from the lowest band up.
    std::vector<Real> bands;  ///< The highest balance at each rate but the last, in rising order.
};

/// What is still owed after the last payment. Throws ArithmeticError if an amount grows too large
/// for the arithmetic to hold its cents.
template <Number Real>
Real final_balance(const Loan<Real>& loan, REAL<Real> payment);

/// A payment at which the final balance changes sign: of the two cents there, the closer one.
template <Number Real>
Real level_payment(const Loan<Real>& loan);

}  // namespace cacm
