// Compares the user's transcriptions of the print with the read-back: the old text that
// read_back.hpp recovers from a translation's C++.
#pragma once

#include <optional>

#include "translation.hpp"

namespace cacm::drivers::study {

struct Listing {
    std::string name;  ///< Of the file.
    Edition edition;   ///< A Remark's listing is compared with the corrected edition.
    std::vector<Routine> routines;
    Tokens tokens = {};  ///< The whole text in order, without its comments.
};

/// A folder's listings: ENTRY.a60 or ENTRY.pas, and any ENTRY-more.a60.
struct Listings {
    std::map<std::string, std::vector<Listing>> by_entry;
    std::vector<std::string> passed_over;  ///< The files that belong to no translation.
};

/// Throws BadInput.
Listings read_listings(const std::filesystem::path& folder, const std::vector<Entry>& entries,
                       const std::string& encoding = "");

/// A statement of a listing, of the read-back, or of both.
struct Match {
    enum class Outcome { equal, declared, differs };

    Outcome outcome;
    const Listing* listing;
    const Statement* printed;    ///< Null if only the C++ has it.
    const Statement* read_back;  ///< Null if only the listing has it.
    std::size_t file;            ///< Where it stands in the translation, or would stand.
    int line;
    std::string name = {};  ///< If the match is of one declared name, or of a heading.
};

/// Pairs the statements. The result points into both arguments, which must outlive it.
std::vector<Match> compare(const Translation& translation, const std::vector<Listing>& listings);

/// The outermost routines that none of the listings has.
std::vector<std::string> uncompared(const Translation& translation,
                                    const std::vector<Match>& matches);

struct Tally {
    int printed = 0;  ///< The statements and labels in the listings.
    int equal = 0;
    int declared = 0;
    int names = 0;  ///< The headings and declared names in the listings.
    int names_equal = 0;
    int differences = 0;  ///< These include a begin, an end or an else out of place.
};

Tally tally(const std::vector<Match>& matches);

}  // namespace cacm::drivers::study
