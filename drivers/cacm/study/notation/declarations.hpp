// What a routine's heading and declarations say, whatever their order and grouping.
#pragma once

#include "statements.hpp"

namespace cacm::drivers::study {

struct Declared {
    std::string name;  ///< Empty for the heading.
    /// Equal if the type, bounds and scope are. For the heading: the parameters in order, each with
    /// its mode and specification.
    std::string meaning;
    const Statement* statement;
    std::string shown = {};  ///< The name, as a message gives it.
};

/// Like the statements, this takes any text.
std::vector<Declared> declared_in(const Routine& routine, Language language);

}  // namespace cacm::drivers::study
