#include "features.hpp"

#include <algorithm>
#include <complex>
#include <numeric>

#include "cacm/search/structure.hpp"

namespace cacm::drivers {
namespace {

/// The largest of N normal deviates is near √(2 ln N). A feature exceeds that by this much.
constexpr double beyond_chance = 1;
/// The largest of N ordinates of a periodogram is near ln N times their mean. A wave exceeds that
/// by this much.
constexpr double power_beyond_chance = 2;
/// The median size of the difference of two normal deviates, in standard deviations.
constexpr double median_difference = 0.954;
/// A periodogram's peak is one period wide, and is sampled so many times.
constexpr int oversampling = 5;
/// Uneven times show waves far beyond their mean Nyquist rate. The scan goes to this multiple of
/// it.
constexpr double beyond_nyquist = 10;
/// Times are even if no gap is more than this multiple of the mean gap.
constexpr double even_gap = 1.5;
/// A scan takes at most this many rows times frequencies, which is about a tenth of a second.
constexpr double most_scan_operations = 5e7;

/// The standard deviation of the noise, from the differences of neighbours, which a smooth misfit
/// hardly changes.
double noise_in(const Point& ordered) {
    Point differences(ordered.size() - 1);
    for (std::size_t i = 0; i < differences.size(); ++i)
        differences[i] = std::abs(ordered[i + 1] - ordered[i]);
    const auto middle = differences.begin() + std::ssize(differences) / 2;
    std::ranges::nth_element(differences, middle);
    return *middle / median_difference;
}

/// The bin with the largest sum for its width. Each width is twice the last, and bins overlap.
struct Bin {
    int first = 0, width = 0;
    double size = 0;
};

Bin strongest_bin(const Point& ordered) {
    const int count = static_cast<int>(ordered.size());
    Point sums(count + 1);
    std::partial_sum(ordered.begin(), ordered.end(), sums.begin() + 1);
    Bin best;
    for (int width = 1; width <= count / 2; width *= 2) {
        const double root = std::sqrt(width);
        for (int first = 0; first + width <= count; first += std::max(1, width / 4)) {
            const double size = std::abs(sums[first + width] - sums[first]) / root;
            if (size > best.size) best = {first, width, size};
        }
    }
    return best;
}

}  // namespace

std::vector<Feature> features_in(const Point& residuals, const Point& abscissa, int most) {
    const int count = static_cast<int>(residuals.size());
    if (count < 2) return {};
    std::vector<int> order = indices(count);
    if (!std::ranges::is_sorted(abscissa))
        std::ranges::stable_sort(order, {}, [&](int row) { return abscissa[row]; });
    Point ordered(count);
    for (int i = 0; i < count; ++i) ordered[i] = residuals[order[i]];
    const double noise = noise_in(ordered);
    const double least_size = noise * (std::sqrt(2 * std::log(count)) + beyond_chance);
    std::vector<Feature> features;
    while (std::ssize(features) < most) {
        const Bin bin = strongest_bin(ordered);
        if (!(bin.size > least_size)) break;
        const int first = std::max(0, bin.first - bin.width - 1),
                  end = std::min(count, bin.first + 2 * bin.width + 1);
        features.push_back({{order.begin() + first, order.begin() + end}, bin.size / noise});
        std::fill_n(ordered.begin() + bin.first, bin.width, 0);
    }
    return features;
}

Point frequencies_in(const Point& residuals, const Point& times, double most_periods, int most) {
    const auto [low, high] = std::ranges::minmax(times);
    const auto rows = static_cast<double>(times.size());
    const double step = full_turn / (high - low) / oversampling;
    if (!std::isnormal(step)) return {};
    const int count =
        static_cast<int>(std::min(most_periods * oversampling, most_scan_operations / rows));
    const double mean = std::reduce(residuals.begin(), residuals.end()) / rows;

    // Each row's term turns by its own angle from one frequency to the next.
    Point real, imaginary(times.size()), cosine, sine;
    for (std::size_t i = 0; i < times.size(); ++i) {
        real.push_back(residuals[i] - mean);
        cosine.push_back(std::cos(step * (times[i] - low)));
        sine.push_back(std::sin(step * (times[i] - low)));
    }
    const double mean_power = std::pow(euclidean_norm(real), 2);
    Point power(count + 1);
    for (int k = 1; k <= count; ++k) {
        std::complex<double> sum;
        for (std::size_t i = 0; i < times.size(); ++i) {
            const double turned = real[i] * cosine[i] - imaginary[i] * sine[i];
            imaginary[i] = real[i] * sine[i] + imaginary[i] * cosine[i];
            real[i] = turned;
            sum += std::complex(real[i], imaginary[i]);
        }
        power[k] = sum.real() * sum.real() + sum.imag() * sum.imag();
    }

    // With few rows even a pure wave, whose power is half their number, would not pass.
    const double least =
        mean_power * std::min(std::log(most_periods) + power_beyond_chance, rows / 8);
    std::vector<int> peaks;
    for (int k = 1; k < count; ++k) {
        if (power[k] > std::max({least, power[k - 1], power[k + 1]})) peaks.push_back(k);
    }
    std::ranges::stable_sort(peaks, std::greater(), [&](int k) { return power[k]; });
    Point frequencies;
    for (int k = 0; k < std::min<int>(most, static_cast<int>(peaks.size())); ++k)
        frequencies.push_back(step * peaks[k]);
    return frequencies;
}

double periods_resolved_by(Point times) {
    std::ranges::sort(times);
    const auto rows = static_cast<double>(times.size());
    const double mean_gap = (times.back() - times.front()) / rows;
    const bool is_even = std::ranges::adjacent_find(times, [&](double a, double b) {
                             return b - a > even_gap * mean_gap;
                         }) == times.end();
    return rows / 2 * (is_even ? 1 : beyond_nyquist);
}

}  // namespace cacm::drivers
