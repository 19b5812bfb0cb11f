// Apart from text.cpp, since it passes over whole files, and so is compiled for speed.
#include <utf8.h>

#include "text.hpp"

namespace cacm::drivers {

std::string mended_utf8(std::string bytes) {
    if (utf8::is_valid(bytes.begin(), bytes.end())) return bytes;
    // Before version 4, utfcpp throws if the text ends inside a character. The blank prevents that.
    std::string result = utf8::replace_invalid(bytes + ' ');
    result.pop_back();
    return result;
}

}  // namespace cacm::drivers
