#include "site.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

#include <algorithm>

#include "cacm/study/explanation.hpp"
#include "cacm/study/own_files/own_files.hpp"
#include "common/cli/files.hpp"
#include "common/cli/text.hpp"
#include "figures.hpp"
#include "links.hpp"
#include "markup.hpp"
#include "panes.hpp"
#include "pictures.hpp"
#include "stepper.hpp"

namespace cacm::drivers::study {
namespace {

constexpr std::string_view introduction = R"(<header><h1>The cacm archive</h1>
<p class="lead">Numerical programs from 1961 to 1990, in C++ that you can run on your own problem.
A <b>translation</b> follows a printed listing statement for statement. A <b>reconstruction</b> fits
a published note about a listing that we have not seen. An <b>implementation</b> follows a method that
was given in words.</p>
<p>Each translation's page explains the method, and plays a real run statement by statement. One short
page has all the <a href="algol.html">ALGOL 60</a> that you will meet, and one the
<a href="pascal-sc.html">Pascal-SC</a>. Printing an entry's page gives a handout. If you have a problem
to solve, see <a href="#which">Which one do I use?</a></p>
<p>The last column compares our output with the figures in the original paper, which we call
<a href="glossary.html#the-print">the print</a>. A <a href="glossary.html#known-miss">known miss</a> is a
figure that we do not repeat. Where an old machine's arithmetic is not documented, we
<a href="glossary.html#fitted-model">chose a model of it that matches</a>, so that agreement proves
little. These checks were run when the pages were written. The <a href="glossary.html">glossary</a> has
our other terms.</p></header>
)";

/// The pages of the manual that the site has too.
const std::vector<std::string> manual_pages{
    "glossary", "algol",   "pascal-sc", "arithmetics",    "sources",
    "checking", "study",   "library",   "command-line",   "judging",
    "solving",  "fitting", "tables",    "own-translation"};

/// A page before its links are resolved.
struct PageDraft {
    std::string title, html;
};

/// The page that introduces each language.
const std::map<std::string, std::string> primers{{"ALGOL 60", "algol"}, {"Pascal-SC", "pascal-sc"}};

std::string primer_title(const std::string& language) {
    return "The " + language + " that you will meet";
}

std::string manual_page(const Archive& archive, const std::string& name) {
    return read_file(archive.data / "docs" / (name + ".md"));
}

/// The report prints the operator ** only with SYSTEST, though erratum H-1 changes HALSYS too. This
/// gives the panes of the routines there that have an erratum.
std::string borrowed_operators(const Archive& archive, const Material& material, const Entry& entry,
                               const std::map<std::string, std::string>& meanings) {
    const Translation lender = read_translation(archive.select({"systest"})[0], material.library);
    std::string html = element("p",
                               "The report prints this operator with SYSTEST. This program calls "
                               "it for every power, but a run does not step into it.",
                               "aside");
    for (const Section& section : lay_out(lender, {})) {
        if (std::ranges::any_of(section.rows, [](const Row& row) { return !row.erratum.empty(); }))
            html += panes(section, "borrowed", entry.fact("Language"), meanings);
    }
    return html;
}

/// The old notation beside the C++, or the C++ alone.
std::string code_of(const Archive& archive, const Material& material, const Entry& entry,
                    const Explanation& explanation, const std::string& old_page) {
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
    const bool has_errata = !explanation.numbers_of_errata.empty();
    // The types and functions of Pascal-SC mean the same in every routine.
    std::map<std::string, std::string> shared, own = explanation.meanings;
    if (translation.language == Language::pascal)
        shared = meanings_in(manual_page(archive, "pascal-sc"));
    own.insert(shared.begin(), shared.end());
    bool shows_an_erratum = false;
    for (const Section& section : lay_out(translation, matches)) {
        const bool is_own = section.source == &translation.files[0].source;
        html += panes(section, fmt::format("r{}", ++count), entry.fact("Language"),
                      is_own ? own : shared);
        for (const Row& row : section.rows)
            shows_an_erratum = shows_an_erratum || !row.erratum.empty();
    }
    if (has_errata && !shows_an_erratum)
        html += borrowed_operators(archive, material, entry, shared);
    for (const TranslatedFile& file : translation.files)
        departures += element("p", file.source.departures, "aside");
    const std::string runs =
        recorded_runs(archive, material, entry, translation, has_errata, old_page);
    std::string help = "Point at a name, or tap it, for its meaning.";
    if (!runs.empty())
        help +=
            " Forward and Back, or the arrow keys, step through a run of the compiled C++. The "
            "other "
            "buttons jump further: each has its key underlined, and Backspace undoes the jump. S "
            "switches the edition. The margin counts how often each statement ran in all.";
    return fmt::format(
        "{}{}<div class=\"stepper\" tabindex=\"-1\">{}<div class=\"code\">{}</div></div>\n{}",
        element("p", about) + element("p", help, "help"), departures,
        controls(has_errata, !runs.empty()), html, runs);
}

std::string idea_of(const Entry& entry, const Explanation& explanation) {
    std::string html = from_markdown(explanation.idea);
    if (const std::string language = entry.fact("Language"); primers.contains(language))
        html += "<p class=\"help\">" +
                link(primers.at(language) + ".html", primer_title(language)) + "</p>\n";
    if (explanation.tables.empty()) return html;
    return html + "<details><summary>Its names and labels</summary>\n" +
           from_markdown(explanation.tables) + "</details>\n";
}

/// The first block of shell commands in a certification.
std::string command_of(const Entry& entry) {
    const std::string& text = entry.certification;
    const std::size_t from = text.find("```sh\n");
    if (from == std::string::npos) return "build/bin/" + entry.driver;
    return text.substr(from + 6, text.find("\n```", from) - from - 6);
}

/// The rest of the citation, from the table at the head of the certification.
std::string citation_of(const Entry& entry) {
    std::string items;
    for (const std::string fact : {"Printed title", "Class", "Received", "Our copy"})
        items += element("li", fact + ": " + entry.fact(fact));
    return "<h3>Citation</h3>\n<ul>" + items + "</ul>\n";
}

PageDraft entry_page(const Archive& archive, const Material& material, const EntryCheck& check,
                     const std::string& old_page) {
    const Entry& entry = check.entry;
    std::string navigation = links_to_the_guides();
    std::string sections;
    const auto add = [&](std::string_view id, std::string_view heading, const std::string& html) {
        if (html.empty()) return;
        navigation += link(fmt::format("#{}", id), heading);
        sections +=
            fmt::format("<section id=\"{}\">{}\n{}</section>\n", id, element("h2", heading), html);
    };
    const Explanation explanation = explanation_of(entry);
    add("setting", "Setting", from_markdown(explanation.setting));
    add("idea", "How it works", idea_of(entry, explanation));
    add("code", is_translation(entry) ? "Side by side" : "The code",
        code_of(archive, material, entry, explanation, old_page));
    add("errata", "Errata", from_markdown(explanation.errata));
    add("run", "A picture of a run", picture_of(archive, entry));
    add("in-your-own-program", "In your own program", from_markdown(explanation.own_program));
    add("figures", "Figures", figure_tables(check));
    add("certification", "Certification", citation_of(entry) + from_markdown(explanation.rest));

    const std::string doi = entry.fact("DOI");
    return {entry.title,
            fmt::format(
                "<nav>{}</nav>\n<header>{}\n<p class=\"lead\">{}, {}. {}</p>\n"
                "<p>{} {}</p>\n<p>The original: {}{}</p>\n"
                "<div class=\"command\"><pre>{}</pre><button type=\"button\">Copy</button></div>"
                "{}</header>\n{}",
                navigation, element("h1", entry.title), escape_markup(entry.fact("Author")),
                escape_markup(entry.fact("Year")), escape_markup(entry.fact("Purpose") + "."),
                element("span", entry.fact("Kind"), "kind"), verdict_badge(check),
                escape_markup(entry.fact("Source")),
                doi.empty() ? "" : ", " + link("https://doi.org/" + doi, "doi:" + doi),
                escape_markup(command_of(entry)), related_entries(archive, entry), sections)};
}

/// The heading under which the index lists an entry, after its place among them.
std::pair<int, std::string> group_of(const Entry& entry) {
    const std::string source = entry.fact("Source");
    const auto names = [&](const char* words) { return source.find(words) != std::string::npos; };
    if (names("November 1967"))
        return {0, "Algorithms 314 to 317: Communications of the ACM, November 1967"};
    if (names("Report 2481")) return {1, "The Halley programs: Cuyt and Rall's report, 1983"};
    if (names("September 1963")) return {2, "Communications of the ACM, September 1963"};
    return {3, entry.fact("Author") + ", " + entry.fact("Year")};
}

PageDraft index_page(const std::vector<EntryCheck>& checks) {
    using Rows = std::vector<std::vector<std::string>>;
    std::map<std::pair<int, std::string>, Rows> groups;
    Rows advice{{"if you have", "use"}};
    for (const EntryCheck& check : checks) {
        const Entry& entry = check.entry;
        const std::string name = link(entry.driver + ".html", entry.driver);
        Rows& rows = groups[group_of(entry)];
        if (rows.empty()) rows.push_back({"entry", "purpose", "author", "year", "kind", "check"});
        rows.push_back({name});
        for (const char* fact : {"Purpose", "Author", "Year", "Kind"})
            rows.back().push_back(escape_markup(entry.fact(fact)));
        rows.back().push_back(verdict_badge(check));
        if (!entry.fact("Use it for").empty())
            advice.push_back({escape_markup(entry.fact("Use it for")), name});
    }
    std::string html(introduction);
    for (const auto& [group, rows] : groups)
        html += element("h2", group.second) + table(rows, "entries");
    return {"The cacm archive",
            html + "<h2 id=\"which\">Which one do I use?</h2>" + table(advice, "advice") +
                "<p>If you have no start, <a href=\"solving.html\">cacm solve</a> and <a "
                "href=\"fitting.html\">cacm fit</a> use these together.</p>\n"};
}

PageDraft page_of_manual(const std::string& markdown) {
    return {markdown.substr(2, markdown.find('\n') - 2),  // After the "# " of its first line.
            "<nav>" + links_to_the_guides() + "</nav>\n<article>" + from_markdown(markdown) +
                "</article>\n"};
}

/// Whether the folder has this release's styles and scripts.
bool is_up_to_date(const std::filesystem::path& folder,
                   const std::map<std::string, std::string>& assets) {
    return std::ranges::all_of(assets, [&](const auto& asset) {
        return read_own_file(folder / asset.first) == asset.second;
    });
}

bool has_page_of(const std::filesystem::path& folder, const Entry& entry) {
    const std::filesystem::path page = folder / (entry.driver + ".html");
    std::error_code absent;
    return is_regular_file(page, absent) && read_file(page).find("study.css") != std::string::npos;
}

/// Makes any other command that writes into the folder wait, so that neither loses the other's run.
class FolderLock {
public:
    explicit FolderLock(const std::filesystem::path& folder)
        : descriptor_(open(folder.c_str(), O_RDONLY | O_CLOEXEC)) {
        flock(descriptor_, LOCK_EX);  // Where the file system has no locks, there is no waiting.
    }
    FolderLock(const FolderLock&) = delete;
    FolderLock& operator=(const FolderLock&) = delete;
    ~FolderLock() { close(descriptor_); }

private:
    int descriptor_;
};

}  // namespace

