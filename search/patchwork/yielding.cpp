#include "search/patchwork/yielding.hpp"

#include <algorithm>
#include <atomic>
#include <bit>
#include <optional>
#include <vector>

#include "common/tuning.hpp"
#include "search/parallel.hpp"
#include "search/random.hpp"

namespace dominomax {
namespace {

/// A table's rows, by a hash that is the XOR of a word for each chosen item. So all that a row
/// could yield to are fetched at once, and few need their keys read.
class RowIndex {
 public:
  explicit RowIndex(const Table& table)
      : table_(&table),
        least_(std::ranges::min(table.wastes)),
        words_(table.crossing.size()),
        slots_(std::bit_ceil(2 * table.size())) {
    std::ranges::generate(words_, [random = Random(0)]() mutable { return random.next(); });
    for (std::uint32_t row = 0; row < table.size(); ++row) {
      const Word hash = hash_of_row(row);
      std::size_t slot = wrapped(hash);
      while (slots_[slot].row != kNoRow) slot = wrapped(slot + 1);
      slots_[slot] = {row, print_of(hash), table.wastes[row]};
    }
  }

  /// `bits` is left with the items that were in question.
  bool yields(std::size_t row, std::vector<std::size_t>& bits) const {
    const Word hash = hash_of_row(row);
    bits.clear();
    table_->for_each_chosen(row, [&](std::size_t bit) {
      if (least_ + table_->dues[bit] > table_->wastes[row]) return;
      __builtin_prefetch(&slots_[wrapped(hash ^ words_[bit])]);
      bits.push_back(bit);
    });
    return std::ranges::any_of(
        bits, [&](std::size_t bit) { return yields_without(row, bit, hash ^ words_[bit]); });
  }

 private:
  static constexpr std::uint32_t kNoRow = UINT32_MAX;
  struct Slot {
    std::uint32_t row = kNoRow;
    std::uint32_t print = 0;
    Cost waste = 0;
  };

  static std::uint32_t print_of(Word hash) { return static_cast<std::uint32_t>(hash >> 32U); }
  [[nodiscard]] std::size_t wrapped(Word slot) const { return slot & (slots_.size() - 1); }

  [[nodiscard]] Word hash_of_row(std::size_t row) const {
    Word hash = 0;
    table_->for_each_chosen(row, [&](std::size_t bit) { hash ^= words_[bit]; });
    return hash;
  }

  [[nodiscard]] bool yields_without(std::size_t row, std::size_t bit, Word hash) const {
    const Cost most = table_->wastes[row] - table_->dues[bit];
    for (std::size_t slot = wrapped(hash); slots_[slot].row != kNoRow; slot = wrapped(slot + 1)) {
      const auto& [other, print, waste] = slots_[slot];
      if (print == print_of(hash) && waste <= most && differ_just_in(row, other, bit)) return true;
    }
    return false;
  }

  [[nodiscard]] bool differ_just_in(std::size_t row, std::size_t other, std::size_t bit) const {
    for (std::size_t word = 0; word < table_->words(); ++word) {
      const Word difference = word == bit / kWordBits ? Word{1} << bit % kWordBits : 0;
      if ((table_->key(row)[word] ^ table_->key(other)[word]) != difference) return false;
    }
    return true;
  }

  const Table* table_;
  Cost least_;
  std::vector<Word> words_;
  std::vector<Slot> slots_;
};

}  // namespace

std::int64_t drop_yielding(Table& table, const Meter& meter) {
  constexpr std::size_t kLookupsInPair = 4;
  if (table.size() < 2) return 0;

  // All are judged before any goes, so the outcome does not depend on their order.
  std::vector<std::uint8_t> yields(table.size());
  std::atomic<std::size_t> lookups = 0;
  std::optional<RowIndex> index(table);
  for_each_run(table.size(), tuning.grain, [&](std::size_t first, std::size_t end) {
    if (meter.stopped()) return;
    std::vector<std::size_t> bits;
    std::size_t own = 0;
    for (std::size_t row = first; row < end; ++row) {
      yields[row] = index->yields(row, bits) ? 1 : 0;
      own += bits.size();
    }
    lookups += own;
  });
  index.reset();

  Table kept{table.crossing, table.dues, {}, {}, {}, {}};
  for (std::size_t row = 0; row < table.size(); ++row) {
    if (yields[row] != 0) continue;
    kept.keys.insert(kept.keys.end(), table.key(row), table.key(row + 1));
    kept.wastes.push_back(table.wastes[row]);
    kept.sources.push_back(table.sources[row]);
  }
  table = std::move(kept);
  return static_cast<std::int64_t>(lookups / kLookupsInPair);
}

}  // namespace dominomax
