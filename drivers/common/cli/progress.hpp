// A progress line on standard error. It appears only on a terminal, once a run has been silent for
// half a second. The long loops draw it themselves, from whichever thread they run on.
#pragma once

#include <string>

namespace cacm::drivers {

/// Allows the line from now on, if there is a terminal.
void begin_progress(const std::string& program);

/// Whether it is time to draw the line again. It is cheap enough for an inner loop.
bool is_progress_due();
void tell_progress(const std::string& text);

/// Erases the line, so that something else can use the terminal.
void clear_progress();
/// Erases it for good, once results have begun to appear.
void end_progress();

}  // namespace cacm::drivers
