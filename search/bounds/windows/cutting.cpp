#include "search/bounds/windows/cutting.hpp"

#include <algorithm>
#include <climits>
#include <cstdlib>
#include <stdexcept>
#include <utility>
#include "common/tuning.hpp"

namespace dominomax {
namespace {

/// The checker recurses through them.
constexpr int kMostLevels = 8000;

/// The direction along the sweep's lines.
Place across_of(const Grid& grid) {
  if (grid.strides().right == 1) return {0, 1};
  return grid.strides().down == 1 ? Place{1, 0} : Place{grid.kinds(), -1};
}

/// What a position gains from one line to the next, where the offset is the same.
int line_of(const Grid& grid, Place across) {
  return grid.strides().level({std::abs(across.col), std::abs(across.row)});
}

/// Between the offsets of two cells.
int cell_width(const Grid& grid) { return across_of(grid).col == 0 ? 1 : grid.kinds(); }

int offset_of(Place across, Place site) { return across.row * site.row + across.col * site.col; }

/// The least offset of a site, and one more than the greatest.
std::pair<int, int> extent_of(const Grid& grid) {
  int low = INT_MAX;
  int high = INT_MIN;
  for (int site = 0; site < grid.size(); ++site) {
    if (!grid.is_site(site)) continue;
    const int offset = offset_of(across_of(grid), grid.place(site));
    low = std::min(low, offset);
    high = std::max(high, offset + 1);
  }
  return {low, high};
}

}  // namespace

int Cutting::breadth(const Grid& grid) {
  const auto [low, high] = extent_of(grid);
  return (high - low) / (grid.pitch() * cell_width(grid));
}

Cuts Cutting::even_cuts(const Grid& grid, int count) {
  auto [low, high] = extent_of(grid);
  // A window at the border has one ragged side, and so fewer nodes for its width.
  const int edge = std::min(static_cast<int>(tuning.border_bonus * grid.pitch() * cell_width(grid)),
                            (high - low) / 8);
  low += edge;
  high -= edge;
  Cuts cuts{across_of(grid), {}};
  const int cell = cell_width(grid);
  for (int i = 1; i < count; ++i)
    cuts.at.push_back(floor_of(low + ((high - low) * i + count / 2) / count + cell / 2, cell) *
                      cell);
  return cuts;
}

Cutting::Cutting(const Grid& grid, const Prices& prices, Cuts cuts)
    : grid_(&grid), prices_(&prices), cuts_(std::move(cuts)), window_of_(grid.size()) {}

std::optional<Cutting> Cutting::of(const Grid& grid, const Prices& prices, Cuts cuts) {
  Cutting cutting(grid, prices, std::move(cuts));
  const auto& [across, at] = cutting.cuts_;
  std::vector<std::vector<int>> sites(at.size() + 1);
  for (int site = 0; site < grid.size(); ++site) {
    if (!grid.is_site(site)) continue;
    const int offset = offset_of(across, grid.place(site));
    cutting.window_of_[site] =
        static_cast<int>(std::ranges::count_if(at, [&](int cut) { return cut <= offset; }));
    sites[cutting.window_of_[site]].push_back(site);
  }
  std::vector<Band> bands;
  for (std::vector<int>& some : sites) {
    const Band& band = bands.emplace_back(Band::of(grid, std::move(some), line_of(grid, across)));
    cutting.words_ = std::max(cutting.words_, Levels::words_for(band.width(grid.span())));
  }
  if (cutting.words_ > kKeyWidths.back()) return std::nullopt;

  std::vector<Crossing> by_placement(grid.placements().size());
  for (int index = 0; index < std::ssize(sites); ++index) {
    const Window& window = cutting.windows_.emplace_back(std::move(bands[index]), cutting.words_);
    if (!grid.is_regular() && window.level_at(grid.size()) >= kMostLevels) return std::nullopt;
    for (int member = 0; member < std::ssize(window.members()); ++member)
      by_placement[window.members()[member].placement].traces.push_back({index, member});
  }
  for (std::size_t i = 0; Crossing & placement : by_placement) {
    placement.anchor = grid.placements()[i++].anchor;
    placement.first_shift = cutting.shift_count_;
    cutting.shift_count_ += placement.traces.size() - 1;
    if (placement.traces.size() > 1) cutting.crossings_.push_back(std::move(placement));
  }
  return cutting;
}

std::span<const Cutting::Crossing> Cutting::crossings_between(int first, int end) const {
  return {std::ranges::lower_bound(crossings_, std::min(first, end), {}, &Crossing::anchor),
          std::ranges::lower_bound(crossings_, end, {}, &Crossing::anchor)};
}

std::size_t Cutting::weight() const {
  std::size_t sum = 0;
  for (const Window& window : windows_) sum += window.weight();
  return sum;
}

std::size_t Cutting::nodes() const {
  std::size_t count = 0;
  for (const Window& window : windows_) count += window.nodes();
  return count;
}

// A placement is worth the waste that it saves: the price of its sites, less its excess. Unshifted,
// a trace gets what its own sites save, so the bound is no weaker than that of the prices.
std::vector<std::vector<std::int32_t>> Cutting::worths(const Split& split) const {
  const auto is_too_far = [](std::int32_t shift) {
    return shift < -kMostShift || shift > kMostShift;
  };
  if ((!split.shifts.empty() && split.shifts.size() != shift_count_) ||
      std::ranges::any_of(split.shifts, is_too_far))
    throw std::runtime_error("a split does not fit its windows");
  constexpr int kAll = -1;
  const auto saved_by = [&](int index, int window) {
    const Anchored placement = grid_->placements()[index];
    const Cost excess =
        split.early && !grid_->is_early(placement) ? 0 : prices_->excess(*grid_, placement);
    Cost saved = 0;
    Cost sites = 0;
    Cost all_sites = 0;
    grid_->for_each_site(placement, [&](int site) {
      ++all_sites;
      if (window != kAll && window_of_[site] != window) return;
      saved += price(site, split.early);
      ++sites;
    });
    saved -= excess * sites / all_sites;
    if (grid_->is_regular()) saved = std::max<Cost>(0, saved);
    return static_cast<std::int32_t>(floor_of(saved + kGrain - 1, kGrain));
  };

  std::vector<std::vector<std::int32_t>> all;
  for (const Window& window : windows_) {
    std::vector<std::int32_t>& some = all.emplace_back();
    for (const Window::Member& member : window.members())
      some.push_back(saved_by(member.placement, kAll));
  }
  auto shift = split.shifts.begin();
  for (const Crossing& crossing : crossings_) {
    std::int32_t& rest = all[crossing.traces.back().window][crossing.traces.back().member];
    for (const auto [window, member] :
         std::span(crossing.traces).first(crossing.traces.size() - 1)) {
      all[window][member] = saved_by(windows_[window].members()[member].placement, window) +
                            (split.shifts.empty() ? 0 : *shift++);
      rest -= all[window][member];
    }
  }
  return all;
}

}  // namespace dominomax
