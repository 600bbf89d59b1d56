#include "check/sweep/windows.hpp"

#include <algorithm>
#include <bit>
#include <map>
#include <utility>

namespace check {
namespace {

constexpr Int kMostShift = 8192;
constexpr std::size_t kMostKeyBits = 63;
/// With these limits a window's worths sum to under 2^31, and its recursion fits in a stack.
constexpr Int kMostWorth = Int{1} << 16U;
constexpr std::size_t kMostSteps = 20000;

/// What some sites of a placement save, in grains: their price, less their share of its excess.
Int saving(const SweepSetup& setup, int form, Int anchor, std::span<const Int> sites, bool early) {
  const std::vector<Int>& offsets = setup.offsets[form];
  Int saved = 0;
  for (const Int site : sites) saved += setup.counted_price(site, early);
  if (!early || 2 * anchor + offsets.back() < setup.size - 1)
    saved -= setup.excess(setup.prices, form, anchor) * std::ssize(sites) / std::ssize(offsets);
  return (std::max<Int>(0, saved) + Windows::kGrain - 1) / Windows::kGrain;
}

/// Hands each placement's worth to its traces.
class Splitter {
 public:
  Splitter(const SweepSetup& setup, Windows& windows)
      : setup_(&setup), windows_(&windows), homes_(setup.size) {
    const Split& first = windows.splits.front();
    for (Int site = 0; site < setup.size; ++site) {
      if (!setup.is_site[site]) continue;
      const auto [row, col] = setup.places[site];
      const Int offset = first.across.first * row + first.across.second * col;
      const Int window = std::ranges::count_if(first.cuts, [&](Int cut) { return cut <= offset; });
      homes_[site] = {window, std::ssize(windows.all[window].sites)};
      windows.all[window].sites.push_back(site);
    }
    for (const Window& window : windows.all) {
      const std::vector<Int>& sites = window.sites;
      within_limit(sites.size() <= kMostSteps, "a window is too long for this checker");
      for (std::size_t i = kMostKeyBits; i < sites.size(); ++i)
        require(sites[i] - sites[i - kMostKeyBits] > setup.span, "a window is too wide");
    }
  }

  // Whatever the shifts are, the traces' worths add up to the placement's.
  void add(int form, Int anchor) {
    std::vector<Int> whole;
    std::map<Int, std::vector<Int>> traces;
    for (const Int offset : setup_->offsets[form]) {
      whole.push_back(anchor + offset);
      traces[homes_[anchor + offset].first].push_back(anchor + offset);
    }
    const std::vector<Split>& splits = windows_->splits;
    std::array<Int, Window::kSplits> rests{};
    for (std::size_t k = 0; k < splits.size(); ++k)
      rests[k] = saving(*setup_, form, anchor, whole, splits[k].early);
    for (auto& [window, sites] : traces) {
      const bool is_last = window == traces.rbegin()->first;
      Window::Worths worths{};
      for (std::size_t k = 0; k < splits.size(); ++k) {
        const Int worth =
            is_last ? rests[k]
                    : saving(*setup_, form, anchor, sites, splits[k].early) + shift_of(splits[k]);
        within_limit(worth <= kMostWorth, "a trace is worth too much for this checker");
        worths[k] = static_cast<std::int32_t>(worth);
        rests[k] -= worth;
      }
      shifts_used_ += is_last ? 0 : 1;
      for (Int& site : sites) site = homes_[site].second;
      windows_->all[window].add(sites, worths);
    }
  }

  void require_no_shift_left() const {
    for (const Split& split : windows_->splits)
      require(split.shifts.size() <= shifts_used_, "a split has too many shifts");
  }

 private:
  [[nodiscard]] Int shift_of(const Split& split) const {
    if (split.shifts.empty()) return 0;
    require(shifts_used_ < split.shifts.size(), "a split has too few shifts");
    return split.shifts[shifts_used_];
  }

