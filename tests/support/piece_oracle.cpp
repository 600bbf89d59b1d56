#include "tests/support/piece_oracle.hpp"

#include <algorithm>
#include <bit>
#include <random>
#include <set>
#include <unordered_map>
#include <vector>

namespace dominomax::test {
namespace {

constexpr int kPitch = 8;
constexpr std::uint64_t kMostListed = 3000;

/// Bit 8·row + col is a cell.
using Mask = std::uint64_t;
using Masks = std::vector<Mask>;

std::vector<Place> cells_in(Mask mask) {
  std::vector<Place> cells;
  for (; mask != 0; mask &= mask - 1)
    cells.push_back({std::countr_zero(mask) / kPitch, std::countr_zero(mask) % kPitch});
  return cells;
}

Mask bit_at(int row, int col) {
  return row < 0 || row >= kPitch || col < 0 || col >= kPitch ? 0 : Mask{1} << (kPitch * row + col);
}

/// Motions 0 to 3 are that many quarter turns, and 4 to 7 are those after a flip.
Place turned(Place cell, int motion) {
  if (motion >= 4) cell.col = -cell.col;
  for (int turn = 0; turn < motion % 4; ++turn) cell = {cell.col, -cell.row};
  return cell;
}

/// The top-left corner of the box round some cells, after a motion.
Place corner_of(Mask mask, int motion) {
  Place corner{kPitch, kPitch};
  for (const Place cell : cells_in(mask))
    corner = {std::min(corner.row, turned(cell, motion).row),
              std::min(corner.col, turned(cell, motion).col)};
  return corner;
}

/// Cells that leave the 8×8 are lost.
Mask image_of(Mask mask, int motion, Place from, Place to) {
  Mask image = 0;
  for (const Place cell : cells_in(mask))
    image |= bit_at(turned(cell, motion).row - from.row + to.row,
                    turned(cell, motion).col - from.col + to.col);
  return image;
}

/// The cells that a piece denies to others.
Mask denied_by(Mask piece, Touch touch) {
  Mask denied = piece;
  for (const auto [row, col] : cells_in(piece)) {
    if (touch != Touch::kFreely)
      denied |=
          bit_at(row - 1, col) | bit_at(row + 1, col) | bit_at(row, col - 1) | bit_at(row, col + 1);
    if (touch == Touch::kNever)
      denied |= bit_at(row - 1, col - 1) | bit_at(row - 1, col + 1) | bit_at(row + 1, col - 1) |
                bit_at(row + 1, col + 1);
  }
  return denied;
}

class Exhaustion {
 public:
  explicit Exhaustion(const Problem& problem) {
    problem.board.for_each_place(
        [&](Place at) { board_ |= problem.board.contains(at) ? bit_at(at.row, at.col) : 0; });
    const Mask piece = problem.model.form.cells();
    const Turns turns = problem.model.turns;
    const int motions = turns == Turns::kAll ? 8 : turns == Turns::kRotations ? 4 : 1;
    for (int motion = 0; motion < motions; ++motion) {
      for (const Place to : cells_in(~Mask{0})) {
        const Mask image = image_of(piece, motion, corner_of(piece, motion), to);
        if (std::popcount(image & board_) == std::popcount(piece)) placements_.insert(image);
      }
    }
    for (const Mask each : placements_)
      by_first_cell_[std::countr_zero(each)].emplace_back(each,
                                                          denied_by(each, problem.model.touch()));
  }

  Exhausted run() {
    const auto [maximum, packings] = best_in(board_);
    if (packings > kMostListed) return {maximum, packings, std::nullopt};
    std::vector<int> group;
    for (int motion = 0; motion < 8; ++motion) {
      const auto stays = [&](Mask each) { return placements_.contains(moved(each, motion)); };
      if (moved(board_, motion) == board_ && std::ranges::all_of(placements_, stays))
        group.push_back(motion);
    }
    std::set<Masks> orbits;
    std::set<Masks> all;
    Masks chosen;
    list(board_, chosen, [&] {
      Masks sorted = chosen;
      std::ranges::sort(sorted);
      all.insert(sorted);
      std::set<Masks> images;
      for (const int motion : group) {
        Masks image = chosen;
        for (Mask& each : image) each = moved(each, motion);
        std::ranges::sort(image);
        images.insert(image);
      }
      orbits.insert(*images.begin());
    });
    return {maximum, packings, orbits.size(), all};
  }

