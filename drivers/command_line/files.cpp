#include "files.hpp"

#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <cstring>
#include <filesystem>
#include <memory>

#include "bad_input.hpp"
#include "limits.hpp"
#include "text.hpp"

namespace cacm::drivers {
namespace {

namespace fs = std::filesystem;

struct CloseFile {
    void operator()(std::FILE* file) const { std::fclose(file); }
};

/// Holds Ctrl-C and its kin back for as long as a temporary file exists.
class SignalsHeld {
public:
    SignalsHeld() {
        sigset_t held;
        sigemptyset(&held);
        for (const int signal : {SIGINT, SIGTERM, SIGHUP}) sigaddset(&held, signal);
        sigprocmask(SIG_BLOCK, &held, &before_);
    }
    ~SignalsHeld() { sigprocmask(SIG_SETMASK, &before_, nullptr); }

private:
    sigset_t before_{};
};

/// Returns 0, or the error number.
int write_whole(const std::string& path, const char* mode, std::string_view content) {
    std::FILE* file = std::fopen(path.c_str(), mode);
    if (file == nullptr) return errno;
    const bool written = std::fwrite(content.data(), 1, content.size(), file) == content.size();
    const int write_error = written ? 0 : errno;
    return std::fclose(file) == 0 ? write_error : errno;
}

}  // namespace

WriteFailed::WriteFailed(const std::string& what, int error_number)
    : std::runtime_error("cannot write " + what + ": " + std::strerror(error_number)),
      error_number_(error_number) {}

bool WriteFailed::closed_pipe() const { return error_number_ == EPIPE; }

void write_output(std::string_view text) {
    if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size()) {
        throw WriteFailed("the output", errno);
    }
}

void flush_output() {
    if (std::fflush(stdout) != 0) throw WriteFailed("the output", errno);
}

void write_note(std::string_view line) {
    std::fwrite(line.data(), 1, line.size(), stderr);
    std::fputc('\n', stderr);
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
        content.reserve(bytes);
    }
    std::array<char, 1 << 16> block{};
    while (const std::size_t count = std::fread(block.data(), 1, block.size(), file)) {
        check_size(content.size() + count);
        content.append(block.data(), count);
    }
    if (std::ferror(file) != 0) refuse("cannot read {}: {}", printable(path), std::strerror(errno));
    return content;
}

void write_file(const std::string& path, std::string_view content) {
    std::error_code ignored;
    const fs::file_status status = fs::status(path, ignored);
    if (fs::exists(status) && !fs::is_regular_file(status)) {  // A device or a pipe.
        if (const int error = write_whole(path, "wb", content)) {
            throw WriteFailed(printable(path), error);
        }
        return;
    }
    const SignalsHeld held;
    const std::string target = fs::exists(status) ? fs::canonical(path).string() : path;
    const std::string temporary = fmt::format("{}.{}.part", target, getpid());
    int error = write_whole(temporary, "wbx", content);
    if (error == 0 && std::rename(temporary.c_str(), target.c_str()) != 0) error = errno;
    if (error == 0) return;
    if (error != EEXIST) std::remove(temporary.c_str());
    throw WriteFailed(printable(path), error);
}

}  // namespace cacm::drivers
