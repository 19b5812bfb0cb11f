// `cacm study` replaces a file only if it wrote that file, and nobody has edited it since. So each
// file that it writes carries a checksum of itself, in a comment.
#pragma once

#include <filesystem>
#include <map>
#include <string>

#include "common/cli/files.hpp"

namespace cacm::drivers::study {

/// Eight hexadecimal digits.
std::string checksum_of(const std::string& text);

/// `before` must end inside a comment, and `after` must close it. A line with the checksum of the
/// whole goes between them.
std::string with_checksum(const std::string& before, const std::string& after);

/// The text of a file that is about to be replaced, or nothing if there is no such file. Throws
/// BadInput if it may hold the user's work.
std::string read_own_file(const std::filesystem::path& path);

using FileWriter = void (*)(const std::string& path, std::string_view content);

/// Writes the files into the folder. If one would replace a file that may hold the user's work, it
/// throws BadInput, and writes nothing.
void write_own_files(const std::filesystem::path& folder,
                     const std::map<std::string, std::string>& files,
                     FileWriter write = write_file);

}  // namespace cacm::drivers::study
