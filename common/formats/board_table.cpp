#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <set>
#include <utility>

#include "common/formats/board_forms.hpp"
#include "common/text.hpp"

namespace dominomax {
namespace {

using Field = std::u32string_view;

/// In place of a separator: each character is a field.
constexpr char32_t kNoSeparator = 0;
/// Round the rows of a matrix, as Python, Mathematica and MATLAB write it.
constexpr std::u32string_view kBrackets = U"[]{}() \t";

struct FieldRow {
  Line line;
  std::vector<Field> fields;
};

std::optional<double> number_in(Field field) {
  constexpr std::size_t kLongest = 40;
  if (field.size() == 1)
    return is_one_of(U"0123456789", field[0]) ? std::optional<double>(field[0] - U'0')
                                              : std::nullopt;
  if (field == U"TRUE" || field == U"True" || field == U"true") return 1;
  if (field == U"FALSE" || field == U"False" || field == U"false") return 0;
  std::string text = encode_text(field.substr(0, kLongest));
  std::ranges::replace(text, ',', '.');
  double value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  return error == std::errc{} && end == text.data() + text.size() ? std::optional(value)
                                                                  : std::nullopt;
}

bool is_binary(Field field) {
  const std::optional<double> number = number_in(field);
  return number == 0 || number == 1;
}

bool is_letter(char32_t c) {
  return (c >= U'a' && c <= U'z') || (c >= U'A' && c <= U'Z') || (c >= 0xC0 && c < 0x2000) ||
         (c >= 0x3040 && c < 0xFFFE);
}

/// Spaces separate in runs. Any other separator may have empty fields between, and quotes hide it.
std::vector<Field> fields_of(Field text, char32_t separator) {
  std::vector<Field> fields;
  bool quoted = false;
  for (std::size_t i = 0, first = 0; i <= text.size(); ++i) {
    if (separator == kNoSeparator) {
      if (i < text.size()) fields.push_back(text.substr(i, 1));
      continue;
    }
    if (i < text.size() && text[i] == U'"') quoted = !quoted;
    const bool ends = i == text.size() || (separator == U' ' ? is_one_of(kTrailing, text[i])
                                                             : text[i] == separator && !quoted);
    if (!ends) continue;
    fields.push_back(trimmed(trimmed(trimmed(text.substr(first, i - first)), U"\"")));
    if (separator == U' ' && fields.back().empty()) fields.pop_back();
    first = i + 1;
  }
  return fields;
}

class TableReader {
 public:
  TableReader(std::span<const Line> lines, const std::string& source, const BoardReading& reading)
      : source_(&source), reading_(&reading) {
    for (const Line& line : lines) {
      if (!is_remark(line.text) && (!lines_.empty() || !is_blank(line))) lines_.push_back(line);
    }
    while (!lines_.empty() && is_blank(lines_.back())) lines_.pop_back();
  }

  std::optional<BoardFile> read() {
    strip_brackets();
    separator_ = find_separator();
    // Room for a title, and for a blank line after each row.
    if (std::ssize(lines_) > 2 * reading_->max_side + 4) lines_.resize(2 * reading_->max_side + 4);
    for (const Line& line : lines_) {
      const Field text = separator_ == kNoSeparator
                             ? line.text.substr(0, line.text.find_last_not_of(kTrailing) + 1)
                             : line.text;
      rows_.push_back({line, is_blank(line) ? std::vector<Field>{} : fields_of(text, separator_)});
    }
    drop_title();
    if (!reading_->cells && !is_table()) return std::nullopt;
    drop_double_spacing();
    if (!reading_->cells) require_whole();
    return board();
  }

 private:
  static bool is_blank(const Line& line) { return trimmed(line.text, U" \u00A0\x1A").empty(); }
  [[nodiscard]] bool is_given(char32_t c) const {
    return is_one_of(reading_->cells.value_or(U""), c);
  }
  [[nodiscard]] bool delimited() const { return separator_ != kNoSeparator && separator_ != U' '; }

  /// A comment has words in it. Without them, `;` and `#` may start a row.
  [[nodiscard]] bool is_remark(Field text) const {
    text = trimmed(text);
    const auto word = [&](char32_t a, char32_t b) {
      return is_letter(a) && is_letter(b) && !is_given(a);
    };
    const bool marked =
        text.starts_with(U"; ") || text.starts_with(U"# ") || text.starts_with(U"% ") ||
        (text.starts_with(U';') && std::ranges::count(text, U';') == 1 && text.size() > 6);
    return text.starts_with(U"sep=") ||
           (marked && std::ranges::adjacent_find(text, word) != text.end());
  }

  void strip_brackets() {
    if (lines_.empty() || !is_one_of(U"]})", trimmed(lines_.back().text, U" ,;\t").empty()
                                                 ? U' '
                                                 : trimmed(lines_.back().text, U" ,;\t").back()))
      return;
    if (std::ranges::any_of(kBrackets.substr(0, 6), [&](char32_t c) { return is_given(c); }))
      return;
    std::vector<Line> rows;
    for (const auto& [number, text] : lines_) {
      for (std::size_t first = 0, end = 0; first < text.size(); first = end + 1) {
        end = std::min(text.size(), text.find_first_of(U"[]{}();", first));
        const Field row = trimmed(text.substr(first, end - first), U" \t,");
        if (!row.empty()) rows.push_back({number, row});
      }
    }
    lines_ = std::move(rows);
  }

