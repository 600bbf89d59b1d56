#include "search/stage/setup.hpp"

#include <algorithm>
#include <stdexcept>
#include <utility>

#include "search/bitboard.hpp"

namespace dominomax {
namespace {

bool has_half_turn(const Grid& grid, const Prices& prices) {
  const auto& values = prices.values();
  for (int site = 0; site < grid.size(); ++site) {
    if (grid.demand(site) != grid.demand(grid.size() - 1 - site)) return false;
  }
  return std::equal(values.begin(), values.end(), values.rbegin()) &&
         std::ranges::all_of(grid.placements(),
                             [&](Anchored each) { return grid.turned(each).has_value(); });
}

int words_for(int bits) {
  for (const int words : kWidths) {
    if (bits <= words * kWordBits) return words;
  }
  throw std::length_error("the board is too wide for the sweep");
}

}  // namespace

SweepSetup::SweepSetup(Grid grid, Prices prices, int target, Rules rules, Counting counting,
                       std::vector<Clue> clues)
    : grid_(std::move(grid)),
      prices_(std::move(prices)),
      target_(target),
      rules_(rules),
      counting_(counting),
      clues_(std::move(clues)),
      words_(words_for(grid_.span() + kStage)) {
  if (slack() < 0 || slack() > kMaxSlack) throw std::invalid_argument("the slack is out of range");
  // Exclusion rule: no packing of the target has a placement that alone wastes more than the slack.
  if (rules_.exclusion)
    grid_.exclude_if([&](Anchored each) { return prices_.excess(grid_, each) > slack(); });
  rules_.repricing = rules_.repricing && grid_.is_regular();
  // A state that dominates the one which a clue leads to may not fit the clue.
  rules_.dominance =
      rules_.dominance && rules_.merging && counting == Counting::kNone && clues_.empty();
  // A short period keeps few states with one stem. That pays only where all of those are compared.
  if (!rules_.dominance || grid_.slides() || !grid_.is_regular()) rules_.period = kStage;
  // For half-turned packings the mirror is no rule that could be left out: it is what is counted.
  rules_.mirror = rules_.mirror || counting == Counting::kHalfTurned;
  rules_.mirror = rules_.mirror && counting != Counting::kAll && has_half_turn(grid_, prices_);
  if (counting == Counting::kHalfTurned && !rules_.mirror)
    throw std::invalid_argument("a half turn does not keep the prices");
  if (!rules_.mirror) return;
  // The last position p with 2(p − 1) + span < size − 1. Where a site can be taken twice, that
  // wastes at once, so no placement may even reach the middle.
  half_end_ = std::max(
      0, grid_.overlaps() ? grid_.size() / 2 - grid_.span() : (grid_.size() - grid_.span()) / 2);
}

int SweepSetup::stage_end(int position, int length) const {
  const int end = std::min(position + length, (position / rules_.period + 1) * rules_.period);
  return position < half_end_ ? std::min(end, half_end_) : end;
}

// Late-waste rule: by the mirror rule below, we may seek a packing of exactly `target` placements
// that wastes at least half the slack on late items. It wastes a share of that under prices which
// keep that share of every late item's waste, and so falls that far short of their bound.
Floors SweepSetup::late_floors(int share) const {
  const auto part = [&](Cost cost) {
    return static_cast<std::int32_t>((cost * share + kWholeShare - 1) / kWholeShare);
  };
  Floors floors{std::vector<std::int32_t>(grid_.size()),
                std::vector<std::int32_t>(static_cast<std::size_t>(grid_.forms()) * grid_.size())};
  for (int site = grid_.size() / 2; site < grid_.size(); ++site) {
    floors.sites[site] = part(prices_[site]);
  }
  for (const Anchored placement : grid_.placements()) {
    if (!grid_.is_early(placement)) {
      floors.placements[grid_.slot(placement)] = part(prices_.excess(grid_, placement));
    }
  }
  return floors;
}

Cost SweepSetup::late_waste(int share) const {
  return (clues_.empty() ? slack() / 2 : slack() - early_waste()) * share / kWholeShare;
}

// Slack rule: total price = worth + waste, and waste only grows, so a state that has wasted more
// than the slack cannot reach the target.
// Mirror rule: a packing and its half turn both reach the target, and swap what they waste before
// and after the middle. So one of the two wastes at most half the slack before it.
Cost SweepSetup::waste_limit(int position) const {
  if (in_first_half(position)) return std::min(slack() / 2, early_waste());
  return rules_.slack || position >= grid_.size() ? slack() : kMaxSlack;
}

bool SweepSetup::closes(int site, int position, const std::function<bool(int)>& covers) const {
  bool is_closed = grid_.demand(site) == Demand::kAtMostOnce && site < closing_end(position);
  grid_.for_placements_on(site, [&](Anchored each) {
    const auto blocks = [&](int offset) {
      return is_exclusive(grid_.demand(each.anchor + offset)) && covers(each.anchor + offset);
    };
    is_closed = is_closed &&
                (each.anchor < position || std::ranges::any_of(grid_.offsets(each.form), blocks));
  });
  return is_closed;
}

// While the mirror rule counts waste, no site from the middle on may be charged.
int SweepSetup::closing_end(int position) const {
  if (!rules_.closing) return position;
  return std::min(position + grid_.span(),
                  in_first_half(position) ? grid_.size() / 2 : grid_.size());
}

}  // namespace dominomax
