#include "site.hpp"

#include <algorithm>

#include "common/program/files.hpp"
#include "common/program/text.hpp"
#include "figures.hpp"
#include "markup.hpp"
#include "panes.hpp"
#include "pictures.hpp"

namespace cacm::drivers::study {
namespace {

constexpr std::string_view edition_switch = R"(<fieldset class="switch"><legend>Edition</legend>
<label><input type="radio" name="edition" value="printed" checked> as printed</label>
<label><input type="radio" name="edition" value="corrected"> corrected</label></fieldset>
)";

constexpr std::string_view introduction = R"(<header><h1>The cacm archive</h1>
<p class="lead">Numerical programs from 1961 to 1990, in C++ that you can run on your own problem.
A <b>translation</b> follows a printed listing statement for statement. A <b>reconstruction</b> fits
a published note about a listing that we do not hold. An <b>implementation</b> follows a method that
was given in words. The checks below were run when these pages were written.</p></header>
)";

/// The old notation beside the C++, or the C++ alone.
std::string code_of(const Material& material, const Entry& entry) {
    if (!is_translation(entry)) {
        std::string html = element("p", why_no_listing(entry));
        for (const std::string ending : {"hpp", "cpp"}) {
            const Source source = read_source(material.library, entry.driver + "." + ending);
            html += panes(lay_out(source), ending, "");
        }
        return html;
    }
    const Translation translation = read_translation(entry, material.library);
    const std::vector<Listing>& listings = material.listings_of(entry);
    const std::vector<Match> matches = compare(translation, listings);
    std::string about = about_left_pane(entry, !listings.empty());
    if (const Tally sum = tally(matches); !listings.empty()) {
        about += fmt::format(
            " Of its {} statements and labels, {} equal ours and {} are declared "
            "departures. Differences: {}.",
            sum.printed, sum.equal, sum.declared, sum.differences);
    }
    std::string html;
    std::string departures;
    int count = 0;
    bool has_errata = false;
    for (const Section& section : lay_out(translation, matches)) {
        html += panes(section, fmt::format("r{}", ++count), entry.fact("Language"));
        has_errata |= std::any_of(section.rows.begin(), section.rows.end(),
                                  [](const Row& row) { return !row.erratum.empty(); });
    }
    for (const TranslatedFile& file : translation.files)
        departures += element("p", file.source.departures, "aside");
    return element("p", about) + departures + std::string(has_errata ? edition_switch : "") + html;
}

/// The first block of shell commands in a certification.
std::string command_of(const Entry& entry) {
    const std::string& text = entry.certification;
    const std::size_t from = text.find("```sh\n");
    if (from == std::string::npos) return "build/bin/" + entry.driver;
    return text.substr(from + 6, text.find("\n```", from) - from - 6);
}

std::string entry_page(const Archive& archive, const Material& material, const EntryCheck& check) {
    const Entry& entry = check.entry;
    std::string navigation = link("index.html", "All entries");
    std::string sections;
    const auto add = [&](std::string_view id, std::string_view heading, const std::string& html) {
        if (html.empty()) return;
        navigation += link(fmt::format("#{}", id), heading);
        sections +=
            fmt::format("<section id=\"{}\">{}\n{}</section>\n", id, element("h2", heading), html);
    };
    const std::size_t first_section =
        std::min(entry.certification.find("\n## "), entry.certification.size());
    add("code", is_translation(entry) ? "Side by side" : "The code", code_of(material, entry));
    add("run", "A real run", picture_of(archive, entry));
    add("figures", "Figures", figure_tables(check));
    add("certification", "Certification", from_markdown(entry.certification.substr(first_section)));

    const std::string doi = entry.fact("DOI");
    return page(
        entry.title,
        fmt::format(
            "<nav>{}</nav>\n<header>{}\n<p class=\"lead\">{}, {}. {}</p>\n"
            "<p>{} {}</p>\n<p>The original: {}{}</p>\n"
            "<div class=\"command\"><pre>{}</pre><button type=\"button\">Copy</button></div>"
            "</header>\n{}",
            navigation, element("h1", entry.title), escape_markup(entry.fact("Author")),
            escape_markup(entry.fact("Year")), escape_markup(entry.fact("Purpose") + "."),
            element("span", entry.fact("Kind"), "kind"), verdict_badge(check),
            escape_markup(entry.fact("Source")),
            doi.empty() ? "" : ", " + link("https://doi.org/" + doi, "doi:" + doi),
            escape_markup(command_of(entry)), sections));
}

std::string index_page(const std::vector<EntryCheck>& checks) {
    std::vector<std::vector<std::string>> entries{
        {"entry", "purpose", "author", "year", "kind", "check"}};
    std::vector<std::vector<std::string>> advice{{"if you have", "use"}};
    for (const EntryCheck& check : checks) {
        const Entry& entry = check.entry;
        const std::string name = link(entry.driver + ".html", entry.driver);
        entries.push_back({name});
        for (const char* fact : {"Purpose", "Author", "Year", "Kind"})
            entries.back().push_back(escape_markup(entry.fact(fact)));
        entries.back().push_back(verdict_badge(check));
        if (!entry.fact("Use it for").empty())
            advice.push_back({escape_markup(entry.fact("Use it for")), name});
    }
    return page("The cacm archive", std::string(introduction) +
                                        element("h2", "Which one do I use?") +
                                        table(advice, "advice") + element("h2", "The entries") +
                                        table(entries, "entries"));
}

}  // namespace

void write_site(const Archive& archive, const Material& material,
                const std::filesystem::path& folder, Report& report) {
    const std::vector<EntryCheck> checks =
        check_entries(archive, material.entries, archive.data / "expected_output");
    // Every page is made before any is written, so a fault in one leaves the old site whole.
    std::map<std::string, std::string> files{{"index.html", index_page(checks)}};
    for (const char* asset : {"study.css", "study.js"})
        files[asset] = read_file((archive.data / "assets" / asset).string());
    std::vector<std::string> failed;
    for (const EntryCheck& check : checks) {
        files[check.entry.driver + ".html"] = entry_page(archive, material, check);
        if (!check.passed()) failed.push_back(check.entry.driver);
    }
    write_folder(folder, files);
    const std::string index = absolute(folder / "index.html").lexically_normal().string();
    report.print("The site is at file://{}\n", printable(index));
    report.set("index", index);
    if (!failed.empty())
        report.fail("the pages show that the check failed for " + join(failed, ", "));
}

}  // namespace cacm::drivers::study
