#include "common/geometry/rule.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <set>

#include "common/error.hpp"
#include "common/geometry/piece.hpp"

namespace dominomax {
namespace {

std::string piece_list(const Rule& rule, const char* separator) {
  std::vector<std::string> names;
  names.reserve(rule.pieces.size());
  for (const Form piece : rule.pieces) names.push_back(name_of(piece));
  return fmt::format("{}", fmt::join(names, separator));
}

std::string board_in_words(const Rule& rule, const std::string& board) {
  const bool is_told = rule.lattice == Lattice::kSquares || board.starts_with("T_");
  std::string cells = is_told ? board : board + " of hexagons";
  if (rule.wrap == Wrap::kNone) return cells;
  return fmt::format("{}, as a {},", cells, rule.wrap == Wrap::kBoth ? "torus" : "cylinder");
}

std::string aim_in_words(const Rule& rule, const std::string& board) {
  if (rule.file)
    return fmt::format("The {} that the rule '{}' allows on {}",
                       rule.seeks_fewest() ? "fewest" : "most", rule.file->name, board);
  const std::string pieces = piece_list(rule, ", ");
  const std::string what =
      fmt::format("{}pieces ({})", rule.counts_cells ? "cells under " : "", pieces);
  switch (rule.aim) {
    case Rule::Aim::kCover:
      return fmt::format("The fewest {} on {} such that each cell is {}{} a piece", what, board,
                         rule.total ? "" : "under or ", rule.cover.in_words());
    case Rule::Aim::kJam:
      return fmt::format("The fewest {} on {} that leave no room for another", what, board);
    case Rule::Aim::kBlock:
      return fmt::format("The fewest cells to take from {} so that no piece ({}) fits", board,
                         pieces);
    case Rule::Aim::kPack:
      break;
  }
  return fmt::format("The most {} on {}", what, board);
}

}  // namespace

const Names<Touch>& touch_names() {
  static const Names<Touch> names{
      {"never", Touch::kNever}, {"corners", Touch::kCorners}, {"freely", Touch::kFreely}};
  return names;
}

const Names<Turns>& turns_names() {
  static const Names<Turns> names{
      {"all", Turns::kAll}, {"rotations", Turns::kRotations}, {"none", Turns::kNone}};
  return names;
}

const Names<Wrap>& wrap_names() {
  static const Names<Wrap> names{{"columns", Wrap::kColumns}, {"both", Wrap::kBoth}};
  return names;
}

const Names<KeptBy>& symmetry_names() {
  using enum KeptBy;
  static const Names<KeptBy> names{{"mirror", kMirror},
                                   {"diagonal", kDiagonal},
                                   {"half-turn", kHalfTurn},
                                   {"quarter-turn", kQuarterTurn},
                                   {"two-mirrors", kTwoMirrors},
                                   {"two-diagonals", kTwoDiagonals},
                                   {"all", kAll}};
  return names;
}

const Names<Lattice>& lattice_names() {
  static const Names<Lattice> names{{"squares", Lattice::kSquares},
                                    {"hexagons", Lattice::kHexagons}};
  return names;
}

const Names<Demand>& demand_names() {
  static const Names<Demand> names{{"at most once", Demand::kAtMostOnce},
                                   {"at least once", Demand::kAtLeastOnce},
                                   {"exactly once", Demand::kExactlyOnce}};
  return names;
}

Near apart_for(Touch touch) {
  if (touch == Touch::kFreely) return {};
  return {touch == Touch::kNever ? Near::Kind::kKing : Near::Kind::kSide};
}

int Rule::worth(Form form) const {
  const int plain = counts_cells ? form.cell_count() : 1;
  return (seeks_fewest() ? -1 : 1) * (file ? file->pieces.at(form.number()).worth : plain);
}

std::vector<Form> Rule::forms() const {
  std::set<Form> all;
  for (const Form piece : pieces) {
    for (const Isometry& turn : turns_of(lattice)) {
      if (turns == Turns::kNone ? turn != Isometry{}
                                : turns == Turns::kRotations && turn.sense() < 0)
        continue;
      const auto turned = Placement::of(images_under(turn, Placement{0, 0, piece}.cells()),
                                        Touch::kFreely, piece.number());
      if (!turned)
        throw InputError(
            fmt::format("on hexagons, a turn of the piece {0} is over the limit of {1}×{1}",
                        name_of(piece), Form::kMostSide));
      all.insert(turned->form);
    }
  }
  return {all.begin(), all.end()};
}

std::vector<Form> Rule::forms_placed() const {
  return aim == Aim::kBlock ? std::vector{Form(Form::bit(0, 0), Touch::kFreely)} : forms();
}

std::optional<Touch> Rule::touch() const {
  for (const auto& [name, each] : touch_names()) {
    if (apart_for(each).spelt_for(lattice) == apart) return each;
  }
  return std::nullopt;
}

Names<std::string> Rule::flags() const {
  const auto when = [](bool holds, std::string value = "yes") {
    return holds ? std::move(value) : "";
  };
  return {{"rule", file ? file->name : ""},
          {"piece", when(!file, piece_list(*this, ","))},
          {"apart", apart.name()},
          {"turns", when(!file && turns != Turns::kAll, name_of(turns))},
          {"cover", cover.name()},
          {"total", when(total)},
          {"jam", when(aim == Aim::kJam)},
          {"block", when(aim == Aim::kBlock)},
          {"worth", when(counts_cells, "cells")},
          {"symmetry", name_in(symmetry_names(), symmetry)},
          {"wrap", name_in(wrap_names(), wrap)},
          {"lattice", when(lattice == Lattice::kHexagons, "hexagons")},
          {"keep", when(!kept.empty(), std::to_string(kept.size()))}};
}

std::string Rule::title() const {
  std::vector<std::string> words;
  for (const auto& [flag, value] : flags()) {
    if (value.empty()) continue;
    const bool speaks = flag == "piece" || flag == "rule" || flag == "lattice";
    words.push_back(speaks ? value : value == "yes" ? flag : fmt::format("{} {}", flag, value));
  }
  return fmt::format("{}", fmt::join(words, ", "));
}

std::string Rule::question(const std::string& board) const {
  std::string text = aim_in_words(*this, board_in_words(*this, board));
  const auto add = [&](const std::string& more) {
    text += (text.ends_with(',') ? " " : ", ") + more;
  };
  if (apart.kind != Near::Kind::kNone)
    add(fmt::format("with no piece {} another", apart.in_words()));
  if (!file && turns != Turns::kAll) add(turns == Turns::kNone ? "with no turns" : "with no flips");
  if (symmetry != KeptBy::kNone)
    add(fmt::format("with the symmetry '{}'", name_in(symmetry_names(), symmetry)));
  if (!kept.empty()) add(fmt::format("counting the {} placed already", kept.size()));
  if (text.ends_with(',')) text.pop_back();
  return text;
}

std::string Rule::whole_text() const {
  std::string text = title();
  for (const auto& [row, col, form] : kept)
    text += fmt::format(";{},{},{:x},{}", row, col, form.cells(), form.number());
  if (!file) return text;
  for (const auto& [name, demand] : file->kinds)
    text += fmt::format(";{}={}", name, static_cast<int>(demand));
  for (const Form piece : pieces) {
    text += fmt::format(";{:x},{},{}", piece.cells(), worth(piece), seeks_fewest());
    for (const std::vector<Place>& sites : file->pieces.at(piece.number()).sites) {
      text += ':';
      for (const auto [row, col] : sites) text += fmt::format("({},{})", row, col);
    }
  }
  return text;
}

}  // namespace dominomax
