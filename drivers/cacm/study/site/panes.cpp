#include "panes.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "cacm/study/notation/scanner.hpp"
#include "common/cli/text.hpp"
#include "editions.hpp"
#include "markup.hpp"

namespace cacm::drivers::study {
namespace {

using Kind = Token::Kind;
using Meanings = std::map<std::string, std::string>;

class Panes {
public:
    Panes(const Section& section, const std::string& id, const Meanings& meanings,
          bool has_editions)
        : section_(section), id_(id), meanings_(meanings) {
        for (const Edition edition : both_editions) {
            if (has_editions) hidden_[edition] = tokens_not_in(edition, section);
        }
    }

    std::string row(const Row& row, bool has_old) const {
        std::string classes = "row";
        if (row.is_idle(Edition::printed)) classes += " only-corrected";
        if (row.is_idle(Edition::corrected)) classes += " only-printed";
        if (row.differs) classes += " differs";
        for (const Edition edition : both_editions) {
            const auto is_gone = [&](const Tokens& line) {
                return !line.empty() && hidden_[edition].contains(line.data()) &&
                       std::ranges::all_of(line, [&](const Token& token) {
                           return token.kind == Kind::comment || hidden_[edition].contains(&token);
                       });
            };
            if (row.is_idle(edition) ||
                (row.old[edition].empty() && std::ranges::all_of(row.cpp, is_gone)))
                classes += " " + class_for_absence(edition);
        }
        // What is left of a choice that runs over several lines goes on one.
        if (row.cpp.size() > 1 && std::ranges::any_of(row.cpp[0], [&](const Token& token) {
                return hidden_.printed.contains(&token);
            }))
            classes += " choice";
        std::string lines;
        for (const Tokens& line : row.cpp) {
            const int indent = line.empty() ? 0 : line[0].gap;
            lines += fmt::format(R"(<div style="--indent:{}">{}</div>)", indent, text(line, false));
        }
        return erratum(row) +
               fmt::format(
                   R"(<div class="{}" id="{}-{}" tabindex="-1">{}<span class="number">{}</span>)"
                   "<div class=\"cpp\">{}</div></div>\n",
                   classes, id_, row.line, has_old ? old_cell(row) : "", row.line, lines);
    }

private:
    static std::string class_for_absence(Edition edition) {
        return edition == Edition::printed ? "not-printed" : "not-corrected";
    }

    std::string marked_if_absent(const Token& token, std::string html) const {
        for (const Edition edition : both_editions) {
            if (hidden_[edition].contains(&token))
                html =
                    fmt::format(R"(<span class="{}">{}</span>)", class_for_absence(edition), html);
        }
        return html;
    }

    std::string erratum(const Row& row) const {
        if (row.erratum.empty()) return "";
        return fmt::format(R"(<p class="erratum">{} <span class="printed">(not applied)</span>)"
                           "<span class=\"corrected\">(applied)</span> {}</p>\n",
                           element("b", "Erratum " + row.erratum),
                           escape_markup(section_.source->errata.at(row.erratum)));
    }

    std::string old_cell(const Row& row) const {
        std::string html = text(row.old.printed, true);
        if (spelled(row.old.printed) != spelled(row.old.corrected)) {
            html =
                fmt::format(R"(<span class="printed">{}</span><span class="corrected">{}</span>)",
                            html, text(row.old.corrected, true));
        }
        return fmt::format(R"(<div class="old" style="--indent:{}">{}</div>)", row.indent, html);
    }

    std::string text(const Tokens& tokens, bool is_old) const {
        std::string html;
        bool is_in_record = false;
        for (std::size_t i = 0; i < tokens.size(); ++i) {
            const Token& token = tokens[i];
            const std::string gap(i == 0 ? 0 : token.kind == Kind::comment ? 2 : token.gap, ' ');
            is_in_record = token.shown == "RECORD" || (is_in_record && token.shown != "END");
            const std::string name = token.text.substr(0, token.text.find_last_not_of('_') + 1);
            const auto label = section_.labels.find(name);
            std::string part = styled(token, is_old);
            const bool is_label = token.kind == Kind::name && label != section_.labels.end();
            const bool is_jump = is_label && !(i + 1 < tokens.size() && tokens[i + 1].is(":"));
            if (is_jump)
                part = fmt::format(R"(<a class="jump" href="#{}-{}">{}</a>)", id_, label->second,
                                   escape_markup(token.shown));
            else if (is_label) part = element("span", token.shown, "label");
            const bool is_field =
                i > 0 && (tokens[i - 1].is(".") || (is_in_record && !tokens[i - 1].is(":")));
            const std::string key = is_field ? "." + name : name;
            if (token.kind == Kind::name && meanings_.contains(key)) {
                part = fmt::format(R"(<span data-meaning="{}"{}>{}</span>)",
                                   escape_markup(meanings_.at(key)),
                                   is_jump ? "" : R"( tabindex="-1")", part);
            }
            html += marked_if_absent(token, gap + part);
        }
        return html;
    }

    static std::string styled(const Token& token, bool is_old) {
        if (token.kind == Kind::keyword) return element("b", token.shown);
        if (token.kind == Kind::comment) return element("span", token.shown, "comment");
        if (token.kind == Kind::name && is_old) return element("var", token.shown);
        return escape_markup(token.shown);
    }

    const Section& section_;
    const std::string& id_;
    const Meanings& meanings_;
    ByEdition<std::set<const Token*>> hidden_;
};

}  // namespace

std::string panes(const Section& section, const std::string& id, const std::string& language,
                  const Meanings& meanings) {
    const bool has_old = !language.empty();
    std::string rows;
    const Panes writer(section, id, meanings, has_old);
    for (const Row& row : section.rows) rows += writer.row(row, has_old);
    return fmt::format(
        "<div class=\"panes {}\" data-file=\"{}\">\n<div class=\"heads\">{}{}</div>\n{}</div>\n",
        !has_old                  ? "alone"
        : language == "Pascal-SC" ? "pascal"
                                  : "algol",
        escape_markup(section.source->name), has_old ? element("span", language) : "",
        element("span", "C++, " + section.source->name), rows);
}

}  // namespace cacm::drivers::study
