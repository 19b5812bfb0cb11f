#include "files.hpp"

#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstdio>
#include <cstring>
#include <filesystem>
#include <memory>

#include "bad_input.hpp"
#include "limits.hpp"
#include "progress.hpp"
#include "text.hpp"

namespace cacm::drivers {
namespace {

namespace fs = std::filesystem;

struct CloseFile {
    void operator()(std::FILE* file) const { std::fclose(file); }
};

/// Returns 0, or the error number.
int write_to(const std::string& path, std::string_view content) {
    std::FILE* const file = std::fopen(path.c_str(), "wb");
    if (file == nullptr) return errno;
    const int error =
        std::fwrite(content.data(), 1, content.size(), file) == content.size() ? 0 : errno;
    return std::fclose(file) == 0 ? error : errno;
}

}  // namespace

WriteFailed::WriteFailed(const std::string& what, int error_number)
    : std::runtime_error("cannot write " + what + ": " + std::strerror(error_number)),
      error_number_(error_number) {}

bool WriteFailed::closed_pipe() const { return error_number_ == EPIPE; }

void write_output(std::string_view text) {
    end_progress();
    if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size()) {
        throw WriteFailed("the output", errno);
    }
}

void flush_output() {
    end_progress();
    if (std::fflush(stdout) != 0) throw WriteFailed("the output", errno);
}

void write_note(std::string_view line) {
    clear_progress();
    std::fwrite(line.data(), 1, line.size(), stderr);
    std::fputc('\n', stderr);
}

bool is_same_file(const std::string& output, const std::string& input) {
    std::error_code absent;
    return fs::equivalent(output, input == "-" ? "/dev/stdin" : input, absent);
}

void write_file(const std::string& path, std::string_view content) {
    if (const int error = write_to(path, content)) throw WriteFailed(printable(path), error);
}

void replace_file(const std::string& path, std::string_view content) {
    const std::string beside = fmt::format("{}.{}.part", path, getpid());
    std::error_code error(write_to(beside, content), std::generic_category()), ignored;
    if (const fs::file_status old = fs::status(path, ignored); exists(old))
        fs::permissions(beside, old.permissions(), ignored);
    if (!error) fs::rename(beside, path, error);
    if (!error) return;
    fs::remove(beside, ignored);
    throw WriteFailed(printable(path), error.value());
}

void make_folder(const std::string& path) {
    if (std::error_code error; !fs::create_directories(path, error) && error)
        throw WriteFailed(printable(path), error.value());
}

std::string read_file(const std::string& path) {
    const std::unique_ptr<std::FILE, CloseFile> opened(
        path == "-" ? nullptr : std::fopen(path.c_str(), "rb"));
    std::FILE* file = path == "-" ? stdin : opened.get();
    if (file == nullptr) refuse("cannot read {}: {}", printable(path), std::strerror(errno));

    const auto check_size = [&](std::uintmax_t bytes) {
        if (bytes <= limits::file_bytes) return;
        refuse("{} is larger than the limit of {} MB", printable(path),
               limits::file_bytes / 1'000'000);
    };
    std::string content;
    std::error_code unknown;
    if (const std::uintmax_t bytes = fs::file_size(path, unknown); opened && !unknown) {
        check_size(bytes);
        content.reserve(bytes + 1);  // The reader of tables ends the last line.
    }
    std::array<char, 1 << 16> block{};
    while (const std::size_t count = std::fread(block.data(), 1, block.size(), file)) {
        check_size(content.size() + count);
        content.append(block.data(), count);
    }
    if (std::ferror(file) != 0) refuse("cannot read {}: {}", printable(path), std::strerror(errno));
    return content;
}

}  // namespace cacm::drivers
