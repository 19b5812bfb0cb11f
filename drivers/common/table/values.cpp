#include "values.hpp"

#include <algorithm>

#include "common/cli/text.hpp"
#include "days.hpp"

namespace cacm::drivers {
namespace {

/// Which decimal marks fit every number in a column.
struct Marks {
    const Row* against_point = nullptr;  ///< The first row that the mark does not fit.
    const Row* against_comma = nullptr;
    const Row* differing = nullptr;  ///< The first that both fit, with different values.

    bool shows(DecimalMark mark) const {
        return (against_point == nullptr) == (mark == DecimalMark::point) &&
               (against_comma == nullptr) == (mark == DecimalMark::comma);
    }
};

Marks marks_in(const Sheet& sheet, std::size_t column) {
    Marks marks;
    for (const Row& row : sheet.rows) {
        const std::string_view cell = sheet.cell(row, column);
        if ((marks.against_comma && is_plain(cell)) || cell.find_first_of(".,") == cell.npos)
            continue;
        const bool with_point = read_number(cell, DecimalMark::point).has_value();
        const bool with_comma = read_number(cell, DecimalMark::comma).has_value();
        const Row*& first = !with_point   ? marks.against_point
                            : !with_comma ? marks.against_comma
                                          : marks.differing;
        if ((with_point || with_comma) && first == nullptr) first = &row;
    }
    return marks;
}

const char* name_of(DecimalMark mark) { return mark == DecimalMark::point ? "point" : "comma"; }

class ColumnReader {
public:
    ColumnReader(Rectangle& table, const TableRequest& request)
        : sheet_(table.sheet), layout_(table.layout), request_(request) {}

    /// Throws for the first cell of the kth used column that is no number.
    ColumnReading read_numbers(std::size_t k) {
        const std::size_t column = layout_.columns[k];
        bool are_plain = true;
        for (const Row& row : sheet_.rows) {
            const std::string_view cell = sheet_.cell(row, column);
            if (is_plain(cell)) continue;
            are_plain = false;
            if (is_number(cell) || (request_.is_optional(k) && is_missing(cell)) ||
                (request_.is_for_matrix() && read_fraction(cell)))
                continue;
            refuse_bad_cell(sheet_, row, column, request_);
        }
        if (!request_.mark && !request_.is_for_matrix()) refuse_packed_dates(sheet_, column);
        const Marks marks = marks_in(sheet_, column);
        const DecimalMark mark = request_.mark ? *request_.mark : choose_mark(marks, column);
        if (const Row* row = mark == DecimalMark::point ? marks.against_point : marks.against_comma)
            sheet_.refuse_cell(*row, column,
                               fmt::format("{} does not use the column's decimal {}",
                                           quote(sheet_.cell(*row, column)), name_of(mark)));
        return {.mark = mark, .is_plain = are_plain && mark == DecimalMark::point};
    }

private:
    /// The first column of numbers that only this mark fits.
    std::optional<std::size_t> witness_for(DecimalMark mark) {
        if (all_marks_.empty()) {
            for (const std::size_t column : layout_.number_columns)
                all_marks_.push_back(marks_in(sheet_, column));
            for (std::size_t i = all_marks_.size(); i-- > 0;) {
                if (all_marks_[i].shows(DecimalMark::point))
                    shows_point_ = layout_.number_columns[i];
                if (all_marks_[i].shows(DecimalMark::comma))
                    shows_comma_ = layout_.number_columns[i];
            }
        }
        return mark == DecimalMark::point ? shows_point_ : shows_comma_;
    }