void write_site(const Archive& archive, const Material& material,
                const std::filesystem::path& folder, Report& report) {
    make_folder(folder);
    const FolderLock lock(folder);
    // Every page is made before any is written, so a fault in one leaves the old site whole.
    std::map<std::string, std::string> files;
    for (const auto& asset : std::filesystem::directory_iterator(archive.data / "assets"))
        files[asset.path().filename()] = with_checksum("/*", " */\n" + read_file(asset.path()));
    const bool is_current = is_up_to_date(folder, files);
    // To add a run to a site that has its entry, only that one page need be written.
    const bool is_addition =
        material.own_run && is_current &&
        read_own_file(folder / "index.html").find('"' + material.entries[0].driver + ".html\"") !=
            std::string::npos;
    if (is_addition) files.clear();

    // The pages of another release are written again, since they would not work with our scripts.
    std::vector<Entry> entries;  // The index lists them all, and each is checked for it.
    std::set<std::string> rewritten;
    std::set<std::string> pages{"index.html"};
    for (const std::string& name : manual_pages) pages.insert(name + ".html");
    for (const Entry& entry : archive.entries) {
        const bool is_named =
            std::ranges::count(material.entries, entry.driver, &Entry::driver) > 0;
        if (!is_named && !has_page_of(folder, entry)) continue;
        pages.insert(entry.driver + ".html");
        if (is_named || !is_addition) entries.push_back(entry);
        if (is_named || !is_current) rewritten.insert(entry.driver);
    }
    const auto add_page = [&](const std::string& name, const PageDraft& draft) {
        files[name + ".html"] = page(draft.title, with_links_resolved(draft.html, pages));
    };
    const std::vector<EntryCheck> checks =
        check_entries(archive, entries, archive.data / "expected_output");
    if (!is_addition) {
        add_page("index", index_page(checks));
        for (const std::string& name : manual_pages)
            add_page(name, page_of_manual(manual_page(archive, name)));
    }
    std::vector<std::string> failed;
    for (const EntryCheck& check : checks) {
        const std::string& name = check.entry.driver;
        if (!rewritten.contains(name)) continue;
        add_page(name,
                 entry_page(archive, material, check, read_own_file(folder / (name + ".html"))));
        if (!check.passed()) failed.push_back(name);
    }
    write_own_files(folder, files, replace_file);
    const std::string index = absolute(folder / "index.html").lexically_normal().string();
    report.print("The site is at file://{}\n", percent_encoded(index));
    report.set("index", index);
    if (!failed.empty())
        report.fail("the pages show that the check failed for " + join(failed, ", "));
}

}  // namespace cacm::drivers::study
