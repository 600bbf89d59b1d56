#include "check/sweep/windows.hpp"

#include <algorithm>
#include <bit>
#include <map>
#include <utility>

namespace check {
namespace {

constexpr Int kMostShift = 8192;
/// With this limit, a window's worths sum to under 2^31.
constexpr Int kMostWorth = Int{1} << 16U;
constexpr Int kLeastWorth = -(Int{1} << 20U);
constexpr Int kFarthestOffset = Int{1} << 24U;

/// What some sites of a placement save, in grains: their price, less their share of its excess.
Int saving(const SweepSetup& setup, int form, Int anchor, std::span<const Int> sites, Int all_sites,
           bool early) {
  Int saved = 0;
  for (const Int site : sites) saved += setup.counted_price(site, early);
  if (!early || 2 * anchor + setup.offsets[form].back() < setup.size - 1)
    saved -= setup.excess(setup.prices, form, anchor) * std::ssize(sites) / all_sites;
  return floor_of((setup.is_plain ? std::max<Int>(0, saved) : saved) + Windows::kGrain - 1,
                  Windows::kGrain);
}

/// Hands each placement's worth to its traces.
class Splitter {
 public:
  Splitter(const SweepSetup& setup, Windows& windows)
      : setup_(&setup),
        windows_(&windows),
        homes_(setup.size),
        bands_(windows.splits.front().cuts.size() + 1),
        worths_(bands_.size()) {
    const Split& first = windows.splits.front();
    for (Int site = 0; site < setup.size; ++site) {
      if (!setup.is_site[site]) continue;
      const auto [row, col] = setup.places[site];
      const Int offset = Int{first.across.first} * row + Int{first.across.second} * col;
      const Int window = std::ranges::count_if(first.cuts, [&](Int cut) { return cut <= offset; });
      homes_[site] = {window, std::ssize(bands_[window].sites)};
      bands_[window].sites.push_back(site);
    }
  }

  // Whatever the shifts are, the traces' worths add up to the placement's.
  void add(int form, Int anchor) {
    const std::vector<Int> whole = setup_->sites_of(form, anchor);
    std::map<Int, std::vector<Int>> traces;
    for (const Int site : whole) traces[homes_[site].first].push_back(site);
    const std::vector<Split>& splits = windows_->splits;
    std::array<Int, Window::kSplits> rests{};
    for (std::size_t k = 0; k < splits.size(); ++k)
      rests[k] = saving(*setup_, form, anchor, whole, std::ssize(whole), splits[k].early);
    for (auto& [window, sites] : traces) {
      const bool is_last = window == traces.rbegin()->first;
      Window::Worths worths{};
      for (std::size_t k = 0; k < splits.size(); ++k) {
        const Int worth =
            is_last ? rests[k]
                    : saving(*setup_, form, anchor, sites, std::ssize(whole), splits[k].early) +
                          shift_of(splits[k]);
        within_limit(worth <= kMostWorth, "a trace is worth too much for this checker");
        worths[k] = static_cast<std::int32_t>(std::max(worth, kLeastWorth));
        rests[k] -= worth;
      }
      shifts_used_ += is_last ? 0 : 1;
      for (Int& site : sites) site = homes_[site].second;
      bands_[window].traces.push_back(std::move(sites));
      worths_[window].push_back(worths);
    }
  }

  void finish(Budget& budget) {
    for (const Split& split : windows_->splits)
      require(split.shifts.size() <= shifts_used_, "a split has too many shifts");
    std::vector<std::unique_ptr<Window>>& all = windows_->all;
    for (std::size_t i = 0; i < bands_.size(); ++i) {
      if (i == all.size()) {
        const auto [row, col] = windows_->splits.front().across;
        bands_[i].seek_period(*setup_,
                              setup_->down * std::abs(col) + setup_->right * std::abs(row));
        all.push_back(Window::of(*setup_, bands_[i], budget));
      }
      all[i]->set_worths(worths_[i]);
    }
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
  std::vector<Band> bands_;
  std::vector<std::vector<Window::Worths>> worths_;
  std::size_t shifts_used_ = 0;
};

}  // namespace

Split::Split(const Json& entry)
    : across(integer(entry.at("across").at(0), -1, SweepSetup::kMaxBits, "a direction"),
             integer(entry.at("across").at(1), -1, 1, "a direction")),
      early(entry.at("early")) {
  for (const Json& cut : list(entry.at("cuts"), "cuts"))
    cuts.push_back(
        integer(cut, cuts.empty() ? -kFarthestOffset : cuts.back(), kFarthestOffset, "a cut"));
  within_limit(std::ssize(cuts) <= 4 * kMaxLength, "a split has too many cuts");
  for (const Json& shift : list(entry.at("shifts"), "shifts"))
    shifts.push_back(static_cast<std::int16_t>(integer(shift, -kMostShift, kMostShift, "a shift")));
}

void Windows::hold(const SweepSetup& setup, std::vector<Split> some, Budget& budget) {
  if (some == splits) return;
  splits = std::move(some);
  Splitter splitter(setup, *this);
  for (Int anchor = 0; anchor < setup.size; ++anchor) {
    for (int form = 0; form < setup.forms(); ++form) {
      if (setup.present[form][anchor]) splitter.add(form, anchor);
    }
  }
  splitter.finish(budget);
}

}  // namespace check
