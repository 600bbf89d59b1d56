#include "check/geometry/placement.hpp"

#include <algorithm>
#include <cstdlib>
#include <map>

namespace check {
namespace {

constexpr int kMostCells = 12;

/// Rows of `#` and `.`, with a stroke between two.
std::string drawing_of(const Cells& cells) {
  const int right = std::ranges::max(cells, {}, &Cell::second).second;
  std::string drawing;
  for (int row = 0; row <= cells.rbegin()->first; ++row) {
    if (row > 0) drawing += '/';
    for (int col = 0; col <= right; ++col) drawing += cells.contains({row, col}) ? '#' : '.';
  }
  return drawing;
}

const std::map<std::string, std::string>& named_drawings() {
  static const std::map<std::string, std::string> drawings{
      {"domino", "##"},      {"I1", "#"},           {"I3", "###"},         {"L3", "#./##"},
      {"I4", "####"},        {"O4", "##/##"},       {"T4", "###/.#."},     {"S4", ".##/##."},
      {"L4", "#./#./##"},    {"F5", ".##/##./.#."}, {"I5", "#####"},       {"L5", "#./#./#./##"},
      {"N5", "##../.###"},   {"P5", "##/##/#."},    {"T5", "###/.#./.#."}, {"U5", "#.#/###"},
      {"V5", "#../#../###"}, {"W5", "#../##./.##"}, {"X5", ".#./###/.#."}, {"Y5", ".#../####"},
      {"Z5", "##./.#./.##"}};
  return drawings;
}

bool is_drawing(const std::string& text) {
  return text.find('#') != std::string::npos && text.find_first_not_of("#./") == std::string::npos;
}

Placement at_origin(const Placement& placement) { return {0, 0, placement.shape, placement.touch}; }

/// The touch rule itself: whether cells of two pieces may lie so far apart.
bool may_lie_apart(int rows, int cols, Touch touch) {
  const int steps = std::abs(rows) + std::abs(cols);
  if (touch == Touch::kNever) return std::max(std::abs(rows), std::abs(cols)) > 1;
  return steps > (touch == Touch::kCorners ? 1 : 0);
}

}  // namespace

Placement Placement::on(const Cells& cells, Touch touch) {
  require(!cells.empty() && cells.size() <= kMostCells, "a piece has no cells, or too many");
  Placement placement{cells.begin()->first, std::ranges::min(cells, {}, &Cell::second).second, 0,
                      touch};
  for (const auto& [down, right] : cells) {
    require(down - placement.row < kSide && right - placement.col < kSide, "a piece is too large");
    placement.shape |= std::uint64_t{1} << (kSide * (down - placement.row) + right - placement.col);
  }
  return placement;
}

Cells Placement::cells() const {
  Cells all;
  for (std::uint64_t rest = shape; rest != 0; rest &= rest - 1)
    all.insert({row + std::countr_zero(rest) / kSide, col + std::countr_zero(rest) % kSide});
  return all;
}

std::vector<Cell> Placement::sites() const {
  std::vector<Cell> all;
  all.reserve(std::size_t{4} * std::popcount(shape));
  for (std::uint64_t rest = shape; rest != 0; rest &= rest - 1) {
    const int r = row + std::countr_zero(rest) / kSide;
    const int c = col + std::countr_zero(rest) % kSide;
    if (touch == Touch::kFreely) all.emplace_back(r, c);
    if (touch == Touch::kNever)
      all.insert(all.end(), {{r, c}, {r, c + 1}, {r + 1, c}, {r + 1, c + 1}});
    if (touch == Touch::kCorners)
      all.insert(
          all.end(),
          {{2 * r, 2 * c + 1}, {2 * r + 1, 2 * c}, {2 * r + 1, 2 * c + 2}, {2 * r + 2, 2 * c + 1}});
  }
  std::ranges::sort(all);
  all.erase(std::unique(all.begin(), all.end()), all.end());
  return all;
}

// Two cells share a site exactly if the rule forbids them, so no list of sites is needed.
bool Placement::meets(const Placement& other) const {
  if (std::abs(row - other.row) > kSide || std::abs(col - other.col) > kSide) return false;
  for (std::uint64_t ours = shape; ours != 0; ours &= ours - 1) {
    for (std::uint64_t theirs = other.shape; theirs != 0; theirs &= theirs - 1) {
      const int a = std::countr_zero(ours);
      const int b = std::countr_zero(theirs);
      if (!may_lie_apart(row + a / kSide - other.row - b / kSide,
                         col + a % kSide - other.col - b % kSide, touch))
        return true;
    }
  }
  return false;
}

Placement Placement::transposed() const {
  Cells image;
  for (const auto& [down, right] : cells()) image.emplace(right, down);
  return on(image, touch);
}

Placement Placement::flipped() const {
  Cells image;
  for (const auto& [down, right] : cells()) image.emplace(-down, right);
  return on(image, touch);
}

Placement placement_of(const Json& piece, Touch touch) {
  const auto cell_of = [](const Json& pair) {
    return Cell(integer(pair.at(0), 0, kMaxLength, "a piece's row"),
                integer(pair.at(1), 0, kMaxLength, "a piece's column"));
  };
  if (!piece.at(0).is_array()) {
    require(piece.at(2) == "H" || piece.at(2) == "V", "a domino's direction is not H or V");
    return {cell_of(piece).first, cell_of(piece).second,
            piece.at(2) == "V" ? Placement::kUpright : Placement::kFlat, touch};
  }
  Cells cells;
  for (const Json& pair : piece)
    require(cells.insert(cell_of(pair)).second, "a piece has a cell twice");
  return Placement::on(cells, touch);
}

Cells cells_of_piece(const std::string& piece) {
  const auto named = named_drawings().find(piece);
  const std::string& drawing = named == named_drawings().end() ? piece : named->second;
  within_limit(is_drawing(drawing), "it does not say which cells its piece has");
  Cells cells;
  for (Cell at{0, 0}; const char mark : drawing) {
    if (mark == '#') cells.insert(at);
    at = mark == '/' ? Cell{at.first + 1, 0} : Cell{at.first, at.second + 1};
  }
  return cells;
}

std::string piece_name(const Cells& cells) {
  const std::string drawing = drawing_of(cells);
  const auto named =
      std::ranges::find(named_drawings(), drawing, [](const auto& entry) { return entry.second; });
  return named == named_drawings().end() ? drawing : named->first;
}

Model::Model(const Json& result) {
  const std::string rule = result.at("touch");
  const std::string turns = result.at("turns");
  require(rule == "never" || rule == "corners" || rule == "freely", "the touch rule is unknown");
  require(turns == "all" || turns == "rotations" || turns == "none", "the turns are unknown");
  if (rule != "never") touch = rule == "corners" ? Touch::kCorners : Touch::kFreely;

  Placement form = at_origin(placement_of(result.at("piece_cells"), touch));
  const std::string drawing = drawing_of(form.cells());
  const auto named = named_drawings().find(result.at("piece"));
  const bool is_named = named != named_drawings().end();
  require(!is_named || named->second == drawing, "the cells are not those of the named piece");
  title = " with the piece " + (is_named ? named->first : drawing) + ", touch " + rule +
          ", turns " + turns + ",";
  if (drawing == named_drawings().at("domino") && touch == Touch::kNever && turns == "all")
    title.clear();

  forms.clear();
  for (int turn = 0; turn < (turns == "none" ? 1 : 4); ++turn) {
    forms.insert(form);
    if (turns == "all") forms.insert(at_origin(form.flipped()));
    form = at_origin(form.transposed().flipped());
  }
}

std::vector<Placement> Model::placements_on(const Cells& cells) const {
  std::vector<Placement> placements;
  for (const Placement& form : forms) {
    const Cells offsets = form.cells();
    for (const auto& [row, col] : cells) {
      const Placement placement{row, col - offsets.begin()->second, form.shape, touch};
      const auto is_there = [&](Cell offset) {
        return cells.contains({placement.row + offset.first, placement.col + offset.second});
      };
      if (std::ranges::all_of(offsets, is_there)) placements.push_back(placement);
    }
  }
  std::ranges::sort(placements);
  return placements;
}

std::vector<Placement> Model::legal_packing(const Json& pieces, const Cells& cells) const {
  const std::string noun = title.empty() ? "domino" : "piece";
  std::map<Cell, Int> owners;
  std::vector<Placement> packing;
  for (const Json& piece : list(pieces, "the packing")) {
    const Placement& placement = packing.emplace_back(placement_of(piece, touch));
    require(forms.contains(at_origin(placement)),
            "a piece has another shape, or is turned as it may not be");
    const Int count = std::ssize(packing);
    for (const Cell& cell : placement.cells()) {
      if (!cells.contains(cell)) throw std::runtime_error("a " + noun + " is not on the board");
      for (int near = 0; near < 9; ++near) {
        const auto owner = owners.find({cell.first + near / 3 - 1, cell.second + near % 3 - 1});
        if (owner == owners.end() || owner->second == count ||
            may_lie_apart(near / 3 - 1, near % 3 - 1, touch))
          continue;
        throw std::runtime_error((title.empty() ? "the dominoes " : "the pieces ") +
                                 pieces[owner->second - 1].dump() + " and " + piece.dump() +
                                 (touch == Touch::kFreely ? " overlap" : " touch"));
      }
      owners[cell] = count;
    }
  }
  return packing;
}

}  // namespace check
