// Translations: any C++ is read back, or refused with its line.
#include "cacm/study/notation/read_back.hpp"
#include "cacm/study/terminal.hpp"
#include "fuzzer.hpp"

using namespace cacm::drivers::study;

void try_input(const std::string& text) {
    const Language language = text.size() % 2 == 0 ? Language::algol : Language::pascal;
    TranslatedFile file{parse_source("input", text)};
    for (const cacm::Edition edition : both_editions)
        file.routines[edition] =
            split_routines(read_back(file.source, language, edition), language);
    const Translation translation{language, {file}};
    for (const Section& section : lay_out(translation, {}))
        insist(!draw_section(section, cacm::Edition::printed, {80, false}).empty());
}
