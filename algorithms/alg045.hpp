// Algorithm 45, "INTEREST": the level payment on a loan whose rate depends on the balance.
#pragma once

#include <vector>

#include "arithmetic/number.hpp"
#include "support/checked_array.hpp"
#include "support/edition.hpp"

namespace cacm {

/// The label by which monpay left.
enum class MonpayExit {
    exit,  ///< The payments m are worth L, to within tol.
    goof,  ///< No payment that was tried came so close.
};

/// The payment m on a loan L of t periods with k rates. i holds 1 + each rate, from the lowest band
/// up. B holds the least balance at each rate, from 0, and B[k + 1] receives L.
///
/// Throws std::out_of_range where the print leaves an array. As printed it nearly always does, and
/// corrected it does if a band is too narrow to get a period, or lies above the loan.
template <Number Real>
MonpayExit monpay(const CheckedArray<Real>& i, CheckedArray<Real>& B, REAL<Real> L, int t, int k,
                  Real& m, REAL<Real> tol, Edition edition = Edition::printed);

// The rest is ours, and is not in the print.

/// About how many payments monpay may try. Infinite if the interest would overflow.
template <Number Real>
double planned_tries(const Array<Real>& i, const Array<Real>& B, const Real& L, int t, int k);

/// Amounts are in whole cents. Each period the whole balance bears the rate of its band, and the
/// interest is rounded to the cent. Wright's four balances then come out as he prints them.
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
