#include "judge_fit.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace cacm::drivers {
namespace {

constexpr double fit_tolerance = 1e-5;
constexpr double dependent_column = 1e-11;

/// The Euclidean length of part(1) … part(count), in a range where squares do not overflow.
double length(int count, const std::invocable<int> auto& part) {
    long double sum = 0;
    for (int i = 1; i <= count; ++i) sum += static_cast<long double>(part(i)) * part(i);
    return static_cast<double>(std::sqrt(sum));
}

/// R of J = QR, for J with its columns divided by `norms`, and Qᵀf as a last column. The rows are
/// rotated in one at a time, so no copy of J is made.
Matrix<double> triangle_of(const Matrix<double>& J, const Array<double>& norms,
                           const Array<double>& f) {
    const int n = J.columns();
    Matrix<double> R(n, n + 1);
    Array<double> row(n + 1);
    for (int i = 1; i <= J.rows(); ++i) {
        for (int j = 1; j <= n; ++j) row(j) = J(i, j) / norms(j);
        row(n + 1) = f(i);
        for (int k = 1; k <= n; ++k) {
            const double radius = std::sqrt(R(k, k) * R(k, k) + row(k) * row(k));
            if (radius < 1e-150) continue;
            const double cosine = R(k, k) / radius;
            const double sine = row(k) / radius;
            for (int j = k; j <= n + 1; ++j) {
                const double upper = R(k, j);
                R(k, j) = cosine * upper + sine * row(j);
                row(j) = cosine * row(j) - sine * upper;
            }
        }
    }
    return R;
}

/// W such that J W has orthonormal columns. W Wᵀ is the inverse of JᵀJ.
Matrix<double> whitening(const Matrix<double>& R, const Array<double>& norms) {
    const int n = R.rows();
    Matrix<double> W(n, n);
    for (int j = 1; j <= n; ++j) {
        for (int i = j; i >= 1; --i) {
            double rest = i == j ? 1 : 0;
            for (int k = i + 1; k <= j; ++k) rest -= R(i, k) * W(k, j);
            W(i, j) = rest / R(i, i);
        }
        for (int i = 1; i <= j; ++i) W(i, j) /= norms(i);
    }
    return W;
}

/// Replaces b by the solution of H z = b. Returns false unless H is safely positive definite.
bool solve_if_positive(Matrix<double> H, Array<double>& b) {
    const int n = H.rows();
    for (int k = 1; k <= n; ++k) {
        if (!(H(k, k) > 1e-4)) return false;
        for (int i = k + 1; i <= n; ++i) {
            const double multiple = H(i, k) / H(k, k);
            for (int j = k; j <= n; ++j) H(i, j) -= multiple * H(k, j);
            b(i) -= multiple * b(k);
        }
    }
    for (int i = n; i >= 1; --i) {
        for (int j = i + 1; j <= n; ++j) b(i) -= H(i, j) * b(j);
        b(i) /= H(i, i);
    }
    return true;
}

class FitJudge {
public:
    FitJudge(Functions<double>& functions, const Array<double>& x)
        : functions_(functions),
          x_(x),
          m_(functions.count()),
          n_(x.size()),
          f_(m_),
          J_(m_, n_),
          norms_(n_),
          spread_(n_) {}

