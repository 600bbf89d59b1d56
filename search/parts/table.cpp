#include "search/parts/table.hpp"

#include <algorithm>
#include <bit>
#include <numeric>
#include <span>

#include "common/tuning.hpp"

namespace dominomax {
namespace {

/// Numbers keys in the order of their first appearance.
class KeyIndex {
 public:
  KeyIndex(std::vector<Word>& keys, std::size_t words) : keys_(&keys), words_(words), slots_(16) {}

  /// The number of a key, or the number of keys if it is new.
  [[nodiscard]] std::uint32_t find(const Word* key) const {
    const std::uint32_t entry = slots_[slot_of(key)];
    return entry == 0 ? size_ : entry - 1;
  }

  std::uint32_t insert(const Word* key) {
    std::uint32_t& entry = slots_[slot_of(key)];
    if (entry != 0) return entry - 1;
    entry = ++size_;
    keys_->insert(keys_->end(), key, key + words_);
    if (std::size_t{2} * size_ > slots_.size()) {
      slots_.assign(4 * slots_.size(), 0);
      for (std::uint32_t i = 0; i < size_; ++i) slots_[slot_of(&(*keys_)[i * words_])] = i + 1;
    }
    return size_ - 1;
  }

  [[nodiscard]] std::uint32_t size() const { return size_; }

 private:
  [[nodiscard]] std::size_t slot_of(const Word* key) const {
    Word hash = 0;
    for (std::size_t i = 0; i < words_; ++i)
      hash = (std::rotl(hash, 29) ^ key[i] ^ key[i] >> 31U) * 0x9E3779B97F4A7C15U;
    std::size_t slot = hash >> std::countl_zero(slots_.size() - 1);
    const auto differs = [&](const Word* other) {
      Word difference = 0;
      for (std::size_t i = 0; i < words_; ++i) difference |= key[i] ^ other[i];
      return difference != 0;
    };
    while (slots_[slot] != 0 && differs(&(*keys_)[(slots_[slot] - 1) * words_]))
      slot = (slot + 1) & (slots_.size() - 1);
    return slot;
  }

  std::vector<Word>* keys_;
  std::size_t words_;
  std::vector<std::uint32_t> slots_;
  std::uint32_t size_ = 0;
};

/// Turns a table's row into three bitboards, one after the other: its shared items, its items
/// that go on crossing, and the rivals of those.
class Translator {
 public:
  Translator(const Table& table, const Table& shared, const Table& joined,
             const JoinSettings& settings)
      : table_(&table),
        length_(shared.words() + 2 * joined.words()),
        masks_(table.crossing.size() * length_) {
    const auto mark = [](const Table& in, int item, Word* mask) {
      const auto place = std::ranges::lower_bound(in.crossing, item);
      const bool found = place != in.crossing.end() && *place == item;
      const auto bit = place - in.crossing.begin();
      if (found) mask[bit / kWordBits] |= Word{1} << bit % kWordBits;
      return found;
    };
    for (Word* mask = masks_.data(); const int item : table.crossing) {
      mark(shared, item, mask);
      if (mark(joined, item, mask + shared.words())) {
        for (const int rival : (*settings.rivals)[item])
          mark(joined, rival, mask + length_ - joined.words());
      }
      mask += length_;
    }
  }

  [[nodiscard]] std::size_t length() const { return length_; }

  void operator()(std::size_t row, Word* out) const {
    std::fill_n(out, length_, 0);
    table_->for_each_chosen(row, [&](std::size_t bit) {
      for (std::size_t i = 0; i < length_; ++i) out[i] |= masks_[bit * length_ + i];
    });
  }

 private:
  const Table* table_;
  std::size_t length_;
  std::vector<Word> masks_;
};

/// A table's rows, grouped by their shared items, and by rising waste in each group.
struct Groups {
  std::vector<Word> shared_keys;
  KeyIndex index;
  std::vector<Word> translated;
  std::vector<std::uint32_t> rows;
  std::vector<std::uint32_t> starts;

  Groups(const Table& table, const Translator& translate, std::size_t shared_words)
      : index(shared_keys, shared_words),
        translated(table.size() * translate.length()),
        rows(table.size()) {
    std::vector<std::uint32_t> group(table.size());
    for (std::size_t row = 0; row < table.size(); ++row) {
      translate(row, &translated[row * translate.length()]);
      group[row] = index.insert(&translated[row * translate.length()]);
    }
    // A key that is not there gets the last group, which is empty.
    starts.resize(index.size() + 3);
    for (const std::uint32_t each : group) ++starts[each + 2];
    std::partial_sum(starts.begin(), starts.end(), starts.begin());
    for (std::uint32_t row = 0; row < table.size(); ++row) rows[starts[group[row] + 1]++] = row;
    for (std::uint32_t each = 0; each < index.size(); ++each) {
      std::ranges::sort(std::span(rows).subspan(starts[each], starts[each + 1] - starts[each]), {},
                        [&](std::uint32_t row) { return table.wastes[row]; });
    }
  }

  [[nodiscard]] std::span<const std::uint32_t> matching(const Word* shared_key) const {
    const std::uint32_t each = index.find(shared_key);
    return std::span(rows).subspan(starts[each], starts[each + 1] - starts[each]);
  }
};

void keep_least(Table& joined, std::uint32_t row, const Table& a, std::uint32_t i, const Table& b,
                std::uint32_t j) {
  const Cost waste = a.wastes[i] + b.wastes[j];
  const bool counting = !a.counts.empty();
  if (row == joined.size()) {
    joined.wastes.push_back(waste + 1);
    joined.sources.emplace_back();
    if (counting) joined.counts.emplace_back();
  }
  if (waste < joined.wastes[row]) {
    joined.wastes[row] = waste;
    joined.sources[row] = {i, j};
    if (counting) joined.counts[row] = a.counts[i] * b.counts[j];
  } else if (counting && waste == joined.wastes[row]) {
    joined.counts[row] = joined.counts[row] + a.counts[i] * b.counts[j];
  }
}

}  // namespace

std::optional<Table> join(const Table& a, const Table& b, const JoinSettings& settings,
                          std::int64_t& work, const ShouldStop& stop) {
  Table joined;
  joined.crossing = settings.crossing;
  Table shared;
  std::ranges::set_intersection(a.crossing, b.crossing, std::back_inserter(shared.crossing));
  const Translator translate(a, shared, joined, settings);
  const Groups groups(b, Translator(b, shared, joined, settings), shared.words());
  work += std::ssize(a.wastes) + std::ssize(b.wastes);

  const std::size_t words = joined.words();
  KeyIndex index(joined.keys, words);
  std::vector<Word> ours(translate.length());
  std::vector<Word> key(words);
  std::int64_t next_stop = work;
  for (std::uint32_t i = 0; i < a.size(); ++i) {
    translate(i, ours.data());
    const Word* chosen = &ours[shared.words()];
    for (const std::uint32_t j : groups.matching(ours.data())) {
      if (a.wastes[i] + b.wastes[j] > settings.most_waste) break;
      ++work;
      const Word* theirs = &groups.translated[j * ours.size() + shared.words()];
      Word clash = 0;
      for (std::size_t word = 0; word < words; ++word) {
        key[word] = chosen[word] | theirs[word];
        clash |= chosen[words + word] & theirs[word];
      }
      if (clash == 0) keep_least(joined, index.insert(key.data()), a, i, b, j);
    }
    if (joined.size() > settings.most_rows) return std::nullopt;
    if (work < next_stop) continue;
    if (stop()) return std::nullopt;
    next_stop = work + tuning::kWorkBetweenStops;
  }
  return joined;
}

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