  /// The first line may be a title, so it has a say only if it is alone.
  [[nodiscard]] char32_t find_separator() const {
    const auto body = std::span(lines_).subspan(lines_.size() > 1 ? 1 : 0);
    for (const char32_t separator : std::u32string_view(U"\t;,|")) {
      const auto has_it = [&](const Line& line) {
        return is_one_of(separator == U'\t' ? line.text : trimmed(line.text), separator);
      };
      const auto just_trails = [&](const Line& line) {
        return !is_one_of(line.text.substr(0, line.text.find_last_not_of(kTrailing) + 1),
                          separator);
      };
      const auto count = std::ranges::count_if(body, has_it);
      if (!is_given(separator) && count > 0 &&
          2 * count >= std::ssize(body) - std::ranges::count_if(body, is_blank) &&
          (separator != U'\t' || !std::ranges::all_of(body, just_trails) ||
           std::ranges::all_of(lines_, has_it)))
        return separator;
    }
    if (reading_->cells) return is_spaced(body) ? U' ' : kNoSeparator;
    const auto spaced = [](const Line& line) {
      return fields_of(line.text, U' ').size() > 1 || is_one_of(line.text, U'.');
    };
    return std::ranges::any_of(body, spaced) ? U' ' : kNoSeparator;
  }

  /// Whether a space stands after each character of a drawing, and before none of its first column.
  [[nodiscard]] bool is_spaced(std::span<const Line> body) const {
    const auto has_no_gaps = [](const Line& line) {
      const Field text = line.text.substr(0, line.text.find_last_not_of(kTrailing) + 1);
      for (std::size_t i = 0; i < text.size(); ++i) {
        if (is_one_of(kSpaces, text[i]) != (i % 2 == 1)) return false;
      }
      return true;
    };
    return !is_given(U' ') && std::ranges::all_of(body, has_no_gaps) &&
           std::ranges::none_of(lines_, [&](const Line& line) {
             return line.text.starts_with(U' ') && !is_blank(line);
           });
  }

  /// A title has a word, or several names, that the rows below it lack.
  void drop_title() {
    if (rows_.size() < 2) return;
    std::set<Field> below;
    for (const FieldRow& row : std::span(rows_).subspan(1))
      below.insert(row.fields.begin(), row.fields.end());
    const FieldRow& first = rows_.front();
    const auto foreign = [&](Field field) {
      return !field.empty() && !below.contains(field) && !is_binary(field) &&
             !is_cell_as_given(field);
    };
    const auto word = [](Field field) {
      return field.size() > 1 && std::ranges::any_of(field, is_letter);
    };
    std::set<Field> names;
    std::ranges::copy_if(first.fields, std::inserter(names, names.end()), foreign);
    const bool indexed = has_index();
    if (!indexed && names.size() < 2 && std::ranges::none_of(names, word)) return;
    // A full row of mostly 0 and 1 is a row with a bad field.
    if (!indexed && first.fields.size() == rows_.back().fields.size() &&
        2 * std::ranges::count_if(first.fields, is_binary) > std::ssize(first.fields))
      return;

    title_ = indexed ? " Its first row and column are labels." : " Its first line is a title.";
    rows_.erase(rows_.begin());
    while (rows_.front().fields.empty()) rows_.erase(rows_.begin());
    for (FieldRow& row : rows_)
      row.fields.erase(row.fields.begin(), row.fields.begin() + (indexed ? 1 : 0));
  }

  /// As pandas and R write a table: an empty corner, and the rows numbered from 0 or from 1.
  [[nodiscard]] bool has_index() const {
    const auto label = [&](std::size_t row) {
      return rows_[row].fields.empty() ? -1 : number_in(rows_[row].fields[0]).value_or(-1);
    };
    if (!delimited() || rows_.size() < 3 || !rows_[0].fields[0].empty() ||
        (label(1) != 0 && label(1) != 1))
      return false;
    for (std::size_t row = 2; row < rows_.size(); ++row) {
      if (label(row) != label(row - 1) + 1) return false;
    }
    return label(rows_.size() - 1) > 1;
  }

  template <class Test>
  [[nodiscard]] std::ptrdiff_t fields_that(Test test) const {
    std::ptrdiff_t count = 0;
    for (const FieldRow& row : rows_) count += std::ranges::count_if(row.fields, test);
    return count;
  }

