#include "search/bounds/windows/window.hpp"

#include <algorithm>
#include <bit>
#include <map>
#include <utility>

#include "common/invariant.hpp"
#include "common/tuning.hpp"
#include "search/buffer.hpp"
#include "search/kernels.hpp"

namespace dominomax {
namespace {

/// One bit stays clear, so that every key has a free site.
constexpr std::size_t kMostKeyBits = kWordBits - 1;
constexpr Word kBareSite = 1;

}  // namespace

bool Window::fits(const Grid& grid, std::span<const int> sites) {
  for (std::size_t i = kMostKeyBits; i < sites.size(); ++i) {
    if (sites[i] - sites[i - kMostKeyBits] <= grid.span()) return false;
  }
  return true;
}

Window::Window(const Grid& grid, std::span<const Anchored> placements, std::vector<int> sites)
    : sites_(std::move(sites)), near_(length()), levels_(length() + 1), tables_(length() + 1) {
  invariant(fits(grid, sites_), "a window's frontier fits in a word");
  std::vector<int> level_of(grid.size(), -1);
  for (int level = 0; level < length(); ++level) level_of[sites_[level]] = level;

  std::vector<std::map<Word, std::vector<int>>> starting(length());
  for (int index = 0; index < std::ssize(placements); ++index) {
    int first = -1;
    Word trace = 0;
    for (const int offset : grid.offsets(placements[index].form)) {
      const int level = level_of[placements[index].anchor + offset];
      if (level < 0) continue;
      if (first < 0) first = level;
      trace |= Word{1} << (level - first);
    }
    if (first < 0) continue;
    starting[first][trace].push_back(static_cast<int>(members_.size()));
    members_.push_back({index, 0});
    reach_ |= std::bit_floor(trace) - 1;
  }

  const int reach = std::popcount(reach_);
  for (int level = 0; level < length(); ++level) {
    levels_[level].first_trace = static_cast<int>(traces_.size());
    for (const auto& [trace, members] : starting[level]) {
      for (const int member : members) members_[member].trace = static_cast<int>(traces_.size());
      traces_.push_back(trace);
      for (int back = 0; back < reach && back <= level; ++back)
        near_[level - back].push_back(trace << back & reach_);
    }
    traces_.push_back(kBareSite);
  }
  levels_.back().first_trace = static_cast<int>(traces_.size());
  worths_.resize(traces_.size());
  for (std::vector<Word>& near : near_) {
    std::ranges::sort(near);
    near.erase(std::unique(near.begin(), near.end()), near.end());
    near.resize((near.size() + kernels::kWordLanes - 1) / kernels::kWordLanes *
                kernels::kWordLanes);
  }

  for (int level = 0; level <= length(); ++level) index(level);
  insert({length(), 0});
  levels_.back().first_arcs.push_back(0);
  remember();
}

int Window::level_at(int position) const {
  return static_cast<int>(std::ranges::lower_bound(sites_, position) - sites_.begin());
}

// A site that no trace can use is worth nothing, free or not. Calling it covered merges nodes.
Window::Spot Window::settled(Spot spot) const {
  const auto pass_covered = [&] {
    const int covered = std::countr_one(spot.key);
    spot = {spot.level + covered, spot.key >> covered};
    return spot.level < length();
  };
  if (!pass_covered()) return {length(), 0};
  spot.key |= reach_ & ~kernels::union_of_fitting(near_[spot.level], spot.key);
  return pass_covered() ? spot : Spot{length(), 0};
}

std::size_t Window::slot_of(Spot spot) const {
  const std::vector<std::uint32_t>& table = tables_[spot.level];
  const std::vector<Word>& keys = levels_[spot.level].keys;
  std::size_t slot = top_bits(hash_of({&spot.key, 1}), std::countr_zero(table.size()));
  while (table[slot] != kAbsent && keys[table[slot]] != spot.key)
    slot = (slot + 1) & (table.size() - 1);
  return slot;
}

std::uint32_t Window::find(Spot spot) const { return tables_[spot.level][slot_of(spot)]; }

void Window::index(int level) {
  const std::vector<Word>& keys = levels_[level].keys;
  tables_[level].assign(std::bit_ceil(3 * keys.size() + 2), kAbsent);
  for (std::uint32_t node = 0; node < keys.size(); ++node)
    tables_[level][slot_of({level, keys[node]})] = node;
}

std::uint32_t Window::insert(Spot spot) {
  std::uint32_t& entry = tables_[spot.level][slot_of(spot)];
  if (entry != kAbsent) return entry;
  std::vector<Word>& keys = levels_[spot.level].keys;
  const std::uint32_t node = entry = static_cast<std::uint32_t>(keys.size());
  keys.push_back(spot.key);
  ++nodes_;
  if (2 * keys.size() > tables_[spot.level].size()) index(spot.level);
  return node;
}

/// Gives the level's new nodes their arcs. In separate loops, a wrong guess at one lookup does not
/// make the processor throw away its work on the next spot.
void Window::branch(int level) {
  Level& here = levels_[level];
  const int count = levels_[level + 1].first_trace - here.first_trace;
  const std::size_t first_node = here.first_arcs.size() - 1;
  const std::size_t first_arc = here.arcs.size();
  thread_local Buffer<Word> keys;
  thread_local Buffer<std::uint16_t> taken;
  keys.resize((here.keys.size() - first_node) * count);
  taken.resize(keys.size());
  std::size_t made = 0;
  for (const Word key : std::span(here.keys).subspan(first_node)) {
    for (int i = 0; i < count; ++i) {
      const Word trace = traces_[here.first_trace + i];
      keys[made] = key | trace;
      taken[made] = static_cast<std::uint16_t>(i);
      made += (key & trace) == 0 ? 1 : 0;
    }
    here.first_arcs.push_back(static_cast<std::uint32_t>(first_arc + made));
  }

  here.arcs.resize(first_arc + made);
  const std::span<Arc> arcs = std::span(here.arcs).subspan(first_arc);
  for (std::size_t i = 0; i < made; ++i) {
    const Spot next = settled({level, keys[i]});
    keys[i] = next.key;
    arcs[i] = {kAbsent, static_cast<std::uint16_t>(next.level - level), taken[i]};
    longest_arc_ = std::max(longest_arc_, next.level - level);
  }
  for (std::size_t i = 0; i < made; ++i) arcs[i].node = insert({level + arcs[i].ahead, keys[i]});
}

bool Window::add(std::span<const Spot> spots, std::size_t most_nodes, const Meter& meter) {
  const Sizes before = sizes();
  int first = length();
  for (const Spot spot : spots) {
    insert(spot);
    first = std::min(first, spot.level);
  }
  for (int level = first; level < length(); ++level) {
    if (levels_[level].keys.size() == before[level]) continue;
    const std::size_t arcs = levels_[level].arcs.size();
    branch(level);
    meter.spend(tuning.ticks_for_arc * static_cast<Ticks>(levels_[level].arcs.size() - arcs));
    if (nodes_ > most_nodes || meter.stopped()) {
      cut_back(before);
      return false;
    }
  }
  return true;
}

Window::Sizes Window::sizes() const {
  Sizes all;
  all.reserve(levels_.size());
  for (const Level& level : levels_) all.push_back(level.keys.size());
  return all;
}

void Window::remember() {
  remembered_ = sizes();
  for (Level& level : levels_) level.arcs.shrink_to_fit();
}

// Older nodes never lead to newer ones.
void Window::cut_back(const Sizes& sizes) {
  for (int i = 0; i < length(); ++i) {
    Level& level = levels_[i];
    if (level.keys.size() <= sizes[i]) continue;
    nodes_ -= level.keys.size() - sizes[i];
    level.keys.resize(sizes[i]);
    level.first_arcs.resize(sizes[i] + 1);
    level.arcs.resize(level.first_arcs.back());
    level.best.resize(std::min(level.best.size(), sizes[i]));
    index(i);
  }
}

void Window::set_worths(int lane, std::span<const std::int32_t> worths) {
  // A trace that is worth less than nothing is never taken, since its sites may stay bare.
  for (LaneWorths& trace : worths_) trace[lane] = 0;
  for (std::size_t i = 0; i < members_.size(); ++i) {
    std::int32_t& worth = worths_[members_[i].trace][lane];
    worth = std::max(worth, worths[i]);
  }
  for (Level& level : levels_) level.best.clear();
}

std::size_t Window::solve_from(int level) {
  std::size_t arcs = 0;
  for (int i = length(); i >= level; --i) {
    Level& here = levels_[i];
    arcs += here.arcs.size() - here.first_arcs[here.best.size()];
    if (here.best.empty()) here.best.reserve(here.keys.size());
    for (std::size_t node = here.best.size(); node < here.keys.size(); ++node) {
      LaneWorths best{};
      for (const Arc arc : here.arcs_of(node)) {
        const LaneWorths& worth = worths_[here.first_trace + arc.trace];
        const LaneWorths& rest = levels_[i + arc.ahead].best[arc.node];
        for (int lane = 0; lane < kWindowLanes; ++lane)
          best[lane] = std::max(best[lane], worth[lane] + rest[lane]);
      }
      here.best.push_back(best);
    }
  }
  return arcs;
}

}  // namespace dominomax
