// Type GRADIENT, from section 3 of Cuyt and Rall's report: a value with its first derivatives. The
// report gives its rules and no listing, so this code is ours.
//
//     using G = cacm::Gradient<double>;
//     const G x = G::variable(2.0, 1, 1);
//     const G f = x * sin(x + 4.0) - pow(x, 3);  // f.F and f.DF(1)
//
// It serves in a template written for double, as hessian.hpp describes.
#pragma once

#include "support/generic_code.hpp"

namespace cacm {

template <Number Real, int N = dynamic>
struct Gradient {
    Real F{};             ///< The value.
    RVector<Real, N> DF;  ///< Its first derivatives.

    /// Zero.
    Gradient() : DF(N) {}
    /// A constant. If N is dynamic it has dimension 0, and in each operation it takes the dimension
    /// of the other operand.
    Gradient(const ConstantOf<Real> auto& value) : F(static_cast<Real>(value)), DF(N) {}
    explicit Gradient(detail::Unset size) : DF(size) {}

    /// Makes this a constant, and keeps its dimension.
    Gradient& operator=(const ConstantOf<Real> auto& value) {
        *this = constant(static_cast<Real>(value), dim());
        return *this;
    }

    static Gradient constant(const Real& value, int DIM = N) {
        Gradient G(detail::Unset{DIM});
        G.F = value;
        std::fill(G.DF.begin(), G.DF.end(), Real(0));
        return G;
    }

    /// The Jth of DIM independent variables.
    static Gradient variable(const Real& value, int J, int DIM = N) {
        require(J >= 1 && J <= DIM, "Gradient::variable: J must be from 1 to DIM");
        Gradient G = constant(value, DIM);
        G.DF(J) = 1;
        return G;
    }

    int dim() const { return DF.checked_dim(); }

    /// The whole part of the value.
    template <std::integral Integer>
    explicit operator Integer() const {
        return static_cast<Integer>(to_double(F));
    }

    // At a small dimension a call would cost more than the work, so these are always inlined.

    [[gnu::always_inline]] friend Gradient operator+(const Gradient& G) { return G; }
    [[gnu::always_inline]] friend Gradient operator-(const Gradient& G) {
        return chain_rule(G, -G.F, -1);
    }

    [[gnu::always_inline]] friend Gradient operator+(const Gradient& A, const Gradient& B) {
        return chain(A.F + B.F, A, 1, B, 1);
    }
    [[gnu::always_inline]] friend Gradient operator-(const Gradient& A, const Gradient& B) {
        return chain(A.F - B.F, A, 1, B, -1);
    }
    [[gnu::always_inline]] friend Gradient operator*(const Gradient& A, const Gradient& B) {
        return chain(A.F * B.F, A, B.F, B, A.F);
    }
    [[gnu::always_inline]] friend Gradient operator/(const Gradient& A, const Gradient& B) {
        const Real value = A.F / B.F;
        return chain(value, A, rules::Quotient::by_left(A.F, B.F, value), B,
                     rules::Quotient::by_right(A.F, B.F, value));
    }

    [[gnu::always_inline]] friend Gradient operator+(const Gradient& G,
                                                     const ConstantOf<Real> auto& R) {
        return chain_rule(G, G.F + Real(R), 1);
    }
    [[gnu::always_inline]] friend Gradient operator-(const Gradient& G,
                                                     const ConstantOf<Real> auto& R) {
        return chain_rule(G, G.F - Real(R), 1);
    }
    [[gnu::always_inline]] friend Gradient operator*(const Gradient& G,
                                                     const ConstantOf<Real> auto& R) {
        return chain_rule(G, G.F * Real(R), Real(R));
    }
    [[gnu::always_inline]] friend Gradient operator/(const Gradient& G,
                                                     const ConstantOf<Real> auto& R) {
        return chain_rule(G, G.F / Real(R), 1 / Real(R));
    }

