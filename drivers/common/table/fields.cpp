#include "fields.hpp"

#include <algorithm>
#include <cstring>
#include <map>
#include <utility>

#include "cells.hpp"
#include "common/cli/limits.hpp"
#include "common/cli/text.hpp"
#include "times.hpp"

namespace cacm::drivers {
namespace {

bool is_line_end(char c) { return c == '\n' || c == '\r'; }

bool is_visible(char c) { return c > ' ' && c <= '~'; }

/// Moves the fields to the front of the text that they are in, so that a long table is held once.
class Splitter {
public:
    /// A sample may begin inside a quoted field, so there every quote ends with its line.
    Splitter(std::string text, char separator, const std::string& source, bool is_sample)
        : sheet_{.source = source, .separator = separator, .fields = std::move(text)},
          text_(sheet_.fields),
          is_sample_(is_sample) {
        text_ += '\n';  // Every scan stops here at the latest.
        const std::size_t lines = std::ranges::count(text_, '\n');
        sheet_.rows.reserve(std::min(lines, limits::table_lines));
        sheet_.bounds.reserve(lines + 1 + std::ranges::count(text_, separator));
    }

    Sheet split() && {
        while (at_ < text_.size()) read_row();
        text_.resize(sheet_.bounds.back());
        return std::move(sheet_);
    }

private:
    bool is_separator(char c) const {
        return c == sheet_.separator || (c == '\t' && sheet_.separator == blanks);
    }
    bool is_padding(char c) const { return c == ' ' || (c == '\t' && sheet_.separator != '\t'); }

    void skip_padding() {
        while (is_padding(text_[at_])) ++at_;
    }

    /// The text from here to the next separator.
    std::string_view unquoted_field() const {
        std::size_t end = at_;
        while (!is_separator(text_[end]) && !is_line_end(text_[end])) ++end;
        return {&text_[at_], end - at_};
    }

    /// Passes over the marks that open a comment, if there are any.
    void read_comment_mark(Row& row) {
        const char first = text_[at_];
        if (first != '#' && first != '%' && first != '!' && (first != '/' || text_[at_ + 1] != '/'))
            return;
        const std::string_view field = unquoted_field();
        const bool has_more_fields =
            sheet_.separator != blanks && is_separator(text_[at_ + field.size()]);
        if (has_more_fields ? is_spreadsheet_error(field) || field == "#"
                            : is_spreadsheet_error(field) && !field.ends_with('#'))
            return;
        row.is_comment = true;
        row.may_be_numbered = first == '#' && text_[at_ + 1] >= '0' && text_[at_ + 1] <= '9';
        while (text_[at_] == first) ++at_;
        while (text_[at_] == ' ') ++at_;
        // A comment such as "# <tab>x<tab>y" has no empty field before x.
        if (text_[at_] == '\t') ++at_;
    }

    /// Writes what stands between the quotes at `to`, and returns its end.
    std::size_t read_quoted(const Row& row, std::size_t to) {
        for (++at_;; ++at_) {
            if (is_line_end(text_[at_]) && (is_sample_ || row.is_comment)) return to;
            if (at_ + 1 == text_.size())
                sheet_.refuse_row(
                    row,
                    "a quote is not closed; if it is a ditto mark, write out what it stands for");
            if (text_[at_] == '"') {
                ++at_;
                if (text_[at_] != '"') return to;
            }
            if (text_[at_] == '\n' || (text_[at_] == '\r' && text_[at_ + 1] != '\n')) ++line_;
            text_[to++] = text_[at_];
        }
    }

