#include "interpolation.hpp"

#include <algorithm>
#include <map>

#include "common/constants/real_options.hpp"

namespace cacm::drivers {
namespace {

/// The polynomial or its derivative may pass through 0 near z. So their errors are measured against
/// the values at the two points nearest to z, and against the steepest slope that those allow.
std::vector<ErrorScale> error_scales_at(double z, const Table& table) {
    constexpr double harmless_cancellation = 100;  // Two digits.
    const Points<double> points(table, {});
    std::map<double, double> values;
    for (int i = 1; i <= points.X.size(); ++i) values.emplace(points.X(i), points.V(i));
    std::vector<std::pair<double, double>> nearest(values.begin(), values.end());
    std::ranges::sort(nearest, {}, [&](const auto& point) { return std::abs(point.first - z); });
    const auto [x1, v1] = nearest[0];
    const auto [x2, v2] = nearest[nearest.size() > 1 ? 1 : 0];
    const double size = std::max(std::abs(v1), std::abs(v2));
    const double slope = x1 == x2 ? 0 : size / std::abs(x2 - x1);
    return {{.floor = size / harmless_cancellation, .if_zero = size},
            {.floor = slope / harmless_cancellation, .if_zero = slope}};
}

}  // namespace

InterpolationSettings read_interpolation_settings(const Arguments& arguments, const Table& points) {
    const int highest = points.row_count() - 1;
    return {.trial = {arguments.get(arithmetic_or_dartmouth_option)},
            .z = read_real(arguments, z_option),
            .deg = arguments.get_if_given(deg_option.at_most(highest)).value_or(highest),
            .precision = read_real(arguments, precision_option)};
}

InterpolationSettings read_test_settings(const Arguments& arguments, const Table& points,
                                         const Arithmetic& usual) {
    return {.trial = {arguments.get_or(arithmetic_or_dartmouth_option, usual)},
            .z = {.name = z_option.name},
            .deg = points.row_count() - 1,
            .precision = read_real(arguments, precision_option)};
}

void check_interpolant(const Interpolant& result, const Interpolate& run, const Table& points,
                       InterpolationSettings settings, Report& report) {
    const Arithmetic chosen = settings.trial.arithmetic;
    const auto recompute = [&](const Trial& trial) {
        settings.trial = trial;
        const Interpolant second = run(points, settings);
        return AnyReals{second.value, second.D};
    };
    check_digits_lost({.description = "the value or its derivative",
                       .numbers = {result.value, result.D},
                       .arithmetic = chosen,
                       .recompute = recompute,
                       .error_scales = error_scales_at(settings.z.value(), points)},
                      report);
}

}  // namespace cacm::drivers
