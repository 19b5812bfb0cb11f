#include "decode.hpp"

#include <iconv.h>

#include <cstdint>

#include "bad_input.hpp"
#include "text.hpp"

namespace cacm::drivers {
namespace {

std::string converted(std::string& bytes, const std::string& encoding, const std::string& source) {
    const iconv_t converter = iconv_open("UTF-8", encoding.c_str());
    if (reinterpret_cast<std::intptr_t>(converter) == -1)
        refuse("--encoding: {} is not known; `iconv -l` lists the names", quote(encoding));
    constexpr std::size_t longest_character = 4;  // In UTF-8.
    std::string text(longest_character * bytes.size(), '\0');
    char *from = bytes.data(), *to = text.data();
    std::size_t unread = bytes.size(), room = text.size();
    iconv(converter, &from, &unread, &to, &room);
    iconv_close(converter);
    if (unread > 0)
        refuse("{} is not {} at byte {}; give another --encoding", source, printable(encoding),
               bytes.size() - unread + 1);
    return text.substr(0, text.size() - room);
}

}  // namespace

std::string decode(std::string bytes, const std::string& encoding, const std::string& source) {
    std::string text =
        encoding.empty() ? mended_utf8(std::move(bytes)) : converted(bytes, encoding, source);
    if (text.find('\0') != std::string::npos)
        refuse(
            "{} has zero bytes, so it is not plain text. If it is UTF-16, as Excel's \"Unicode "
            "text\" is, give --encoding UTF-16, or UTF-16LE or UTF-16BE. Save a workbook as CSV",
            source);
    constexpr std::string_view byte_order_mark = "\uFEFF";
    if (text.starts_with(byte_order_mark)) text.erase(0, byte_order_mark.size());
    return text;
}

bool has_stray_byte(std::string_view text) { return text.find("\uFFFD") != text.npos; }

}  // namespace cacm::drivers
