#include "rows.hpp"

#include <algorithm>
#include <set>

#include "cacm/study/notation/scanner.hpp"

namespace cacm::drivers::study {
namespace {

/// A statement, and the line of C++ beside which it goes.
struct Placed {
    int line;
    const Statement* statement;
};

std::vector<Placed> read_back_of(const std::vector<Routine>& routines, const std::string& name) {
    std::vector<Placed> placed;
    for (const Statement* each : in_source_order(routines, name))
        placed.push_back({each->tokens[0].line, each});
    return placed;
}

Row& row_at(Section& section, int line) {
    const auto after = std::partition_point(section.rows.begin() + 1, section.rows.end(),
                                            [&](const Row& row) { return row.line <= line; });
    return *(after - 1);
}

/// The rows of the lines from `first` to `last`. A line in `continued` joins the one above.
Section empty_rows(const Source& source, int first, int last, const std::set<int>& continued) {
    Section section{&source};
    std::set<std::string> explained;
    for (int line = first; line <= last; ++line) {
        const Tokens tokens = scan(source.lines[line - 1], Language::cpp, line);
        if (section.rows.empty() || !continued.contains(line)) {
            section.rows.push_back({line});
            section.rows.back().indent = tokens.empty() ? 0 : tokens[0].gap / 2;
        }
        section.rows.back().cpp.push_back(tokens);
        for (const Token& token : tokens) {
            if (token.kind == Token::Kind::string && source.errata.contains(token.text) &&
                explained.insert(token.text).second) {
                section.rows.back().erratum = token.text;
            }
        }
    }
    return section;
}

void fill(Section& section, Edition edition, const std::vector<Placed>& statements) {
    for (const auto& [line, statement] : statements) {
        Tokens& old = row_at(section, line).old[edition];
        const std::size_t start = old.size();
        old += statement->tokens;
        old[start].gap = start == 0 ? 0 : 1;
    }
}

Section lay_out_routine(const Translation& translation, std::size_t index, const std::string& name,
                        const std::vector<Match>& matches) {
    const TranslatedFile& file = translation.files[index];
    ByEdition<std::vector<Placed>> shown;
    std::set<int> continued;
    for (const Edition edition : both_editions) {
        shown[edition] = read_back_of(file.routines[edition], name);
        for (const auto& [line, statement] : shown[edition]) {
            for (int more = line + 1; more <= statement->tokens.back().line; ++more)
                continued.insert(more);
        }
    }
    int first = shown.printed.front().line;
    const int last = shown.printed.back().line;
    const auto belongs = [](const std::string& line) {
        return line.starts_with("template") ||
               (line.starts_with("// ") && line.find(':') != line.npos);
    };
    while (first > 1 && belongs(file.source.lines[first - 2])) continued.insert(first--);
    Section section = empty_rows(file.source, first, last, continued);
    for (const auto& [line, statement] : shown.corrected) {
        if (statement->role == Statement::Role::label)
            section.labels[statement->tokens[0].text] = row_at(section, line).line;
    }

    ByEdition<std::vector<Placed>> transcribed;
    for (const Match& match : matches) {
        if (match.file != index || match.line < first || match.line > last) continue;
        if (match.printed && match.name.empty())
            transcribed[match.listing->edition].push_back({match.line, match.printed});
        if (match.outcome == Match::Outcome::differs) row_at(section, match.line).differs = true;
    }
    const auto has_erratum = [](const Row& row) { return !row.erratum.empty(); };
    if (std::none_of(section.rows.begin(), section.rows.end(), has_erratum))
        transcribed.corrected = transcribed.printed;
    for (const Edition edition : both_editions)
        fill(section, edition,
             transcribed[edition].empty() ? shown[edition] : transcribed[edition]);
    return section;
}

}  // namespace

std::vector<Section> lay_out(const Translation& translation, const std::vector<Match>& matches) {
    std::vector<Section> sections;
    for (std::size_t file = 0; file < translation.files.size(); ++file) {
        for (const Routine& routine : translation.files[file].routines.printed) {
            if (routine.name == routine.outermost)
                sections.push_back(lay_out_routine(translation, file, routine.name, matches));
        }
    }
    return sections;
}

Section lay_out(const Source& source) {
    return empty_rows(source, 1, std::max(1, static_cast<int>(source.lines.size()) - 1), {});
}

}  // namespace cacm::drivers::study
