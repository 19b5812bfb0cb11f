// The residuals of a fit or of a list of formulas, and their Jacobian. The rows are processed a
// block at a time, so the Jacobian is never stored.
#pragma once

#include <cacm/support/qr_factor.hpp>

#include "common/formula/jacobian/tape.hpp"

namespace cacm::drivers {

template <Number Real>
class Residuals {
public:
    using Vector = std::vector<Real>;

    /// With data there is one formula, and a residual for each row. Both must outlive this object.
    Residuals(const std::vector<Formula>& formulas, int unknowns, const Columns<Real>* data);

    int count() const { return rows_ * static_cast<int>(tapes_.size()); }
    Vector values(const Vector& x);

    /// The R of the QR factorization of [J f], where f is the residual vector and J is its Jacobian
    /// by the `wanted` unknowns. If `scales` is given, the rows' contributions are added to it.
    QrFactor<Real> factor_jacobian(const Vector& x, const std::vector<int>& wanted,
                                   ResidualScales<Real>* scales = nullptr);

    /// Jᵀ times `weights`, at x. If `stride` is above 1, it is estimated from one block of rows in
    /// every `stride`.
    Vector weighted_gradient(const Vector& x, const std::vector<int>& wanted, const Vector& weights,
                             int stride);

private:
    std::vector<Tape<Real>> tapes_;
    int rows_;  // Of each tape.
    Vector block_;
};

}  // namespace cacm::drivers
