// The settings, the result and the check of an interpolation, which are the same for Algorithm 168
// and Algorithm 169.
#pragma once

#include <cacm/support/nested_product.hpp>

#include "points.hpp"

namespace cacm::drivers {

struct InterpolationSettings {
    Trial trial;
    Parameter z;
    int deg;
    Parameter precision;
};

/// The polynomial's value at z, its derivative D, and the estimate E of the rounding error.
struct Interpolant {
    AnyReal value, D, E;

    template <Number Real>
    Interpolant(const Interpolated<Real>& result)
        : value(result.value), D(result.derivative), E(result.error) {}
};

inline constexpr RealOption z_option{
    .name = "z", .placeholder = "Z", .help = "where to interpolate"};
inline constexpr IntegerOption<int> deg_option{
    .name = "deg", .help = "the degree", .least = 0, .when_absent = "all the points"};
/// The default is the one that Thacher used.
inline constexpr RealOption precision_option{
    .name = "precision",
    .placeholder = "E",
    .help = "the relative precision that the estimate E assumes",
    .fallback = "1e-7"};

InterpolationSettings read_interpolation_settings(const Arguments& arguments, const Table& points);

/// The settings for a test with all the points, which has yet to set z. It is in the arithmetic
/// `usual`, unless the user names another.
InterpolationSettings read_test_settings(const Arguments& arguments, const Table& points,
                                         const Arithmetic& usual);

using Interpolate = std::function<Interpolant(const Table&, const InterpolationSettings&)>;

/// Fails the report if rounding has left too few digits in the value or the derivative.
void check_interpolant(const Interpolant& result, const Interpolate& run, const Table& points,
                       InterpolationSettings settings, Report& report);

}  // namespace cacm::drivers
