// The two panes as HTML. study.js draws the arrows, from the links that are written here.
#pragma once

#include "cacm/study/rows.hpp"

namespace cacm::drivers::study {

/// `id` is unique on the page. With no `language`, there is only the C++. `meanings` are those
/// of names and labels.
std::string panes(const Section& section, const std::string& id, const std::string& language,
                  const std::map<std::string, std::string>& meanings = {});

}  // namespace cacm::drivers::study
