// Tables, asked for by name, by position and as one column.
#include "common/table/table.hpp"

#include "fuzzer.hpp"

using namespace cacm::drivers;

void try_input(const std::string& text) {
    const std::array<TableRequest, 8> requests{
        {{{"x", "y"}},
         {{"x", "y"}, 2},
         {},
         {{}, 1},
         {.names = {"x", "y"}, .columns = 2, .optional_columns = 2},
         {.maybe = {"x", "y", "a"}},
         {.names = {"x", "y"}, .labels = {"x", "u", "y"}},
         {.names = {"x", "y"}, .missing = TableRequest::Missing::skip}}};
    const Table table(text, "input", requests.at(text.size() % requests.size()));
    insist(std::ssize(table.digits()) == table.row_count());
    if (text.size() % requests.size() == 4) return;  // Its optional cells may be empty.
    for (const auto& column : table.columns<double>())
        insist(std::ssize(column) == table.row_count());
    if (table.names().empty()) table.matrix<double>();
}
