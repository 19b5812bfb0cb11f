#include "process.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/wait.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/prctl.h>
#endif

#include <algorithm>
#include <array>
#include <cerrno>
#include <csignal>
#include <mutex>
#include <system_error>
#include <utility>

#include "common/cli/text.hpp"

extern char** environ;  // Only glibc declares it

namespace cacm::drivers {
namespace {

[[noreturn]] void throw_system_error(const std::string& what, int error = errno) {
    throw std::system_error(error, std::generic_category(), what);
}

/// The child's streams are pipes, so a full disk or a limit on file size cannot cut them short.
class Pipe {
public:
    Pipe() {
        // A shell lets its user name descriptors 0 to 9, as in /dev/fd/3, so those are left free.
        constexpr int first_private = 10;
        std::array<int, 2> low{};
        if (pipe(low.data()) != 0) throw_system_error("cannot make a pipe");
        reading = fcntl(low[0], F_DUPFD_CLOEXEC, first_private);
        writing = fcntl(low[1], F_DUPFD_CLOEXEC, first_private);
        for (const int end : low) close(end);
        if (reading < 0 || writing < 0) throw_system_error("cannot make a pipe", EMFILE);
    }
    Pipe(const Pipe&) = delete;
    Pipe& operator=(const Pipe&) = delete;
    ~Pipe() {
        close_writing_end();
        close(reading);
    }

    void close_writing_end() {
        if (writing >= 0) close(std::exchange(writing, -1));
    }

    int reading = -1, writing = -1;
};

struct Pipes {
    Pipe input, output, errors;
    Pipe record;   ///< Of a stepped run.
    Pipe failure;  ///< Carries errno, as one byte, if the program cannot be started.
};

/// Our environment, with these variables added or replaced. setenv would change it under the feet
/// of other threads.
std::vector<std::string> environment_with(const std::map<std::string, std::string>& variables) {
    std::vector<std::string> entries;
    for (char** each = environ; *each != nullptr; ++each) {
        const std::string entry = *each;
        if (!variables.contains(entry.substr(0, entry.find('=')))) entries.push_back(entry);
    }
    for (const auto& [name, value] : variables)
        entries.emplace_back(name).append("=").append(value);
    return entries;
}

/// The strings as the C array that execve takes, which ends with a null pointer.
std::vector<char*> as_c_array(std::vector<std::string>& strings) {
    std::vector<char*> pointers(strings.size() + 1);
    for (std::size_t i = 0; i < strings.size(); ++i) pointers[i] = strings[i].data();
    return pointers;
}

/// Runs in the child, after fork, and so may make only system calls.
[[noreturn]] void become_program(char* const* words, char* const* environment, const Pipes& pipes,
                                 bool takes_input, [[maybe_unused]] pid_t parent) {
#ifdef __linux__
    // The child ends when we do, whatever signal ends us.
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    if (getppid() != parent) _exit(EXIT_FAILURE);
#endif
    if (takes_input) dup2(pipes.input.reading, STDIN_FILENO);
    dup2(pipes.output.writing, STDOUT_FILENO);
    dup2(pipes.errors.writing, STDERR_FILENO);
    fcntl(pipes.record.writing, F_SETFD, 0);  // It stays open in the program.
    execve(words[0], words, environment);
    const auto error = static_cast<char>(errno);
    _exit(write(pipes.failure.writing, &error, 1) == 1 ? EXIT_SUCCESS : EXIT_FAILURE);
}

/// Feeds the child its input, and returns all that it writes to its other four pipes. Each is
/// served as it becomes ready, since any one could fill up and block the child.
std::array<std::string, 4> exchange_with_child(Pipes& pipes, std::string_view input) {
    std::array<std::string, 4> texts;
    std::vector<pollfd> ends;
    for (Pipe* each : {&pipes.output, &pipes.errors, &pipes.record, &pipes.failure}) {
        each->close_writing_end();
        ends.push_back({.fd = each->reading, .events = POLLIN, .revents = 0});
    }
    // We keep the reading end of the input open, so a child that ignores it causes no SIGPIPE.
    fcntl(pipes.input.writing, F_SETFL, O_NONBLOCK);
    ends.push_back({.fd = -1, .events = POLLOUT, .revents = 0});
    std::vector<char> block(1 << 16);
    for (std::size_t still_open = texts.size(); still_open > 0;) {
        if (input.empty()) pipes.input.close_writing_end();
        ends.back().fd = pipes.input.writing;
        if (poll(ends.data(), ends.size(), -1) < 0) {
            if (errno == EINTR) continue;
            throw_system_error("cannot wait for a program");
        }
        if (ends.back().revents != 0)
            input.remove_prefix(
                std::max<ssize_t>(write(ends.back().fd, input.data(), input.size()), 0));
        for (std::size_t i = 0; i < texts.size(); ++i) {
            if (ends[i].revents == 0) continue;
            const ssize_t count = read(ends[i].fd, block.data(), block.size());
            if (count < 0 && errno != EINTR) throw_system_error("cannot read from a program");
            if (count > 0) texts.at(i).append(block.data(), count);
            if (count != 0) continue;
            ends[i].fd = -1;
            --still_open;
        }
    }
    return texts;
}

}  // namespace

std::string shell_command(const std::string& program, const std::vector<std::string>& words,
                          const std::string& input) {
    std::string command = program;
    if (!input.empty())
        command = "printf " + for_a_shell(replace_all(input, "\n", "\\n")) + " | " + command;
    for (const std::string& word : words) command += " " + for_a_shell(word);
    return command;
}

Finished run_program(const std::string& program, const std::vector<std::string>& words,
                     const std::optional<std::string>& input,
                     std::map<std::string, std::string> variables) {
    std::vector<std::string> line{program};
    line.insert(line.end(), words.begin(), words.end());

    // Another thread's child must not inherit a pipe that is only half set up.
    static std::mutex starting;
    std::unique_lock lock(starting);
    Pipes pipes;
    variables["CACM_RECORD"] = std::to_string(pipes.record.writing);
    std::vector<std::string> environment = environment_with(variables);
    const std::vector<char*> c_line = as_c_array(line), c_environment = as_c_array(environment);
    const pid_t parent = getpid();
    const pid_t child = fork();
    if (child < 0) throw_system_error("cannot run " + program);
    if (child == 0)
        become_program(c_line.data(), c_environment.data(), pipes, input.has_value(), parent);
    lock.unlock();

    auto [output, errors, record, failure] = exchange_with_child(pipes, input.value_or(""));
    int status = 0;
    while (waitpid(child, &status, 0) < 0) {
        if (errno != EINTR) throw_system_error("lost " + program);
    }
    if (!failure.empty())
        throw_system_error("cannot run " + program, static_cast<unsigned char>(failure[0]));
    return {.status = WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status),
            .output = std::move(output),
            .errors = std::move(errors),
            .record = std::move(record),
            .signal = WIFSIGNALED(status) ? WTERMSIG(status) : 0};
}

}  // namespace cacm::drivers
