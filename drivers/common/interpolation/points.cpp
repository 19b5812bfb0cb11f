#include "points.hpp"

#include "common/cli/files.hpp"

namespace cacm::drivers {
namespace {

/// A row may have a point, the function's value there, and its first two derivatives.
TableRequest request_for_points() {
    return {.names = {"X", "V"},
            .columns = 2,
            .maybe = {"V_prime", "V_prime_prime"},
            .missing = TableRequest::Missing::offer_to_skip,
            .optional_columns = 2};
}

/// Rewrites a table with derivatives beside the values in the form that the algorithms take, where
/// each derivative has a row of its own.
std::string with_repeated_points(const Table& table) {
    if (table.column_count() == 3 && table.names().size() == 3 && table.names()[2] != "V_prime")
        refuse("{} has a column of second derivatives, and none of first derivatives",
               table.source());
    std::string text = "X V\n";
    std::map<Wide, int> line_of_point;
    const TextRows rows = table.digits();
    for (int i = 0; i < table.row_count(); ++i) {
        const std::vector<std::string>& row = rows[i];
        const auto [earlier, is_new] =
            line_of_point.emplace(Wide::from_text(row[0]), table.line_of(i));
        if (!is_new)
            refuse(
                "{}, line {}: this point is on line {} too; with derivatives beside the values, no "
                "point may repeat",
                table.source(), table.line_of(i), earlier->second);
        const bool has_slope = !row[2].empty();
        const bool has_second_derivative = row.size() > 3 && !row[3].empty();
        if (has_second_derivative && !has_slope)
            refuse("{}, line {}: a second derivative needs the first derivative too",
                   table.source(), table.line_of(i));
        text += fmt::format("{} {}\n", row[0], row[1]);
        if (has_slope) text += fmt::format("{} {}\n", row[0], row[2]);
        if (has_second_derivative)
            text += fmt::format("{} {}\n", row[0], to_text(Wide::from_text(row[3]) / 2));
    }
    return text;
}

}  // namespace

Table table_of_points(const std::string& text) { return {text, "the test", request_for_points()}; }

OptionList points_options() {
    return table_options(described_as(
               data_option,
               "columns X and V, and perhaps the derivatives V' and V''; or else repeat a "
               "point: at its kth repeat, V is the kth derivative over k!")) +
           OptionList{skip_missing_option, arithmetic_or_dartmouth_option};
}

std::unique_ptr<Table> read_points(const Arguments& arguments) {
    // The table of differences has n²/2 entries, each of which may be printed.
    constexpr int most_points = 1'000, most_emulated_points = 200;
    const int most = is_emulated(arguments.get(arithmetic_or_dartmouth_option))
                         ? most_emulated_points
                         : most_points;
    auto table = read_table(arguments, data_option, request_for_points());
    const std::string source = table->source();
    if (table->column_count() > 2 && table->row_count() <= most) {
        write_note(fmt::format(
            "{}: the columns are read as the point, the value and the first derivative{}", source,
            table->column_count() > 3 ? ", and then the second" : ""));
        table = std::make_unique<Table>(with_repeated_points(*table), source, request_for_points());
    } else if (table->column_count() == 2 && table->headings().size() > 2) {
        write_note(source +
                   ": only the columns X and V are used; derivatives need the headings V' and V''");
    }
    if (table->row_count() > most) refuse("{} has more than the limit of {} points", source, most);
    return table;
}

}  // namespace cacm::drivers
