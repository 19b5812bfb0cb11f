// What plant.py writes into a translation. The environment variable SLIP chooses one slip by its
// number, and with 0 the translation is as it was.
#pragma once

#include <cstdlib>
#include <string>

#include "support/checked_array.hpp"

namespace slip {

inline bool is_on(int number) {
    static const char* const text = std::getenv("SLIP");
    static const int chosen = text == nullptr ? 0 : std::stoi(text);
    return number == chosen;
}

/// `a < b` becomes `a < Relation{n} < b`, which C++ groups from the left. So the planter need not
/// know where the operands begin and end.
struct Relation {
    int number;
};

template <class Left>
struct Pending {
    Left left;
    int number;

    bool operator<(const auto& right) const { return is_on(number) ? left <= right : left < right; }
    bool operator<=(const auto& right) const {
        return is_on(number) ? left < right : left <= right;
    }
    bool operator>(const auto& right) const { return is_on(number) ? left >= right : left > right; }
    bool operator>=(const auto& right) const {
        return is_on(number) ? left > right : left >= right;
    }
};

template <class Left>
Pending<Left> operator<(const Left& left, Relation relation) {
    return {left, relation.number};
}

}  // namespace slip