  const SweepSetup* setup_;
  Windows* windows_;
  std::vector<std::pair<Int, Int>> homes_;  ///< For each site, its window and its step there.
  std::size_t shifts_used_ = 0;
};

}  // namespace

Split::Split(const Json& entry)
    : across(integer(entry.at("across").at(0), -1, 1, "a direction"),
             integer(entry.at("across").at(1), -1, 1, "a direction")),
      early(entry.at("early")) {
  for (const Json& cut : list(entry.at("cuts"), "cuts"))
    cuts.push_back(
        integer(cut, cuts.empty() ? -4 * kMaxSide : cuts.back(), 4 * kMaxSide + 1, "a cut"));
  within_limit(std::ssize(cuts) <= 4 * kMaxSide, "a split has too many cuts");
  for (const Json& shift : list(entry.at("shifts"), "shifts"))
    shifts.push_back(static_cast<std::int16_t>(integer(shift, -kMostShift, kMostShift, "a shift")));
}

void Window::add(std::span<const Int> trace, const Worths& worths) {
  steps_.resize(sites.size());
  Key key = 0;
  for (const Int step : trace) key |= Key{1} << (step - trace.front());
  reach_ |= std::bit_floor(key) - 1;
  std::vector<Trace>& traces = steps_[trace.front()].traces;
  const auto same = std::ranges::find(traces, key, &Trace::key);
  if (same == traces.end()) return traces.push_back({key, worths});
  for (std::size_t k = 0; k < kSplits; ++k) same->worths[k] = std::max(same->worths[k], worths[k]);
}

void Window::close(Budget& budget) {
  budget_ = &budget;
  for (std::size_t step = 0; step < steps_.size(); ++step) {
    std::vector<Key>& nearby = steps_[step].nearby;
    for (std::size_t ahead = 0; (reach_ >> ahead) != 0 && step + ahead < steps_.size(); ++ahead) {
      for (const Trace& trace : steps_[step + ahead].traces)
        nearby.push_back(trace.key << ahead & reach_);
    }
    std::ranges::sort(nearby);
    nearby.erase(std::unique(nearby.begin(), nearby.end()), nearby.end());
  }
}

Window::Entry& Window::Step::entry_for(Key key) {
  std::size_t slot = (key * 0x9E3779B97F4A7C15U) >> (64 - std::countr_zero(table.size()));
  while (table[slot].key != kNoKey && table[slot].key != key)
    slot = (slot + 1) & (table.size() - 1);
  return table[slot];
}

void Window::Step::remember(const Entry& entry, Budget& budget) {
  entry_for(entry.key) = entry;
  if (4 * ++filled < 3 * table.size()) return;
  const auto bytes = static_cast<Int>(2 * table.size() * sizeof(Entry));
  const bool fits = (budget -= bytes) >= 0;
  charge.reset(this, [&budget, bytes](void* /*step*/) { budget += bytes; });
  within_limit(fits, "a window needs more --memory");
  for (const Entry& old : std::exchange(table, std::vector<Entry>(2 * table.size()))) {
    if (old.key != kNoKey) entry_for(old.key) = old;
  }
}

Window::Worths Window::best(Int step, Key key) {
  const auto pass_covered = [&] {
    step += std::countr_one(key);
    key >>= std::countr_one(key);
    return step < std::ssize(steps_);
  };
  if (!pass_covered()) return {};
  // A site that no trace can use may as well be covered, and then more keys are equal.
  Key usable = 0;
  for (const Key trace : steps_[step].nearby) usable |= trace & -Key{(trace & key) == 0};
  key |= reach_ & ~usable;
  if (!pass_covered()) return {};
  Step& here = steps_[step];
  if (const Entry& known = here.entry_for(key); known.key == key) return known.best;

  // The first site stays bare, or starts a trace.
  Worths most = best(step, key | 1U);
  for (const Trace& trace : here.traces) {
    if ((trace.key & key) != 0) continue;
    const Worths rest = best(step, key | trace.key);
    for (std::size_t k = 0; k < kSplits; ++k)
      most[k] = std::max(most[k], trace.worths[k] + rest[k]);
  }
  here.remember({key, most}, *budget_);
  return most;
}

void Window::forget_before(Int step) {
  for (Step& passed : std::span(steps_).first(std::min<std::size_t>(step, steps_.size())))
    passed = {std::move(passed.traces), std::move(passed.nearby), std::vector<Entry>(2), 0, {}};
}

Windows::Windows(const SweepSetup& setup, std::vector<Split> some, Budget& budget)
    : splits(std::move(some)), all(splits.front().cuts.size() + 1) {
  Splitter splitter(setup, *this);
  for (Int anchor = 0; anchor < setup.size; ++anchor) {
    for (int form = 0; form < setup.forms(); ++form) {
      if (setup.present[form][anchor]) splitter.add(form, anchor);
    }
  }
  splitter.require_no_shift_left();
  for (Window& window : all) window.close(budget);
}

}  // namespace check
