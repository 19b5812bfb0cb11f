// An entry's translation, read back in both editions, with the operators that were printed with it.
#pragma once

#include <array>
#include <cacm/support/edition.hpp>

#include "cacm/archive.hpp"
#include "cursor.hpp"
#include "statements.hpp"

namespace cacm::drivers::study {

inline constexpr std::array both_editions{Edition::printed, Edition::corrected};

/// One thing for each edition.
template <std::default_initializable T>
struct ByEdition {
    T printed{}, corrected{};

    T& operator[](Edition edition) { return edition == Edition::printed ? printed : corrected; }
    const T& operator[](Edition edition) const {
        return edition == Edition::printed ? printed : corrected;
    }
};

struct TranslatedFile {
    Source source;
    ByEdition<std::vector<Routine>> routines = {};
    ByEdition<std::vector<Routine>> legal = {};  ///< Only for ALGOL.

    const std::vector<Routine>& in(Edition edition, Wording wording) const {
        return wording == Wording::legal && !legal[edition].empty() ? legal[edition]
                                                                    : routines[edition];
    }
};

struct Translation {
    Language language;
    std::vector<TranslatedFile> files = {};  ///< The entry's own comes first.
};

bool is_translation(const Entry& entry);
Language language_of(const Entry& entry);

/// `library` is the folder algorithms/. Throws BadInput.
Translation read_translation(const Entry& entry, const std::filesystem::path& library);

/// The statements of an outermost routine and those within it, in the order of the C++.
std::vector<const Statement*> in_source_order(const std::vector<Routine>& routines,
                                              const std::string& outermost);

/// Why an entry that is not a translation has no old notation to show.
std::string why_no_listing(const Entry& entry);

}  // namespace cacm::drivers::study