  /// Prose is no table, and dots with tabs are a drawing that has gone wrong.
  [[nodiscard]] bool is_table() const {
    constexpr std::size_t kLongestMark = 8;
    const std::ptrdiff_t filled = fields_that([](Field field) { return !field.empty(); });
    if (!delimited()) return 2 * fields_that(is_binary) > filled;
    const auto drawn = [](Field field) { return field.find_first_not_of(U".# ") == Field::npos; };
    const auto strange = [](Field field) {
      const auto control = [](char32_t c) { return c < U' ' || c == kBadCharacter; };
      return (field.size() > kLongestMark && !number_in(field)) ||
             std::ranges::any_of(field, control);
    };
    return fields_that(strange) == 0 &&
           (separator_ != U'\t' || fields_that(std::not_fn(drawn)) > 0);
  }

  void drop_double_spacing() {
    for (std::size_t row = 0; row < rows_.size(); ++row) {
      if (rows_[row].fields.empty() != (row % 2 == 1)) return;
    }
    if (separator_ != kNoSeparator || !reading_->cells)
      std::erase_if(rows_, [](const FieldRow& row) { return row.fields.empty(); });
  }

  /// Only a table that leaves fields empty may leave out those at the end of a row.
  void require_whole() const {
    const auto has_gap = [](const FieldRow& row) {
      return row.fields.size() > 1 &&
             std::find(row.fields.begin(), row.fields.end() - 1, Field()) != row.fields.end() - 1;
    };
    if (delimited() && (std::ranges::any_of(rows_, has_gap) ||
                        fields_that([](Field field) { return number_in(field) == 0; }) == 0))
      return;
    const auto length = [](const FieldRow& row) {
      return row.fields.size() - (!row.fields.empty() && row.fields.back().empty() ? 1 : 0);
    };
    for (const FieldRow& row : rows_) {
      const auto odd = std::ranges::find_if_not(row.fields, is_binary);
      if (!delimited() && odd != row.fields.end()) {
        refuse(*source_, row.line.number, odd->data() - row.line.text.data(),
               "a matrix has only 0 and 1; for other marks, name the cells with --cells");
      }
      if (row.fields.empty()) {
        refuse(*source_, row.line.number, 0,
               "a blank line lies inside the matrix; remove it, or write a row of 0");
      }
      if (length(row) != length(rows_.front())) {
        refuse(*source_, row.line.number, 0,
               fmt::format("this row has {}, but the first has {}; is the file cut off?",
                           counted(std::ssize(row.fields), "field"), rows_.front().fields.size()));
      }
    }
  }

  [[nodiscard]] bool is_cell_as_given(Field field) const {
    const std::optional<double> number = number_in(field);
    return (field.size() == 1 && is_given(field[0])) || (number == 0 && is_given(U'0')) ||
           (number == 1 && is_given(U'1'));
  }

  [[nodiscard]] bool is_cell(Field field) const {
    return reading_->cells ? is_cell_as_given(field) : !field.empty() && number_in(field) != 0;
  }

  [[nodiscard]] std::string form() const {
    const char* name = separator_ == U'\t'  ? "tabs"
                       : separator_ == U';' ? "semicolons"
                       : separator_ == U',' ? "commas"
                       : separator_ == U'|' ? "bars"
                                            : "spaces";
    const std::string table =
        separator_ == kNoSeparator ? "rows of characters" : fmt::format("fields between {}", name);
    if (reading_->cells)
      return fmt::format("{}, in which '{}' marks a cell", table,
                         printable(encode_text(*reading_->cells)));
    const bool matrix =
        fields_that([](Field field) { return !field.empty() && !is_binary(field); }) == 0;
    return fmt::format("{}, in which {} is a cell", table,
                       matrix ? "1" : "a filled field other than 0");
  }

  [[nodiscard]] BoardFile board() const {
    std::vector<Place> cells;
    std::set<Field> marks;
    std::vector<int> lines;
    int cols = 0;
    for (const auto& [line, fields] : rows_) {
      const int row = static_cast<int>(lines.size());
      lines.push_back(line.number);
      for (int col = 0; col < std::ssize(fields); ++col) {
        if (fields[col].empty()) continue;
        if (std::max(row, col) >= reading_->max_side) {
          refuse(*source_, line.number, fields[col].data() - line.text.data(),
                 fmt::format("the board is over the limit of {0}x{0}", reading_->max_side));
        }
        cols = std::max(cols, col + 1);
        if (!is_cell(fields[col])) continue;
        cells.push_back({row, col});
        marks.insert(number_in(fields[col]) == 1 ? U"1" : fields[col]);
      }
    }
    lines.resize(std::min<std::size_t>(lines.size(), reading_->max_side));
    const Board empty(static_cast<int>(lines.size()), cols);
    BoardFile file{*source_, empty, empty, lines, form(), title_};
    for (const Place cell : cells) file.board.add(cell);
    if (marks.size() > 1 && !reading_->cells)
      file.aside += " It has several kinds of mark; --cells chooses among them.";
    return file;
  }

  const std::string* source_;
  const BoardReading* reading_;
  std::vector<Line> lines_;
  char32_t separator_ = kNoSeparator;
  std::vector<FieldRow> rows_;
  std::string title_;
};

}  // namespace

std::optional<BoardFile> parse_table(std::span<const Line> lines, const std::string& source,
                                     const BoardReading& reading) {
  return TableReader(lines, source, reading).read();
}

}  // namespace dominomax
