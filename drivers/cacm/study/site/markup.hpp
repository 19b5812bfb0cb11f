// Pieces of HTML. Arguments called `text` are escaped, and those called `html` are not.
#pragma once

#include <string>
#include <vector>

namespace cacm::drivers::study {

std::string element(std::string_view tag, std::string_view text, std::string_view css_class = "");
std::string link(std::string_view address, std::string_view text);

/// A path as part of an address, by RFC 3986.
std::string percent_encoded(std::string_view path);

/// The first row is the head.
std::string table(const std::vector<std::vector<std::string>>& html, std::string_view css_class);

/// HTML in the text stays text. Headings go down a level, to sit inside a page.
std::string from_markdown(const std::string& text);

std::string page(std::string_view title, std::string_view html);

}  // namespace cacm::drivers::study
