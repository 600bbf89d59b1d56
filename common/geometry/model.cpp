#include "common/geometry/model.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cctype>

#include "common/geometry/symmetry.hpp"
#include "common/text.hpp"

namespace dominomax {
namespace {

struct NamedPiece {
  std::string_view name;
  std::string_view rows;  ///< With a stroke between two.
};

constexpr std::array<NamedPiece, 21> kPieces{
    {{"domino", "##"},      {"I1", "#"},           {"I3", "###"},         {"L3", "#./##"},
     {"I4", "####"},        {"O4", "##/##"},       {"T4", "###/.#."},     {"S4", ".##/##."},
     {"L4", "#./#./##"},    {"F5", ".##/##./.#."}, {"I5", "#####"},       {"L5", "#./#./#./##"},
     {"N5", "##../.###"},   {"P5", "##/##/#."},    {"T5", "###/.#./.#."}, {"U5", "#.#/###"},
     {"V5", "#../#../###"}, {"W5", "#../##./.##"}, {"X5", ".#./###/.#."}, {"Y5", ".#../####"},
     {"Z5", "##./.#./.##"}}};

template <class Value>
std::string name_in(const std::vector<std::pair<std::string, Value>>& names, Value value) {
  return std::ranges::find(names, value, &std::pair<std::string, Value>::second)->first;
}

}  // namespace

const std::vector<std::pair<std::string, Touch>>& touch_names() {
  static const std::vector<std::pair<std::string, Touch>> names{
      {"never", Touch::kNever}, {"corners", Touch::kCorners}, {"freely", Touch::kFreely}};
  return names;
}

const std::vector<std::pair<std::string, Turns>>& turns_names() {
  static const std::vector<std::pair<std::string, Turns>> names{
      {"all", Turns::kAll}, {"rotations", Turns::kRotations}, {"none", Turns::kNone}};
  return names;
}

std::string name_of(Touch touch) { return name_in(touch_names(), touch); }
std::string name_of(Turns turns) { return name_in(turns_names(), turns); }

std::vector<std::string> Model::names() {
  std::vector<std::string> all;
  all.reserve(kPieces.size());
  for (const NamedPiece& named : kPieces) all.emplace_back(named.name);
  return all;
}

std::optional<Board> Model::cells_named(std::string name) {
  for (char& letter : name)
    letter = static_cast<char>(std::toupper(static_cast<unsigned char>(letter)));
  if (name == "DOMINO" || name == "I2") name = "domino";
  const auto* found = std::ranges::find(kPieces, name, &NamedPiece::name);
  const std::string_view rows = found == kPieces.end() ? std::string_view(name) : found->rows;
  if (rows.find('#') == std::string_view::npos || rows.size() > kMaxSide ||
      rows.find_first_not_of("#./") != std::string_view::npos)
    return std::nullopt;
  Board cells(static_cast<int>(rows.size()), static_cast<int>(rows.size()));
  for (Place at; const char mark : rows) {
    if (mark == '#') cells.add(at);
    at = mark == '/' ? Place{at.row + 1, 0} : Place{at.row, at.col + 1};
  }
  return cells;
}

Model Model::drawn(Form form, Turns turns) {
  const Model model{form, turns};
  return model.forms() == Model{}.forms() && turns == Turns::kAll ? Model{} : model;
}

std::optional<Model> Model::named(const std::string& name, Touch touch, Turns turns) {
  const auto piece = Placement::of(cells_named(name).value_or(Board()).cells(), touch);
  return piece ? std::optional(drawn(piece->form, turns)) : std::nullopt;
}

std::optional<Model> Model::titled(const std::string& title) {
  for (const auto& touch : touch_names()) {
    for (const auto& turns : turns_names()) {
      const auto model = named(title.substr(0, title.find(',')), touch.second, turns.second);
      if (model && model->title() == title) return model;
    }
  }
  return std::nullopt;
}

std::string Model::drawing() const {
  std::string rows;
  for (int row = 0; row < form.height(); ++row) {
    if (row > 0) rows += '/';
    for (int col = 0; col < form.width(); ++col) rows += form.has(row, col) ? '#' : '.';
  }
  return rows;
}

std::string Model::name() const {
  const std::string rows = drawing();
  const auto* named = std::ranges::find(kPieces, rows, &NamedPiece::rows);
  return named == kPieces.end() ? rows : std::string(named->name);
}

std::vector<Form> Model::forms() const {
  std::vector<Form> all;
  for (int code = 0; code < (turns == Turns::kNone ? 1 : Symmetry::kCodes); ++code) {
    const Symmetry motion = Symmetry::coded(code, {}, {});
    if (turns == Turns::kAll || motion.is_rotation())
      all.push_back(form.moved(motion.transpose, motion.flip_rows, motion.flip_cols));
  }
  std::ranges::sort(all);
  all.erase(std::unique(all.begin(), all.end()), all.end());
  return all;
}

std::string Model::key() const {
  const std::string shape = name() == drawing() ? fmt::format("piece{:x}", form.cells()) : name();
  return fmt::format("{}-{}{}", shape, name_of(touch()),
                     turns == Turns::kAll ? "" : "-" + name_of(turns));
}

std::string Model::title() const {
  return fmt::format("{}, touch {}{}", name(), name_of(touch()),
                     turns == Turns::kAll ? "" : ", turns " + name_of(turns));
}

std::string Model::counted(int count) const {
  return dominomax::counted(count, is_domino() ? "domino" : "piece");
}

}  // namespace dominomax