    [[gnu::always_inline]] friend Gradient operator+(const ConstantOf<Real> auto& R,
                                                     const Gradient& G) {
        return G + R;
    }
    [[gnu::always_inline]] friend Gradient operator*(const ConstantOf<Real> auto& R,
                                                     const Gradient& G) {
        return G * R;
    }
    [[gnu::always_inline]] friend Gradient operator-(const ConstantOf<Real> auto& R,
                                                     const Gradient& G) {
        return chain_rule(G, Real(R) - G.F, -1);
    }
    [[gnu::always_inline]] friend Gradient operator/(const ConstantOf<Real> auto& R,
                                                     const Gradient& G) {
        const Real value = Real(R) / G.F;
        return chain_rule(G, value, rules::Quotient::by_right(Real(R), G.F, value));
    }

    [[gnu::always_inline]] friend Gradient exp(const Gradient& G) {
        return detail::apply_rule<rules::Exp>(G);
    }

    /// g(G), given g and its derivative at G.F.
    [[gnu::always_inline]] static Gradient chain(Real g, const Gradient& G, Real slope) {
        if constexpr (N == dynamic) return scaled_out_of_line(g, G, slope);
        else return scaled(g, G, slope);
    }

private:
    /// g(A, B), given g and its two partial derivatives.
    [[gnu::always_inline]] static Gradient chain(Real g, const Gradient& A, Real by_A,
                                                 const Gradient& B, Real by_B) {
        if constexpr (N == dynamic) return sum_out_of_line(g, A, by_A, B, by_B);
        else return sum(g, A, by_A, B, by_B);
    }

    [[gnu::always_inline]] static Gradient scaled(Real g, const Gradient& G, Real slope) {
        const int DIM = G.dim();
        Gradient U(detail::Unset{DIM});
        U.F = g;
        const Real* const d = G.DF.begin();
        detail::generate<N>(U.DF.begin(), DIM, [=](int j) { return slope * d[j]; });
        return U;
    }

    [[gnu::always_inline]] static Gradient sum(Real g, const Gradient& A, Real by_A,
                                               const Gradient& B, Real by_B) {
        const int DIM = A.dim();
        Gradient U(detail::Unset{DIM});
        U.F = g;
        const Real *const a = A.DF.begin(), *const b = B.DF.begin();
        detail::generate<N>(U.DF.begin(), DIM, [=](int j) { return by_A * a[j] + by_B * b[j]; });
        return U;
    }

    // With a dynamic dimension, one compact function is faster than many copies of its tests.

    [[gnu::flatten, gnu::noinline]] static Gradient scaled_out_of_line(Real g, const Gradient& G,
                                                                       Real slope) {
        return scaled(g, G, slope);
    }

    [[gnu::flatten, gnu::noinline]] static Gradient sum_out_of_line(Real g, const Gradient& A,
                                                                    Real by_A, const Gradient& B,
                                                                    Real by_B) {
        if (A.dim() == B.dim()) [[likely]]
            return sum(g, A, by_A, B, by_B);
        require(A.dim() == 0 || B.dim() == 0, "the operands differ in dimension");
        return chain(g, A.dim() == 0 ? B : A, A.dim() == 0 ? by_B : by_A);
    }
};

/// g(G), given g and its derivative at G.F. The second derivative is there for generic code.
template <Number Real, int N>
[[gnu::always_inline]] inline Gradient<Real, N> chain_rule(const Gradient<Real, N>& G, REAL<Real> g,
                                                           REAL<Real> first,
                                                           REAL<Real> /*second*/ = 0) {
    return Gradient<Real, N>::chain(g, G, first);
}

}  // namespace cacm

template <cacm::Number Real, int N>
// NOLINTNEXTLINE(bugprone-std-namespace-modification): this is meant to be specialized.
struct std::numeric_limits<cacm::Gradient<Real, N>>
    : cacm::detail::LimitsOf<cacm::Gradient<Real, N>, Real> {};
