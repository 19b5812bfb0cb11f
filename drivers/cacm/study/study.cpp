#include "study.hpp"

#include "cacm/study/notation/export.hpp"
#include "cacm/study/notation/scanner.hpp"
#include "cacm/study/own_files/own_files.hpp"
#include "cacm/study/programs/program.hpp"
#include "cacm/study/site/markup.hpp"
#include "cacm/study/site/site.hpp"
#include "cacm/study/site/stepper.hpp"
#include "cacm/study/steps/show.hpp"
#include "common/cli/decode.hpp"
#include "common/cli/files.hpp"
#include "common/cli/text.hpp"
#include "terminal.hpp"

namespace cacm::drivers::study {
namespace {

constexpr IntegerOption<int> width_option{.name = "width",
                                          .help = "the columns to fill",
                                          .least = 30,
                                          .most = 1000,
                                          .when_absent = "the terminal's, or COLUMNS, or 160"};
constexpr Flag steps_option{
    .name = "steps",
    .help = "show a run, statement by statement; the words after -- are the driver's"};
constexpr IntegerOption<int> max_steps_option{.name = "max-steps",
                                              .help = "cut that run here",
                                              .least = 1,
                                              .most = 200'000,
                                              .fallback = default_max_steps};
constexpr TextOption html_option{.name = "html",
                                 .placeholder = "DIR",
                                 .help = "write a static site there instead",
                                 .kind = ValueKind::path};
constexpr TextOption export_option{.name = "export",
                                   .placeholder = "DIR",
                                   .help = "write the old text there as listings",
                                   .kind = ValueKind::path};
constexpr TextOption listings_option{
    .name = "listings",
    .placeholder = "DIR",
    .help = "your transcriptions: alg316.a60, halsys.pas and so on",
    .kind = ValueKind::path};
constexpr Flag check_option{.name = "check",
                            .help = "compare them with the C++, statement by statement"};
constexpr TextOption sources_option{.name = "sources",
                                    .placeholder = "DIR",
                                    .help = "another copy of algorithms/",
                                    .kind = ValueKind::path};

/// A listing's statement. A declaration has a match for each of its names, so a long one is spelled
/// out only the first time.
std::string spelled_once(const Statement& statement, std::set<const Statement*>& already_shown) {
    constexpr std::size_t longest_repeated = 200;  // In bytes: a few lines of a terminal.
    if (already_shown.contains(&statement)) return "(in the same declaration as above)";
    std::string text = spelled(statement.tokens);
    if (text.size() > longest_repeated) already_shown.insert(&statement);
    return text;
}

/// Shows a match that is not equal, and returns it for JSON.
Json show_difference(const Translation& translation, const Match& match,
                     std::set<const Statement*>& already_shown, Report& report) {
    const bool is_declared = match.outcome == Match::Outcome::declared;
    const std::string theirs =
        match.printed ? spelled_once(*match.printed, already_shown) : "(nothing)";
    const std::string ours = is_declared       ? "(a declared departure)"
                             : match.read_back ? spelled(match.read_back->tokens)
                                               : "(nothing)";
    const std::string listing =
        match.listing->name +
        (match.printed ? fmt::format(":{}", match.printed->tokens[0].line) : "");
    const std::string source = translation.files[match.file].source.name +
                               (match.line > 0 ? fmt::format(":{}", match.line) : "");
    report.print("{}{}\n{}\n", is_declared ? "Declared:" : "DIFFERS:",
                 match.name.empty() ? "" : " " + printable(match.name),
                 columns({{"  " + listing, theirs}, {"  " + source, ours}}));
    return Json{{"declared", is_declared}, {"name", match.name}, {"listing", listing},
                {"printed", theirs},       {"source", source},   {"read_back", ours}};
}

void check(const Material& material, bool are_named, Report& report) {
    std::vector<std::vector<std::string>> table{
        {"entry", "statements", "declared", "names", "differences", "listings"}};
    Json entries = Json::array();
    std::vector<std::string> failed;
    std::vector<std::string> unchecked;
    std::vector<std::string> left_out;
    for (const Entry& entry : material.entries) {
        const std::vector<Listing>& listings = material.listings_of(entry);
        if (listings.empty()) {
            if (are_named) refuse("--listings: there is no listing of {}", entry.driver);
            if (is_translation(entry)) unchecked.push_back(entry.driver);
            continue;
        }
        const Translation translation = read_translation(entry, material.library);
        const std::vector<Match> matches = compare(translation, listings);
        Json differences = Json::array();
        std::set<const Statement*> already_shown;
        for (const Match& match : matches) {
            if (match.outcome != Match::Outcome::equal)
                differences.push_back(show_difference(translation, match, already_shown, report));
        }
        std::vector<std::string> names;
        names.reserve(listings.size());
        for (const Listing& listing : listings) names.push_back(listing.name);
        const Tally sum = tally(matches);
        const std::vector<std::string> routines = uncompared(translation, matches);
        for (const std::string& routine : routines)
            left_out.push_back(routine + " of " + entry.driver);
        table.push_back({entry.driver, fmt::format("{}/{}", sum.equal, sum.printed),
                         std::to_string(sum.declared),
                         fmt::format("{}/{}", sum.names_equal, sum.names),
                         std::to_string(sum.differences), join(names, ", ")});
        entries.push_back(Json{{"driver", entry.driver},
                               {"listings", names},
                               {"printed", sum.printed},
                               {"equal", sum.equal},
                               {"declared", sum.declared},
                               {"names", sum.names},
                               {"names_equal", sum.names_equal},
                               {"not_compared", routines},
                               {"differences", std::move(differences)}});
        if (sum.differences > 0) failed.push_back(entry.driver);
    }
    if (entries.empty())
        refuse("--listings: no file there is named for an entry, like alg316.a60 or halsys.pas");
    report.write(columns(table, "lrrrrl"));
    const std::vector<std::string>& strays = material.listings.passed_over;
    if (!unchecked.empty())
        report.print("\nNot checked, with no listing: {}\n", join(unchecked, ", "));
    if (!left_out.empty())
        report.print("\nNot compared, as no listing has it: {}\n", join(left_out, ", "));
    if (!strays.empty())
        report.print("\nPassed over, as belonging to no entry: {}\n", join(strays, ", "));
    report.set_json("entries", std::move(entries));
    report.set("not_checked", unchecked);
    report.set("passed_over", strays);
    if (!failed.empty()) report.fail("the listings differ for " + join(failed, ", "));
}

void export_all(const Material& material, const Arguments& arguments, Report& report) {
    std::map<std::string, std::string> files;
    for (const Entry& entry : material.entries) {
        if (is_translation(entry))
            files.merge(export_listings(read_translation(entry, material.library), entry.driver,
                                        read_edition(arguments)));
        else if (arguments.has(entries_option))
            refuse("--export: {} is not a translation", entry.driver);
    }
    write_own_files(arguments.get(export_option), files);
    std::vector<std::string> names;
    names.reserve(files.size());
    for (const auto& [name, text] : files) names.push_back(name);
    report.print("Wrote {} listings into {}\n", files.size(),
                 printable(arguments.get(export_option)));
    report.set("files", names);
}

void export_programs(const Archive& archive, const Material& material, const Arguments& arguments,
                     Report& report) {
    const auto compiler = arguments.get(for_option);
    if (!arguments.passed_on().empty() && arguments.get_all(entries_option).size() != 1)
        refuse("options after -- need one entry");
    const std::filesystem::path folder = arguments.get(export_option);
    std::map<std::string, std::string> files;
    for (const Entry& entry : material.entries) {
        if (!arguments.has(entries_option) &&
            (!is_translation(entry) || language_of(entry) != language_of(compiler)))
            continue;
        if (!is_translation(entry)) refuse("--export: {} is not a translation", entry.driver);
        if (arguments.has(listings_option) && material.listings_of(entry).empty())
            refuse("--listings: there is no listing of {}", entry.driver);
        const auto [name, text] =
            make_program(archive, entry, material.library, material.listings_of(entry), compiler,
                         arguments.passed_on(), arguments.has(corrected_option));
        files[name] = text;
    }
    write_own_files(folder, files);
    std::vector<std::string> names;
    names.reserve(files.size());
    for (const auto& [name, text] : files) {
        names.push_back(name);
        report.print("Wrote {}\n", printable((folder / name).string()));
    }
    report.set("files", names);
}

std::string draw_entry(const Material& material, const Entry& entry, Edition edition,
                       const Terminal& terminal) {
    std::string text = draw_paragraph(entry.title, terminal);
    if (!is_translation(entry)) {
        const Source source = read_source(material.library, entry.driver + ".cpp");
        return text + draw_paragraph(why_no_listing(entry), terminal) + "\n" +
               draw_section(lay_out(source), std::nullopt, terminal);
    }
    const Translation translation = read_translation(entry, material.library);
    const std::vector<Listing>& listings = material.listings_of(entry);
    const std::string doi =
        entry.fact("DOI").empty() ? "" : ", https://doi.org/" + entry.fact("DOI");
    text += draw_paragraph(
        fmt::format("{} {} The original is in {}{}",
                    edition == Edition::printed ? "As printed." : "Corrected.",
                    about_left_pane(entry, !listings.empty()), entry.fact("Source"), doi),
        terminal);
    text += draw_paragraph(translation.files[0].source.departures, terminal);
    for (const Section& section : lay_out(translation, compare(translation, listings)))
        text += "\n" + draw_section(section, edition, terminal);
    return text;
}

/// The user's run, or with no words for the driver, the first that the site plays.
Request read_request(const Archive& archive, const Material& material, const Arguments& arguments) {
    arguments.refuse_if_given(
        {export_option, for_option, check_option, width_option, sources_option}, "with --steps");
    if (arguments.get_all(entries_option).size() != 1)
        refuse("--steps needs one entry, and then -- and its driver's options");
    const Entry& entry = material.entries[0];
    if (!is_translation(entry))
        refuse("--steps: {} is not a translation, so it has no printed statements", entry.driver);
    Request request{"Your run", arguments.passed_on(), std::nullopt};
    if (request.words.empty()) request = chosen_runs(archive, entry).at(0);
    request.max_steps = arguments.get(max_steps_option);
    if (arguments.has(json_option) && std::ranges::count(request.words, "--json") == 0)
        request.words.emplace_back("--json");
    return arguments.has(corrected_option)
               ? in_edition(request, language_of(entry), Edition::corrected)
               : request;
}

void step_through(const Archive& archive, Material material, const Arguments& arguments,
                  Report& report) {
    const Request request = read_request(archive, material, arguments);
    const Entry& entry = material.entries[0];
    const Record record =
        record_run(archive, entry, read_translation(entry, material.library), request);
    if (!arguments.has(html_option) || report.form() == Report::Form::json)
        show_steps(record, report);
    const bool had_bad_input =
        !record.is_cut && record.driver.status == static_cast<int>(Status::bad_input);
    if (!arguments.has(html_option) || had_bad_input) return show_ending(record, report);

    material.own_run = record;
    const std::filesystem::path folder = arguments.get(html_option);
    write_site(archive, material, folder, report);
    const OwnRunInPage place = place_in_page(record);
    const std::string link =
        "file://" +
        percent_encoded(absolute(folder / (entry.driver + ".html")).lexically_normal().string()) +
        place.link;
    report.print("The run is at {}\n", link);
    report.set("link", link);
    show_ending(record, report);
    if (place.steps == record.steps.size()) return;
    const std::string note =
        fmt::format("In the page the run is cut, after {} steps, for lack of room.", place.steps);
    report.print("\n{}\n", note);
    report.set("cut", true);
    report.set("note", note);
}

}  // namespace

Usage usage() {
    return {.program = "cacm study",
            .summary =
                "Shows the old notation beside the C++, and checks it against your own listings.",
            .example = "cacm study alg316",
            .options = {described_as(entries_option, "the entries",
                                     "all, with --check, --export or --html"),
                        described_as(corrected_option, "show the corrected edition"), width_option,
                        steps_option, max_steps_option, html_option, export_option, for_option,
                        listings_option,
                        described_as(encoding_option, "their encoding, such as UTF-16"),
                        check_option, sources_option},
            .passes_options_on = true};
}

void run(const Archive& archive, const Arguments& arguments, Report& report) {
    Material material{archive.select(arguments.get_all(entries_option)),
                      archive.data / "algorithms"};
    if (arguments.has(sources_option)) material.library = arguments.get(sources_option);
    if (!arguments.has(export_option)) arguments.refuse_if_given({for_option}, "without --export");
    const bool is_a_run = arguments.has(steps_option) ||
                          (arguments.has(html_option) && !arguments.passed_on().empty());
    if (!is_a_run && (arguments.has(max_steps_option) ||
                      (!arguments.passed_on().empty() && !arguments.has(for_option))))
        refuse(
            "--max-steps, and options after --, need --steps; the options may go with --html or "
            "--for too");
    if (arguments.has(listings_option) || arguments.has(check_option))
        material.listings = read_listings(arguments.get(listings_option), archive.entries,
                                          arguments.get_if_given(encoding_option).value_or(""));
    else arguments.refuse_if_given({encoding_option}, "without --listings");
    if (arguments.has(export_option) && !is_a_run) {
        arguments.refuse_if_given({html_option, check_option, width_option}, "with --export");
        if (arguments.has(for_option)) return export_programs(archive, material, arguments, report);
        arguments.refuse_if_given({listings_option}, "with --export, but for a whole program");
        return export_all(material, arguments, report);
    }

    if (is_a_run) return step_through(archive, material, arguments, report);
    if (arguments.has(html_option) || arguments.has(check_option)) {
        arguments.refuse_if_given({corrected_option, width_option}, "with --html or --check");
        if (arguments.has(html_option))
            write_site(archive, material, arguments.get(html_option), report);
        if (arguments.has(check_option)) check(material, arguments.has(entries_option), report);
        return;
    }
    if (!arguments.has(entries_option))
        refuse("name an entry, or give --html, --export or --check (see --help)");
    Terminal terminal = this_terminal();
    if (arguments.has(width_option)) terminal.width = arguments.get(width_option);
    if (report.form() == Report::Form::json) terminal.has_colour = false;
    report.keep_text();
    for (const Entry& entry : material.entries) {
        if (&entry != material.entries.data()) report.write("\n");
        report.write(draw_entry(material, entry, read_edition(arguments), terminal));
    }
}

}  // namespace cacm::drivers::study
