#include "search/patchwork/table.hpp"

#include <algorithm>

#include "search/patchwork/key_index.hpp"

namespace dominomax {

void drop_yielding(Table& table) {
  std::vector<Word> keys;
  KeyIndex index(keys, table.words());
  for (std::size_t row = 0; row < table.size(); ++row) index.insert(table.key(row));
  Table kept{table.crossing, table.dues, {}, {}, {}, {}};
  std::vector<Word> key(table.words());
  for (std::size_t row = 0; row < table.size(); ++row) {
    std::copy_n(table.key(row), key.size(), key.begin());
    bool yields = false;
    table.for_each_chosen(row, [&](std::size_t bit) {
      if (yields || table.dues[bit] > table.wastes[row]) return;
      key[bit / kWordBits] ^= Word{1} << bit % kWordBits;
      const std::uint32_t other = index.find(key.data());
      key[bit / kWordBits] ^= Word{1} << bit % kWordBits;
      yields = other < table.size() && table.wastes[other] + table.dues[bit] <= table.wastes[row];
    });
    if (yields) continue;
    kept.keys.insert(kept.keys.end(), key.begin(), key.end());
    kept.wastes.push_back(table.wastes[row]);
    kept.sources.push_back(table.sources[row]);
  }
  table = std::move(kept);
}

}  // namespace dominomax
