#include <algorithm>
#include <array>
#include <cstdlib>
#include <vector>

#include "tools/cylinder.hpp"
#include "tools/pump_finder.hpp"
#include "tools/pump_search.hpp"

namespace dominomax {
namespace {

/// The rows after which a wall repeats.
constexpr int kGirth = 12;
/// The columns on either side of an axis that are left to its wall.
constexpr int kHalfWall = 4;
/// The stripes leave 24 more points bare at each step, so the four walls may leave 12.
constexpr int kWallsBare = 12;
constexpr int kMostBareInWall = 6;
/// The ring that repeats starts at this level. Nearer the centre, it has no room between its walls.
constexpr int kRingLevel = 52;

class Onion : PumpSearch {
 public:
  Onion(int n, std::uint64_t seed) : PumpSearch(n, seed) {
    for (int left = 0; left < kPatterns; ++left) {
      for (int right = 0; right < kPatterns; ++right) {
        int& bare = wall_bare_[left][right];
        while (bare <= kMostBareInWall && !wall(left, right, bare)) ++bare;
      }
    }
  }

  std::optional<Pump> attempt(int count, const Meter& meter) {
    Packing packing = skeleton(random_patterns());
    const int tip_rows = random_.between(7, std::min(16, (n_ - kRingLevel - Pump::kPeriod) / 2));
    for (int turn = 0; turn < 4; ++turn) {
      const auto in_tip = [&](const Placement& d) { return turned(d, turn).row < tip_rows; };
      packing = repacked(packing, in_tip, 0, {.width = 400}, meter).value_or(packing);
    }
    const int level = random_.between(28, kRingLevel - 6);
    const auto in_core = [&](const Placement& d) { return level_of(d) < level; };
    const auto whole = repacked(packing, in_core, count, {1500, kEffort}, meter);
    if (!whole) return std::nullopt;
    return pump_of(*whole, [&](const Placement& d) { return moves_of(d); });
  }

 private:
  [[nodiscard]] int level_of(const Placement& d) const {
    return std::abs(centre_of(d).row) + std::abs(centre_of(d).col);
  }

  [[nodiscard]] std::string moves_of(const Placement& domino) const {
    if (level_of(domino) < kRingLevel) return "0";
    const auto [down, right] = centre_of(domino);
    const int along = std::abs(right) - std::abs(down);
    std::string moves = level_of(domino) < kRingLevel + Pump::kPeriod ? "0" : "";
    if (along < Pump::kPeriod) moves += down < 0 ? 'N' : 'S';
    if (along >= -Pump::kPeriod) moves += right < 0 ? 'W' : 'E';
    return moves;
  }

  [[nodiscard]] bool clear_of_wall(const Placement& d) const {
    return std::abs(centre_of(d).col) - d.width() > 2 * kHalfWall - 2;
  }

  /// One period of the north wall between two patterns, in rows 2·kGirth and on.
  std::optional<Packing> wall(int left, int right, int most_bare) {
    const int first = n_ / 2 - kHalfWall - 2;
    std::vector<std::uint16_t> free(n_ - 2 * first + 1, (1U << kGirth) - 1);
    for (const int turn : {0, 1}) {
      for (const Placement& laid : stripes(turn == 0 ? left : right)) {
        const Placement d = turned(laid, turn);
        if (!clear_of_wall(d) || (centre_of(d).col > 0) != (turn == 1)) continue;
        for (const auto [row, col] : d.sites()) {
          if (row / kGirth == 2 && col >= first && col <= n_ - first)
            free[col - first] &= ~(1U << row % kGirth);
        }
      }
    }
    std::optional<Packing> bricks = pack_cylinder(free, kGirth, 0, most_bare, random_);
    if (!bricks) return std::nullopt;
    for (Placement& brick : *bricks) brick.col += first;
    return bricks;
  }

  std::array<int, 4> random_patterns() {
    while (true) {
      std::array<int, 4> patterns{};
      for (int& pattern : patterns) pattern = random_.below(kPatterns);
      int bare = 0;
      for (int i = 0; i < 4; ++i) {
        const int in_wall = wall_bare_[patterns[i]][patterns[(i + 1) % 4]];
        bare += in_wall > kMostBareInWall ? kWallsBare + 1 : in_wall;
      }
      if (bare <= kWallsBare) return patterns;
    }
  }

  /// The stripes and the walls, but for the centre, where the walls would meet.
  Packing skeleton(const std::array<int, 4>& patterns) {
    Packing packing;
    for (int turn = 0; turn < 4; ++turn) {
      const auto add = [&](const Placement& d) {
        if (board_.contains(d) && level_of(d) > 26) packing.push_back(turned(d, turn));
      };
      const int left = patterns[turn];
      const int right = patterns[(turn + 1) % 4];
      for (const Placement& d : stripes(left)) {
        const auto [down, across] = centre_of(d);
        if (down < 0 && across < 0 && clear_of_wall(d) && clear_of_wall(turned(d, 1))) add(d);
      }
      const Packing period = wall(left, right, wall_bare_[left][right]).value();
      for (int row = 0; row < n_ / 2; row += kGirth) {
        for (const Placement& d : period) {
          if (centre_of(d.moved(row, 0)).row < -16) add(d.moved(row, 0));
        }
      }
    }
    return packing;
  }

  std::array<std::array<int, kPatterns>, kPatterns> wall_bare_{};
};

}  // namespace

std::optional<Pump> find_onion(int n, int count, std::uint64_t seed, const Meter& meter) {
  Onion onion(n, seed);
  while (!meter.stopped()) {
    if (std::optional<Pump> pump = onion.attempt(count, meter)) return pump;
  }
  return std::nullopt;
}

}  // namespace dominomax
