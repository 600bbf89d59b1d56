#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "common/formats/field_value.hpp"
#include "common/formats/lines.hpp"

namespace dominomax {

/// A text file that is being read as a table.
struct TableText {
  std::string source;  ///< The file's name, for messages.
  std::span<const Line> lines;
  std::optional<std::u32string> cells;  ///< As given to --cells.

  [[nodiscard]] bool names(Field field) const { return cells && is_named(field, *cells); }
  [[nodiscard]] bool names(char32_t character) const {
    return cells && is_one_of(*cells, character);
  }
  /// The line on which a view into the text starts.
  [[nodiscard]] const Line& line_of(Field part) const;
  /// Throws an InputError, with the line and column at which `part` starts.
  [[noreturn]] void refuse_at(Field part, std::string_view cause) const;
};

/// The rows and fields of a text, with no word yet on what they mean.
struct FieldTable {
  struct Row {
    Field text;
    std::vector<Field> fields;  ///< A blank line has none.
    bool above_rule = false;    ///< A rule line follows it, as one follows Markdown's header.
  };
  /// In place of a separator: each character is a field.
  static constexpr char32_t kNoSeparator = 0;

  char32_t separator = kNoSeparator;
  bool bracketed = false;
  std::vector<Row> rows;

  /// Whether a field can be empty, as between commas.
  [[nodiscard]] bool delimited() const { return separator != kNoSeparator && separator != U' '; }
};

/// Leaves out comments and rule lines. Refuses a text of more than `most_rows` rows.
FieldTable split_table(const TableText& text, std::size_t most_rows);

/// The rows of a matrix in brackets, however its lines are broken. Empty if it has no brackets.
std::optional<std::vector<Field>> bracketed_rows(const TableText& text,
                                                 std::span<const Field> lines);

/// Takes titles, and the labels of columns and rows, out of a table. Returns sentences that say so.
std::string drop_labels(const TableText& text, FieldTable& table);

}  // namespace dominomax
