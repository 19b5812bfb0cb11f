// The two editions of a translation.
#pragma once

#include <string_view>

namespace cacm {

enum class Edition {
    printed,    ///< As published, bugs and all.
    corrected,  ///< With the numbered errata that head the translation's source file.
};

/// Whether an erratum applies. Its number is there for the reader and for the study view.
constexpr bool erratum(Edition edition, std::string_view /*number*/) {
    return edition == Edition::corrected;
}

}  // namespace cacm
