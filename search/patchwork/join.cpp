#include "search/patchwork/join.hpp"

#include <algorithm>
#include <atomic>
#include <numeric>
#include <span>
#include <utility>

#include "common/tuning.hpp"
#include "search/parallel.hpp"
#include "search/patchwork/key_index.hpp"
#include "search/team/note.hpp"

namespace dominomax {
namespace {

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
    joined.counts[row] += a.counts[i] * b.counts[j];
  }
}

/// Its memory, in rows.
std::size_t weight_of(const Table& table) {
  return table.size() + table.ties.size() * sizeof(Tie) / kBytesInRow;
}

void append_rows(Table& table, Table more) {
  if (table.size() == 0) {
    table = std::move(more);
    return;
  }
  for (const auto& [row, sources] : more.ties)
    table.ties.push_back({static_cast<std::uint32_t>(row + table.size()), sources});
  table.keys.insert(table.keys.end(), more.keys.begin(), more.keys.end());
  table.wastes.insert(table.wastes.end(), more.wastes.begin(), more.wastes.end());
  table.sources.insert(table.sources.end(), more.sources.begin(), more.sources.end());
  std::ranges::move(more.counts, std::back_inserter(table.counts));
}

/// Only a count has a team, so the rows need no sources.
void put_rows(Team::Words& note, const Table& table) {
  put_list(note, table.keys);
  put_list(note, table.wastes);
  for (const Big& count : table.counts) put_list(note, words_of(count));
}

Table take_rows(NoteReader& reader, const std::vector<int>& crossing) {
  Table table{crossing, {}, reader.list<Word>(), reader.list<Cost>(), {}, {}};
  while (table.counts.size() < table.size()) table.counts.push_back(big_of(reader.words()));
  return table;
}

class Joiner {
 public:
  Joiner(const Table& a, const Table& b, const JoinSettings& settings, const Meter& meter)
      : a_(&a),
        b_(&b),
        settings_(&settings),
        meter_(&meter),
        blank_{settings.crossing, {}, {}, {}, {}, {}},
        shared_(shared_by(a, b)),
        translate_(a, shared_, blank_, settings),
        groups_(b, Translator(b, shared_, blank_, settings), shared_.words()),
        shards_(a.size() / tuning.grain + 1),
        team_(shards_.size() == 1 ? &Team::solo() : settings.team) {
    std::vector<std::uint32_t> homes(a.size());
    if (shards_.size() > 1) find_homes(homes);
    for (std::uint32_t row = 0; row < a.size(); ++row) shards_[homes[row]].push_back(row);
  }

  JoinEnd run(Joined& joined, std::int64_t& work) {
    if (joined.shards == 0) {
      joined.table = blank_;
      work += std::ssize(a_->wastes) + std::ssize(b_->wastes);
    }
    JoinEnd end = JoinEnd::kDone;
    while (joined.shards < shards_.size() && end == JoinEnd::kDone) {
      work_ = work;
      rows_ = weight_of(joined.table);
      end = join_some(joined, work);
    }
    return end;
  }

 private:
  static Table shared_by(const Table& a, const Table& b) {
    Table shared;
    std::ranges::set_intersection(a.crossing, b.crossing, std::back_inserter(shared.crossing));
    return shared;
  }

  void find_homes(std::vector<std::uint32_t>& homes) const {
    for_each_run(homes.size(), tuning.grain, [&](std::size_t first, std::size_t end) {
      std::vector<Word> ours(translate_.length());
      for (std::size_t row = first; row < end; ++row) {
        translate_(row, ours.data());
        const Word hash = hash_of(std::span(ours).subspan(shared_.words(), blank_.words()));
        homes[row] = static_cast<std::uint32_t>((hash >> 32U) * shards_.size() >> 32U);
      }
    });
  }

