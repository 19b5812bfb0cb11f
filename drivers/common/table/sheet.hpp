// Rows of fields, as the second stage of reading a table leaves them.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "common/cli/bad_input.hpp"

namespace cacm::drivers {

/// As a separator, a blank stands for any run of blanks and tabs.
inline constexpr char blanks = ' ';

/// A line that is not empty. There may be millions, so it is packed.
struct Row {
    static constexpr std::uint32_t most_empty_at_end = (1 << 12) - 1;

    std::uint32_t first = 0;      ///< The number of fields in all the rows before it.
    std::uint32_t size : 20 = 0;  ///< Its fields, without the empty ones at its end.
    std::uint32_t empty_at_end : 12 = 0;
    std::uint32_t line : 26 = 0;
    bool is_comment : 1 = false;       ///< Its fields are then what follows the comment's mark.
    bool may_be_numbered : 1 = false;  ///< A comment that begins as the name #1 does.
    bool is_indented : 1 = false;
    bool begins_with_quote : 1 = false;
    bool follows_empty_line : 1 = false;

    int number() const { return static_cast<int>(line); }
};

struct Sheet {
    std::string source;  ///< The file's name, for messages.
    char separator = blanks;
    std::vector<Row> rows = {};
    /// The fields end to end, without their quotes and outer blanks. Field i runs from bounds[i] to
    /// bounds[i + 1].
    std::string fields = {};
    std::vector<std::uint32_t> bounds = {0};
    /// For the user, on what the later stages left out or converted.
    std::vector<std::string> notes = {};

    /// Columns count from 0. A cell beyond the end of its row is empty.
    std::string_view cell(const Row& row, std::size_t column) const {
        if (column >= row.size) return {};
        const std::uint32_t* const bound = &bounds[row.first + column];
        return {fields.data() + bound[0], bound[1] - bound[0]};
    }
    std::vector<std::string_view> cells(const Row& row) const;
    /// The row's fields between separators, as a message quotes them.
    std::string quoted(const Row& row) const;

    template <class... Parts>
    void note(fmt::format_string<Parts...> format, Parts&&... parts) {
        notes.push_back(fmt::format(format, std::forward<Parts>(parts)...));
    }
    [[noreturn]] void refuse_row(const Row& row, std::string_view cause) const;
    [[noreturn]] void refuse_cell(const Row& row, std::size_t column, std::string_view cause) const;
};

}  // namespace cacm::drivers