 private:
  using Best = std::pair<int, std::uint64_t>;

  [[nodiscard]] Mask moved(Mask mask, int motion) const {
    return image_of(mask, motion, corner_of(board_, motion), corner_of(board_, 0));
  }

  /// The first free cell stays empty, or is the first of a piece.
  Best best_in(Mask free) {
    if (free == 0) return {0, 1};
    if (const auto known = memory_.find(free); known != memory_.end()) return known->second;
    Best best = best_in(free & (free - 1));
    for (const auto& [cells, denied] : by_first_cell_[std::countr_zero(free)]) {
      if ((cells & ~free) != 0) continue;
      const auto [rest, ways] = best_in(free & ~denied);
      if (rest + 1 > best.first) best = {rest + 1, 0};
      if (rest + 1 == best.first) best.second += ways;
    }
    return memory_[free] = best;
  }

  template <class Visit>
  void list(Mask free, Masks& chosen, const Visit& visit) {
    const int wanted = best_in(free).first;
    if (wanted == 0) return visit();
    if (best_in(free & (free - 1)).first == wanted) list(free & (free - 1), chosen, visit);
    for (const auto& [cells, denied] : by_first_cell_[std::countr_zero(free)]) {
      if ((cells & ~free) != 0 || best_in(free & ~denied).first + 1 != wanted) continue;
      chosen.push_back(cells);
      list(free & ~denied, chosen, visit);
      chosen.pop_back();
    }
  }

  Mask board_ = 0;
  std::set<Mask> placements_;
  std::unordered_map<int, std::vector<std::pair<Mask, Mask>>> by_first_cell_;
  std::unordered_map<Mask, Best> memory_;
};

}  // namespace

Exhausted exhaust(const Problem& problem) { return Exhaustion(problem).run(); }

std::vector<std::uint64_t> masks_of(const Packing& packing) {
  Masks masks;
  for (const Placement& placement : packing)
    placement.for_each_cell(
        [&mask = masks.emplace_back()](Place at) { mask |= bit_at(at.row, at.col); });
  std::ranges::sort(masks);
  return masks;
}

std::vector<Model> all_models() {
  const std::vector<std::vector<Place>> drawn{
      {{0, 0}, {1, 0}},
      {{0, 0}, {0, 1}, {0, 2}, {1, 0}, {1, 2}, {2, 0}, {2, 1}},          // Closed at a corner.
      {{0, 0}, {0, 1}, {0, 2}, {1, 0}, {1, 2}, {2, 0}, {2, 1}, {2, 2}},  // A ring.
      {{0, 2}, {1, 0}, {1, 1}, {1, 2}, {1, 3}, {1, 4}, {1, 5}}};
  std::vector<Model> models;
  for (const auto& touch : touch_names()) {
    for (const auto& turns : turns_names()) {
      for (const std::string& name : piece_names())
        models.push_back(Model::named(name, touch.second, turns.second).value_or(Model{}));
      for (const std::vector<Place>& cells : drawn)
        models.push_back(
            {Placement::of(cells, touch.second).value_or(Placement{}).form, turns.second});
    }
  }
  return models;
}

Board small_board(int seed) {
  std::mt19937 random(seed);
  const auto below = [&](int end) { return static_cast<int>(random() % end); };
  const int kind = seed % 5;
  const int rows = 5 + below(4);
  const int cols = kind == 3 ? std::min(rows, 7) : 4 + below(4);
  Board board = Board::rectangle(kind == 3 ? cols : rows, cols);
  for (int holes = kind == 0 ? 0 : 1 + below(kind == 1 ? 9 : 3); holes > 0; --holes) {
    const Place hole{below(board.rows()), below(cols)};
    const Place far{board.rows() - 1 - hole.row, cols - 1 - hole.col};
    board.remove(hole);
    if (kind == 2 || kind == 3) board.remove(far);
    if (kind == 4) board.remove({hole.row, far.col});
    if (kind != 3) continue;
    board.remove({hole.col, far.row});
    board.remove({far.col, hole.row});
  }
  return board;
}

}  // namespace dominomax::test