    DecimalMark choose_mark(const Marks& marks, std::size_t column) {
        // If neither fits, the first number to show its mark sets the column's.
        if (marks.against_point)
            return marks.against_comma && marks.against_comma < marks.against_point
                       ? DecimalMark::point
                       : DecimalMark::comma;
        if (marks.against_comma || !marks.differing) return DecimalMark::point;

        const std::string_view cell = sheet_.cell(*marks.differing, column);
        const auto point = witness_for(DecimalMark::point), comma = witness_for(DecimalMark::comma);
        const bool has_comma = std::ranges::any_of(sheet_.rows, [&](const Row& row) {
            return sheet_.cell(row, column).find(',') != std::string::npos;
        });
        // A point can mark thousands only where semicolons or decimal commas suggest it.
        if (!has_comma && !comma && sheet_.separator != ';') return DecimalMark::point;
        const auto as_read_with = [&](DecimalMark mark) {
            return read_number(cell, mark).value_or("");
        };
        if (point.has_value() == comma.has_value())
            sheet_.refuse_cell(
                *marks.differing, column,
                fmt::format("{} is ambiguous: it is {} with a decimal point, and {} with a decimal "
                            "comma; give --decimal point or --decimal comma",
                            quote(cell), as_read_with(DecimalMark::point),
                            as_read_with(DecimalMark::comma)));
        const DecimalMark mark = point ? DecimalMark::point : DecimalMark::comma;
        if (as_read_with(mark).find('.') == std::string::npos)
            sheet_.note("in column {}, {} is read as {}, since column {} shows a decimal {}",
                        column + 1, quote(cell), as_read_with(mark), (point ? *point : *comma) + 1,
                        name_of(mark));
        return mark;
    }

    Sheet& sheet_;
    const Layout& layout_;
    const TableRequest& request_;
    std::vector<Marks> all_marks_;  // These three are found only if they are needed.
    std::optional<std::size_t> shows_point_, shows_comma_;
};

}  // namespace

int skip_missing(Rectangle& table, const TableRequest& request) {
    Sheet& sheet = table.sheet;
    const std::vector<std::size_t>& columns = table.layout.columns;
    const auto is_incomplete = [&](const Row& row) {
        for (std::size_t k = 0; k < columns.size(); ++k) {
            const std::string_view cell = sheet.cell(row, columns[k]);
            if (!is_datum(cell) && !is_unreadable_number(cell) &&
                !(request.is_optional(k) && is_missing(cell)))
                return true;
        }
        return false;
    };
    const auto first = std::ranges::find_if(sheet.rows, is_incomplete);
    // With no row left, the first bad cell is the better message.
    if (first == sheet.rows.end() || std::ranges::all_of(sheet.rows, is_incomplete)) return 0;
    const int line = first->number();
    const auto count = static_cast<int>(std::erase_if(sheet.rows, is_incomplete));
    sheet.note("skipped {} row{} with a missing value, from line {}", count, count == 1 ? "" : "s",
               line);
    return count;
}

std::vector<ColumnReading> choose_readings(Rectangle& table, const TableRequest& request) {
    // The plainest faults are named first, in the order of the lines.
    for (const Row& row : table.sheet.rows) {
        for (std::size_t k = 0; k < table.layout.columns.size(); ++k) {
            const std::size_t column = table.layout.columns[k];
            if (is_missing(table.sheet.cell(row, column)) && !request.is_optional(k))
                refuse_bad_cell(table.sheet, row, column, request);
        }
    }
    std::vector<std::vector<double>> days = read_days(table, request);
    ColumnReader reader(table, request);
    std::vector<ColumnReading> readings;
    readings.reserve(days.size());
    for (std::size_t k = 0; k < days.size(); ++k)
        readings.push_back(days[k].empty() ? reader.read_numbers(k)
                                           : ColumnReading{.days = std::move(days[k])});
    return readings;
}

void refuse_bad_cell(const Sheet& sheet, const Row& row, std::size_t column,
                     const TableRequest& request) {
    const std::string_view cell = sheet.cell(row, column);
    const bool could_skip = request.missing == TableRequest::Missing::offer_to_skip &&
                            !is_datum(cell) && !is_unreadable_number(cell) &&
                            std::ranges::any_of(sheet.rows, [&](const Row& each) {
                                return is_datum(sheet.cell(each, column));
                            });
    sheet.refuse_cell(
        row, column,
        why_not_a_number(cell) + (could_skip ? "; --skip-missing leaves out such rows" : ""));
}

}  // namespace cacm::drivers
