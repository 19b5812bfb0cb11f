// What a program wants of a table.
#pragma once

#include <vector>

#include "cells.hpp"

namespace cacm::drivers {

struct TableRequest {
    /// The headings wanted. With none, every column of numbers is taken.
    std::vector<std::string> names = {};
    /// If not 0, the table may lack a header, and must then have just so many columns of numbers.
    std::size_t columns = 0;
    std::optional<DecimalMark> mark = {};
    /// Further headings, wanted if the table has them.
    std::vector<std::string> maybe = {};
    /// Names for the columns, in place of the header's.
    std::vector<std::string> labels = {};
    enum class Missing { refuse, offer_to_skip, skip } missing = Missing::refuse;
    /// How many columns may follow the first `columns`. A cell in them may be missing.
    std::size_t optional_columns = 0;
    std::string encoding = {};  ///< Empty for UTF-8.

    bool is_for_matrix() const {
        return names.empty() && maybe.empty() && labels.empty() && columns == 0;
    }
    /// Whether the kth of the columns that are taken may have missing cells.
    bool is_optional(std::size_t k) const { return optional_columns > 0 && k >= columns; }
};

}  // namespace cacm::drivers
