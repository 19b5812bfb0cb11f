#include "progress.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <atomic>
#include <chrono>

namespace cacm::drivers {
namespace {

using Clock = std::chrono::steady_clock;

// A run that ends sooner needs no line, and a line that changes faster cannot be read.
constexpr std::chrono::milliseconds first_wait(500), later_wait(200);

std::string program_name;
Clock::time_point began;
std::atomic<Clock::time_point> next_drawing;
std::atomic<bool> is_on = false, is_shown = false;

}  // namespace

void begin_progress(const std::string& program) {
    program_name = program;
    began = Clock::now();
    next_drawing = began + first_wait;
    is_on = isatty(STDERR_FILENO) != 0;
}

bool is_progress_due() { return is_on && Clock::now() >= next_drawing.load(); }

void tell_progress(const std::string& text) {
    next_drawing = Clock::now() + later_wait;
    const std::chrono::duration<double> elapsed = Clock::now() - began;
    std::fputs(
        fmt::format("\r{}: {} ({:.1f} s)\x1b[K", program_name, text, elapsed.count()).c_str(),
        stderr);
    is_shown = true;
}

void clear_progress() {
    if (is_shown.exchange(false)) std::fputs("\r\x1b[K", stderr);
}

void end_progress() {
    is_on = false;
    clear_progress();
}

}  // namespace cacm::drivers
