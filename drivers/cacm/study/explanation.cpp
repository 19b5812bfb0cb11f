#include "explanation.hpp"

#include "common/program/text.hpp"

namespace cacm::drivers::study {

Explanation explanation_of(const Entry& entry) {
    Explanation explanation;
    std::string section;
    for (const std::string& line : split(entry.certification, '\n')) {
        if (line.starts_with("## ")) section = line;
        if (section != "## How it works") {
            if (!section.empty()) explanation.rest += line + "\n";
        } else if (line.starts_with('|') || !explanation.tables.empty()) {
            explanation.tables += line + "\n";
            const std::vector<std::string> cells = split(line, '|');
            if (cells.size() != 4) continue;
            const std::vector<std::string> names = split(cells[1], '`');
            for (std::size_t i = 1; i < names.size(); i += 2)
                explanation.meanings[names[i]] = replace_all(std::string(trim(cells[2])), "`", "");
        } else if (line != section) {
            explanation.idea += line + "\n";
        }
    }
    return explanation;
}

}  // namespace cacm::drivers::study
