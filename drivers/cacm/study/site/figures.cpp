#include "figures.hpp"

#include <algorithm>
#include <cacm/arithmetic/decimal_text.hpp>

#include "common/program/text.hpp"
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

std::string table_of(const EntryCheck& check, FigureKind kind) {
    std::vector<std::vector<std::string>> rows{
        {"figure", kind == FigureKind::published ? "published" : "expected", "computed", "result"}};
    std::vector<std::string> reasons;
    for (const Figure& figure : check.figures.figures) {
        if (figure.kind != kind) continue;
        const bool agrees = figure.outcome == Outcome::agrees;
        std::string result = agrees                               ? "agrees"
                             : figure.outcome == Outcome::differs ? "DIFFERS"
                                                                  : "known miss";
        if (!figure.reason.empty()) {
            const auto place =
                std::find(reasons.begin(), reasons.end(), figure.reason) - reasons.begin();
            if (place == std::ssize(reasons)) reasons.push_back(figure.reason);
            result += fmt::format(" ({})", place + 1);
        }
        const bool is_exact = agrees && (figure.reason.empty() || kind != FigureKind::published);
        const auto shown = [&](const std::string& number, const std::string& other) {
            return "<code>" + (is_exact ? escape_markup(number) : marked(number, other)) +
                   "</code>";
        };
        rows.push_back({escape_markup(figure.name), shown(figure.expected, figure.computed),
                        shown(figure.computed, figure.expected),
                        element("span", result, agrees ? "good" : "miss")});
    }
    std::string notes;
    for (const std::string& reason : reasons) notes += element("li", reason);
    return table(rows, "figures") +
           (notes.empty() ? "" : "<ol class=\"notes\">" + notes + "</ol>\n");
}

}  // namespace

std::string verdict_badge(const EntryCheck& check) {
    if (!check.passed()) return element("span", "FAILED", "bad");
    const int misses = check.count(FigureKind::published, Outcome::known_miss);
    if (misses == 0) return element("span", "all agree", "good");
    return element("span", fmt::format("{} known miss{}", misses, misses == 1 ? "" : "es"), "miss");
}

std::string figure_tables(const EntryCheck& check) {
    std::string html =
        element("p", check.golden ? "The driver's output matches its golden file."
                                  : "The driver's output DIFFERS from its golden file.");
    if (!check.figures.note.empty()) html += element("p", check.figures.note);
    if (!check.trouble.empty()) html += element("p", check.trouble, "bad");
    for (const auto& [kind, meaning] :
         {std::pair{FigureKind::published, "Published figures, typed from the print"},
          std::pair{FigureKind::reference, "Reference runs, from an ALGOL compiler"},
          std::pair{FigureKind::mathematical, "Mathematical figures, whose answers are known"}}) {
        if (check.count(kind) == 0) continue;
        html += fmt::format("<details{}><summary>{}: {} of {} agree</summary>\n{}</details>\n",
                            kind == FigureKind::published || !check.passed() ? " open" : "",
                            meaning, check.count(kind, Outcome::agrees), check.count(kind),
                            table_of(check, kind));
    }
    return html;
}

}  // namespace cacm::drivers::study
