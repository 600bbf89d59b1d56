#include "diamond/pump.hpp"

#include <string_view>

namespace dominomax {
namespace {

/// Adds `dominoes`, moved by `shift` and by each sum of `steps` of `moves`.
void add_copies(const Packing& dominoes, std::string_view moves, int steps, Place shift,
                Packing& packing) {
  if (moves.empty()) {
    for (const Placement& domino : dominoes) packing.push_back(domino.moved(shift.row, shift.col));
    return;
  }
  // The diamond's top-left corner recedes from its centre, so staying is a move too.
  constexpr int kStep = Pump::kPeriod / 2;
  const char move = moves.front();
  const int down = kStep + (move == 'S' ? kStep : 0) - (move == 'N' ? kStep : 0);
  const int right = kStep + (move == 'E' ? kStep : 0) - (move == 'W' ? kStep : 0);
  // North and south add up to east and west, so no sum needs both of them.
  if (moves == "NESW") add_copies(dominoes, "ESW", steps, shift, packing);
  const std::string_view rest = moves == "NESW" ? "EW" : moves.substr(1);
  for (int times = moves == "NESW" ? 1 : rest.empty() ? steps : 0; times <= steps; ++times) {
    add_copies(dominoes, rest, steps - times, {shift.row + times * down, shift.col + times * right},
               packing);
  }
}

}  // namespace

Packing Pump::grown(int steps) const {
  Packing packing;
  for (const auto& [moves, dominoes] : groups) add_copies(dominoes, moves, steps, {}, packing);
  return packing;
}

}  // namespace dominomax
