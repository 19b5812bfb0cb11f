#include "functions.hpp"

#include <algorithm>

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
      plain_(formulas, unknowns, column_count(data)) {}

template <Number Real>
template <Operand T>
const T& Functions<Real>::evaluate(Evaluator<Real, T>& evaluator, int k) {
    if (data_ == nullptr) return evaluator.evaluate(k - 1);
    for (int j = 0; j < column_count(data_); ++j) evaluator.datum(j) = (*data_)[j][k - 1];
    return evaluator.evaluate(0);
}

template <Number Real>
Real Functions<Real>::value(const Array<Real>& x, int k) {
    std::copy_n(x.begin(), unknowns_, &plain_.unknown(0));
    return evaluate(plain_, k);
}

template <Number Real>
void Functions<Real>::values(const Array<Real>& x, Array<Real>& f) {
    std::copy_n(x.begin(), unknowns_, &plain_.unknown(0));
    for (int k = 1; k <= count_; ++k) f(k) = evaluate(plain_, k);
}

template <Number Real>
void Functions<Real>::derivatives(const Array<Real>& x, Matrix<Real>& dfdx) {
    if (!differentiating_) differentiating_.emplace(*formulas_, unknowns_, column_count(data_));
    for (int done = 0; done < unknowns_; done += gradient_lanes) {
        const int lanes = std::min(gradient_lanes, unknowns_ - done);
        for (int j = 1; j <= unknowns_; ++j) {
            const bool in_lane = j > done && j <= done + lanes;
            differentiating_->unknown(j - 1) =
                in_lane ? Lanes::variable(x(j), j - done) : Lanes::constant(x(j));
        }
        for (int k = 1; k <= count_; ++k) {
            const Lanes& f = evaluate(*differentiating_, k);
            for (int lane = 1; lane <= lanes; ++lane) dfdx(k, done + lane) = f.DF(lane);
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
