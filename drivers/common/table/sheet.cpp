#include "sheet.hpp"

#include <fmt/ranges.h>

#include "common/cli/text.hpp"

namespace cacm::drivers {

std::vector<std::string_view> Sheet::cells(const Row& row) const {
    std::vector<std::string_view> all(row.size);
    for (std::size_t column = 0; column < all.size(); ++column) all[column] = cell(row, column);
    return all;
}

std::string Sheet::quoted(const Row& row) const {
    return quote(fmt::format("{}", fmt::join(cells(row), std::string_view(&separator, 1))));
}

void Sheet::refuse_row(const Row& row, std::string_view cause) const {
    refuse("{}, line {}: {}", source, row.number(), cause);
}

void Sheet::refuse_cell(const Row& row, std::size_t column, std::string_view cause) const {
    refuse("{}, line {}, column {}: {}", source, row.number(), column + 1, cause);
}

}  // namespace cacm::drivers
