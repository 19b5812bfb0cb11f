// The record HESSIAN. Include "hessian.hpp" to get its operators too.
#pragma once

#include "../support/array.hpp"
#include "../support/generic_code.hpp"
#include "../support/rvector.hpp"

namespace cacm {

/// The report's constant DIM, in the declaration of a HESSIAN.
struct Dimension {
    int DIM;
};

template <Number Real, int N = dynamic>
struct Hessian {
    Real F{};             ///< The value.
    RVector<Real, N> DF;  ///< Its first derivatives.
    RMatrix<Real, N> HF;  ///< Its second derivatives.

    /// Zero.
    Hessian() : Hessian(Dimension{N}) {}
    /// A constant. If N is dynamic it has dimension 0, and in each operation it takes the dimension
    /// of the other operand.
    Hessian(const ConstantOf<Real> auto& value) : F(static_cast<Real>(value)), DF(N), HF(N) {}
    /// Zero, as a function of DIM variables.
    explicit Hessian(Dimension size) : DF(size.DIM), HF(size.DIM) {}
    explicit Hessian(detail::Unset size) : DF(size), HF(size) {}

    /// Makes this a constant, and keeps its dimension.
    Hessian& operator=(const ConstantOf<Real> auto& value) {
        *this = constant(Real(value), dim());
        return *this;
    }

    static Hessian constant(const Real& value, int DIM = N) {
        Hessian H(Dimension{DIM});
        H.F = value;
        return H;
    }

    /// The Jth of DIM independent variables.
    static Hessian variable(const Real& value, int J, int DIM = N) {
        require(J >= 1 && J <= DIM, "Hessian::variable: J must be from 1 to DIM");
        Hessian H = constant(value, DIM);
        H.DF(J) = 1;
        return H;
    }

    int dim() const { return DF.checked_dim(); }

    /// The whole part of the value.
    template <std::integral Integer>
    explicit operator Integer() const {
        return static_cast<Integer>(to_double(F));
    }
};

/// The report's SYSTEM: DIM values of dimension DIM, for the unknowns or for the functions.
template <Number Real>
class System : public Array<Hessian<Real>> {
public:
    explicit System(int DIM) : Array<Hessian<Real>>(DIM) {
        for (Hessian<Real>& H : *this) H = Hessian<Real>::constant(0, DIM);
    }
};

}  // namespace cacm

template <cacm::Number Real, int N>
// NOLINTNEXTLINE(bugprone-std-namespace-modification): this is meant to be specialized.
struct std::numeric_limits<cacm::Hessian<Real, N>>
    : cacm::detail::LimitsOf<cacm::Hessian<Real, N>, Real> {};
