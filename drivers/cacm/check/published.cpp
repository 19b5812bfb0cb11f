#include "published.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cacm/arithmetic/decimal_text.hpp>
#include <utility>

#include "common/cli/text.hpp"
#include "json_object.hpp"

namespace cacm::drivers {
namespace {

/// The words of a text, line by line. Empty lines at its end do not count.
using Page = std::vector<Words>;

Page page_of(const std::string& text) {
    Page page;
    for (const std::string& line : split(text, '\n')) page.push_back(words_of(line));
    while (!page.empty() && page.back().empty()) page.pop_back();
    return page;
}

/// The numbers at a group's place. Each leaves a blank behind it, so that it is compared only once.
Words take_figures(Page& page, const PageFigures& group) {
    Words taken;
    for (std::size_t i = 0; i < page.size(); ++i) {
        for (std::size_t j = 0; j < page[i].size(); ++j) {
            if (group.lines.contains(i + 1) && group.words.contains(j + 1) &&
                try_split_decimal(page[i][j]))
                taken.push_back(std::exchange(page[i][j], "_"));
        }
    }
    return taken;
}

void remove_quotation(Page& page, const Quotation& quotation) {
    const auto& [lines, words] = static_cast<const PagePlace&>(quotation);
    for (int line = lines.first; line <= lines.last; ++line) {
        if (line > std::ssize(page) || words.last > std::ssize(page[line - 1]))
            throw BadJson(fmt::format("the published file has no word {} in line {}, for {}",
                                      words.last, line, quote(quotation.what)));
        Words& on_line = page[line - 1];
        on_line.erase(on_line.begin() + words.first - 1, on_line.begin() + words.last);
    }
}

/// Adds a difference for each line in which the two pages are not the same.
void compare_the_rest(const Page& published, const Page& ours, std::vector<Figure>& figures) {
    const auto line = [](const Page& page, std::size_t i) {
        return i < page.size() ? join(page[i], " ") : no_figure;
    };
    for (std::size_t i = 0; i < std::max(published.size(), ours.size()); ++i) {
        if (line(published, i) == line(ours, i)) continue;
        figures.push_back({.kind = FigureKind::published,
                           .name = fmt::format("the rest of line {}", i + 1),
                           .expected = line(published, i),
                           .computed = line(ours, i)});
    }
}

/// A printout's brackets and commas only separate its words: (X,Y) = (a, b) is X Y = a b.
Page page_of_printout(std::string text) {
    std::ranges::replace_if(
        text, [](char c) { return c == '(' || c == ')' || c == ','; }, ' ');
    return page_of(text);
}

using NamedFigures = std::vector<std::pair<std::string, std::string>>;

/// The figures of a printout, each under a name made of its heading and its label. Each leaves its
/// form behind it, as #.##E##, so that a figure with digits missing is still a difference.
NamedFigures take_printout_figures(Page& page) {
    NamedFigures figures;
    std::string heading;
    for (Words& line : page) {
        if (!line.empty() && line[0] == "INITIAL") heading = "start, ";
        if (!line.empty() && line[0] == "RESULTS") heading = "iteration " + line.back() + ", ";
        Words before_equals, labels;
        for (std::string& word : line) {
            if (word == "=") {
                // X[ 1] is one label in two words, and X Y is two labels.
                const std::string joined = join(before_equals, "");
                labels = joined.find('[') == joined.npos ? before_equals : Words{joined};
                before_equals.clear();
            } else if (labels.empty()) {
                before_equals.push_back(word);
            } else {
                figures.emplace_back(heading + labels.front(), word);
                labels.erase(labels.begin());
                std::erase_if(word, [](char c) { return c == '+' || c == '-'; });
                std::ranges::replace_if(
                    word, [](char c) { return c >= '0' && c <= '9'; }, '#');
            }
        }
    }
    return figures;
}

}  // namespace

std::vector<Figure> compare_pages(const ChecksFile& checks, const std::string& published,
                                  const std::string& ours) {
    Page published_page = page_of(published), our_page = page_of(ours);
    std::vector<Figure> figures;
    for (const PageFigures& group : checks.page) {
        const Words expected = take_figures(published_page, group);
        if (expected.empty())
            throw BadJson(
                fmt::format("the published file has no figure for {}, at line {} and word {}",
                            quote(group.name), group.lines.first, group.words.first));
        std::ranges::move(compare_lists(group.kind, group.name, expected,
                                        take_figures(our_page, group), group.agreement),
                          std::back_inserter(figures));
    }
    for (const Quotation& quotation : checks.quoted) remove_quotation(published_page, quotation);
    compare_the_rest(published_page, our_page, figures);
    return figures;
}

std::vector<Figure> compare_printouts(const Agreement& agreement, const std::string& published,
                                      const std::string& ours) {
    Page published_page = page_of_printout(published), our_page = page_of_printout(ours);
    const NamedFigures our_figures = take_printout_figures(our_page);
    const std::map<std::string, std::string> computed(our_figures.begin(), our_figures.end());
    std::vector<Figure> figures;
    Words names;
    for (const auto& [name, digits] : take_printout_figures(published_page)) {
        names.push_back(name);
        figures.push_back(compare_figure(FigureKind::published, name, digits,
                                         computed.contains(name) ? computed.at(name) : no_figure,
                                         agreement, name));
    }
    agreement.require_misses_among(names, "printout");
    compare_the_rest(published_page, our_page, figures);
    return figures;
}

std::map<std::string, Words> read_named_figures(const std::string& text, const std::string& file) {
    std::map<std::string, Words> named;
    int number = 0;
    for (const std::string& line : split(text, '\n')) {
        ++number;
        if (trim(line).empty() || line.starts_with('#')) continue;
        const std::size_t colon = line.rfind(':');
        if (colon == line.npos ||
            !named.emplace(line.substr(0, colon), words_of(line.substr(colon + 1))).second) {
            throw std::runtime_error(
                fmt::format("{}, line {}: {} has no name of its own. If this file is a page or a "
                            "printout, its checks file lacks the key 'page' or 'printout'",
                            printable(file), number, quote(line)));
        }
    }
    return named;
}

}  // namespace cacm::drivers
