#include <algorithm>

#include "common/formats/table.hpp"

namespace dominomax {
namespace {

constexpr std::u32string_view kOpening = U"[{(";
constexpr std::u32string_view kClosing = U"]})";
constexpr std::u32string_view kBetweenRows = U" \t\r\n\u00A0\x1A,;";

/// The text between two brackets that have no others between them.
struct Group {
  Field inside;
  const char32_t* parent;  ///< The opening bracket round it, or null.
};

std::vector<Group> innermost_groups(const TableText& text, Field whole) {
  std::vector<Group> groups;
  std::vector<const char32_t*> open;
  bool innermost = false;
  for (const char32_t& character : whole) {
    if (is_one_of(kOpening, character)) {
      open.push_back(&character);
      innermost = true;
    } else if (is_one_of(kClosing, character)) {
      if (open.empty()) text.refuse_at({&character, 1}, "this bracket closes none");
      const Field inside(open.back() + 1, &character);
      open.pop_back();
      if (innermost) groups.push_back({inside, open.empty() ? nullptr : open.back()});
      innermost = false;
    }
  }
  if (!open.empty()) text.refuse_at({open.back(), 1}, "this bracket is open; is the file cut off?");
  return groups;
}

/// MATLAB has one pair of brackets, and ends a row by a semicolon or a line end. A list that is
/// only wrapped has a comma before each line end.
std::vector<Field> rows_within(Field inside) {
  std::vector<Field> rows;
  for (std::size_t first = 0, end = 0; end <= inside.size(); ++end) {
    const Field row = inside.substr(first, end - first);
    const bool ends = end == inside.size() || inside[end] == U';' ||
                      (is_one_of(U"\r\n", inside[end]) && !trimmed(row, kWhite).ends_with(U','));
    if (!ends) continue;
    if (!trimmed(row, kBetweenRows).empty()) rows.push_back(trimmed(row, kBetweenRows));
    first = end + 1;
  }
  return rows;
}

/// Round a matrix there may be words, as in `array(` and `dtype=int8)`, but no bare numbers.
void require_no_fields(const TableText& text, Field outside) {
  const auto is_digit = [](char32_t c) { return number_in({&c, 1}).has_value(); };
  const auto digit = std::ranges::find_if(outside, is_digit);
  if (digit != outside.end() && std::ranges::none_of(outside, is_letter))
    text.refuse_at({digit, outside.end()}, "this lies outside the brackets of the rows");
}

}  // namespace

std::optional<std::vector<Field>> bracketed_rows(const TableText& text,
                                                 std::span<const Field> lines) {
  const Field last = lines.empty() ? U"" : trimmed(lines.back(), kBetweenRows);
  const auto is_cell = [&](char32_t c) { return text.names(c); };
  if (last.empty() || !is_one_of(kClosing, last.back()) || std::ranges::any_of(kOpening, is_cell) ||
      std::ranges::any_of(kClosing, is_cell))
    return std::nullopt;

  // A title starts with a letter, and closes any bracket that it opens.
  for (; lines.size() > 1; lines = lines.subspan(1)) {
    const Field line = trimmed(lines.front());
    const auto count = [&](std::u32string_view set) {
      return std::ranges::count_if(line, [&](char32_t c) { return is_one_of(set, c); });
    };
    if (!line.empty() && (!is_letter(line[0]) || count(kOpening) != count(kClosing))) break;
  }
  const Field whole(lines.front().begin(), lines.back().end());
  const std::vector<Group> groups = innermost_groups(text, whole);
  require_no_fields(text, {whole.begin(), groups.front().inside.begin()});
  require_no_fields(text, {groups.back().inside.end(), whole.end()});
  if (groups.size() == 1) return rows_within(groups.front().inside);

  std::vector<Field> rows;
  for (const Group* before = nullptr; const Group& group : groups) {
    if (before != nullptr) {
      const Field between(before->inside.end() + 1, group.inside.begin() - 1);
      if (group.parent != before->parent || !trimmed(between, kBetweenRows).empty()) {
        text.refuse_at(group.inside,
                       "this is not the next row of one matrix; keep only the list of rows");
      }
    }
    rows.push_back(trimmed(group.inside, kBetweenRows));
    before = &group;
  }
  return rows;
}

}  // namespace dominomax
