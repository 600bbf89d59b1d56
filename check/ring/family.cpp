#include "check/ring/family.hpp"

#include <algorithm>

#include "check/geometry/claim.hpp"
#include "check/rule/legality.hpp"
#include "check/rule/motions.hpp"

namespace check {
namespace {

/// Far from any size at which a rectangle is a square, or is too small to wrap.
constexpr int kSampleSize = 50;

int side_across(std::string name) {
  std::erase_if(name, [](char mark) { return mark == 'N' || mark == 'x'; });
  return static_cast<int>(integer(Json::parse(name, nullptr, false), 1, 40, "a strip's side"));
}

}  // namespace

Rule rule_on(const Json& file, const std::string& shape, int rows, int cols) {
  within_limit(Int{rows} * cols <= kMaxCells, "a board is too large for this checker");
  std::vector<std::string> lines(rows, std::string(cols, shape == "diamond" ? ' ' : '.'));
  for (const auto& [row, col] : shape == "diamond" ? diamond_cells(rows) : Cells())
    lines[row][col] = '.';
  for (int row = 0; shape == "triangle" && row < rows; ++row) lines[row].resize(row + 1);
  const bool is_sized = shape != "rectangle";
  const std::string name = is_sized ? shape + "-" + std::to_string(rows)
                                    : "rect-" + std::to_string(rows) + "x" + std::to_string(cols);
  Json result{{"board", name}, {"shape", shape}, {"n", is_sized ? Json(rows) : Json()},
              {"rows", rows},  {"cols", cols},   {"cells", lines}};
  for (const char* field : {"rule", "piece", "turns", "goal"}) result[field] = file.at(field);
  return Rule(result);
}

Json with_rule(const Json& result) {
  if (result.contains("rule")) return result;
  const Json& touch = result.at("touch");
  Json ruled = result;
  ruled["piece"] = piece_name(cells_from(result.at("piece_cells")));
  ruled["goal"] = "most";
  ruled["rule"] = {{"pieces", Json::array({result["piece_cells"]})},
                   {"turns", result.at("turns")},
                   {"apart", touch == "never"     ? Json("king")
                             : touch == "corners" ? Json("side")
                                                  : Json()},
                   {"cover", nullptr},
                   {"total", false},
                   {"jam", false},
                   {"block", false},
                   {"worth", "pieces"},
                   {"symmetry", nullptr},
                   {"wrap", nullptr},
                   {"lattice", "squares"},
                   {"kept", Json::array()},
                   {"file", nullptr}};
  return ruled;
}

int diameter_of(const Rule& rule) {
  const auto farthest = [](const Cells& cells) {
    int most = 0;
    for (const auto& [row, col] : cells) most = std::max({most, std::abs(row), std::abs(col)});
    return most;
  };
  int extent = 0;
  int step = std::max(farthest(rule.apart), farthest(rule.cover.value_or(Cells())));
  for (const Rule::Form& form : rule.forms) {
    extent = std::max(extent, farthest(form.cells));
    for (const Cells& sites : form.sites) step = std::max(step, farthest(sites));
  }
  return std::max(1, (rule.jam ? 3 : rule.block ? 2 : 1) * extent + 2 * step);
}

void require_unshifted(const Json& cliques) {
  for (const Json& clique : list(cliques, "cliques"))
    require(!clique.empty() && corner_of(cells_from(clique)) == Cell{0, 0}, "a clique is shifted");
}

Frame Frame::of(const Rule& rule, const std::string& shape, int rows, int cols,
                std::optional<bool> is_upright) {
  if (!is_upright)
    return {shape == "diamond"    ? Kind::kDiamond
            : shape == "triangle" ? Kind::kTriangle
                                  : Kind::kRectangle,
            rows, cols};
  const bool wraps_along = (*is_upright ? rule.row_period : rule.col_period) > 0;
  const bool swaps_ends = !rule.symmetry.empty() && (!*is_upright || rule.symmetry != "mirror");
  return {wraps_along || swaps_ends ? Kind::kFoldedStrip : Kind::kStrip, rows, cols, *is_upright};
}

int Frame::length() const {
  const int n = is_upright ? rows : cols;
  return kind == Kind::kFoldedStrip ? (n - 1) / 2 : kind == Kind::kDiamond ? n / 2 * 2 : n - 1;
}

std::array<int, 4> Frame::depths(Cell place) const {
  const auto [row, col] = place;
  if (kind == Kind::kRectangle) return {row, cols - 1 - col, rows - 1 - row, col};
  if (kind == Kind::kTriangle) return {col, rows - 1 - row, row - col, 0};
  if (kind == Kind::kDiamond) {
    const int down = 2 * row - (rows - 1);
    const int right = 2 * col - (cols - 1);
    return {(length() + down + right) / 2, (length() + down - right) / 2,
            (length() - down - right) / 2, (length() - down + right) / 2};
  }
  const int along = is_upright ? row : col;
  const int back = (is_upright ? rows : cols) - 1 - along;
  const int half = kind == Kind::kFoldedStrip && back < along ? 1 : 0;
  const int depth = half == 1 ? back : along;
  return {depth, length() - depth, half, is_upright ? col : row};
}

std::array<int, 4> Frame::order(Cell place) const {
  const std::array<int, 4> all = depths(place);
  if (is_strip()) return {0, all[0], all[2], all[3]};
  int side = 0;
  for (int other = 1; other < sides(); ++other) side = all[other] < all[side] ? other : side;
  return {side, all[residue(side - 1, sides())], all[side], 0};
}

Family::Family(const Json& file)
    : file_(&file),
      name_(file.at("family")),
      is_upright_(name_.starts_with("Nx") ? std::optional(true)
                  : name_.ends_with("xN") ? std::optional(false)
                                          : std::nullopt),
      shape_(is_upright_ ? "rectangle" : name_),
      across_(is_upright_ ? side_across(name_) : 0),
      sample_(rule(is_upright_ ? kSampleSize : 2 * kSampleSize / 5)) {
  require(is_upright_ || name_ != "rectangle", "the family is unknown");
  require(sample_.kept.empty(), "a formula keeps no pieces");
  require_unshifted(cliques());
}

Cell Family::sides(int n) const {
  return !is_upright_ ? Cell{n, n} : *is_upright_ ? Cell{n, across_} : Cell{across_, n};
}

Rule Family::rule(int n) const { return rule_on(*file_, shape_, sides(n).first, sides(n).second); }

Frame Family::frame(int n) const {
  return Frame::of(sample_, shape_, sides(n).first, sides(n).second, is_upright_);
}

int Family::step(int period) const {
  const Frame::Kind kind = frame(1).kind;
  require(is_upright_ || (sample_.symmetry.empty() && sample_.col_period == 0),
          "only a strip may grow under a symmetry or a wrap");
  require(period % 2 == 0 || (kind != Frame::Kind::kFoldedStrip && kind != Frame::Kind::kDiamond),
          "a period is odd");
  return kind == Frame::Kind::kFoldedStrip ? period / 2 : period;
}

std::string Family::board(int n) const {
  if (!is_upright_) return shape_ + "-" + std::to_string(n);
  return "rect-" + std::to_string(sides(n).first) + "x" + std::to_string(sides(n).second);
}

std::string Family::title() const {
  return (is_upright_ ? "rect-" + name_ : name_ + "-N") +
         sample_.title.substr(sample_.title.find(' '));
}

std::vector<Rule::Spot> spots_from(const Json& numbers, const Rule& rule) {
  std::vector<Rule::Spot> spots;
  for (std::size_t i = 0; i < list(numbers, "pieces").size(); i += 3) {
    const auto number = [&](std::size_t index, Int most) {
      return static_cast<int>(integer(numbers.at(index), 0, most, "a number of a piece"));
    };
    spots.push_back({{number(i + 1, kMaxLength), number(i + 2, kMaxLength)},
                     number(i, rule.block ? 0 : std::ssize(rule.forms) - 1)});
  }
  return spots;
}

Int worth_of_spots(const Rule& rule, const std::vector<Rule::Spot>& spots) {
  const Motions group = keeping_group(rule);
  std::set<Rule::Piece> pieces;
  for (const auto& [corner, form] : spots) {
    const Cells cells = rule.block ? Cells{{0, 0}} : rule.forms[form].cells;
    const Rule::Piece piece{rule.wrapped(shifted(cells, corner)), rule.forms[form].number};
    require(rule.may_choose(piece), "a piece is not on the board");
    for (const Affine& motion : group) pieces.insert(image_of(rule, motion, piece));
  }
  return worth_of_pieces(rule, {pieces.begin(), pieces.end()});
}

}  // namespace check
