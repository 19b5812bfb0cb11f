#include "comparison.hpp"

#include <algorithm>
#include <set>

#include "cacm/alignment.hpp"
#include "common/cli/bad_input.hpp"
#include "common/cli/decode.hpp"
#include "common/cli/files.hpp"
#include "common/cli/limits.hpp"
#include "common/cli/text.hpp"
#include "declarations.hpp"
#include "scanner.hpp"
#include "typed_listing.hpp"

namespace cacm::drivers::study {
namespace {

namespace fs = std::filesystem;
using Outcome = Match::Outcome;

Listing read_listing(const fs::path& path, Language language, const std::string& encoding) {
    const std::string name = printable(path.filename().string());
    if (!is_regular_file(path)) refuse("{} is not a file", name);
    if (file_size(path) > limits::listing_bytes)
        refuse("{} is larger than the limit of {} bytes", name, limits::listing_bytes);
    const bool is_remark = lower_case(path.stem().string()).ends_with("-remark");
    std::string text = decode(read_file(path.string()), encoding, name);
    for (const char* line_end : {"\r\n", "\r"}) text = replace_all(text, line_end, "\n");
    const Tokens tokens = scan_listing(replace_all(text, "\u00A0", " "), language);
    for (const Token& token : without_comments(tokens)) {
        if (has_stray_byte(token.shown))
            refuse("{}, line {}: a sign cannot be read{}", name, token.line, encoding_advice);
    }
    return {name, is_remark ? Edition::corrected : Edition::printed,
            split_routines(tokens, language), without_comments(tokens)};
}

std::vector<std::string> keys_of(const Routine& routine) {
    std::vector<std::string> keys;
    keys.reserve(routine.statements.size());
    for (const Statement& statement : routine.statements) keys.push_back(statement.key);
    return keys;
}

void compare_routines(const Listing& listing, const Routine& printed, const Routine& ours,
                      std::size_t file, std::vector<Match>& matches) {
    int line = ours.statements.empty() ? 0 : ours.statements[0].tokens[0].line;
    const std::vector<Pairing> pairs = align(keys_of(printed), keys_of(ours));
    for (std::size_t i = 0; i < pairs.size(); ++i) {
        const auto& [left, right] = pairs[i];
        const Statement* theirs = left ? &printed.statements[*left] : nullptr;
        const Statement* mine = right ? &ours.statements[*right] : nullptr;
        // The alignment gives a changed statement as two unpaired ones. They are shown together.
        const bool is_changed = !mine && theirs->is_compared() && i + 1 < pairs.size() &&
                                !pairs[i + 1].left &&
                                ours.statements[*pairs[i + 1].right].is_compared();
        if (is_changed) mine = &ours.statements[*pairs[++i].right];
        if (mine) line = mine->tokens[0].line;
        Outcome outcome = Outcome::equal;
        if ((mine ? mine : theirs)->is_compared() && !(left && right)) outcome = Outcome::differs;
        else if (mine && mine->is_compared() && mine->tokens[0].departs)
            outcome = Outcome::declared;
        matches.push_back({outcome, &listing, theirs, mine, file, line});
    }
}

void compare_declarations(const Listing& listing, const Routine& printed, const Routine& ours,
                          Language language, std::size_t file, std::vector<Match>& matches) {
    std::vector<Declared> unmatched = declared_in(printed, language);
    for (const Declared& mine : declared_in(ours, language)) {
        const Token& first = mine.statement->tokens[0];
        Match match{Outcome::differs, &listing,  nullptr, mine.statement, file,
                    first.line,       mine.shown};
        if (const auto theirs = std::ranges::find(unmatched, mine.name, &Declared::name);
            theirs != unmatched.end()) {
            if (theirs->meaning == mine.meaning || first.departs) match.outcome = Outcome::equal;
            match.printed = theirs->statement;
            unmatched.erase(theirs);
        }
        matches.push_back(match);
    }
    const int line = ours.statements.empty() ? 0 : ours.statements[0].tokens[0].line;
    for (const Declared& theirs : unmatched)
        matches.push_back(
            {Outcome::differs, &listing, theirs.statement, nullptr, file, line, theirs.shown});
}

/// A listing may leave out a procedure whose body is left to the user. If it has it, the headings
/// must agree.
void compare_empty_procedure(const Listing& listing, const Routine& ours, Language language,
                             std::size_t file, std::vector<Match>& matches) {
    for (const Routine& theirs : listing.routines) {
        if (!theirs.is_empty() || theirs.name != ours.name) continue;
        compare_declarations(listing, theirs, ours, language, file, matches);
        compare_routines(listing, theirs, ours, file, matches);
    }
}

/// ALGOL tells B from b, and Algorithm 45 has both. So the case of the names cannot be made up.
void refuse_names_in_capitals(const Translation& translation, const Listing& listing) {
    const auto has_small_letter = [](const Token& token) {
        return token.kind == Token::Kind::name && upper_case(token.text) != token.text;
    };
    const auto is_name = [](const Token& token) { return token.kind == Token::Kind::name; };
    const Routine& ours = translation.files[0].routines.printed[0];
    if (translation.language == Language::algol && std::ranges::any_of(listing.tokens, is_name) &&
        std::ranges::none_of(listing.tokens, has_small_letter) &&
        std::ranges::any_of(ours.statements, [&](const Statement& each) {
            return std::ranges::any_of(each.tokens, has_small_letter);
        }))
        refuse(
            "{} has all its names in capitals; type them in the case that the print has, since "
            "ALGOL tells B from b",
            listing.name);
}

std::vector<Match> compare_listing(const Translation& translation, const Listing& listing,
                                   Wording wording) {
    std::vector<Match> matches;
    static const Routine nothing;
    std::multimap<std::string, const Routine*> unmatched;
    for (const Routine& routine : listing.routines) {
        if (!routine.is_empty()) unmatched.emplace(routine.name, &routine);
    }
    // An ALGOL file may hold only some of an entry's procedures, but it must hold one.
    std::set<std::string> expected;
    const std::vector<Routine>& own = translation.files[0].routines[listing.edition];
    for (const Routine& routine : own) {
        if (!routine.is_empty() && unmatched.contains(routine.name))
            expected.insert(routine.outermost);
    }
    if (expected.empty()) expected.insert(own[0].name);

    for (std::size_t file = 0; file < translation.files.size(); ++file) {
        for (const Routine& ours : translation.files[file].in(listing.edition, wording)) {
            if (translation.language == Language::algol && !expected.contains(ours.outermost))
                continue;
            if (ours.is_empty() && ours.name != ours.outermost) {
                compare_empty_procedure(listing, ours, translation.language, file, matches);
                continue;
            }
            const auto printed = unmatched.extract(ours.name);
            const Routine& theirs = printed ? *printed.mapped() : nothing;
            compare_declarations(listing, theirs, ours, translation.language, file, matches);
            compare_routines(listing, theirs, ours, file, matches);
        }
    }
    for (const auto& [name, routine] : unmatched)
        compare_routines(listing, *routine, nothing, 0, matches);
    return matches;
}

}  // namespace

Listings read_listings(const fs::path& folder, const std::vector<Entry>& entries,
                       const std::string& encoding) {
    if (!is_directory(folder)) refuse("--listings: {} is not a folder", printable(folder.string()));
    Listings listings;
    for (const fs::path& path : std::set<fs::path>(fs::directory_iterator(folder), {})) {
        const std::string driver = split(lower_case(path.stem().string()), '-').front();
        const auto entry = std::find_if(entries.begin(), entries.end(), [&](const Entry& each) {
            return each.driver == driver && is_translation(each);
        });
        const std::string ending = lower_case(path.extension().string());
        if (entry != entries.end() &&
            ending == (language_of(*entry) == Language::pascal ? ".pas" : ".a60")) {
            listings.by_entry[driver].push_back(read_listing(path, language_of(*entry), encoding));
        } else {
            listings.passed_over.push_back(printable(path.filename().string()));
        }
    }
    return listings;
}

std::vector<Match> compare(const Translation& translation, const std::vector<Listing>& listings) {
    std::vector<Match> matches;
    for (const Listing& listing : listings) {
        refuse_names_in_capitals(translation, listing);
        std::vector<Match> found = compare_listing(translation, listing, Wording::printed);
        if (tally(found).differences > 0) {
            std::vector<Match> legal = compare_listing(translation, listing, Wording::legal);
            if (tally(legal).differences == 0) found = std::move(legal);
        }
        matches.insert(matches.end(), found.begin(), found.end());
    }
    return matches;
}

std::vector<std::string> uncompared(const Translation& translation,
                                    const std::vector<Match>& matches) {
    std::vector<std::string> names;
    for (const Routine& routine : translation.files[0].routines.printed) {
        const auto is_its_heading = [&](const Match& match) {
            return match.file == 0 && match.line == routine.statements[0].tokens[0].line;
        };
        if (routine.name == routine.outermost && std::ranges::none_of(matches, is_its_heading))
            names.push_back(routine.name);
    }
    return names;
}

Tally tally(const std::vector<Match>& matches) {
    Tally sum;
    for (const Match& match : matches) {
        if (match.outcome == Outcome::differs) ++sum.differences;
        if (match.printed != nullptr && !match.name.empty()) {
            ++sum.names;
            if (match.outcome == Outcome::equal) ++sum.names_equal;
        }
        if (match.printed == nullptr || !match.printed->is_counted()) continue;
        ++sum.printed;
        if (match.outcome == Outcome::equal) ++sum.equal;
        if (match.outcome == Outcome::declared) ++sum.declared;
    }
    return sum;
}

}  // namespace cacm::drivers::study
