// Listings: any text is cut into statements, and laid beside a translation.
#include "cacm/study/notation/read_back.hpp"
#include "cacm/study/notation/scanner.hpp"
#include "cacm/study/site/panes.hpp"
#include "cacm/study/terminal.hpp"
#include "fuzzer.hpp"

using namespace cacm;
using namespace cacm::drivers::study;

void try_input(const std::string& text) {
    const Language language = text.size() % 2 == 0 ? Language::algol : Language::pascal;
    const Source source =
        parse_source("p.cpp", "// begin translation\nvoid P(int n) {\nL:\nn = 1;\ngoto L;\n}\n");
    const auto routines = split_routines(read_back(source, language, Edition::printed), language);
    const Translation translation{language, {{source, {routines, routines}}}};
    const std::vector<Listing> listings{
        {"p", Edition::printed, split_routines(scan(text, language), language)}};
    for (const Section& section : lay_out(translation, compare(translation, listings))) {
        insist(panes(section, "r", "old").find("<script") == std::string::npos);
        insist(draw_section(section, Edition::printed, {40, false}).find('\033') ==
               std::string::npos);
    }
}
