#include "table.hpp"

#include <algorithm>
#include <memory>

#include "common/program/files.hpp"
#include "common/program/limits.hpp"
#include "decode.hpp"
#include "header.hpp"
#include "summary.hpp"

namespace cacm::drivers {
namespace {

/// Whether the cell is like -1.5e+03, with nothing to convert or to doubt.
bool is_plain(std::string_view cell) {
    std::size_t at = cell.starts_with('-') ? 1 : 0;
    const auto digits = [&] {
        const std::size_t from = at;
        while (at < cell.size() && cell[at] >= '0' && cell[at] <= '9') ++at;
        return at > from;
    };
    const auto accept = [&](char one, char other) {
        return at < cell.size() && (cell[at] == one || cell[at] == other) && ++at > 0;
    };
    if (!digits() || (accept('.', '.') && !digits())) return false;
    if (!accept('e', 'E')) return at == cell.size();
    accept('+', '-');
    return digits() && at == cell.size();
}

std::string_view cell_at(const Fields& fields, std::size_t field) {
    return field < fields.size() ? fields[field] : "";
}

}  // namespace

Table::Table(std::string bytes, std::string source, const TableRequest& request)
    : source_(std::move(source)),
      text_(decode_text(std::move(bytes), source_)),
      mark_(request.mark),
      mark_is_guessed_(mark_ == DecimalMark::unknown),
      missing_(request.missing) {
    rows_ = filled_lines(text_, source_);
    if (rows_.empty()) refuse("{} is empty", source_);
    find_layout(rows_, request);
    note_what_is_above();
    rows_.erase(rows_.begin(), rows_.begin() + static_cast<std::ptrdiff_t>(layout_.first_row));
    std::erase_if(rows_, [&](const Line& line) { return !is_row(line); });
    if (rows_.empty()) refuse("{} has no rows below its header", source_);
    for (std::string& note : remove_summaries(rows_, layout_)) notes_.push_back(std::move(note));
    find_times();
    if (missing_ == TableRequest::Missing::skip) skip_missing();
    if (mark_is_guessed_) find_mark();
}

void Table::find_layout(const std::vector<Line>& lines, const TableRequest& request) {
    if (request.labels.empty() && request.names.size() + request.maybe.size() > 0) {
        if (auto named = layout_by_names(lines, request.names, request.maybe, source_)) {
            layout_ = *std::move(named);
            return;
        }
        if (request.columns == 0)
            refuse_missing_header(lines, request.names.empty() ? request.maybe : request.names,
                                  source_);
    }
    const std::size_t count = request.labels.empty() ? request.columns : request.labels.size();
    layout_ = layout_by_position(lines, count == 1, source_);
    if (count != 0 && layout_.columns.size() != count &&
        (count == 1 || !choose_columns(layout_, lines, count))) {
        const auto width = [&](const Line& line) {
            return split_fields(line.text, layout_.separator).size();
        };
        const auto widest = std::ranges::max_element(
            lines.begin() + static_cast<std::ptrdiff_t>(layout_.first_row), lines.end(), {}, width);
        refuse("{}, line {}: there are {} columns of numbers, and there must be {}", source_,
               widest->number, layout_.columns.size(), count);
    }
    if (!request.labels.empty()) name_by_labels(request);
}

/// Keeps only the columns that are wanted, so that the others may hold anything.
void Table::name_by_labels(const TableRequest& request) {
    std::vector<std::size_t> wanted;
    for (std::size_t i = 0; i < request.labels.size(); ++i) {
        const std::string& label = request.labels[i];
        if (std::ranges::count(request.names, label) + std::ranges::count(request.maybe, label) ==
                0 ||
            std::ranges::count(layout_.names, label) > 0)
            continue;
        wanted.push_back(layout_.columns[i]);
        layout_.names.push_back(label);
    }
    if (wanted.empty()) refuse("the model names none of --columns");
    layout_.columns = wanted;
    headings_ = request.labels;
}

void Table::note_what_is_above() {
    const auto data = rows_.begin() + static_cast<std::ptrdiff_t>(layout_.first_row);
    const auto from =
        rows_.begin() + static_cast<std::ptrdiff_t>(layout_.header ? *layout_.header + 1 : 0);
    const auto text =
        std::find_if(from, data, [](const Line& line) { return !is_comment(line.text); });
    if (layout_.header) headings_ = typed_headings(from[-1].text, layout_.separator);
    if (text != data && layout_.header) {
        notes_.push_back(fmt::format(
            "line {}, {}, is passed over as units or a remark; the data begin on line {}",
            text->number, quote(text->text), data->number));
    } else if (text != data) {
        notes_.push_back(fmt::format(
            "the data begin on line {}; the text above is taken for a heading", data->number));
    }
    if (layout_.has_row_names)
        notes_.emplace_back(
            "the header is one name short, so the first column is taken for the rows' names, as R "
            "writes them");
}

/// A column's first value tells whether it holds times.
void Table::find_times() {
    for (const std::size_t field : layout_.columns) {
        std::string_view cell;
        for (auto row = rows_.begin(); row != rows_.end() && is_missing(cell); ++row)
            cell = cell_at(split_fields(row->text, layout_.separator), field);
        if (origins_.emplace_back(read_time(cell)))
            notes_.push_back(
                fmt::format("column {} is read as days since the first row, {}", field + 1, cell));
    }
}

void Table::skip_missing() {
    Fields fields;
    skipped_ = static_cast<int>(std::erase_if(rows_, [&](const Line& row) {
        split_fields(row.text, layout_.separator, fields);
        check_width(row, fields);
        return std::ranges::any_of(
            layout_.columns, [&](std::size_t field) { return is_missing(cell_at(fields, field)); });
    }));
    if (rows_.empty()) refuse("{}: every row has a value missing", source_);
    if (skipped_ > 0)
        notes_.push_back(fmt::format("skipped {} row{} with a missing value", skipped_,
                                     skipped_ == 1 ? "" : "s"));
}

/// A line that looks like a comment is still a row if the sign is only part of a label, as in "#7".
bool Table::is_row(const Line& line) const {
    if (!is_comment(line.text)) return true;
    const Fields fields = split_fields(line.text, layout_.separator);
    const auto has_number = [&](std::size_t column) {
        return column > 0 && is_number(cell_at(fields, column));
    };
    return fields.size() == layout_.width &&
           std::all_of(layout_.columns.begin(), layout_.columns.end(), has_number);
}

/// Sets the mark if some cell proves a comma, or groups digits with one. A cell like 2.5 is not
/// proof enough that 1,234 elsewhere is a thousand: the two may have been typed by different hands.
void Table::find_mark() {
    Fields fields;
    for (const Line& row : rows_) {
        if (row.text.find(layout_.separator == ',' ? '"' : ',') == row.text.npos) continue;
        split_fields(row.text, layout_.separator, fields);
        for (const std::size_t column : layout_.columns) {
            if (column >= fields.size() || fields[column].find(',') == std::string_view::npos)
                continue;
            mark_ = mark_proved_by(fields[column]);
            if (mark_ != DecimalMark::unknown) return;
        }
    }
}

void Table::check_cells() const {
    for_each_number([](int, std::string_view) {});
}

void Table::require_square() const {
    if (std::max(row_count(), column_count()) > limits::matrix_order) {
        refuse("{}: the matrix is larger than the limit of {} rows and columns", source_,
               limits::matrix_order);
    }
    check_cells();
    if (row_count() == column_count()) return;
    refuse("{}: the matrix is not square: it has {} rows and {} columns", source_, row_count(),
           column_count());
}

void Table::refuse_cell(const Line& row, std::size_t field, const std::string& cause) const {
    refuse("{}, line {}, column {}: {}", source_, row.number, field + 1, cause);
}

void Table::check_width(const Line& row, const Fields& fields) const {
    if (fields.size() == layout_.width ||
        (fields.size() < layout_.width && layout_.separator != blanks))
        return;
    if (fields.size() > layout_.width && layout_.separator != blanks) {
        // An instrument's settings stand beside the data, past an empty field or a wanted number.
        const std::string_view beside = fields[layout_.width];
        const bool follows_number = std::ranges::max(layout_.columns) + 1 == layout_.width;
        const bool has_words = std::any_of(
            &fields[layout_.width], fields.data() + fields.size(),
            [](std::string_view cell) { return cell.size() > 1 && !stands_for_number(cell); });
        if (has_words && (beside.empty() || (follows_number && !stands_for_number(beside)))) return;
    }
    refuse_cell(row, std::min(fields.size(), layout_.width),
                fmt::format("the table is ragged: this row has {} fields, and {} {}", fields.size(),
                            layout_.header ? "the header has" : "others have", layout_.width));
}

std::string Table::digits_of(const Line& row, int column, std::string_view cell) const {
    const std::size_t field = layout_.columns[column];
    if (is_missing(cell)) {
        refuse_cell(
            row, field,
            (cell.empty() ? "the cell is empty or missing" : quote(cell) + " is not a number") +
                (missing_ == TableRequest::Missing::refuse
                     ? ""
                     : "; --skip-missing leaves out such rows"));
    }
    if (const std::optional<Time>& origin = origins_[column]) {
        if (const std::optional<Time> time = read_time(cell))
            return to_text(time->days_since(*origin));
        refuse_cell(row, field, quote(cell) + " is not a date or a time, as the first row's is");
    }
    const bool has_comma = cell.find(',') != cell.npos;
    // 1,234 where no cell proves a mark, or 1.234 among decimal commas.
    const bool has_odd_mark = mark_ == DecimalMark::comma
                                  ? cell.find('.') != cell.npos
                                  : mark_ == DecimalMark::unknown && has_comma;
    if (mark_is_guessed_ && has_odd_mark && is_number(cell) &&
        mark_proved_by(cell) == DecimalMark::unknown) {
        refuse_cell(row, field,
                    quote(cell) +
                        " is ambiguous: the mark may be decimal, or may separate thousands; give "
                        "--decimal comma or --decimal point");
    }
    if (auto digits = read_cell(cell, mark_)) return *std::move(digits);
    const bool is_like_date =
        std::ranges::count(cell, '/') == 2 || std::ranges::count(cell, '.') == 2;
    if (!is_number(cell))
        refuse_cell(row, field,
                    quote(cell) + " is not a number" +
                        (is_like_date ? "; a date is read only as 2021-03-14" : ""));
    refuse_cell(row, field,
                fmt::format("{} does not use the table's decimal {}", quote(cell),
                            has_comma ? "point" : "comma"));
}

void Table::for_each_number(const std::function<void(int, std::string_view)>& take) const {
    Fields fields;
    for (const Line& row : rows_) {
        split_fields(row.text, layout_.separator, fields);
        check_width(row, fields);
        for (int column = 0; column < column_count(); ++column) {
            const std::size_t field = layout_.columns[column];
            const std::string_view cell = cell_at(fields, field);
            try {
                if (mark_ != DecimalMark::comma && !origins_[column] && is_plain(cell))
                    take(column, cell);
                else take(column, digits_of(row, column, cell));
            } catch (const ArithmeticError&) {
                refuse_cell(row, field, quote(cell) + " is too large for this arithmetic");
            }
        }
    }
}

Option decimal_option() {
    return {"decimal", "MARK", "the table's decimal mark: point or comma", "found from the table"};
}

Option skip_missing_option() {
    return {"skip-missing", "", "leave out the rows in which a value is missing"};
}

std::unique_ptr<Table> read_table(const Arguments& arguments, const std::string& option,
                                  TableRequest request) {
    if (arguments.has("decimal")) {
        request.mark = arguments.choice("decimal", {"point", "comma"}) == 0 ? DecimalMark::point
                                                                            : DecimalMark::comma;
    }
    if (arguments.has("skip-missing")) request.missing = TableRequest::Missing::skip;
    const std::string path = arguments.text(option);
    auto table = std::make_unique<Table>(read_file(path),
                                         path == "-" ? "standard input" : printable(path), request);
    for (const std::string& note : table->notes()) write_note(table->source() + ": " + note);
    return table;
}

}  // namespace cacm::drivers
