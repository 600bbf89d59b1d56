#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <functional>
#include <map>
#include <set>

#include "common/formats/board_forms.hpp"
#include "common/formats/table.hpp"
#include "common/text.hpp"

// A table is read only when every field is accounted for: as a cell, a gap, a label or a rule line.
namespace dominomax {
namespace {

using Row = FieldTable::Row;
using FieldTest = std::function<bool(Field)>;

/// Beyond the board's own rows and a blank or a rule line after each: for titles and labels.
constexpr std::size_t kSpareRows = 20;
constexpr std::size_t kMostNamed = 6;
constexpr std::size_t kLongestShown = 24;

std::vector<Field> filled_fields(const FieldTable& table) {
  std::vector<Field> fields;
  for (const Row& row : table.rows)
    std::ranges::copy_if(row.fields, std::back_inserter(fields), std::not_fn(&Field::empty));
  return fields;
}

/// The first field of each kind, in the file's order. All ways to write true are one kind.
std::vector<Field> kinds_of(std::span<const Field> fields) {
  std::vector<Field> kinds;
  std::set<Field> seen;
  std::set<std::u32string> spellings;
  for (const Field field : fields) {
    if (!seen.insert(field).second) continue;
    if (spellings.insert(value_of(field) == Value::kTrue ? U"true" : spelling_of(field)).second)
      kinds.push_back(field);
  }
  return kinds;
}

std::string in_quotes(Field field) {
  return fmt::format("'{}{}'", printable(encode_text(field.substr(0, kLongestShown))),
                     field.size() > kLongestShown ? "…" : "");
}

std::string listed(std::span<const Field> fields) {
  std::vector<std::string> names;
  for (const Field field : fields.first(std::min(kMostNamed, fields.size())))
    names.push_back(in_quotes(field));
  if (fields.size() > kMostNamed)
    names.push_back(fmt::format("{} more", fields.size() - kMostNamed));
  const std::string last = std::move(names.back());
  names.pop_back();
  return names.empty() ? last : fmt::format("{} and {}", fmt::join(names, ", "), last);
}

/// Prose is no table, and dots with tabs or spaces are a drawing that has gone wrong.
bool is_table(const FieldTable& table) {
  const std::vector<Field> fields = filled_fields(table);
  const auto most = [&](auto test) {
    return 2 * std::ranges::count_if(fields, test) > std::ssize(fields);
  };
  const auto is_drawn = [](Field field) { return field.find_first_not_of(U".# ") == Field::npos; };
  const auto is_value = [](Field field) { return value_of(field) != Value::kOther; };
  const auto is_phrase = [](Field field) { return is_one_of(field, U' '); };
  if (table.separator == FieldTable::kNoSeparator) return most(is_value);
  if (std::ranges::all_of(fields, is_drawn) && is_one_of(U"\t ", table.separator)) return false;
  const bool repeats = 2 * kinds_of(fields).size() <= fields.size();
  return table.delimited() ? repeats || !most(is_phrase) : repeats || most(is_value);
}

/// Pairs of whole numbers that all differ are a list of places. Only 0 and 1 may also be a matrix,
/// unless that would have an empty row.
void refuse_coordinates(const TableText& text, const FieldTable& table) {
  std::set<std::pair<double, double>> pairs;
  const Row* first = nullptr;
  for (const Row& row : table.rows) {
    const bool is_pair =
        row.fields.size() == 2 && number_in(row.fields[0]) && number_in(row.fields[1]);
    if (!is_pair && (first == nullptr || row.fields.empty())) continue;
    if (!is_pair || !pairs.emplace(*number_in(row.fields[0]), *number_in(row.fields[1])).second)
      return;
    if (first == nullptr) first = &row;
  }
  const auto is_matrix_row = [](std::pair<double, double> pair) {
    return pair == std::pair(0.0, 1.0) || pair == std::pair(1.0, 0.0) ||
           pair == std::pair(1.0, 1.0);
  };
  if (table.separator == FieldTable::kNoSeparator || pairs.size() < 2 ||
      std::ranges::all_of(pairs, is_matrix_row))
    return;
  text.refuse_at(
      first->text,
      fmt::format("{} starts what looks like a list of coordinates, and those are not "
                  "read. Give one field for each place, 1 for a cell and 0 for a gap. If "
                  "it is a board two cells wide, name its cells with --cells",
                  in_quotes(trimmed(first->text))));
}

/// One sign or word. Anything more is fields that have run together, or a part of another format.
bool can_be_mark(Field field) {
  const auto is_control = [](char32_t c) { return c < U' ' || c == kBadCharacter; };
  if (std::ranges::any_of(field, is_control)) return false;
  if (field.size() == 1) return true;
  if (number_in(field)) return field.find_first_not_of(U"01") != Field::npos;
  return field.find_first_of(U" ,;:|\"'[]{}()#") == Field::npos &&
         field.find_first_not_of(field[0]) != Field::npos;
}

/// The field that marks a cell, where the user has not said. It is the one kind that is no gap.
std::optional<Field> find_mark(const TableText& text, const FieldTable& table) {
  const std::vector<Field> kinds = kinds_of(filled_fields(table));
  std::vector<Field> marks;
  std::ranges::copy_if(kinds, std::back_inserter(marks), [](Field field) {
    return value_of(field) == Value::kTrue || value_of(field) == Value::kOther;
  });
  if (marks.size() == 2) {
    // Stata and SAS write a dot for what is missing.
    for (const auto& [mark, gap] : {std::pair(marks[0], marks[1]), std::pair(marks[1], marks[0])}) {
      if (are_true_and_false(mark, gap) || (gap == U"." && value_of(mark) == Value::kTrue))
        return mark;
    }
  }
  const auto strange = std::ranges::find(marks, Value::kOther, value_of);
  if (strange != marks.end() &&
      (marks.size() > 1 || !table.delimited() || !can_be_mark(*strange))) {
    text.refuse_at(*strange,
                   fmt::format("this table has {}, and does not show which fields are cells. "
                               "Name them with --cells, such as --cells {}",
                               listed(marks), in_quotes(marks.front())));
  }
  if (!marks.empty()) return marks.front();
  // Zeros alone are a board with no cells. Beside gaps of another kind, they may have been drawn.
  const auto has_empty = [](const Row& row) { return std::ranges::count(row.fields, Field()) > 0; };
  if (kinds.size() > 1 || (!kinds.empty() && std::ranges::any_of(table.rows, has_empty))) {
    text.refuse_at(kinds.front(),
                   fmt::format("this table has only {}, and no field that marks a cell. "
                               "Name the cells with --cells",
                               listed(kinds)));
  }
  return std::nullopt;
}

void drop_double_spacing(FieldTable& table) {
  for (std::size_t row = 0; row < table.rows.size(); ++row) {
    if (table.rows[row].fields.empty() != (row % 2 == 1)) return;
  }
  std::erase_if(table.rows, [](const Row& row) { return row.fields.empty(); });
}

/// Only a table that leaves its gaps empty may leave out those at the end of a row.
void require_whole_rows(const TableText& text, const FieldTable& table, bool has_written_gaps) {
  const auto has_empty_gap = [](const Row& row) {
    return row.fields.size() > 1 &&
           std::find(row.fields.begin(), row.fields.end() - 1, Field()) != row.fields.end() - 1;
  };
  if (table.delimited() && (!has_written_gaps || std::ranges::any_of(table.rows, has_empty_gap)))
    return;
  const auto is_padding = [](const Row& row) {
    return row.fields.size() > 1 && std::ranges::all_of(row.fields, &Field::empty);
  };
  const auto length = [](const Row& row) {
    return row.fields.size() - (row.fields.back().empty() ? 1 : 0);
  };
  const Row& first = table.rows.front();
  for (const Row& row : table.rows) {
    if (row.fields.empty())
      text.refuse_at(row.text,
                     "a blank line lies inside the matrix; remove it, or write a row of 0");
    if (length(row) != length(first) && row.fields.size() != first.fields.size() &&
        !is_padding(row)) {
      text.refuse_at(row.text,
                     fmt::format("this row has {}, but the first has {}; is the file cut off?",
                                 counted(std::ssize(row.fields), "field"), first.fields.size()));
    }
    if (row.fields.size() == first.fields.size() && length(row) != length(first) &&
        &row == &table.rows.back())
      text.refuse_at(row.text, "this row lacks its last field; is the file cut off?");
  }
}

/// Between spaces, a gap that is left blank would close up without a trace.
void require_aligned_cells(const TableText& text, const FieldTable& table) {
  const auto offsets = [](const Row& row) {
    std::vector<std::ptrdiff_t> all;
    all.reserve(row.fields.size());
    for (const Field field : row.fields) all.push_back(field.end() - row.text.begin());
    return all;
  };
  const auto is_wide = [](const Row& row) { return row.text.find(U"  ") != Field::npos; };
  const auto is_single = [](Field field) { return field.size() == 1; };
  if (table.separator != U' ' || table.bracketed || std::ranges::none_of(table.rows, is_wide) ||
      !std::ranges::all_of(filled_fields(table), is_single))
    return;
  for (const Row& row : table.rows) {
    if (offsets(row) == offsets(table.rows.front())) continue;
    text.refuse_at(
        row.text,
        "these cells are not below those of the first row. Write 0 for each gap, or read "
        "it as a drawing with --cells 1");
  }
}

std::string form_of(const FieldTable& table, const std::string& mark) {
  const std::map<char32_t, std::string_view> names{{U'\t', "tabs"},
                                                   {U';', "semicolons"},
                                                   {U'；', "semicolons"},
                                                   {U'|', "bars"},
                                                   {U' ', "spaces"}};
  const std::string rows =
      table.separator == FieldTable::kNoSeparator
          ? "rows of characters"
          : fmt::format("fields between {}",
                        names.contains(table.separator) ? names.at(table.separator) : "commas");
  return fmt::format("{}, in which {} a cell", rows, mark);
}

BoardFile board_of(const TableText& text, const FieldTable& table, const FieldTest& is_cell,
                   int max_side) {
  std::vector<Place> cells;
  std::vector<int> lines;
  int cols = 0;
  for (const Row& row : table.rows) {
    const int number = static_cast<int>(lines.size());
    for (int col = 0; col < std::ssize(row.fields); ++col) {
      const Field field = row.fields[col];
      if (field.empty()) continue;
      if (std::max(number, col) >= max_side)
        text.refuse_at(field, fmt::format("the board is over the limit of {0}x{0}", max_side));
      cols = std::max(cols, col + 1);
      if (is_cell(field)) cells.push_back({number, col});
    }
    lines.push_back(text.line_of(row.text).number);
  }
  lines.resize(std::min<std::size_t>(lines.size(), max_side));
  const Board empty(static_cast<int>(lines.size()), cols);
  BoardFile file{text.source, empty, empty, lines, {}, {}};
  for (const Place cell : cells) file.board.add(cell);
  return file;
}

}  // namespace

std::optional<BoardFile> parse_table(std::span<const Line> lines, const std::string& source,
                                     const BoardReading& reading) {
  const TableText text{source, lines, reading.cells};
  FieldTable table = split_table(text, 2 * static_cast<std::size_t>(reading.max_side) + kSpareRows);
  if (!reading.cells) refuse_coordinates(text, table);
  const std::string labels = drop_labels(text, table);
  if (!reading.cells && (table.rows.empty() || !is_table(table))) return std::nullopt;
  if (!reading.cells || table.separator != FieldTable::kNoSeparator) drop_double_spacing(table);

  FieldTest is_cell = [&](Field field) { return text.names(field); };
  std::string mark_words = fmt::format("{} marks", in_quotes(reading.cells.value_or(U"")));
  if (!reading.cells) {
    const Field mark = find_mark(text, table).value_or(U"1");
    is_cell = [mark, is_true = value_of(mark) == Value::kTrue,
               spelling = spelling_of(mark)](Field field) {
      return field == mark ||
             (is_true ? value_of(field) == Value::kTrue : spelling_of(field) == spelling);
    };
    mark_words = fmt::format("{} is", number_in(mark) == 1 ? "1" : in_quotes(mark));
    const bool has_gaps = !std::ranges::all_of(filled_fields(table), is_cell);
    require_whole_rows(text, table, has_gaps);
    if (!has_gaps && labels.empty()) require_aligned_cells(text, table);
  }
  BoardFile file = board_of(text, table, is_cell, reading.max_side);
  file.form = form_of(table, mark_words);
  file.aside = labels;
  return file;
}

}  // namespace dominomax
