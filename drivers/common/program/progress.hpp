// A line on a terminal's standard error, once a run has lasted half a second.
#pragma once

#include <unistd.h>

#include <chrono>
#include <cstdio>
#include <string>

namespace cacm::drivers {

class ProgressLine {
public:
    ~ProgressLine() {
        if (is_shown_) std::fputs("\r\x1b[K", stderr);
    }

    bool is_due() const { return is_terminal_ && Clock::now() >= next_; }

    void show(const std::string& text) {
        next_ = Clock::now() + std::chrono::milliseconds(200);
        is_shown_ = true;
        std::fputs(("\r" + text + "\x1b[K").c_str(), stderr);
    }

private:
    using Clock = std::chrono::steady_clock;

    bool is_terminal_ = isatty(STDERR_FILENO) != 0;
    bool is_shown_ = false;
    Clock::time_point next_ = Clock::now() + std::chrono::milliseconds(500);
};

}  // namespace cacm::drivers
