#include "functions.hpp"

#include <algorithm>
#include <numeric>

namespace cacm::drivers {
namespace {

template <Number Real>
int column_count(const Columns<Real>* data) {
    return data == nullptr ? 0 : static_cast<int>(data->size());
}

}  // namespace

template <Number Real>
Functions<Real>::Functions(const std::vector<Formula>& formulas, int unknowns,
                           const Columns<Real>* data)
    : formulas_(&formulas),
      data_(data),
      unknowns_(unknowns),
      count_(static_cast<int>(data == nullptr ? formulas.size() : data->front().size())),
      width_(data == nullptr ? 1 : 32),
      plain_(formulas, unknowns, column_count(data), Edition::corrected, width_) {}

template <Number Real>
template <Operand T>
std::span<const T> Functions<Real>::evaluate(Evaluator<Real, T>& evaluator, int k, int most) {
    if (data_ == nullptr) return evaluator.evaluate(k - 1, 1);
    const int rows = std::min(most, count_ - k + 1);
    for (int j = 0; j < column_count(data_); ++j)
        std::copy_n(&(*data_)[j][k - 1], rows, &evaluator.datum(j));
    return evaluator.evaluate(0, rows);
}

template <Number Real>
Real Functions<Real>::value(const Array<Real>& x, int k) {
    for (int j = 1; j <= unknowns_; ++j) plain_.unknown(j - 1) = x(j);
    return evaluate(plain_, k, 1)[0];
}

template <Number Real>
void Functions<Real>::values(const Array<Real>& x, Array<Real>& f) {
    for (int j = 1; j <= unknowns_; ++j) std::fill_n(&plain_.unknown(j - 1), width_, x(j));
    for (int k = 1; k <= count_;) {
        for (const Real& value : evaluate(plain_, k, width_)) f(k++) = value;
    }
}

template <Number Real>
void Functions<Real>::derivatives(const Array<Real>& x, Matrix<Real>& dfdx) {
    if (data_ == nullptr || OldMachine<Real>) return forward_derivatives(x, dfdx);
    try {
        forward_derivatives(x, dfdx);
    } catch (const ArithmeticError&) {
        if (backward_derivatives(x, dfdx)) return;
        throw;
    }
    const Real* const first = &dfdx(1, 1);
    if (!std::all_of(first, first + std::int64_t{count_} * unknowns_,
                     [](const Real& slope) { return is_finite(slope); }))
        backward_derivatives(x, dfdx);
}

template <Number Real>
bool Functions<Real>::backward_derivatives(const Array<Real>& x, Matrix<Real>& dfdx) {
    if constexpr (OldMachine<Real>) {
        return false;
    } else {
        Tape<Real> tape(formulas_->front(), unknowns_, data_);
        std::vector<int> all(unknowns_);
        std::iota(all.begin(), all.end(), 0);
        tape.choose(all);
        tape.set({x.begin(), x.end()});
        std::vector<Real> slopes(all.size() * tape.width());
        bool are_finite = true;
        for (int first = 0; first < count_; first += tape.width()) {
            const int rows = std::min(tape.width(), count_ - first);
            tape.forward(first, rows);
            tape.backward(rows, slopes.data());
            for (int j = 0; j < unknowns_; ++j) {
                for (int i = 0; i < rows; ++i) {
                    dfdx(first + i + 1, j + 1) = slopes[j * tape.width() + i];
                    are_finite = are_finite && is_finite(dfdx(first + i + 1, j + 1));
                }
            }
        }
        return are_finite;
    }
}

template <Number Real>
void Functions<Real>::forward_derivatives(const Array<Real>& x, Matrix<Real>& dfdx) {
    if (!differentiating_)
        differentiating_.emplace(*formulas_, unknowns_, column_count(data_), Edition::corrected,
                                 width_);
    for (int done = 0; done < unknowns_; done += gradient_lanes) {
        const int lanes = std::min(gradient_lanes, unknowns_ - done);
        for (int j = 1; j <= unknowns_; ++j) {
            const bool in_lane = j > done && j <= done + lanes;
            std::fill_n(&differentiating_->unknown(j - 1), width_,
                        in_lane ? Lanes::variable(x(j), j - done) : Lanes::constant(x(j)));
        }
        for (int k = 1; k <= count_;) {
            for (const Lanes& f : evaluate(*differentiating_, k, width_)) {
                for (int lane = 1; lane <= lanes; ++lane) dfdx(k, done + lane) = f.DF(lane);
                ++k;
            }
        }
    }
}

template class Functions<double>;
template class Functions<float>;
template class Functions<PascalSC>;
template class Functions<Lgp30>;
template class Functions<Ibm7090>;
template class Functions<Wide>;

}  // namespace cacm::drivers
