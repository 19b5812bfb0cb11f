// Each entry's page cites its source in full, and `cacm list` and references.bib agree with it.
#include <set>

#include "support/shell.hpp"

BOOST_AUTO_TEST_SUITE(citations)

namespace {

std::string page_of(const std::string& entry) {
    return read_file(fmt::format("{}/certifications/{}.md", source_folder, entry));
}

/// The record with this key in references.bib, or nothing.
std::string record_of(const std::string& key) {
    const std::string all = read_file(source_folder + "/certifications/references.bib");
    const std::size_t from = all.find("{" + key + ",\n");
    return from == std::string::npos ? "" : all.substr(from, all.find("\n}", from) - from);
}

}  // namespace

BOOST_AUTO_TEST_CASE(each_page_cites_its_source_and_reports_it) {
    const Json entries = answer("cacm list")["entries"];
    for (const Json& entry : entries) {
        const std::string page = page_of(entry["driver"]);
        for (const char* part : {"| Printed title | ", "| Class | ", "| Received | ",
                                 "| Our copy | ", "\n## What the source says\n"})
            check_has(page, part);
        check_has(page, "| Source | " + entry["source"].get<std::string>() + " |");
        if (page.find("reference runs") != std::string::npos)
            BOOST_TEST((page.find("MARST") != page.npos || page.find("Racket") != page.npos));
    }
}

BOOST_AUTO_TEST_CASE(the_list_and_the_bibliography_give_the_same_doi) {
    const Json entries = answer("cacm list")["entries"];
    for (const Json& entry : entries) {
        const std::string name = entry["driver"];
        const std::string record =
            record_of(name == "halsys" || name == "systest" ? "halley" : name);
        check_has(record, "author = ");
        if (entry.at("doi").is_null()) BOOST_TEST(record.find("doi = ") == std::string::npos, name);
        else check_has(record, "doi = {" + entry["doi"].get<std::string>() + "}");
    }
    check_has(record_of("alg316"), "10.1145/363790.363830");
}

BOOST_AUTO_TEST_SUITE_END()
