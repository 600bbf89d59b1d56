#include "search/bounds/windows/cut_bound.hpp"

#include <tbb/enumerable_thread_specific.h>

#include <algorithm>
#include <atomic>
#include <stdexcept>
#include <utility>

#include "common/invariant.hpp"
#include "common/tuning.hpp"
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

CutBound::CutBound(Cutting cutting) : cutting_(std::move(cutting)) {}

bool CutBound::build(std::size_t most_weight, const Meter& meter) {
  // The windows of a diamond differ in length, so each may have twice its share.
  const std::size_t share = 2 * most_weight / cutting_.windows().size();
  const bool built = for_all_windows(
      cutting_.windows(), [&](Window& window, std::size_t) { return window.build(share, meter); });
  return built && cutting_.weight() <= most_weight;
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
    newest_.at(early ? 1 : 0) = std::max(0, slot - 1);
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

std::array<bool, kWindowLanes> CutBound::lanes_in_use() const {
  std::array<bool, kWindowLanes> in_use{};
  std::ranges::transform(splits_, in_use.begin(),
                         [](const auto& split) { return split.has_value(); });
  return in_use;
}

template <int Words>
bool CutBound::add(const Spots<Words>& spots, int position, const Meter& meter) {
  return for_all_windows(cutting_.windows(), [&](Window& window, std::size_t i) {
    return window.add<Words>(spots[i], meter) && window.solve_from(window.site_at(position), meter);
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
  const Reading<Words> reading(cutting_, lanes_in_use(), setup, layer);
  Buffer<std::uint8_t> done(layer.size());
  bool is_first = true;
  tbb::enumerable_thread_specific<Notes> all_notes([&] { return reading.blank_notes(); });
  // The first pass finds the keys that the windows lack, and the second finishes their states.
  for (Spots<Words> unknown(cutting_.windows().size()); add(unknown, layer.position, meter);) {
    for_each_run(layer.size(), tuning.grain, [&](std::size_t first, std::size_t end) {
      if (is_first) std::fill(&done[first], done.data() + end, 0);
      if (!meter.stopped()) reading.lower(first, end, margins, done, all_notes.local());
    });
    if (meter.stopped()) return;
    is_first = false;
    unknown.assign(unknown.size(), {});
    for (Notes& notes : all_notes) notes.hand_over(unknown);
    if (std::ranges::all_of(unknown, std::ranges::empty)) return;
  }
}

std::optional<Sources> CutBound::sources(const SweepSetup& setup, const Layer& layer,
                                         const Meter& meter) {
  return with_width<kKeyWidths>(cutting_.words(), [&](auto words) -> std::optional<Sources> {
    const auto spots = Reading<words()>(cutting_, {}, setup, layer).spots();
    if (!add(spots, layer.position, meter)) return std::nullopt;
    Sources nodes(spots.size());
    for (std::size_t window = 0; window < spots.size(); ++window) {
      for (const auto& spot : spots[window])
        nodes[window].push_back({spot.level, cutting_.windows()[window].find(spot)});
    }
    return nodes;
  });
}

std::optional<Split> CutBound::fitted(const SweepSetup& setup, const Layer& sample, bool early,
                                      const Meter& meter) {
  const std::optional<Sources> nodes =
      sample.empty() ? std::nullopt : sources(setup, sample, meter);
  if (!nodes) return std::nullopt;
  const int lane = lane_of(early, newest_.at(early ? 1 : 0));
  return balanced(cutting_, splits_.at(lane).value_or(Split{}), lane, *nodes, sample.position,
                  meter);
}

void CutBound::take(Split split) {
  int& slot = newest_.at(split.early ? 1 : 0);
  slot = slot % (kSplitsOfAKind - 1) + 1;
  set(slot, std::move(split));
}

}  // namespace dominomax
