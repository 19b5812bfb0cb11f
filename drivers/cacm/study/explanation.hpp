// A certification in its parts. "How it works" is prose, and then tables of names and labels.
#pragma once

#include "cacm/archive.hpp"

namespace cacm::drivers::study {

struct Explanation {
    std::string setting, idea, tables, errata;  ///< In Markdown.
    std::string rest;                           ///< The certification's other sections.
    /// Of each name or label that the first column of a table gives in code marks.
    std::map<std::string, std::string> meanings;
};

Explanation explanation_of(const Entry& entry);

}  // namespace cacm::drivers::study
