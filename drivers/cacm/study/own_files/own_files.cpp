#include "own_files.hpp"

#include <fmt/format.h>

#include <boost/crc.hpp>

#include "common/cli/bad_input.hpp"
#include "common/cli/text.hpp"

namespace cacm::drivers::study {
namespace {

const std::string checksum_lead = "\n  Checksum, by which cacm tells that you have not edited it: ";

bool is_ours_and_unedited(const std::string& text) {
    const std::size_t lead = text.find(checksum_lead);
    if (lead == text.npos) return false;
    const std::size_t at = lead + checksum_lead.size();
    const std::size_t length = checksum_of("").size();
    return text.substr(at, length) == checksum_of(std::string(text).erase(at, length));
}

}  // namespace

std::string checksum_of(const std::string& text) {
    boost::crc_32_type sum;
    sum.process_bytes(text.data(), text.size());
    return fmt::format("{:08x}", sum.checksum());
}

std::string with_checksum(const std::string& before, const std::string& after) {
    return before + checksum_lead + checksum_of(before + checksum_lead + after) + after;
}

std::string read_own_file(const std::filesystem::path& path) {
    if (std::error_code absent; !is_regular_file(path, absent)) return "";
    std::string text = read_file(path);
    if (!text.empty() && !is_ours_and_unedited(text))
        refuse(
            "{} may hold your own work, so it is not replaced, and nothing is written; move it, or "
            "name another folder",
            printable(path.string()));
    return text;
}

void write_own_files(const std::filesystem::path& folder,
                     const std::map<std::string, std::string>& files, FileWriter write) {
    for (const auto& [name, text] : files) read_own_file(folder / name);
    make_folder(folder);
    for (const auto& [name, text] : files) write(folder / name, text);
}

}  // namespace cacm::drivers::study
