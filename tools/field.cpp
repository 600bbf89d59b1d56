#include <algorithm>
#include <bit>
#include <vector>

#include "common/geometry/legality.hpp"
#include "diamond/paper/formula.hpp"
#include "tools/beams.hpp"
#include "tools/pump_finder.hpp"

namespace dominomax {
namespace {

constexpr int kMove = Pump::kPeriod / 2;
/// Stripes run from south-west to north-east. A brick repeats after this many columns minus rows.
constexpr int kPitch = 4;
constexpr int kStripesInGap = Pump::kPeriod / 3;
constexpr Refill kHalfBeam{1200, kEffort};

int along(const Placement& d) { return d.col - d.row; }
int across(const Placement& d) { return d.col + d.row; }

/// Adds `count` stripes from the diagonal `first` on, where `along` is from `low` up to `high`.
/// Bit i of `upright` is the kind of stripe i. Each fixes the parity of the next one's rows.
void add_stripes(int first, int count, int parity, std::uint64_t upright, int low, int high,
                 Packing& packing) {
  for (int i = 0; i < count; ++i) {
    const int stands = static_cast<int>(upright >> i & 1U);
    for (int row = parity; row < kMaxSide; row += 2) {
      const Placement d{row, first + 3 * i - row, kDominoForms.at(stands)};
      if (along(d) >= low && along(d) < high) packing.push_back(d);
    }
    parity ^= stands;
  }
}

/// Packs D_{n−24} round a thin belt of stripes, which can be widened at no loss. Then pulls it
/// apart between two stripes, and seeks a filling of the gap that loses nothing either.
class Field {
 public:
  Field(int n, std::uint64_t seed, const Meter& meter)
      : n_(n),
        base_(n - Pump::kPeriod),
        base_dominoes_(Board::diamond(base_).dominoes()),
        dominoes_(Board::diamond(n).dominoes()),
        random_(seed),
        meter_(&meter) {}

  std::optional<Pump> attempt(int count) {
    constexpr int kWalks = 12;
    constexpr int kCuts = 6;
    belt_ = -random_.below(base_ / 2 - 10);
    parity_ = random_.below(2);
    upright_ = random_.next();
    Packing belt;
    add_stripes((base_ - 1) / 2, base_ / 3 + 1, parity_, upright_, belt_ - kPitch, belt_ + kPitch,
                belt);
    std::optional<Packing> packing = filled(base_dominoes_, belt, belt_, formula(base_), kHalfBeam);
    if (!packing) return std::nullopt;

    const Packing room = room_beside(base_dominoes_, belt);
    const Instance instance = compile(room);
    packing->erase(packing->begin(), packing->begin() + std::ssize(belt));
    for (int walk = 0; walk < kWalks && !meter_->stopped(); ++walk) {
      Packing whole = *packing;
      whole.insert(whole.end(), belt.begin(), belt.end());
      for (int cut = 0; cut < kCuts; ++cut) {
        if (auto pump = pulled_apart(whole, random_.between(2, base_ / 3 - 1), count)) return pump;
      }
      packing = packing_of(rework_strips(instance, instance.all(), selection_of(*packing, room), 4,
                                         random_, *meter_),
                           room);
    }
    return std::nullopt;
  }

 private:
  /// Packs both sides of a belt, one after the other.
  std::optional<Packing> filled(const std::vector<Placement>& all, Packing fixed, int belt,
                                int count, const Refill& beam) {
    std::vector<Placement> before = all;
    std::erase_if(before, [&](const Placement& d) { return along(d) >= belt; });
    const auto half = complete(before, std::move(fixed), 0, beam, random_, *meter_);
    return half ? complete(all, *half, count, beam, random_, *meter_) : std::nullopt;
  }

  std::optional<Pump> pulled_apart(const Packing& packing, int stripe, int count) {
    const int cut = (base_ - 1) / 2 + 3 * stripe;
    Pump pump{n_, {}};
    for (const Placement& d : packing) {
      const int far = across(d) >= cut - 1 ? kMove : 0;
      const int right = along(d) >= belt_ ? kMove : 0;
      const Placement moved = d.moved(kMove + far - right, far + right);
      pump.groups[far > 0 ? (right > 0 ? "E" : "S") : (right > 0 ? "N" : "W")].push_back(moved);
      for (int copy = 1; right > 0 && along(d) < belt_ + kPitch && 2 * copy <= kMove; ++copy)
        pump.groups[far > 0 ? "ES" : "NW"].push_back(moved.moved(2 * copy, -2 * copy));
    }
    Packing fixed = pump.grown(0);
    const auto placed = std::ssize(fixed);

    const unsigned kinds = random_.below(1 << (kStripesInGap - 1));
    const int parity = (parity_ + std::popcount(upright_ % (std::uint64_t{1} << stripe))) % 2;
    add_stripes(cut + kMove, kStripesInGap, parity, 2 * kinds + std::popcount(kinds) % 2,
                belt_ - kMove - kPitch, belt_ + kMove + kPitch, fixed);
    const std::optional<Packing> whole = filled(dominoes_, fixed, belt_, count, {.width = 500});
    if (!whole) return std::nullopt;
    for (const Placement& d : std::span(*whole).subspan(placed)) {
      const char* moves = along(d) < belt_ - kMove   ? "SW"
                          : along(d) < belt_ + kMove ? "NESW"
                                                     : "NE";
      pump.groups[moves].push_back(d);
    }
    const bool legal = faults_of(Board::diamond(n_ + 2 * Pump::kPeriod), pump.grown(2), 1).empty();
    return legal ? std::optional(pump) : std::nullopt;
  }

  int n_;
  int base_;
  std::vector<Placement> base_dominoes_;
  std::vector<Placement> dominoes_;
  Random random_;
  const Meter* meter_;
  int belt_ = 0;
  int parity_ = 0;
  std::uint64_t upright_ = 0;
};

}  // namespace

std::optional<Pump> find_field(int n, int count, std::uint64_t seed, const Meter& meter) {
  Field field(n, seed, meter);
  while (!meter.stopped()) {
    if (std::optional<Pump> pump = field.attempt(count)) return pump;
  }
  return std::nullopt;
}

}  // namespace dominomax
