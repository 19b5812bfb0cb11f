// Reading and writing, with every failure reported.
#pragma once

#include <stdexcept>
#include <string>
#include <string_view>

namespace cacm::drivers {

class WriteFailed : public std::runtime_error {
public:
    WriteFailed(const std::string& what, int error_number);
    /// Whether the reader has closed the pipe, as `head` does. That needs no message.
    bool closed_pipe() const;

private:
    int error_number_;
};

void write_output(std::string_view text);
void flush_output();

/// One line on standard error.
void write_note(std::string_view line);

/// The contents of a file, or of standard input for "-". Throws BadInput.
std::string read_file(const std::string& path);

/// Whether two names lead to one file. `input` may be "-".
bool is_same_file(const std::string& output, const std::string& input);

/// Opens the file and writes it, as a shell's > does.
void write_file(const std::string& path, std::string_view content);

/// For a file that cannot be made again. It is written beside its place and then renamed, so a
/// failure leaves the old one whole.
void replace_file(const std::string& path, std::string_view content);

/// Makes a folder, with any that are missing above it.
void make_folder(const std::string& path);

}  // namespace cacm::drivers
