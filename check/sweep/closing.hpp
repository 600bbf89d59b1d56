#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "check/sweep/bits.hpp"

namespace check {

/// Finds the free sites that nothing can take any more. It works on 128 frontiers at once, with a
/// column for each site that says which of them have it.
template <int Words>
class Closing {
 public:
  /// Only these sites are asked about.
  Bits<Words> open;  // NOLINT(*-non-private-member-variables-in-classes)

  /// Something that fits if these sites are all free, once they are shifted. They must outlive
  /// this, and lie within twice the length of a frontier.
  void allow(const std::vector<Int>& sites, Int shift) { items_.push_back({&sites, shift}); }

  /// Calls `visit` with each entry and each of its sites that is closed.
  template <class Entry, class Visit>
  void run(std::vector<Entry>& entries, Visit visit) const {
    for (std::size_t first = 0; first < entries.size() && !(open == Bits<Words>{}); first += 128) {
      const auto some =
          std::span(entries).subspan(first, std::min<std::size_t>(128, entries.size() - first));
      Columns taken{};
      for (int word = 0; word < Words; ++word) {
        for (std::size_t i = 0; i < some.size(); ++i)
          taken[64 * word + i % 64][i / 64] = some[i].frontier.words[word];
        transpose(&taken[64 * word]);
      }

      Columns usable = taken;
      for (const auto& [sites, shift] : items_) {
        Column blocked{};
        for (const Int site : *sites) blocked |= taken[site + shift];
        for (const Int site : *sites) usable[site + shift] |= ~blocked;
      }

      open.for_each([&](Int site) {
        Bits<2>{{~usable[site][0], ~usable[site][1]}}.for_each([&](Int i) {
          if (i < std::ssize(some)) visit(some[i], site);
        });
      });
    }
  }

 private:
  using Column [[gnu::vector_size(16)]] = std::uint64_t;
  using Columns = std::array<Column, std::size_t{2} * 64 * Words>;
  struct Item {
    const std::vector<Int>* sites;
    Int shift;
  };

  /// Of 64 columns, as two squares of bits. It swaps ever smaller blocks across the diagonal.
  static void transpose(Column* rows) {
    std::uint64_t mask = UINT32_MAX;
#pragma GCC unroll 6
    for (unsigned size = 32; size > 0; size /= 2, mask ^= mask << size) {
      for (unsigned top = 0; top < 64; top += 2 * size) {
        for (unsigned i = top; i < top + size; ++i) {
          const Column change = (rows[i] >> size ^ rows[i + size]) & mask;
          rows[i] ^= change << size;
          rows[i + size] ^= change;
        }
      }
    }
  }

  std::vector<Item> items_;
};

}  // namespace check
