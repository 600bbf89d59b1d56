#include <algorithm>
#include <set>

#include "common/formats/table.hpp"

namespace dominomax {
namespace {

using Row = FieldTable::Row;

/// Of titles and headers together.
constexpr int kMostHeadings = 8;
/// A shorter run that counts down, such as 2 1 0, is more likely a damaged row.
constexpr std::size_t kLeastCountdown = 4;

bool is_empty(const Row& row) { return std::ranges::all_of(row.fields, &Field::empty); }

bool is_zero_or_one(Field field) { return number_in(field) && value_of(field) != Value::kOther; }

bool all_differ(std::span<const Field> fields) {
  return std::set(fields.begin(), fields.end()).size() == fields.size();
}

/// The fields of a board's cells and gaps, against which a label stands out.
class Body {
 public:
  Body(const TableText& text, std::span<const Row> rows, std::size_t first_column) : text_(&text) {
    std::set<Field> fields;
    for (const Row& row : rows) {
      for (std::size_t i = first_column; i < row.fields.size(); ++i) fields.insert(row.fields[i]);
    }
    for (const Field field : fields) spellings_.insert(spelling_of(field));
    has_digits_ = std::ranges::any_of(fields, is_zero_or_one);
  }

  /// Whether a field could be no cell or gap of this board.
  [[nodiscard]] bool is_foreign(Field field) const {
    if (spellings_.contains(spelling_of(field)) || text_->names(field)) return false;
    return value_of(field) == Value::kOther || (is_zero_or_one(field) && !has_digits_);
  }

  /// Labels count up and pass the board's own values, or else are all different and all foreign.
  [[nodiscard]] bool has_labels(std::span<const Field> fields) const;

