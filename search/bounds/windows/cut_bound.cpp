#include "search/bounds/windows/cut_bound.hpp"

#include <tbb/enumerable_thread_specific.h>

#include <algorithm>
#include <atomic>
#include <bit>
#include <stdexcept>
#include <utility>

#include "common/invariant.hpp"
#include "common/tuning.hpp"
#include "search/bounds/windows/key_reader.hpp"
#include "search/bounds/windows/window_nodes.hpp"
#include "search/parallel.hpp"

namespace dominomax {
namespace {

template <class Body>
bool for_all_windows(std::vector<Window>& windows, const Body& body) {
  std::atomic<bool> all = true;
  for_each_apart(windows.size(), [&](std::size_t i) {
    if (!body(windows[i], i)) all = false;
  });
  return all;
}

}  // namespace

/// One pass over a layer. It changes no window, so threads can share it.
template <int Words>
class CutBound::Reading {
 public:
  using Sites = Bitboard<Words>;

  /// The last site of every real key is free.
  static constexpr Sites kNoKey = [] {
    Sites key{};
    key.set(Words * kWordBits - 1);
    return key;
  }();

  /// What one key adds to a margin.
  struct Entry {
    Sites key = kNoKey;
    LaneWorths best{};
    std::array<std::int32_t, 2> covered{};  ///< The price of its sites: all, and the early ones.
    bool known = false;
  };
  /// A thread's own. States share their keys in a window, so most are in the cache.
  struct Notes {
    std::vector<Entry> cache;
    Spots<Words> unknown;

    void hand_over(Spots<Words>& all) {
      for (std::size_t i = 0; i < all.size(); ++i) {
        all[i].insert(all[i].end(), unknown[i].begin(), unknown[i].end());
        unknown[i].clear();
      }
      for (Entry& entry : cache) entry.key = entry.known ? entry.key : kNoKey;
    }
  };

  Reading(const CutBound& bound, const SweepSetup& setup, const Layer& layer)
      : cutting_(&bound.cutting_),
        cache_bits_(
            static_cast<int>(std::bit_width(std::min(layer.size() / 4, tuning.grain - 1)))) {
    for (const Window& window : cutting_->windows())
      readers_.emplace_back(window, layer.position, setup.grid().span());
    for (const bool early : {false, true}) {
      Cost& room = rooms_.at(early ? 1 : 0);
      room = early ? setup.early_waste() : setup.slack();
      for (int site = layer.position; site < setup.grid().size(); ++site)
        room -= cutting_->price(site, early);
      for (int slot = 0; slot < kSplitsOfAKind; ++slot) {
        const int lane = lane_of(early, slot);
        if (!bound.splits_.at(lane) || (early && !setup.in_first_half(layer.position)))
          unused_.at(lane) = kOutOfReach;
      }
    }
  }

  [[nodiscard]] Notes blank_notes() const {
    return {std::vector<Entry>(readers_.size() << cache_bits_), Spots<Words>(readers_.size())};
  }
  [[nodiscard]] Window::Spot<Words> spot_of(std::size_t window, const Word* state) const {
    return cutting_->windows()[window].settled(readers_[window].site(),
                                               readers_[window].template key_of<Words>(state));
  }

  /// With no waste. Empty if a window lacks the state's key, which is then noted.
  std::optional<Cost> margin_of(const Word* state, Notes& notes) const {
    Entry sum{.best = unused_, .known = true};
    for (std::size_t window = 0; window < readers_.size(); ++window) {
      const Sites key = readers_[window].template key_of<Words>(state);
      Entry& entry = notes.cache[window << cache_bits_ | top_bits(hash_of(key.words), cache_bits_)];
      if (entry.key != key) [[unlikely]]
        entry = look_up(window, key, notes);
      for (int lane = 0; lane < kWindowLanes; ++lane) sum.best[lane] += entry.best[lane];
      sum.covered = {sum.covered[0] + entry.covered[0], sum.covered[1] + entry.covered[1]};
      sum.known = sum.known && entry.known;
    }
    const auto least_of = [&](int kind) {
      const auto lanes = std::span(sum.best).subspan(lane_of(kind == 1, 0), kSplitsOfAKind);
      return rooms_[kind] + sum.covered[kind] + kGrain * std::ranges::min(lanes);
    };
    return sum.known ? std::optional(std::min(least_of(0), least_of(1))) : std::nullopt;
  }

 private:
  /// In grains. It is far above the worth of any board.
  static constexpr std::int32_t kOutOfReach = 1 << 30;
  /// Far below it. The sum of one for each window still fits.
  static constexpr std::int32_t kFarBelow = -(1 << 22);

  Entry look_up(std::size_t index, const Sites& key, Notes& notes) const {
    const Window& window = cutting_->windows()[index];
    const int first = readers_[index].site();
    const Window::Spot<Words> spot = window.settled(first, key);
    const std::uint32_t node = window.find(spot);
    if (node == Window::kAbsent) {
      notes.unknown[index].push_back(spot);
      return {.key = key};
    }
    Entry entry{.key = key, .best = window.levels()[spot.level].best[node], .known = true};
    for (std::int32_t& best : entry.best) best = std::max(best, kFarBelow);
    key.for_each_bit([&](int bit) {
      const int site = window.sites()[first + bit];
      entry.covered[0] += static_cast<std::int32_t>(cutting_->price(site, false));
      entry.covered[1] += static_cast<std::int32_t>(cutting_->price(site, true));
    });
    return entry;
  }

