// The runs in a page that is being replaced. The user's own runs are carried over.
#pragma once

#include <optional>

#include "common/cli/json.hpp"

namespace cacm::drivers::study {

/// The tag in a page after which its runs stand, as JSON.
inline constexpr std::string_view runs_opening = R"(<script type="application/json" id="runs">)";

/// A run of the user's own, in one edition. Its name depends only on the recording.
Json as_own_run(const std::string& edition, const Json& recording);

/// All the runs for the new page: the archive's `stock`, the user's runs in the old page, and the
/// one that the user adds now, with which the page then opens.
Json merged_runs(const Json& stock, const std::string& old_page, const std::optional<Json>& added);

}  // namespace cacm::drivers::study
