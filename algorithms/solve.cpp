#include "solve.hpp"

#include <cfloat>

#include "alg315.hpp"
#include "pascal/iterations.hpp"

namespace cacm {
namespace {

using detail::OnVectors;

constexpr double difference_step = 0x1p-26;
constexpr double goal = 1e-11;
constexpr int most_halvings = 200;  // In all. After that, another way is quicker.

class Chain {
public:
    Chain(const OnVectors<double>& values, std::vector<double> start)
        : values_(values),
          n_(static_cast<int>(start.size())),
          start_(n_),
          x_(n_),
          f_(n_ + 1),
          swing_(n_),
          first_(n_),
          in_(std::move(start)),
          out_(n_) {
        for (int j = 1; j <= n_; ++j) start_(j) = in_[j - 1];
    }

    /// With `is_damped`, a last equation 0 = 0 makes TAYLOR form the normal equations, and GAUSS
    /// adds Marquardt's λ to them.
    bool by_taylor(bool is_damped) {
        x_ = start_;
        int calls = 0, steps = 0, halvings = 0;
        double lambda = 0.01;
        bool is_done = false;
        double last_step = INFINITY;
        const auto FUNCTION = [&](const Array<double>&, Array<double>&) {
            evaluate();
            if (calls++ == 0) first_ = f_;
        };
        // After a short step, the last differences still tell what is small.
        const auto DERIVE = [&](const Array<double>&, Matrix<double>& dfdx) {
            is_done = last_step < 1e-4 && is_within(goal);
            if (!is_done) take_differences(dfdx);
        };
        const auto GAUSS = [&](int n, Matrix<double>& A, Array<double>& b, Array<double>& dx) {
            const int before = std::exchange(halvings, calls - ++steps);
            if (is_done || halvings > most_halvings) return Jump::taken;
            if (is_damped) {
                lambda *= halvings == before ? 0.1 : 4;
                double largest = 0;
                for (int j = 1; j <= n; ++j)
                    largest = std::max(largest, A(j, j) * scale(j) * scale(j));
                for (int j = 1; j <= n; ++j) A(j, j) += lambda * largest / (scale(j) * scale(j));
            }
            if (cacm::GAUSS(n, A, b, dx) == Jump::taken) return Jump::taken;
            last_step = 0;
            for (int j = 1; j <= n; ++j)
                last_step = std::max(last_step, std::abs(dx(j)) / scale(j));
            return Jump::none;
        };
        int itmax = is_damped ? 60 : 200, KENN = 0;
        double S = DBL_MAX;
        TAYLOR<double>(n_, is_damped ? n_ + 1 : n_, x_, {}, f_, itmax, DBL_MIN, 1e-15, true, S,
                       KENN, std::cref(FUNCTION), std::cref(DERIVE), Edition::corrected,
                       std::cref(GAUSS));
        return is_done || (S == 0 && last_step < 1e-4 && is_within(goal)) || has_converged();
    }

    bool by_hyperbolas(const OnVectors<Hessian<double>>& with_derivatives) {
        x_ = start_;
        std::vector<Hessian<double>> in(n_, Hessian<double>(n_)), out = in;
        for (int j = 1; j <= n_; ++j) in[j - 1].DF(j) = 1;
        const auto FCOMP = [&](const System<double>& X, System<double>& F, int) {
            for (int j = 1; j <= n_; ++j) in[j - 1].F = X(j).F;
            with_derivatives(in, out);
            std::swap_ranges(out.begin(), out.end(), F.begin());
        };
        int iterations = 0;
        try {
            iterate<double>(Method::hyperbolas, FCOMP, 1000, x_, iterations);
        } catch (const ArithmeticError&) {
            // A singular matrix may be met at the root itself.
        }
        return has_converged();
    }

    /// The last point. The chain can do no more after this.
    std::vector<double> take_point() {
        std::copy(x_.begin(), x_.end(), in_.begin());
        return std::move(in_);
    }

    const Array<double>& x() const { return x_; }

    double residual() const {
        double length = 0;
        for (const double value : f_) length = std::hypot(length, value);
        return std::isnan(length) ? INFINITY : length;
    }

private:
    void evaluate() {
        for (int j = 1; j <= n_; ++j) in_[j - 1] = x_(j);
        values_(in_, out_);
        for (int i = 1; i <= n_; ++i) f_(i) = out_[i - 1];
    }

    double scale(int j) const {
        return std::max(std::abs(x_(j)), start_(j) == 0 ? 1 : std::min(std::abs(start_(j)), 1.0));
    }

    /// Forward differences from the point last evaluated. `swing_` gets what each function does
    /// when every unknown moves by its scale.
    void take_differences(Matrix<double>& dfdx) {
        for (int j = 1; j <= n_; ++j) {
            const double size = scale(j);
            in_[j - 1] = x_(j) + difference_step * std::max(std::abs(x_(j)), size / 64);
            const double per_step = 1 / (in_[j - 1] - x_(j));
            values_(in_, out_);
            in_[j - 1] = x_(j);
            for (int i = 1; i <= n_; ++i) {
                const double slope = dfdx(i, j) = (out_[i - 1] - f_(i)) * per_step;
                swing_(i) = (j == 1 ? 0 : swing_(i)) + std::abs(slope) * size;
            }
        }
    }

    /// Along an asymptote the swing fades with the function. At a pole, or where a difference spans
    /// whole waves, the function has not fallen.
    bool is_within(double share) const {
        for (int i = 1; i <= n_; ++i) {
            const double size = std::abs(f_(i));
            const bool has_fallen =
                size <= 1e-5 * std::max(std::abs(first_(i)), difference_step * swing_(i));
            if (!(size < share * swing_(i) && has_fallen && std::isfinite(swing_(i)))) return false;
        }
        return true;
    }

    bool has_converged() {
        Matrix<double> dfdx(n_, n_);
        evaluate();
        take_differences(dfdx);
        return is_within(1e-9);
    }

    const OnVectors<double>& values_;
    int n_;
    Array<double> start_, x_, f_, swing_, first_;
    std::vector<double> in_, out_;  // For the user's equations.
};

/// False if the equations themselves throw ArithmeticError.
bool succeeds(const std::invocable auto& algorithm) {
    try {
        return algorithm();
    } catch (const ArithmeticError&) {
        return false;
    }
}

}  // namespace

Solved detail::solve(const OnVectors<double>& values,
                     const OnVectors<Hessian<double>>& with_derivatives,
                     std::vector<double> start) {
    require(!start.empty(), "solve: the start must not be empty");
    Chain chain(values, std::move(start));
    if (succeeds([&] { return chain.by_taylor(false) || chain.by_taylor(true); }))
        return {chain.take_point(), true, Solved::By::alg315};
    const std::vector<double> first_end(chain.x().begin(), chain.x().end());
    const double first_residual = chain.residual();
    if (succeeds([&] { return chain.by_hyperbolas(with_derivatives); }))
        return {chain.take_point(), true, Solved::By::hyperbolas};
    return {chain.residual() < first_residual ? chain.take_point() : first_end};
}

}  // namespace cacm
