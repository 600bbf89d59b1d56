#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "check/outline/region.hpp"

namespace check {

/// The row lines mod 3 are the letters 0 to 2, and the column lines 3 to 5.
using Letters = std::string;

/// One step of the walk round a rim.
struct Step {
  enum class Kind : std::uint8_t {
    kGate,   ///< Says a backtrack, which changes no norm, and starts a zone.
    kCount,  ///< Counts its point if that is bare.
    kSpeak,  ///< Says the letters of its edge.
  };
  int edge = 0;
  Kind kind = Kind::kGate;
  Point point;
  int zone = 0;
  std::vector<Tile> fresh{};  ///< The tiles that may be chosen here.
  std::vector<Tile> kept{};   ///< In order: those to be remembered after it, if they were chosen.
};

/// Before step `from`, a walk may go back to the gate `to`. What it remembers moves by `shift`.
struct Loop {
  int from = 0;
  int to = 0;
  Point shift;
};

/// The steps round a rim. Each tiling of the region takes them, remembering its tiles in `kept`.
struct Walk {
  std::vector<Edge> border;
  std::vector<Step> steps;
  std::vector<Loop> loops;  ///< Only in a folded diamond.
  int longest_memory = 0;   ///< No tile is remembered for more steps.

  /// `gates` are edges in rising order, from 0.
  Walk(const Region& region, const Cut& cut, const std::vector<int>& gates);

  /// What an edge says, if `tile` covers the point on its left.
  [[nodiscard]] Letters word(int edge, const Tile& tile) const;

 private:
  void remember(const Region& region);
};

}  // namespace check
