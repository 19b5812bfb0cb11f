// One of the library's source files, and what the comment at its head declares.
#pragma once

#include <filesystem>
#include <map>

#include "token.hpp"

namespace cacm::drivers::study {

/// Stands for the comment "end translation", so that a routine cannot run on past it.
inline const std::string end_of_translation = "(end-translation)";

struct Source {
    std::string name;                ///< For messages and pages: algorithms/alg316.cpp.
    std::vector<std::string> lines;  ///< Line n is lines[n - 1].
    std::string departures = {};
    std::map<std::string, std::string> errata = {};  ///< By number.
    /// The routines of the folder pascal/ that were printed with this program.
    std::vector<std::string> printed_with = {};
    /// The C++ between the comments "begin translation" and "end translation".
    Tokens translation = {};
    Tokens outside = {};

    /// Tells whether a program was compiled from this very text.
    std::size_t fingerprint() const;
};

Source parse_source(std::string name, std::string_view text);

/// `name` is relative to the library's folder.
Source read_source(const std::filesystem::path& library, const std::filesystem::path& name);

}  // namespace cacm::drivers::study
