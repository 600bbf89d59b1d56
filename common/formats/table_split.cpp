#include <fmt/format.h>

#include <algorithm>

#include "common/formats/table.hpp"

namespace dominomax {
namespace {

/// The first of these that half the lines have is the separator.
constexpr std::u32string_view kSeparators = U"\t;,|，；、";
/// Of the labels [12,] and [,12] in R's print of a matrix.
constexpr std::size_t kLongestRLabel = 6;

bool is_blank(Field line) { return trimmed(line, U" \u00A0\x1A").empty(); }

Field without_trailing(Field line) { return line.substr(0, line.find_last_not_of(kTrailing) + 1); }

Field unquoted(Field field) {
  field = trimmed(trimmed(trimmed(field, kWhite), U"\""));
  const bool single = field.size() > 1 && field.front() == U'\'' && field.back() == U'\'';
  return single ? trimmed(field.substr(1, field.size() - 2)) : field;
}

/// Spaces separate in runs. Any other separator may have empty fields between, and quotes hide it.
std::vector<Field> fields_of(Field line, char32_t separator) {
  std::vector<Field> fields;
  if (separator == FieldTable::kNoSeparator) {
    for (const char32_t& character : without_trailing(line)) fields.emplace_back(&character, 1);
    return fields;
  }
  bool quoted = false;
  for (std::size_t i = 0, first = 0; i <= line.size(); ++i) {
    if (i < line.size()) {
      if (line[i] == U'"') quoted = !quoted;
      if (line[i] == U'[' && line.substr(i, kLongestRLabel).find(U']') != Field::npos)
        i = line.find(U']', i);
      if (quoted || !(separator == U' ' ? is_one_of(kWhite, line[i]) : line[i] == separator))
        continue;
    }
    if (separator != U' ' || i > first) fields.push_back(unquoted(line.substr(first, i - first)));
    first = i + 1;
  }
  return fields;
}

/// A comment has words in it. Without them, `;` and `#` may start a row.
bool is_comment(const TableText& text, Field line) {
  line = trimmed(line);
  if (line.starts_with(U"sep=")) return true;
  const auto is_word = [&](char32_t a, char32_t b) {
    return is_letter(a) && is_letter(b) && !text.names(a);
  };
  const bool marked = line.starts_with(U"# ") || line.starts_with(U"% ") ||
                      (line.starts_with(U';') && std::ranges::count(line, U';') == 1 &&
                       (line.starts_with(U"; ") || line.size() > 6));
  return marked && value_of(trimmed(line.substr(1))) == Value::kOther &&
         std::ranges::adjacent_find(line, is_word) != line.end();
}

std::vector<Field> lines_that_count(const TableText& text) {
  std::vector<Field> lines;
  for (const Line& line : text.lines) {
    if (!is_comment(text, line.text) && (!lines.empty() || !is_blank(line.text)))
      lines.push_back(line.text);
  }
  while (!lines.empty() && is_blank(lines.back())) lines.pop_back();
  return lines;
}

bool has_only_rule_marks(Field line) {
  return line.find_first_not_of(U"-=:+| \t\u00A0") == Field::npos &&
         line.find_first_of(U"-=") != Field::npos;
}

/// A lone dash may be a gap, so a rule has more to it than those.
bool is_plainly_rule(Field line) {
  return has_only_rule_marks(line) &&
         (line.find(U"--") != Field::npos || line.find_first_of(U"=:+") != Field::npos);
}

/// In a drawing with --cells, a bar or a comma between runs of cells is a wall.
bool cuts_a_drawing(const TableText& text, std::span<const Field> lines, char32_t separator) {
  const auto is_run = [&](Field field) {
    return field.size() > 1 && !text.names(field) && !number_in(field) &&
           std::ranges::all_of(field, [&](char32_t c) { return text.names(c); });
  };
  return text.cells && std::ranges::any_of(lines, [&](Field line) {
           return std::ranges::any_of(fields_of(line, separator), is_run);
         });
}

/// Whether a space stands after each character of a drawing, and before none of its first column.
bool is_spaced_drawing(std::span<const Field> lines, std::span<const Field> body) {
  const auto alternates = [](Field line) {
    line = without_trailing(line);
    for (std::size_t i = 0; i < line.size(); ++i) {
      if (is_one_of(kSpaces, line[i]) != (i % 2 == 1)) return false;
    }
    return true;
  };
  const auto is_indented = [](Field line) { return line.starts_with(U' ') && !is_blank(line); };
  return std::ranges::all_of(body, alternates) && std::ranges::none_of(lines, is_indented);
}

/// Whether spaces set off fields that --cells names whole, rather than the characters of a drawing.
bool has_spaced_words(const TableText& text, std::span<const Field> body) {
  return std::ranges::any_of(body, [&](Field line) {
    const std::vector<Field> fields = fields_of(line, U' ');
    return fields.size() > 1 && std::ranges::any_of(fields, [&](Field field) {
             return field.size() > 1 && text.names(field) &&
                    std::ranges::all_of(field, is_letter) &&
                    (field.size() > 2 || !text.names(field[0]));
           });
  });
}

char32_t find_separator(const TableText& text, std::vector<Field> lines) {
  std::erase_if(lines, [](Field line) { return is_blank(line) || is_plainly_rule(line); });
  // The first line may be a title, so it has a say only if it is alone.
  const auto body = std::span<const Field>(lines).subspan(lines.size() > 1 ? 1 : 0);
  for (const char32_t separator : kSeparators) {
    const auto has_it = [&](Field line) { return fields_of(line, separator).size() > 1; };
    const auto has_it_inside = [&](Field line) { return has_it(without_trailing(line)); };
    const auto count = std::ranges::count_if(body, has_it);
    const bool just_trails = separator == U'\t' && std::ranges::none_of(body, has_it_inside) &&
                             !std::ranges::all_of(lines, has_it);
    const bool is_cell = text.names(separator) && text.cells->size() <= 2;
    if (count > 0 && 2 * count >= std::ssize(body) && !is_cell && !just_trails &&
        !cuts_a_drawing(text, body, separator))
      return separator;
  }
  const auto has_spaces = [](Field line) {
    return fields_of(line, U' ').size() > 1 || is_one_of(line, U'.') ||
           (trimmed(line).size() > 1 && value_of(trimmed(line)) != Value::kOther);
  };
  const bool spaced = text.cells ? !text.names(U' ') && (is_spaced_drawing(lines, body) ||
                                                         has_spaced_words(text, body))
                                 : std::ranges::any_of(body, has_spaces);
  return spaced ? U' ' : FieldTable::kNoSeparator;
}

/// Takes out the rule lines of Markdown and its kin, and the bars round each of their rows.
void drop_rules(FieldTable& table) {
  const auto is_framed = [](Field line) {
    return trimmed(line).starts_with(U'|') && trimmed(line).ends_with(U'|');
  };
  const bool dashes_are_gaps = std::ranges::any_of(table.rows, [](const FieldTable::Row& row) {
    return !has_only_rule_marks(row.text) && std::ranges::count(row.fields, Field(U"-")) > 0;
  });
  std::vector<FieldTable::Row> rows;
  bool ruled = false;
  for (FieldTable::Row& row : table.rows) {
    const bool short_rule =
        !ruled && !dashes_are_gaps && is_framed(row.text) && has_only_rule_marks(row.text);
    if (!short_rule && !is_plainly_rule(row.text)) {
      rows.push_back(std::move(row));
      continue;
    }
    ruled = true;
    if (!rows.empty()) rows.back().above_rule = true;
  }
  for (FieldTable::Row& row : rows) {
    if (!ruled || table.separator != U'|' || !is_framed(row.text) || row.fields.size() < 2)
      continue;
    row.fields.pop_back();
    row.fields.erase(row.fields.begin());
  }
  table.rows = std::move(rows);
}

}  // namespace

const Line& TableText::line_of(Field part) const {
  const auto start = [](const Line& line) { return line.text.data(); };
  return *std::prev(std::ranges::upper_bound(lines, part.data(), {}, start));
}

void TableText::refuse_at(Field part, std::string_view cause) const {
  const Line& line = line_of(part);
  refuse(source, line.number, part.data() - line.text.data(), cause);
}

FieldTable split_table(const TableText& text, std::size_t most_rows) {
  std::vector<Field> lines = lines_that_count(text);
  FieldTable table;
  if (std::optional<std::vector<Field>> rows = bracketed_rows(text, lines)) {
    lines = std::move(*rows);
    table.bracketed = true;
  }
  if (lines.size() > most_rows) text.refuse_at(lines[most_rows], "the board has too many rows");
  table.separator = find_separator(text, lines);
  for (const Field line : lines)
    table.rows.push_back(
        {line, is_blank(line) ? std::vector<Field>{} : fields_of(line, table.separator)});
  if (table.separator == U'|' || (table.separator == U' ' && !text.cells)) drop_rules(table);
  return table;
}

}  // namespace dominomax