    FitVerdict verdict(const Array<double>& start, double epsilon) {
        functions_.values(x_, f_);
        functions_.derivatives(x_, J_);
        residual_ = length(m_, [&](int i) { return f_(i); });
        for (int j = 1; j <= n_; ++j) norms_(j) = length(m_, [&](int i) { return J_(i, j); });
        if (!std::isfinite(residual_ + length(n_, [&](int j) { return norms_(j); }))) {
            return {{false, "the functions are undefined or overflow there"}};
        }
        const Matrix<double> R = triangle_of(J_, norms_, f_);
        for (int j = 1; j <= n_; ++j) {
            if (norms_(j) > 1e-300 && R(j, j) > dependent_column) continue;
            return {{false, fmt::format("the data do not determine unknown {} there", j)}};
        }
        W_ = whitening(R, norms_);
        for (int j = 1; j <= n_; ++j) spread_(j) = length(n_, [&](int k) { return W_(j, k); });

        // Rounding in the model sets a floor under the residual, and so under each step.
        const double noise = 100 * epsilon * length(n_, [&](int j) {
                                 return norms_(j) * (abs(x_(j)) + epsilon * abs(start(j)));
                             });
        Array<double> z(n_);
        for (int j = 1; j <= n_; ++j) z(j) = R(j, n_ + 1);
        const double tolerance = std::max(fit_tolerance, 3 * std::sqrt(epsilon));
        const double floor = residual_ + noise / tolerance;
        if (relative_step(z, floor) <= tolerance && residual_ > noise &&
            !solve_if_positive(curvature(z), z)) {
            return {{false, "the sum of squares is level there, but does not rise on every side"}};
        }
        const double error = relative_step(z, floor);
        if (!(error <= tolerance))
            return {
                {false, fmt::format("another step would change it by a relative {:.1e}", error)}};

        FitVerdict result{{true, "", error}};
        for (int j = 1; m_ > n_ && j <= n_; ++j)
            result.standard_errors.push_back(spread_(j) * residual_ / std::sqrt(m_ - n_));
        return result;
    }

private:
    double step_in(int j, const Array<double>& z) const {
        double step = 0;
        for (int k = j; k <= n_; ++k) step += W_(j, k) * z(k);
        return step;
    }

    /// The largest part of the step W z, each beside its parameter. A parameter near 0 is measured
    /// instead by the change in it that would move the model by `floor`.
    double relative_step(const Array<double>& z, double floor) const {
        double largest = 0;
        for (int j = 1; j <= n_; ++j) {
            const double step = step_in(j, z);
            if (step != 0)
                largest = std::max(largest, abs(step) / std::max(abs(x_(j)), floor * spread_(j)));
        }
        return largest;
    }

    /// Jᵀf at a point, with f held at its value at x.
    Array<double> pull_at(const Array<double>& point) {
        functions_.derivatives(point, J_);
        Array<double> pull(n_);
        for (int i = 1; i <= m_; ++i) {
            for (int j = 1; j <= n_; ++j) pull(j) += J_(i, j) * f_(i);
        }
        return pull;
    }

    /// The second derivatives of S/2 along the columns of W: the identity, plus the part that the
    /// Gauss-Newton method leaves out.
    Matrix<double> curvature(const Array<double>& z) {
        // Only the part of f that no step removes will be there at the minimum.
        for (int j = 1; j <= n_; ++j) {
            const double step = step_in(j, z);
            for (int i = 1; i <= m_; ++i) f_(i) -= J_(i, j) * step;
        }
        const Array<double> pull = pull_at(x_);
        Matrix<double> H(n_, n_);
        for (int k = 1; k <= n_; ++k) {
            const double reach = 1e-6 * residual_;
            Array<double> point = x_;
            for (int j = 1; j <= k; ++j) point(j) += reach * W_(j, k);
            const Array<double> moved = pull_at(point);
            for (int i = 1; i <= n_; ++i) {
                for (int j = 1; j <= i; ++j) H(i, k) += W_(j, i) * (moved(j) - pull(j)) / reach;
            }
            H(k, k) += 1;
        }
        return H;
    }

    Functions<double>& functions_;
    const Array<double>& x_;
    int m_, n_;
    Array<double> f_;
    Matrix<double> J_;
    Array<double> norms_;   // Of the columns of J.
    Array<double> spread_;  // Of the rows of W.
    Matrix<double> W_;
    double residual_ = 0;
};

}  // namespace

FitVerdict judge_fit(Functions<double>& functions, const Array<double>& x,
                     const Array<double>& start, double epsilon) {
    try {
        return FitJudge(functions, x).verdict(start, std::max(epsilon, arithmetic<double>.epsilon));
    } catch (const ArithmeticError& error) {
        return {{false, error.what()}};
    }
}

}  // namespace cacm::drivers
