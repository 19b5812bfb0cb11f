#include "process.hpp"

#include <fcntl.h>
#include <poll.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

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
        std::array<int, 2> ends{};
        if (pipe(ends.data()) != 0) throw_system_error("cannot make a pipe");
        for (const int end : ends) fcntl(end, F_SETFD, FD_CLOEXEC);
        reading = ends[0];
        writing = ends[1];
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
    Pipe record;  ///< Of a stepped run.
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

/// The strings as the C array that posix_spawn takes, which ends with a null pointer.
std::vector<char*> as_c_array(std::vector<std::string>& strings) {
    std::vector<char*> pointers(strings.size() + 1);
    for (std::size_t i = 0; i < strings.size(); ++i) pointers[i] = strings[i].data();
    return pointers;
}

pid_t spawn(std::vector<std::string> line, std::vector<std::string> environment, const Pipes& pipes,
            bool takes_input) {
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    if (takes_input) posix_spawn_file_actions_adddup2(&actions, pipes.input.reading, STDIN_FILENO);
    posix_spawn_file_actions_adddup2(&actions, pipes.output.writing, STDOUT_FILENO);
    posix_spawn_file_actions_adddup2(&actions, pipes.errors.writing, STDERR_FILENO);
    fcntl(pipes.record.writing, F_SETFD, 0);  // It stays open in the program.
    pid_t child = 0;
    const int error = posix_spawn(&child, line[0].c_str(), &actions, nullptr,
                                  as_c_array(line).data(), as_c_array(environment).data());
    fcntl(pipes.record.writing, F_SETFD, FD_CLOEXEC);
    posix_spawn_file_actions_destroy(&actions);
    if (error != 0) throw_system_error("cannot run " + line[0], error);
    return child;
}

/// Feeds the child its input, and returns all that it writes to its other three pipes. Each is
/// served as it becomes ready, since any one could fill up and block the child.
std::array<std::string, 3> exchange_with_child(Pipes& pipes, std::string_view input) {
    std::array<std::string, 3> texts;
    std::vector<pollfd> ends;
    for (Pipe* each : {&pipes.output, &pipes.errors, &pipes.record}) {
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
    const pid_t child = spawn(line, environment_with(variables), pipes, input.has_value());
    lock.unlock();

    auto [output, errors, record] = exchange_with_child(pipes, input.value_or(""));
    int status = 0;
    while (waitpid(child, &status, 0) < 0) {
        if (errno != EINTR) throw_system_error("lost " + program);
    }
    return {.status = WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status),
            .output = std::move(output),
            .errors = std::move(errors),
            .record = std::move(record),
            .signal = WIFSIGNALED(status) ? WTERMSIG(status) : 0};
}

}  // namespace cacm::drivers