  const Cutting* cutting_;
  int cache_bits_;
  std::vector<KeyReader> readers_;
  std::array<Cost, 2> rooms_{};  ///< What may be wasted, less the price of all sites ahead.
  LaneWorths unused_{};          ///< What keeps a lane that is not in use from being the least.
};

CutBound::CutBound(Cutting cutting) : cutting_(std::move(cutting)) {}

bool CutBound::build(std::size_t most_nodes, const Meter& meter) {
  // The windows of a diamond differ in length, so each may have twice its share.
  const std::size_t share = 2 * most_nodes / cutting_.windows().size();
  const bool built = for_all_windows(cutting_.windows(), [&](Window& window, std::size_t) {
    const auto add_start = [&](auto words) {
      return window.add<words()>(std::array{window.settled<words()>(0, {})}, share, meter);
    };
    if (!with_width<kKeyWidths>(cutting_.words(), add_start)) return false;
    window.remember();
    return true;
  });
  return built && cutting_.nodes() <= most_nodes;
}

void CutBound::forget() {
  for (Window& window : cutting_.windows()) window.forget();
}

void CutBound::set(int slot, Split split) {
  invariant(split.cuts == cutting_.cuts(), "a split is for its own windows");
  const int lane = lane_of(split.early, slot);
  const auto worths = cutting_.worths(split);
  for (std::size_t i = 0; i < worths.size(); ++i) cutting_.windows()[i].set_worths(lane, worths[i]);
  splits_.at(lane) = std::move(split);
}

void CutBound::hold(std::span<const Split> splits) {
  for (const bool early : {false, true}) {
    int slot = 0;
    for (const Split& split : splits) {
      if (split.early != early) continue;
      if (slot == kSplitsOfAKind) throw std::runtime_error("a pruning has too many splits");
      if (splits_.at(lane_of(early, slot)) != split) set(slot, split);
      ++slot;
    }
    while (slot < kSplitsOfAKind) splits_.at(lane_of(early, slot++)).reset();
  }
}

std::vector<const Split*> CutBound::splits(bool with_early) const {
  std::vector<const Split*> used;
  for (const std::optional<Split>& split : splits_) {
    if (split && (with_early || !split->early)) used.push_back(&*split);
  }
  return used;
}

template <int Words>
bool CutBound::add(const Spots<Words>& spots, int position, const Meter& meter) {
  return for_all_windows(cutting_.windows(), [&](Window& window, std::size_t i) {
    if (!spots[i].empty() && !window.add<Words>(spots[i], SIZE_MAX, meter)) return false;
    meter.spend(tuning.ticks_to_solve_arc *
                static_cast<Ticks>(window.solve_from(window.site_at(position))));
    return true;
  });
}

void CutBound::lower_margins(const SweepSetup& setup, const Layer& layer, Margins& margins,
                             const Meter& meter) {
  meter.spend(tuning.ticks_for_lookup *
              static_cast<Ticks>((layer.size() + kernels::kBlock) * cutting_.windows().size()));
  with_width<kKeyWidths>(cutting_.words(), [&](auto words) {
    lower_margins_as<words()>(setup, layer, margins, meter);
  });
}

template <int Words>
void CutBound::lower_margins_as(const SweepSetup& setup, const Layer& layer, Margins& margins,
                                const Meter& meter) {
  using Notes = Reading<Words>::Notes;
  const Reading<Words> reading(*this, setup, layer);
  std::vector<std::uint8_t> done(layer.size());
  tbb::enumerable_thread_specific<Notes> all_notes([&] { return reading.blank_notes(); });
  // The first pass finds the keys that the windows lack, and the second finishes their states.
  for (Spots<Words> unknown(cutting_.windows().size()); add(unknown, layer.position, meter);) {
    for_each_run(layer.size(), tuning.grain, [&](std::size_t first, std::size_t end) {
      Notes& notes = all_notes.local();
      for (std::size_t i = first; i < end; ++i) {
        if (i % kernels::kBlock == 0 && meter.stopped()) return;
        if (done[i] != 0 || margins[i] < 0) continue;
        const std::optional<Cost> margin = reading.margin_of(layer.state(i), notes);
        if (!margin) continue;
        done[i] = 1;
        margins[i] =
            static_cast<std::int32_t>(std::clamp<Cost>(*margin - layer.waste(i), -1, margins[i]));
      }
    });
    if (meter.stopped()) return;
    unknown.assign(unknown.size(), {});
    for (Notes& notes : all_notes) notes.hand_over(unknown);
    if (std::ranges::all_of(unknown, std::ranges::empty)) return;
  }
}

std::optional<Sources> CutBound::sources(const SweepSetup& setup, const Layer& layer,
                                         const Meter& meter) {
  return with_width<kKeyWidths>(cutting_.words(), [&](auto words) -> std::optional<Sources> {
    const Reading<words()> reading(*this, setup, layer);
    Spots<words()> spots(cutting_.windows().size());
    for (std::size_t window = 0; window < spots.size(); ++window) {
      for (std::size_t i = 0; i < layer.size(); ++i)
        spots[window].push_back(reading.spot_of(window, layer.state(i)));
    }
    if (!add(spots, layer.position, meter)) return std::nullopt;
    Sources nodes(spots.size());
    for (std::size_t window = 0; window < spots.size(); ++window) {
      for (const auto& spot : spots[window])
        nodes[window].push_back({spot.level, cutting_.windows()[window].find(spot)});
    }
    return nodes;
  });
}

bool CutBound::balance(const SweepSetup& setup, const Layer& sample, bool early,
                       const Meter& meter) {
  const std::optional<Sources> nodes = sources(setup, sample, meter);
  if (!nodes) return false;
  const int lane = lane_of(early, 0);
  set(1 + balances_.at(early ? 1 : 0)++ % (kSplitsOfAKind - 1),
      balanced(cutting_, splits_.at(lane).value_or(Split{}), lane, *nodes, sample.position, meter));
  return true;
}

}  // namespace dominomax