    void read_field(Row& row) {
        const std::size_t start = sheet_.bounds.back();
        std::size_t end = start;
        // A quote with no other after it encloses nothing, and is just a character.
        if (text_[at_] == '"' && text_.find('"', at_ + 1) != text_.npos) {
            quoted_columns_.push_back(sheet_.bounds.size() - 1 - row.first);
            end = read_quoted(row, end);
            // Text after a closing quote shows that the separator is another, so the row has no
            // vote.
            if (is_sample_ && !trim(unquoted_field()).empty()) row.is_comment = true;
        }
        const std::string_view rest = unquoted_field();
        std::memmove(&text_[end], rest.data(), rest.size());
        at_ += rest.size();
        std::string_view field(&text_[start], end + rest.size() - start);
        if (!field.empty() && (!is_visible(field.front()) || !is_visible(field.back())))
            field = trim(field);
        if (field.data() != &text_[start]) std::memmove(&text_[start], field.data(), field.size());
        sheet_.bounds.push_back(start + field.size());
    }

    /// Two ditto marks make a valid quoted field of all that lies between them. That is seen where
    /// the field begins and ends with a separator and leaves its row short, or has swallowed a line
    /// with a row's worth of separators and a number.
    void refuse_ditto_marks(const Row& row, std::size_t column, bool spans_lines) const {
        const std::string_view field = sheet_.cell(row, column);
        const char separator = sheet_.separator;
        bool is_doubtful = field.starts_with(separator) && field.ends_with(separator) &&
                           row.size + row.empty_at_end != previous_width_;
        if (spans_lines && !is_doubtful) {
            const Sheet inside = Splitter(std::string(field), separator, "", true).split();
            std::size_t numbers = 0;
            for (const Row& each : inside.rows)
                numbers += std::ranges::count_if(inside.cells(each), is_number);
            const bool is_spaced = separator == blanks || separator == '\t';
            const std::size_t separators =
                is_spaced ? inside.bounds.size() - 1 : std::ranges::count(field, separator);
            is_doubtful = numbers > 0 && separators + 1 >= row.size;
        }
        if (is_doubtful)
            sheet_.refuse_cell(
                row, column,
                "the quotes are ambiguous: they may be ditto marks, or may enclose " +
                    quote(field) +
                    ". Write out what a ditto mark stands for, or take the separators out of the "
                    "quoted text");
    }

    void read_row() {
        const std::size_t start = at_;
        if (line_ > limits::table_lines && at_ + 1 < text_.size())
            refuse("{} has more than the limit of {} lines", sheet_.source, limits::table_lines);
        Row row{.first = static_cast<std::uint32_t>(sheet_.bounds.size() - 1), .line = line_};
        skip_padding();
        row.is_indented = at_ > start;
        row.begins_with_quote = text_[at_] == '"';
        read_comment_mark(row);
        quoted_columns_.clear();
        std::uint32_t count = 0;
        for (bool has_more = true; has_more;) {
            read_field(row);
            ++count;
            if (sheet_.bounds.back() > sheet_.bounds[row.first + count - 1]) row.size = count;
            has_more = is_separator(text_[at_]);
            at_ += has_more ? 1 : 0;
            skip_padding();
        }
        row.empty_at_end = std::min(count - row.size, Row::most_empty_at_end);
        if (at_ - start > limits::line_bytes && !is_sample_)
            sheet_.refuse_row(
                row, fmt::format("it is longer than the limit of {} bytes", limits::line_bytes));
        sheet_.bounds.resize(row.first + row.size + 1);
        if (!is_sample_ && !row.is_comment) {
            for (const std::size_t column : quoted_columns_)
                refuse_ditto_marks(row, column, line_ > row.line);
        }
        row.follows_empty_line = std::exchange(was_empty_, row.size == 0 && !row.is_comment);
        if (!was_empty_) {
            sheet_.rows.push_back(row);
            previous_width_ = row.size + row.empty_at_end;
        }
        at_ += text_[at_] == '\r' && text_[at_ + 1] == '\n' ? 2 : 1;
        ++line_;
    }

