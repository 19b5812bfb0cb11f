// Tables, asked for by name, by position and as one column.
#include "common/table/table.hpp"

#include "fuzzer.hpp"

using namespace cacm::drivers;

void try_input(const std::string& text) {
    const std::array<TableRequest, 7> requests{
        {{{"x", "y"}},
         {{"x", "y"}, 2},
         {},
         {{}, 1},
         {.maybe = {"x", "y", "a"}},
         {.names = {"x", "y"}, .labels = {"x", "u", "y"}},
         {.names = {"x", "y"}, .missing = TableRequest::Missing::skip}}};
    const Table table(text, "input", requests.at(text.size() % requests.size()));
    for (const auto& column : table.columns<double>())
        insist(std::ssize(column) == table.row_count());
    table.matrix<double>();
}
