#include "any_real.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace cacm::drivers {
namespace {

/// Applies a function to the number in a variant, or gives `otherwise` if it holds none.
template <std::copyable Result>
Result of_the_number(const auto& variant, const auto& function, const Result& otherwise) {
    return std::visit(
        [&]<class T>(const T& x) -> Result {
            if constexpr (Number<T>) return function(x);
            else return otherwise;
        },
        variant);
}

}  // namespace

AnyReal::AnyReal() = default;
AnyReal::AnyReal(const AnyReal& other) = default;
AnyReal::AnyReal(AnyReal&& other) noexcept = default;
AnyReal& AnyReal::operator=(const AnyReal& other) = default;
AnyReal& AnyReal::operator=(AnyReal&& other) noexcept = default;
AnyReal::~AnyReal() = default;

template <Number Real>
AnyReal::AnyReal(const Real& x) : value_(std::in_place_type<Real>, x) {}

template AnyReal::AnyReal(const double&);
template AnyReal::AnyReal(const float&);
template AnyReal::AnyReal(const PascalSC&);
template AnyReal::AnyReal(const Lgp30&);
template AnyReal::AnyReal(const Ibm7090&);
template AnyReal::AnyReal(const Dartmouth&);
template AnyReal::AnyReal(const Larc&);
template AnyReal::AnyReal(const Wide&);

double AnyReal::nearest() const {
    return of_the_number<double>(
        value_, [](const auto& x) { return to_double(x); }, NAN);
}

Wide AnyReal::wide() const {
    if (std::holds_alternative<std::monostate>(value_)) return NAN;
    return of_the_number<Wide>(value_, [](const auto& x) { return to_wide(x); }, {});
}

bool AnyReal::is_finite() const {
    return of_the_number(
        value_,
        [](const auto& x) {
            using cacm::is_finite;
            return is_finite(x);
        },
        false);
}

std::string AnyReal::text(int digits) const {
    if (digits > 0 && std::isfinite(nearest()))
        return fmt::format("{:.{}g}", nearest() + 0.0, digits);  // Adding 0 drops the sign of -0.
    return of_the_number<std::string>(
        value_, [](const auto& x) { return to_text(x); }, "-");
}

AnyReals concatenated(const std::vector<AnyReals>& lists) {
    AnyReals all;
    for (const AnyReals& list : lists) all.insert(all.end(), list.begin(), list.end());
    return all;
}

std::string list_text(const AnyReals& numbers, int digits) {
    std::string text;
    for (const AnyReal& x : numbers) text += (text.empty() ? "" : ", ") + x.text(digits);
    return text;
}

void require_finite(const AnyReals& numbers, std::string_view what) {
    if (!std::ranges::all_of(numbers, &AnyReal::is_finite))
        throw ArithmeticError(fmt::format("no answer: {} overflow", what));
}

}  // namespace cacm::drivers
