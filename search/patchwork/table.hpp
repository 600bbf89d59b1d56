#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <vector>

#include "common/big.hpp"
#include "search/bitboard.hpp"
#include "search/patchwork/network.hpp"

namespace dominomax {

/// One way in which a row wastes as little as it can: the two rows that it is then joined from.
struct Tie {
  std::uint32_t row = 0;
  std::array<std::uint32_t, 2> sources{};
};

/// The ways to pack a patch of sites. An item *crosses* if it has sites in the patch and outside.
/// There is a row for each choice of crossing items, with the least waste on the patch.
struct Table {
  std::vector<int> crossing;  ///< In order. Bit i of a key says that the ith is chosen.
  /// For each of them: how much more the outside wastes if the item gives way to bare sites.
  std::vector<Cost> dues;
  std::vector<Word> keys;
  std::vector<Cost> wastes;
  std::vector<Big> counts;  ///< If asked for: in how many ways each row wastes that little.
  std::vector<std::array<std::uint32_t, 2>> sources;  ///< The two rows that each was joined from.
  std::vector<Tie> ties{};                            ///< All of them, if asked for.

  [[nodiscard]] std::size_t size() const { return wastes.size(); }
  [[nodiscard]] std::size_t words() const { return crossing.size() / kWordBits + 1; }
  [[nodiscard]] const Word* key(std::size_t row) const { return keys.data() + row * words(); }

  template <class Visit>
  void for_each_chosen(std::size_t row, Visit visit) const {
    for (std::size_t word = 0; word < words(); ++word)
      Bitboard<1>{{key(row)[word]}}.for_each_bit([&](int bit) { visit(word * kWordBits + bit); });
  }
};

/// The table of one site, on which some items lie. It has a row for each choice of those that meets
/// its demand, with a share of each one's excess. Empty if that makes too many.
std::optional<Table> table_of_site(const Network& network, int site, std::vector<int> items,
                                   const std::vector<std::vector<int>>& rivals, Cost slack);

/// How much more is wasted if an item gives way to bare sites. One on a needed site never may, so
/// its due is beyond any waste.
Cost due_of(const Network& network, int item);

}  // namespace dominomax
