#include "common/geometry/lattice.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

namespace dominomax {
namespace {

constexpr Place kKnightsMove{1, 2};

std::set<Place> turned(Place step, Lattice lattice) {
  std::set<Place> steps;
  for (const Isometry& turn : turns_of(lattice)) steps.insert(turn(step));
  return steps;
}

int squared_length(Place step, Lattice lattice) {
  return step.row * step.row + step.col * step.col -
         (lattice == Lattice::kHexagons ? step.row * step.col : 0);
}

}  // namespace

Isometry Isometry::inverse() const {
  Isometry back{{sense() * right.col, -sense() * down.col},
                {-sense() * right.row, sense() * down.row}};
  back.shift = Place{} - back(shift);
  return back;
}

std::vector<Isometry> turns_of(Lattice lattice) {
  const Isometry least =
      lattice == Lattice::kSquares ? Isometry{{0, -1}, {1, 0}} : Isometry{{0, -1}, {1, 1}};
  std::vector<Isometry> turns;
  for (Isometry turn; turns.empty() || turn != Isometry{}; turn = turn.then(least))
    turns.insert(turns.end(), {turn, turn.then({{0, 1}, {1, 0}})});
  return turns;
}

Place corner_of(const std::vector<Place>& places) {
  return {std::ranges::min(places, {}, &Place::row).row,
          std::ranges::min(places, {}, &Place::col).col};
}

std::vector<Place> images_under(const Isometry& motion, std::vector<Place> places, Place less) {
  for (Place& at : places) at = motion(at) - less;
  std::ranges::sort(places);
  return places;
}

std::vector<Place> shape_under(const Isometry& turn, const std::vector<Place>& places) {
  return images_under(turn, places, corner_of(images_under(turn, places)));
}

Near Near::spelt_for(Lattice lattice) const {
  // Hexagons that share a corner share a side.
  if (kind == Kind::kKing && lattice == Lattice::kHexagons) return {Kind::kSide, reach};
  if (kind != Kind::kLeap) return *this;
  const std::set<Place> all = turned(leap, lattice);
  const Place least =
      *std::ranges::find_if(all, [](Place step) { return 0 <= step.row && step.row <= step.col; });
  if (least == kKnightsMove && lattice == Lattice::kSquares) return {Kind::kKnight};
  return least == Place{0, 1} ? Near{Kind::kSide} : Near{kind, 1, least};
}

std::vector<Place> Near::steps(Lattice lattice) const {
  if (kind == Kind::kNone) return {};
  const Place first = kind == Kind::kKnight ? kKnightsMove : Place{0, 1};
  std::set<Place> single = turned(kind == Kind::kLeap ? leap : first, lattice);
  if (kind == Kind::kKing) single.merge(turned({1, 1}, lattice));
  std::set<Place> all = single;
  for (int count = 1; count < reach; ++count) {
    for (const Place from : std::vector(all.begin(), all.end())) {
      for (const Place step : single) all.insert(from + step);
    }
  }
  all.erase(Place{});
  return {all.begin(), all.end()};
}

std::string Near::name() const {
  if (kind == Kind::kNone) return "";
  if (kind == Kind::kKnight) return "knight";
  if (kind == Kind::kLeap) return fmt::format("leap:{},{}", leap.row, leap.col);
  const std::string word = kind == Kind::kSide ? "side" : "king";
  return reach == 1 ? word : fmt::format("{}:{}", word, reach);
}

std::string Near::in_words() const {
  if (kind == Kind::kKnight) return "a knight's move from";
  if (kind == Kind::kLeap) return fmt::format("a ({}, {}) leap from", leap.row, leap.col);
  if (reach > 1)
    return fmt::format("within {} {} of", reach, kind == Kind::kSide ? "steps" : "king's moves");
  return kind == Kind::kSide ? "beside" : "a king's move from";
}

// Large cliques make a strong LP and few kinds of site, so each starts from the longest step left.
std::vector<std::vector<Place>> cliques_for(const Near& near, Lattice lattice) {
  std::vector<Place> steps = near.steps(lattice);
  const std::set<Place> all(steps.begin(), steps.end());
  if (all.empty()) return {{Place{}}};
  std::ranges::stable_sort(steps, std::greater{},
                           [&](Place step) { return squared_length(step, lattice); });
  std::set<std::vector<Place>> cliques;
  std::set<Place> held;
  for (const Place longest : steps) {
    if (held.contains(longest)) continue;
    std::vector<Place> others = steps;
    std::ranges::stable_sort(others, {},
                             [&](Place at) { return squared_length(at + at - longest, lattice); });
    std::vector<Place> clique{{}, longest};
    for (const Place other : others) {
      if (std::ranges::all_of(clique, [&](Place at) { return all.contains(other - at); }))
        clique.push_back(other);
    }
    for (const Isometry& turn : turns_of(lattice)) {
      cliques.insert(shape_under(turn, clique));
      for (const Place a : clique) {
        for (const Place b : clique) held.insert(turn(a - b));
      }
    }
  }
  return {cliques.begin(), cliques.end()};
}

}  // namespace dominomax