  /// Each member joins some of the next shards, and all get the rows. Unless all do, none counts.
  JoinEnd join_some(Joined& joined, std::int64_t& work) {
    const std::size_t count =
        std::min(tuning.shards_in_turn * team_->size(), shards_.size() - joined.shards);
    const std::size_t first = joined.shards + count * team_->member() / team_->size();
    std::vector<Table> tables(joined.shards + count * (team_->member() + 1) / team_->size() -
                              first);
    if (tables.size() == 1) {
      tables.front() = join_rows(shards_[first]);
    } else {
      for_each_index(tables.size(),
                     [&](std::size_t i) { tables[i] = join_rows(shards_[first + i]); });
    }
    JoinEnd end = verdict();
    if (end == JoinEnd::kDone && shards_.size() > 1 && settings_->pause()) end = JoinEnd::kPaused;
    if (team_->size() > 1) end = share(tables, end, work);
    work = work_;
    if (end > JoinEnd::kPaused) return end;
    for (Table& table : tables) append_rows(joined.table, std::move(table));
    joined.shards += count;
    return weight_of(joined.table) > settings_->most_rows ? JoinEnd::kTooLarge : end;
  }

  JoinEnd share(std::vector<Table>& tables, JoinEnd end, std::int64_t work_before) {
    Team::Words note;
    put_number(note, static_cast<Word>(end));
    put_number(note, work_.exchange(work_before) - work_before);
    for (const Table& table : std::exchange(tables, {})) put_rows(note, table);
    for (const Team::Words& each : team_->meet(std::move(note))) {
      NoteReader reader(each);
      end = std::max(end, static_cast<JoinEnd>(reader.number()));
      work_ += static_cast<std::int64_t>(reader.number());
      while (reader.has_more()) tables.push_back(take_rows(reader, blank_.crossing));
    }
    return end;
  }

  /// A member that joins alone may not stop by itself, as the others would not follow.
  [[nodiscard]] JoinEnd verdict() const {
    if (team_->size() == settings_->team->size() && meter_->stopped()) return JoinEnd::kStopped;
    const bool fits =
        rows_ <= settings_->most_rows && static_cast<Ticks>(work_) <= settings_->most_work;
    return fits ? JoinEnd::kDone : JoinEnd::kTooLarge;
  }

  /// It breaks off if there is a verdict.
  Table join_rows(std::span<const std::uint32_t> rows) {
    Table joined = blank_;
    const std::size_t words = joined.words();
    KeyIndex index(joined.keys, words);
    std::vector<Word> ours(translate_.length());
    std::vector<Word> key(words);
    std::int64_t work = 0;
    std::size_t rows_told = 0;
    const auto tell = [&] {
      work_ += std::exchange(work, 0);
      rows_ += weight_of(joined) - std::exchange(rows_told, weight_of(joined));
    };
    for (const std::uint32_t i : rows) {
      translate_(i, ours.data());
      const Word* chosen = &ours[shared_.words()];
      for (const std::uint32_t j : groups_.matching(ours.data())) {
        if (a_->wastes[i] + b_->wastes[j] > settings_->most_waste) break;
        ++work;
        const Word* theirs = &groups_.translated[j * ours.size() + shared_.words()];
        Word clash = 0;
        for (std::size_t word = 0; word < words; ++word) {
          key[word] = chosen[word] | theirs[word];
          clash |= chosen[words + word] & theirs[word];
        }
        if (clash != 0) continue;
        const std::uint32_t row = index.insert(key.data());
        keep_least(joined, row, *a_, i, *b_, j);
        if (settings_->keeps_ties) joined.ties.push_back({row, {i, j}});
      }
      if (std::cmp_less(work, tuning.grain)) continue;
      tell();
      if (verdict() != JoinEnd::kDone) break;
    }
    std::erase_if(joined.ties, [&](const Tie& tie) {
      return a_->wastes[tie.sources[0]] + b_->wastes[tie.sources[1]] > joined.wastes[tie.row];
    });
    tell();
    return joined;
  }

  const Table* a_;
  const Table* b_;
  const JoinSettings* settings_;
  const Meter* meter_;
  Table blank_;
  Table shared_;
  Translator translate_;
  Groups groups_;
  std::vector<std::vector<std::uint32_t>> shards_;  ///< Of the first table's rows.
  Team* team_;
  std::atomic<std::int64_t> work_ = 0;
  std::atomic<std::size_t> rows_ = 0;
};

}  // namespace

JoinEnd join(const Table& a, const Table& b, const JoinSettings& settings, Joined& joined,
             std::int64_t& work, const Meter& meter) {
  return Joiner(a, b, settings, meter).run(joined, work);
}

}  // namespace dominomax
