#include <cstdlib>
#include <vector>

#include "search/finders/cylinder.hpp"
#include "search/finders/pump_finder.hpp"
#include "search/finders/workshop.hpp"

namespace dominomax {
namespace {

/// The diagonals along a side that are left to its wall.
constexpr int kWall = 8;
/// A wall repeats after this many rows, once in a step.
constexpr int kRows = 12;
/// The two sides along the stripes leave 12 more points bare at each step, so each wall may too.
constexpr int kBareInWall = 12;

constexpr int kWallsTried = 8;

class Field : Workshop {
 public:
  Field(int n, std::uint64_t seed) : Workshop(n, seed), edge_(n - (n - 1) / 2) {}

  std::optional<Pump> attempt(int count, const ShouldStop& stop) {
    Packing laid = stripes(random_.below(kPatterns), random_.below(2) == 0);
    std::erase_if(laid, [&](const Domino& d) {
      return d.col + d.width() - d.row > edge_ - kWall ||
             d.row + d.height() - d.col > edge_ - kWall;
    });
    // Each wall decides what fits in the two corners at its ends, whatever the other does.
    Packing packing = laid;
    for (const int side : {0, 1}) {
      Packing best;
      for (int i = 0; i < kWallsTried; ++i) {
        Packing tried = packing;
        if (!add_wall(laid, side == 0 ? edge_ - kWall - 3 : -edge_, tried)) return std::nullopt;
        std::erase_if(tried, [&](const Domino& d) { return !board_.contains(d); });
        for (const int turn : {2 * side, 2 * side + 3}) {
          const auto in_corner = [&](const Domino& d) {
            return moves_of(turned(d, turn).moved(3, 0)) == "N";
          };
          tried = repacked(tried, in_corner, 0, {600, 2, Order::kRows}, stop).value_or(tried);
        }
        if (tried.size() > best.size()) best = std::move(tried);
      }
      packing = std::move(best);
    }
    if (std::ssize(packing) < count) return std::nullopt;
    return pump_of(packing, [&](const Domino& d) { return moves_of(d); });
  }

 private:
  /// Packs the diagonals from `first` on, where they are free of `laid`, all along their side.
  bool add_wall(const Packing& laid, int first, Packing& packing) {
    std::vector<std::uint16_t> free(kWall + 4, (1U << kRows) - 1);
    const int period = (n_ - first) / 2 / kRows;  // One that is near the middle of the side.
    for (const Domino& d : laid) {
      for (const auto [row, col] : d.brick()) {
        if (row / kRows == period && col - row >= first && col - row < first + std::ssize(free))
          free[col - row - first] &= ~(1U << row % kRows);
      }
    }
    const std::optional<Packing> bricks = pack_cylinder(free, kRows, 1, kBareInWall, random_);
    for (const Domino& d : bricks.value_or(Packing{})) {
      for (int row = d.row; row < n_; row += kRows)
        packing.push_back({row, first + d.col + row, d.direction});
    }
    return bricks.has_value();
  }

  /// Two bands, one period wide, cross at the centre. The four corners between them move apart.
  [[nodiscard]] std::string moves_of(const Domino& domino) const {
    const auto [down, right] = centre_of(domino);
    const auto before = [](int level) { return level < Pump::kPeriod; };
    const auto after = [](int level) { return level >= -Pump::kPeriod; };
    std::string moves;
    if (before(down + right) && after(right - down)) moves += 'N';
    if (after(down + right) && after(right - down)) moves += 'E';
    if (after(down + right) && before(right - down)) moves += 'S';
    if (before(down + right) && before(right - down)) moves += 'W';
    return moves;
  }

  int edge_;  ///< The largest column minus row of a point.
};

}  // namespace

std::optional<Pump> find_field(int n, int count, std::uint64_t seed, const ShouldStop& stop) {
  Field field(n, seed);
  while (!stop()) {
    if (std::optional<Pump> pump = field.attempt(count, stop)) return pump;
  }
  return std::nullopt;
}

}  // namespace dominomax
