#pragma once

#include <cstdint>
#include <vector>

#include "search/meter.hpp"
#include "search/patchwork/table.hpp"
#include "search/team/team.hpp"

namespace dominomax {

/// What a row of a table takes while it is joined, beside its key.
inline constexpr std::size_t kBytesInRow = 40;

struct JoinSettings {
  Cost most_waste = 0;
  std::size_t most_rows = 0;
  std::vector<int> crossing;  ///< That of the joined patch.
  /// For each item, those that share a site with it.
  const std::vector<std::vector<int>>* rivals = nullptr;
  Ticks most_work = 0;
  Team* team = &Team::solo();  ///< Its members hold the same tables, and share a large join.
  std::function<bool()> pause = [] { return false; };  ///< Asked now and then in a large join.
  bool keeps_ties = false;
};

/// A join's table so far. Rows that differ in the items which go on crossing lead to different
/// rows. So they fall into *shards* that can be joined apart.
struct Joined {
  Table table;
  std::size_t shards = 0;  ///< That are done.
};

/// In rising order of urgency.
enum class JoinEnd : std::uint8_t { kDone, kPaused, kTooLarge, kStopped };

/// Goes on with the table of two patches together. `work` grows by the rows read and the pairs
/// tried. It ends alike on all members.
JoinEnd join(const Table& a, const Table& b, const JoinSettings& settings, Joined& joined,
             std::int64_t& work, const Meter& meter);

}  // namespace dominomax