 private:
  const TableText* text_;
  std::set<std::u32string> spellings_;
  bool has_digits_ = false;
};

/// Numbers that rise, or numbers or letters that go up or down by one.
bool counts(std::span<const Field> fields) {
  std::vector<double> steps;
  std::optional<double> before;
  const bool numbers = !fields.empty() && number_in(fields.front());
  for (const Field field : fields) {
    const bool letter = !numbers && field.size() == 1 && is_letter(field[0]);
    const std::optional<double> place = letter ? std::optional<double>(field[0]) : number_in(field);
    if (!place || (!letter && !numbers)) return false;
    if (before) steps.push_back(*place - *before);
    before = place;
  }
  const auto all = [&](auto test) { return std::ranges::all_of(steps, test); };
  return !fields.empty() &&
         (all([&](double step) { return numbers ? step > 0 : step == 1; }) ||
          (fields.size() >= kLeastCountdown && all([](double step) { return step == -1; })));
}

bool Body::has_labels(std::span<const Field> fields) const {
  const auto foreign = [&](Field field) { return is_foreign(field); };
  if (fields.size() < 2) return false;
  if (counts(fields)) return std::ranges::any_of(fields, foreign);
  // A spreadsheet's column X is a label, even where X marks a cell.
  const auto stray = [&](Field field) {
    return !is_foreign(field) && (field.size() != 1 || value_of(field) != Value::kOther);
  };
  return all_differ(fields) && std::ranges::none_of(fields, stray) &&
         4 * std::ranges::count_if(fields, foreign) > 3 * std::ssize(fields);
}

std::vector<Field> first_column(std::span<const Row> rows) {
  std::vector<Field> column;
  for (const Row& row : rows) {
    if (!is_empty(row)) column.push_back(row.fields.front());
  }
  return column;
}

/// In a drawing, a title has several characters that the rows below it lack.
bool is_title_of_drawing(const Body& body, const Row& row, std::size_t width) {
  std::set<Field> foreign;
  std::ranges::copy_if(row.fields, std::inserter(foreign, foreign.end()), [&](Field field) {
    return body.is_foreign(field) && !is_zero_or_one(field);
  });
  const bool damaged_row =
      row.fields.size() == width &&
      2 * std::ranges::count_if(row.fields, is_zero_or_one) > std::ssize(row.fields);
  return foreign.size() >= 2 && !damaged_row;
}

/// A title has a word of its own, and nothing that could be a cell. Between spaces it may have a
/// number, as in "Room 1", but no row's worth of them.
bool is_title(const Body& body, const FieldTable& table) {
  const Row& row = table.rows.front();
  const std::size_t width = table.rows.back().fields.size();
  if (table.separator == FieldTable::kNoSeparator) return is_title_of_drawing(body, row, width);
  const bool has_word = std::ranges::any_of(row.fields, [&](Field field) {
    return field.size() > 1 && body.is_foreign(field) && std::ranges::any_of(field, is_letter);
  });
  const std::size_t values = std::ranges::count_if(
      row.fields, [&](Field field) { return !field.empty() && !body.is_foreign(field); });
  if (!has_word || table.delimited()) return has_word && values == 0;
  return 2 * values < row.fields.size() + (row.fields.size() == width ? 0 : 1);
}

enum class Heading : std::uint8_t {
  kNone,
  kTitle,
  kColumnLabels,
  kBothLabels,  ///< Column labels that leave room for a first column of row labels.
};

Heading heading_of(const TableText& text, const FieldTable& table) {
  const Row& first = table.rows.front();
  const auto below = std::span(table.rows).subspan(1);
  if (table.separator != FieldTable::kNoSeparator && !first.fields.empty()) {
    const auto labels = std::span(first.fields);
    const std::vector<Field> column = first_column(below);
    // The first column is left out of the body where it may hold labels too.
    const Body body(text, below, all_differ(column) && column.size() > 1 ? 1 : 0);
    const bool markdown = first.above_rule && (below.size() == 1 || !below.front().above_rule);
    const bool cornered = labels.front().empty();
    const bool one_short = labels.size() + 1 == below.back().fields.size();
    const auto rest = labels.subspan(one_short && !cornered ? 0 : 1);
    // As pandas and R write a table. On a small one, the labels are only 0 and 1.
    if ((cornered || one_short) && counts(column) && (counts(rest) || body.has_labels(rest)) &&
        (number_in(column.front()) == 0 || rest.size() + column.size() > 2) &&
        (cornered ? rest.size() + 1 == below.back().fields.size()
                  : counts(rest) && rest.size() > 1))
      return Heading::kBothLabels;
    if (body.has_labels(labels) || (markdown && (counts(labels) || is_empty(first))) ||
        ((cornered || body.is_foreign(labels.front())) && body.has_labels(labels.subspan(1))))
      return Heading::kColumnLabels;
  }
  return is_title(Body(text, below, 0), table) ? Heading::kTitle : Heading::kNone;
}

/// Separators that end every row, or that make the first row the longest, add no column to label.
void drop_empty_ends(std::vector<Row>& rows) {
  const auto ends_empty = [](const Row& row) {
    return row.fields.size() > 2 && row.fields.back().empty();
  };
  while (ends_empty(rows.front()) && std::ranges::all_of(rows, [&](const Row& row) {
           return row.fields.empty() || ends_empty(row);
         })) {
    for (Row& row : rows) row.fields.resize(row.fields.size() - (row.fields.empty() ? 0 : 1));
  }
  const auto is_shorter = [&](const Row& row) {
    return row.fields.size() < rows.front().fields.size();
  };
  while (ends_empty(rows.front()) && std::all_of(rows.begin() + 1, rows.end(), is_shorter))
    rows.front().fields.pop_back();
}

/// Drops the first row if it is a heading, with any empty rows round it.
Heading drop_heading(const TableText& text, FieldTable& table) {
  std::vector<Row>& rows = table.rows;
  const auto is_content = [](const Row& row) { return row.above_rule || !is_empty(row); };
  FieldTable rest{
      table.separator, table.bracketed, {std::ranges::find_if(rows, is_content), rows.end()}};
  while (!rest.rows.empty() && !is_content(rest.rows.back())) rest.rows.pop_back();
  if (rest.rows.size() < 2) return Heading::kNone;
  drop_empty_ends(rest.rows);
  const Heading heading = heading_of(text, rest);
  if (heading == Heading::kNone) return heading;
  rows.erase(rows.begin(), std::ranges::find_if(rows, is_content) + 1);
  while (rows.front().fields.empty()) rows.erase(rows.begin());
  return heading;
}

}  // namespace

std::string drop_labels(const TableText& text, FieldTable& table) {
  // With --cells a drawing may have any characters, so only its first line can be a title.
  const bool drawing = table.separator == FieldTable::kNoSeparator;
  const int most = drawing && text.cells ? 1 : kMostHeadings;
  Heading last = Heading::kNone;
  int headings = 0;
  for (; headings < most && last != Heading::kBothLabels; ++headings) {
    const Heading heading = drop_heading(text, table);
    if (heading == Heading::kNone) break;
    last = heading;
  }
  std::string said;
  if (headings > 1) said = " Its first lines are a title or labels.";
  if (headings == 1)
    said = last == Heading::kTitle ? " Its first line is a title." : " Its first row is labels.";

  const auto has_more = [](const Row& row) { return row.fields.size() > 1; };
  const bool labelled = last == Heading::kBothLabels ||
                        (!drawing && std::ranges::any_of(table.rows, has_more) &&
                         Body(text, table.rows, 1).has_labels(first_column(table.rows)));
  if (!labelled) return said;
  // A row with no label only pads the table.
  while (is_empty(table.rows.back())) table.rows.pop_back();
  while (is_empty(table.rows.front())) table.rows.erase(table.rows.begin());
  for (Row& row : table.rows) {
    if (row.fields.empty()) continue;
    // A row whose gaps are all left out is still a row.
    if (row.fields.size() == 1 && table.delimited())
      row.fields.push_back(row.text.substr(row.text.size()));
    row.fields.erase(row.fields.begin());
  }
  if (headings == 1 && last != Heading::kTitle) return " Its first row and column are labels.";
  return said + " Its first column is labels.";
}

}  // namespace dominomax
