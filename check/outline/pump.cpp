#include "check/outline/pump.hpp"

#include <map>

#include "check/outline/region.hpp"

namespace check {
namespace {

/// A move's length. It takes a cell at most 24 further from the centre, in the doubled distance
/// that defines D_n. So a domino of D_n that has made k moves lies in D_{n+24k}.
constexpr int kMove = 12;

/// A point of the base, and its moves.
struct Mover {
  Point point;
  std::vector<Point> moves;
};

/// Moves are "NESW", whose k-fold sums are (k + 1)² places, or up to three that are not on a line.
std::vector<Point> moves_of(const std::string& name) {
  const std::map<char, Point> compass{
      {'0', {0, 0}}, {'N', {-1, 0}}, {'S', {1, 0}}, {'W', {0, -1}}, {'E', {0, 1}}};
  std::vector<Point> moves;
  for (const char move : name) {
    require(compass.contains(move), "a move is not one of 0NESW");
    moves.push_back(compass.at(move));
  }
  if (name == "NESW") return moves;
  require(!moves.empty() && moves.size() <= 3, "a group does not have one to three moves");
  const Point a = moves.front();
  const Point b = moves[moves.size() / 2];
  const Point c = moves.back();
  require(moves.size() == 3 ? (b.row - a.row) * (c.col - a.col) != (b.col - a.col) * (c.row - a.row)
                            : moves.size() == 1 || a != c,
          "a group's moves are not independent");
  return moves;
}

/// Whether, in some direction, `b` starts ahead of `a` and no move of `a` gains on a move of `b`.
bool stays_ahead(const Mover& a, const Mover& b) {
  for (int way = 0; way < 9; ++way) {
    const auto ahead = [&](Point p) { return p.row * (way / 3 - 1) + p.col * (way % 3 - 1); };
    if (ahead(b.point) > ahead(a.point) && ahead(std::ranges::min(b.moves, {}, ahead)) >=
                                               ahead(std::ranges::max(a.moves, {}, ahead))) {
      return true;
    }
  }
  return false;
}

/// Whether both move at every step, and so keep the odd number of moves that lies between them.
bool out_of_step(const Mover& a, const Mover& b) {
  return std::ranges::count(a.moves, Point{}) + std::ranges::count(b.moves, Point{}) == 0 &&
         (a.point.row + a.point.col - b.point.row - b.point.col) / kMove % 2 != 0;
}

}  // namespace

std::array<Int, 3> verify_pump(const Json& pump, int n) {
  const Cells cells = diamond_cells(n);
  std::array<Int, 3> counts{};
  // Only points that are equal mod 12 can ever meet.
  std::map<Point, std::vector<Mover>> classes;
  for (const auto& [name, dominoes] : pump.at("groups").items()) {
    const std::vector<Point> moves = moves_of(name);
    for (const Placement& brick : Model().legal_packing(dominoes, cells)) {
      counts[0] += 1;
      counts[1] += std::ssize(moves);
      counts[2] += moves.size() == 4 ? 9 : std::ssize(moves) * (std::ssize(moves) + 1) / 2;
      for_sites(brick, [&](int row, int col) {
        std::vector<Mover>& others = classes[{row % kMove, col % kMove}];
        const Mover mover{{row, col}, moves};
        for (const Mover& other : others)
          require(stays_ahead(other, mover) || out_of_step(other, mover),
                  "two dominoes of a pump can meet");
        others.push_back(mover);
      });
    }
  }
  return counts;
}

}  // namespace check
