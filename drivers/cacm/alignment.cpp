#include "alignment.hpp"

#include <algorithm>

namespace cacm::drivers {

std::vector<Pairing> align(const std::vector<std::string>& left,
                           const std::vector<std::string>& right) {
    // common[i][j] is the longest common subsequence of what follows i and j. Only so many items
    // are lined up, so that a wrong and huge file costs little: the rest go unpaired.
    constexpr std::size_t longest = 3'000;
    const std::size_t m = std::min(left.size(), longest);
    const std::size_t n = std::min(right.size(), longest);
    std::vector<std::vector<int>> common(m + 1, std::vector<int>(n + 1));
    for (std::size_t i = m; i-- > 0;) {
        for (std::size_t j = n; j-- > 0;) {
            common[i][j] = left[i] == right[j] ? common[i + 1][j + 1] + 1
                                               : std::max(common[i + 1][j], common[i][j + 1]);
        }
    }
    std::vector<Pairing> pairs;
    std::size_t i = 0;
    std::size_t j = 0;
    while (i < m && j < n) {
        if (left[i] == right[j]) {
            pairs.push_back({i++, j++});
        } else if (common[i + 1][j] >= common[i][j + 1]) {
            pairs.push_back({i++, std::nullopt});
        } else {
            pairs.push_back({std::nullopt, j++});
        }
    }
    while (i < left.size()) pairs.push_back({i++, std::nullopt});
    while (j < right.size()) pairs.push_back({std::nullopt, j++});
    return pairs;
}

}  // namespace cacm::drivers
