#pragma once

#include <algorithm>
#include <bit>
#include <functional>
#include <string>
#include <vector>

#include "common/geometry/legality.hpp"
#include "diamond/pump.hpp"
#include "tools/beams.hpp"

namespace dominomax {

/// What the searches for pumps share: a diamond, its stripes, and beams on its parts.
// NOLINTBEGIN(readability-identifier-naming): the members are private to those searches.
class PumpSearch {
 protected:
  /// Stripes repeat after four. A pattern's bit 3 is the parity of the first stripe's rows, and
  /// bits 0 to 2 say which of the first three are upright. The fourth makes their number even.
  static constexpr int kPatterns = 16;

  PumpSearch(int n, std::uint64_t seed)
      : n_(n), board_(Board::diamond(n)), all_(board_.dominoes()), random_(seed) {}

  [[nodiscard]] Placement turned(Placement d, int turns) const {
    for (; turns > 0; --turns) {
      d = {d.col, n_ - d.row - d.height(), d.flat() ? Form::kUpright : Form::kFlat};
    }
    return d;
  }

  /// Twice the place of a brick's centre, from the diamond's.
  [[nodiscard]] Place centre_of(const Placement& d) const {
    return {2 * d.row + d.height() - n_, 2 * d.col + d.width() - n_};
  }

  /// From the north-west side on. They reach past the board, so that walls can be fitted to them.
  [[nodiscard]] Packing stripes(int pattern) const {
    const unsigned three = pattern & 7U;
    const unsigned upright = three | (std::popcount(three) & 1U) << 3U;
    Packing bricks;
    int parity = pattern / 8;
    for (int stripe = 0; stripe <= n_ / 3; ++stripe) {
      const bool stands = (upright >> stripe % 4 & 1U) != 0;
      for (int row = parity - 2; row < n_; row += 2) {
        bricks.push_back(
            {row, (n_ - 1) / 2 + 3 * stripe - row, stands ? Form::kUpright : Form::kFlat});
      }
      parity ^= stands ? 1 : 0;
    }
    return bricks;
  }

  std::optional<Packing> repacked(Packing packing,
                                  const std::function<bool(const Placement&)>& inside, int at_least,
                                  const Refill& beam, const Meter& meter) {
    std::erase_if(packing, inside);
    std::vector<Placement> near;
    std::ranges::copy_if(all_, std::back_inserter(near), [&](const Placement& d) {
      return inside(d) || inside(d.moved(2, 0)) || inside(d.moved(-2, 0)) ||
             inside(d.moved(0, 2)) || inside(d.moved(0, -2));
    });
    return complete(near, std::move(packing), at_least, beam, random_, meter);
  }

  /// Empty unless the packing is still legal after two steps. The checker proves the rest.
  std::optional<Pump> pump_of(const Packing& packing,
                              const std::function<std::string(const Placement&)>& moves_of) const {
    Pump pump{n_, {}};
    for (const Placement& domino : packing) pump.groups[moves_of(domino)].push_back(domino);
    const bool legal = faults_of(Board::diamond(n_ + 2 * Pump::kPeriod), pump.grown(2), 1).empty();
    return legal ? std::optional(pump) : std::nullopt;
  }

  int n_;
  Board board_;
  std::vector<Placement> all_;
  Random random_;
};
// NOLINTEND(readability-identifier-naming)

}  // namespace dominomax
