#include "figures.hpp"

#include <algorithm>
#include <cacm/arithmetic/decimal_text.hpp>
#include <utility>

#include "common/cli/text.hpp"
#include "markup.hpp"

namespace cacm::drivers::study {
namespace {

using Outcome = Figure::Outcome;

/// How many significant digits two numbers share from the left.
std::size_t shared_digits(const std::string& first, const std::string& second) {
    auto a = try_split_decimal(first);
    auto b = try_split_decimal(second);
    if (!a || !b || a->negative != b->negative || a->exponent != b->exponent) return 0;
    const std::size_t longer = std::max(a->digits.size(), b->digits.size());
    a->digits.resize(longer, '0');
    b->digits.resize(longer, '0');
    return std::mismatch(a->digits.begin(), a->digits.end(), b->digits.begin()).first -
           a->digits.begin();
}

/// The number, marked from the first digit in which it differs from `other`.
std::string marked(const std::string& number, const std::string& other) {
    const std::size_t end = try_split_decimal(number)
                                ? std::min(number.find_first_of("eE"), number.size())
                                : number.size();
    std::size_t from = 0;
    if (std::size_t left = shared_digits(number, other); left > 0) {
        for (from = number.find_first_of("123456789"); from < end && left > 0; ++from)
            left -= number[from] == '.' ? 0 : 1;
    }
    if (from >= end) return escape_markup(number);
    return escape_markup(number.substr(0, from)) +
           element("mark", number.substr(from, end - from)) + escape_markup(number.substr(end));
}

/// The published file beside what --published prints, with the digits that differ marked.
std::string pages_of(const EntryCheck& check) {
    const auto pane = [](const std::string& title, const std::string& own,
                         const std::string& other) {
        const std::vector<std::string> lines = split(own, '\n'), others = split(other, '\n');
        std::string html;
        for (std::size_t i = 0; i + 1 < lines.size(); ++i) {
            std::vector<std::string> theirs = split(i < others.size() ? others[i] : "", ' ');
            std::erase(theirs, "");
            std::vector<std::string> words = split(lines[i], ' ');
            std::size_t next = 0;
            for (std::string& word : words) {
                if (word.empty()) continue;
                const std::string partner = next < theirs.size() ? theirs[next++] : "";
                word = word == partner || partner.empty() ? escape_markup(word)
                                                          : marked(word, partner);
            }
            html += join(words, " ") + "\n";
        }
        return "<figure>" + element("figcaption", title) + "<pre>" + html + "</pre></figure>";
    };
    const Figures& figures = check.figures;
    return "<div class=\"pages\">" + pane("The print", figures.page, figures.our_page) +
           pane(check.entry.driver + " --published", figures.our_page, figures.page) + "</div>\n" +
           element("p",
                   "Digits that differ are marked. A figure with none opposite it is quoted from "
                   "other work, and is not counted.",
                   "aside");
}

std::string code(const std::string& text) { return element("code", text); }

/// A reference run's results, which are kept as JSON, as "x = 1, 1; calls = 7".
std::string in_words(const std::string& json) {
    const Json results = json_or_null(json);
    std::vector<std::string> parts;
    for (const auto& [key, value] : results.items())
        parts.push_back(key + " = " + join(words_in(value), ", "));
    return join(parts, "; ");
}

std::string table_of_reference_runs(const EntryCheck& check) {
    TextRows rows{{"problem", "the listing gave", "our C++ gives"}};
    for (const Figure& figure : check.figures.figures) {
        if (figure.kind != FigureKind::reference) continue;
        const std::string ours =
            figure.outcome != Outcome::agrees
                ? element("span", "DIFFERS: " + in_words(figure.computed), "bad")
                : element("span",
                          figure.reason.empty() ? "the same, bit for bit"
                                                : "the same, " + figure.reason,
                          "good");
        rows.push_back({escape_markup(figure.name) + "<br>" + code(figure.command),
                        code(in_words(figure.expected)), ours});
    }
    return "<p>The printed ALGOL 60 was <a "
           "href=\"sources.html#the-restored-listings\">transcribed</a>, and mended only where it "
           "would "
           "not compile. GNU MARST 2.7, a compiler that owes nothing to our C++, ran it on these "
           "problems in "
           "double precision. Each command below poses the same problem to our driver.</p>\n" +
           table(rows, "figures");
}

std::string result_of(const Figure& figure) {
    if (figure.outcome == Outcome::differs) return "DIFFERS";
    if (figure.outcome == Outcome::known_miss) return "known miss";
    if (!figure.within || (figure.is_exact && figure.kind == FigureKind::published))
        return "agrees";
    return fmt::format("within {}", *figure.within);
}

std::string table_of(const EntryCheck& check, FigureKind kind) {
    TextRows rows{
        {"figure", kind == FigureKind::published ? "published" : "expected", "computed", "result"}};
    std::vector<std::string> reasons;
    std::string previous_command;
    for (const Figure& figure : check.figures.figures) {
        // The two pages show the published figures that are repeated.
        if (figure.kind != kind || (kind == FigureKind::published && figure.is_exact)) continue;
        std::string result = result_of(figure);
        if (!figure.reason.empty()) {
            const auto place = std::ranges::find(reasons, figure.reason) - reasons.begin();
            if (place == std::ssize(reasons)) reasons.push_back(figure.reason);
            result += fmt::format(" (note {})", place + 1);
        }
        const bool is_good = figure.outcome == Outcome::agrees && kind != FigureKind::published;
        const auto shown = [&](const std::string& number, const std::string& other) {
            return is_good ? code(number) : "<code>" + marked(number, other) + "</code>";
        };
        std::string name = escape_markup(figure.name);
        if (std::exchange(previous_command, figure.command) != figure.command &&
            !figure.command.empty())
            name += "<br>" + code(figure.command);
        rows.push_back({name, shown(figure.expected, figure.computed),
                        shown(figure.computed, figure.expected),
                        element("span", result, is_good ? "good" : "miss")});
    }
    if (rows.size() == 1)
        return element(
            "p",
            "Each of them is repeated to its last printed digit, as the two panes above show.");
    std::string notes;
    for (const std::string& reason : reasons) notes += element("li", reason);
    return (kind == FigureKind::published
                ? element("p", "These are the figures that are not repeated to their last digit.")
                : "") +
           table(rows, "figures") +
           (notes.empty() ? "" : "<ol class=\"notes\">" + notes + "</ol>\n");
}

}  // namespace

std::string verdict_badge(const EntryCheck& check) {
    if (!check.passed()) return element("span", check.standing(), "bad");
    if (check.count(FigureKind::published) == 0)
        return element("span",
                       check.standing() + (check.count(FigureKind::reference) > 0
                                               ? "; matches an ALGOL compiler"
                                               : "; matches known answers"),
                       "kind");
    const bool is_short =
        check.count(FigureKind::published, Outcome::known_miss) + check.count_near() > 0;
    return element("span", check.standing(), is_short ? "miss" : "good");
}

std::string figure_tables(const EntryCheck& check) {
    const Figures& figures = check.figures;
    std::string html =
        figures.page.empty()
            ? "<p>The <a href=\"glossary.html#the-print\">print</a> has no computed answer to "
              "compare with.</p>\n"
            : "<p>Beside <a href=\"glossary.html#the-print\">the print</a>, the result is: " +
                  escape_markup(check.standing()) + ".</p>\n";
    if (!figures.note.empty()) html += element("p", figures.note);
    if (!check.trouble.empty()) html += element("p", check.trouble, "bad");
    if (!figures.page.empty()) html += pages_of(check);
    for (const std::string& reading : check.figures.readings)
        html += element("p", "On another reading of the page, which is not counted. " + reading);
    for (const auto& [kind, meaning] :
         {std::pair{FigureKind::published, "Published figures, typed from the print"},
          std::pair{FigureKind::reference,
                    "Reference runs, of the printed ALGOL under GNU MARST 2.7"},
          std::pair{FigureKind::mathematical, "Mathematical figures, whose answers are known"}}) {
        if (check.count(kind) == 0) continue;
        html += fmt::format(
            "<details{}><summary>{}: {} of {} agree</summary>\n{}</details>\n",
            kind == FigureKind::published || !check.passed() ? " open" : "", meaning,
            check.count(kind, Outcome::agrees), check.count(kind),
            kind == FigureKind::reference ? table_of_reference_runs(check) : table_of(check, kind));
    }
    return html +
           fmt::format(
               "<p class=\"{}\">The driver's test answers {} our own saved copy of them, the "
               "<a href=\"glossary.html#golden-file\">golden file</a>. That is no comparison with "
               "the print.</p>\n",
               check.golden ? "aside" : "bad", check.golden ? "are unchanged from" : "DIFFER from");
}

}  // namespace cacm::drivers::study