    Sheet sheet_;
    std::string& text_;
    bool is_sample_;
    std::size_t at_ = 0;
    std::uint32_t line_ = 1;
    bool was_empty_ = false;
    int previous_width_ = 0;
    std::vector<std::size_t> quoted_columns_;  // Of the present row.
};

/// The last lines of the text. A table's preamble may be long, but little follows its data.
std::string_view sample_of(std::string_view text) {
    constexpr int lines = 200;
    std::size_t from = text.find_last_not_of(" \t\r\n,;");
    for (int count = 0; count < lines && from != text.npos; ++count) {
        from = text.find_last_of("\r\n", from);
        if (from != text.npos) from = text.find_last_not_of(" \t\r\n,;", from);
    }
    return from == text.npos ? text : text.substr(from + 1);
}

/// Whether a field looks like what is left between two decimal commas, as "5 2" is of "1,5 2,5".
bool is_two_values(std::string_view field) {
    const std::size_t gap = field.find_last_of(" \t");
    return gap != field.npos && looks_like_value(field) && is_number(field.substr(gap + 1)) &&
           field.find('.', gap) == field.npos && !is_time(field);
}

/// Whether a row shows that its separator is the wrong one.
bool is_cut_wrongly(const std::vector<std::string_view>& cells, char separator) {
    if (separator == ',') return std::ranges::any_of(cells, is_two_values);
    return cells[0].ends_with(',') && is_number(cells[0].substr(0, cells[0].size() - 1));
}

/// How well a separator does. The members count in this order.
struct Regularity {
    int with_several = 0;      ///< The rows of one width that have several values.
    bool has_heading = false;  ///< Whether the first of those has a line of text as wide above it.
    int with_any = 0;          ///< A title such as "Run 7" has one value too, so these count last.

    auto operator<=>(const Regularity&) const = default;
};

Regularity regularity(const Sheet& sheet) {
    std::map<std::size_t, Regularity> by_width;
    std::size_t width_of_text = 0;
    for (const Row& row : sheet.rows) {
        const std::vector<std::string_view> cells = sheet.cells(row);
        const auto values = std::ranges::count_if(cells, looks_like_value);
        if (values == 0) width_of_text = cells.size();
        if (values == 0 || (row.is_comment && !row.may_be_numbered) || cells.size() < 2 ||
            is_cut_wrongly(cells, sheet.separator))
            continue;
        // With any other separator a row may leave off its last cells, so all count as one width.
        Regularity& found = by_width[sheet.separator == blanks ? cells.size() : 0];
        if (values > 1 && found.with_several++ == 0)
            found.has_heading = width_of_text == cells.size();
        ++found.with_any;
    }
    Regularity best;
    for (const auto& [width, found] : by_width) best = std::max(best, found);
    return best;
}

}  // namespace

char find_separator(std::string_view text, bool wants_one_column) {
    const std::string sample(sample_of(text));
    const auto split_at = [&](char separator) {
        return Splitter(sample, separator, "", true).split();
    };
    char best = blanks;
    Regularity most;
    // Of two that are level, the earlier is the less likely to stand inside a field.
    for (const char separator : {'\t', ';', '|', ',', blanks}) {
        if (separator != blanks && sample.find(separator) == sample.npos) continue;
        if (const Regularity found = regularity(split_at(separator)); found > most) {
            best = separator;
            most = found;
        }
    }
    if (best != ',' || !wants_one_column) return best;
    const Sheet whole = split_at(blanks);
    const auto first = std::ranges::find_if(
        whole.rows, [&](const Row& row) { return is_number(whole.cell(row, 0)); });
    if (first == whole.rows.end()) return best;
    const bool has_two_headings = first != whole.rows.begin() && first[-1].size == 1 &&
                                  whole.cell(first[-1], 0).find(',') != std::string::npos;
    return has_two_headings ? best : blanks;
}

Sheet split_into_fields(std::string text, char separator, const std::string& source) {
    return Splitter(std::move(text), separator, source, false).split();
}

}  // namespace cacm::drivers
